// A journal in the cache folder, which is opened when it is first needed and as far as the folder allows.
import fs from 'node:fs'
import path from 'node:path'
import { tryLstat } from '../util/paths.js'
import { isMissing } from '../util/system-error.js'
import type { CacheHealth } from './health.js'
import { Journal } from './journal.js'
import { writeJournal, type Entry } from './journal-lines.js'

export class JournalFile {
  path: string
  private readonly health: CacheHealth
  private opened: { readonly journal: Journal | undefined } | undefined

  constructor(file: string, health: CacheHealth) {
    this.path = file
    this.health = health
  }

  get isOpen(): boolean {
    return this.opened !== undefined
  }

  /** Undefined if there is none and none can be made. */
  get journal(): Journal | undefined {
    this.opened ??= { journal: this.open() }
    return this.opened.journal
  }

  private open(): Journal | undefined {
    const journal = this.health.attempt(() => this.openToAdd()) ?? this.openToRead()
    if (journal?.damaged) this.health.noteDamage('some of its records cannot be read')
    return journal
  }

  private openToAdd(): Journal {
    const standing = tryLstat(this.path)
    if (!standing) fs.mkdirSync(path.dirname(this.path), { recursive: true })
    else if (!standing.isFile()) {
      this.health.noteDamage('its records are not a file')
      fs.rmSync(this.path, { recursive: true })
    }
    return new Journal(this.path, 'add')
  }

  private openToRead(): Journal | undefined {
    try {
      return new Journal(this.path, 'read')
    } catch (error) {
      this.health.incomplete ||= !isMissing(error)
      return undefined
    }
  }

  add(entries: Iterable<Entry>): void {
    const { journal } = this
    this.health.attempt(() => journal?.add(entries))
  }

  /** Puts these entries in the place of all. Only a process that is alone in the folder may. */
  replace(entries: Iterable<Entry>, temporary: string): void {
    writeJournal(temporary, entries)
    this.close()
    fs.renameSync(temporary, this.path)
  }

  close(): void {
    this.opened?.journal?.close()
    this.opened = undefined
  }
}

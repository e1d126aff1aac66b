// What the log's events about files mean for each path. A file has a name, an entry and a real path: see log.h.
import fs from 'node:fs'
import { decodePath } from '../byte-names.js'
import { Origins } from '../origins.js'
import { POSIX_PATHS } from '../path-rules.js'
import { PathUses } from '../path-uses.js'
import type { Before, EntryKind, PathUse } from '../tracer.js'
import { linksOnTheWayTo, probe } from './disk.js'
import { FLAGS, type Event, type Records } from './records.js'

const { S_IFMT, S_IFREG, S_IFDIR, S_IFLNK } = fs.constants
const PERMISSION_BITS = 0o7777
const ABSENT: Before = { kind: 'absent' }
/** By `d_type`. */
const ENTRY_KINDS: Record<number, EntryKind | 'unknown'> = { 0: 'unknown', 4: 'folder', 8: 'file', 10: 'link' }

function* entriesIn(bytes: Buffer): Iterable<[string, EntryKind | 'unknown']> {
  for (let at = 0, end; (end = bytes.indexOf(0, at + 1)) > 0; at = end + 1)
    yield [decodePath(bytes.subarray(at + 1, end)), ENTRY_KINDS[bytes.readUInt8(at)] ?? 'other']
}

function beforeOf(mode: number, content: Buffer | undefined): Before | undefined {
  const type = mode & S_IFMT
  if (type === S_IFREG) return { kind: 'file', digest: content?.toString('hex'), mode: mode & PERMISSION_BITS }
  if (type === S_IFLNK) return content && { kind: 'link', target: decodePath(content) }
  return mode === 0 ? ABSENT : { kind: type === S_IFDIR ? 'folder' : 'other' }
}

export class FileEvents {
  readonly uses = new PathUses(POSIX_PATHS)
  private readonly records: Records
  private readonly origins = new Origins(POSIX_PATHS)
  /** By entry: what stood there at the start of the call that first changed it, or that last tried to. */
  private readonly stood = new Map<string, Before | undefined>()
  private readonly changedEntries = new Set<string>()
  /** The entry that each changed name meant last. */
  private readonly entries = new Map<string, string>()
  private readonly links = new Map<string, readonly string[]>()

  constructor(records: Records) {
    this.records = records
  }

  /** To be called once, after the last event. */
  paths(): Map<string, PathUse> {
    for (const [name, entry] of this.entries) {
      const [use, from] = [this.uses.paths.get(name), this.origins.movedFrom(entry)]
      if (use && from !== undefined) use.movedFrom = from
    }
    return this.uses.paths
  }

  private operand({ operands }: Event, index: 0 | 1 | 2 | 3): string {
    return this.records.path(operands[index])
  }

  /** Ties a name to its entry for a change, and says what stood there. */
  private changing(name: string, entry: string): Before | undefined {
    this.entries.set(name, entry)
    this.changedEntries.add(entry)
    return this.stood.get(entry)
  }

  /** What lies in a working directory or an open folder is known by its real path. These links tie it to the name used. */
  private notePassedLinks(name: string): void {
    const links = this.links.get(name) ?? linksOnTheWayTo(name)
    this.links.set(name, links)
    for (const link of links) this.uses.saw(link, 'foundEntry')
  }

  /** Whether a name leads to a file that the command has changed under its real path. Only the way there is then news. */
  private leadsToOwn(name: string, real: string): boolean {
    if (real === name || !this.uses.isChanged(real)) return false
    this.notePassedLinks(name)
    return true
  }

  found(event: Event): void {
    const name = this.operand(event, 0)
    if (event.operands[1] && this.leadsToOwn(name, this.operand(event, 1))) return
    this.uses.saw(name, event.flags & FLAGS.noFollow ? 'foundEntry' : 'found')
  }

  missed(event: Event): void {
    this.uses.saw(this.operand(event, 0), event.flags & FLAGS.noFollow ? 'missedEntry' : 'missed')
  }

  tried(event: Event): void {
    this.ask(this.operand(event, 0), (event.flags & FLAGS.noFollow) !== 0)
  }

  /** For a call whose failure does not say what was there, such as EACCES. The disk is asked instead. */
  ask(name: string, noFollow = false): void {
    if (this.uses.isChanged(name)) return
    const followed = probe(name, true)
    const hasEntry = followed !== 'there' && probe(name, false) === 'there'
    if (hasEntry) this.uses.saw(name, 'foundEntry')
    if (followed !== 'absent') this.uses.saw(name, 'found')
    else this.uses.saw(name, noFollow && !hasEntry ? 'missedEntry' : 'missed')
  }

  read(event: Event): void {
    const [name, real] = [this.operand(event, 0), this.operand(event, 1)]
    // A name that the command has changed may be a link that came along in a folder, and lead to a file that it has not.
    if (!this.leadsToOwn(name, real)) this.uses.opened(this.uses.isChanged(name) ? real : name)
  }

  reopened(event: Event): void {
    this.uses.reopened(this.operand(event, 0), event.operands[1])
  }

  passed(event: Event): void {
    this.notePassedLinks(this.operand(event, 0))
  }

  listed(event: Event): void {
    const entries = event.operands[1] ? entriesIn(this.records.bytes(event.operands[1])) : []
    this.uses.listed(this.operand(event, 0), entries, (event.flags & FLAGS.isWhole) !== 0)
  }

  before(event: Event): void {
    const [entry, [, mode, content]] = [this.operand(event, 0), event.operands]
    if (!this.changedEntries.has(entry))
      this.stood.set(entry, beforeOf(mode, content ? this.records.bytes(content) : undefined))
  }

  private made(name: string, entry: string): void {
    if (!this.changedEntries.has(entry)) this.stood.set(entry, ABSENT)
    this.changing(name, entry)
    this.uses.created(name)
  }

  wrote(event: Event): void {
    const [name, entry, real] = [this.operand(event, 0), this.operand(event, 1), this.operand(event, 2)]
    const { uses } = this
    const { flags } = event
    const isFirstOnAbsent = !this.changedEntries.has(real) && this.stood.get(real)?.kind === 'absent'
    if (!(flags & FLAGS.keeps) || isFirstOnAbsent) this.origins.replaced(real)
    if (this.leadsToOwn(name, real)) return

    if (flags & FLAGS.wasThere) uses.saw(name, 'found')
    if (flags & FLAGS.isNew) this.made(name, entry)
    else if (flags & FLAGS.keeps) uses.amended(name, this.changing(name, entry), (flags & FLAGS.alsoReads) !== 0)
    else uses.changed(name, this.changing(name, entry))
    if (real === name) return
    if (uses.paths.get(name)?.read) uses.amended(real, this.changing(real, real))
    else uses.changed(real, this.changing(real, real))
  }

  removed(event: Event): void {
    const [name, entry] = [this.operand(event, 0), this.operand(event, 1)]
    this.uses.saw(name, 'foundEntry')
    this.uses.changed(name, this.changing(name, entry))
    this.origins.replaced(entry)
  }

  linked(event: Event): void {
    this.uses.read(this.operand(event, 0), event.flags & FLAGS.noFollow ? 'foundEntry' : 'found')
    this.made(this.operand(event, 2), this.operand(event, 3))
    this.origins.linked(this.operand(event, 1), this.operand(event, 3))
  }

  renamed(event: Event): void {
    const { uses } = this
    const from = { name: this.operand(event, 0), entry: this.operand(event, 1) }
    const to = { name: this.operand(event, 2), entry: this.operand(event, 3) }
    const exchanged = (event.flags & FLAGS.exchanges) !== 0
    const moves = (exchanged ? [[from, to] as const, [to, from] as const] : [[from, to] as const]).map(
      ([source, target]) => ({ source, target, carried: this.changesBelow(source) }),
    )
    if (event.flags & FLAGS.isNew) this.made(to.name, to.entry)
    for (const { source } of moves) uses.read(source.name, 'foundEntry')
    for (const { name, entry } of [from, to]) uses.changed(name, this.changing(name, entry))
    for (const { target, carried } of moves) {
      for (const end of carried) {
        // A folder can be renamed only onto an empty one, unless the two are exchanged.
        if (!this.changedEntries.has(target.entry + end))
          this.stood.set(target.entry + end, exchanged ? undefined : ABSENT)
        uses.changed(target.name + end, this.changing(target.name + end, target.entry + end))
      }
    }
    this.origins.renamed(from.entry, to.entry, exchanged)
  }

  private changesBelow({ name, entry }: { name: string; entry: string }): Set<string> {
    return new Set([...this.uses.changesBelow(name), ...(entry === name ? [] : this.uses.changesBelow(entry))])
  }
}

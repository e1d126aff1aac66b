// Answers "what do these inputs produce?". It says nothing of any one disk, so it is shared by checkouts and machines.
import type { CacheHealth } from './health.js'
import { Journal } from './journal.js'
import type { Entry } from './journal-lines.js'
import type { JournalFile } from './journal-file.js'
import { companionsOf, DAY_MS, readDropped, readResult, type CachedResult } from './records.js'

/** The results among a key's values, the last first, without those that later lines have replaced or dropped. */
export function* resultsIn(values: Iterable<unknown>, onDamage: () => void): Generator<CachedResult> {
  const ids: string[] = []
  const droppedJobs: string[] = []
  for (const value of values) {
    const result = readResult(value)
    if (result) {
      if (!ids.includes(result.id) && !droppedJobs.includes(result.job)) yield result
      ids.push(result.id)
      continue
    }
    const job = readDropped(value)?.dropped
    if (job === undefined) onDamage()
    else droppedJobs.push(job)
  }
}

export class ResultCache {
  readonly local: JournalFile
  /** Journals from elsewhere, which are only read. The folder's own comes before them. */
  readonly layers: Journal[] = []
  /** Whether this run has added a line. */
  changed = false
  private readonly health: CacheHealth
  /** Keys with one value for good that this run has written. */
  private readonly written = new Set<string>()

  constructor(local: JournalFile, health: CacheHealth) {
    this.local = local
    this.health = health
  }

  /** Throws if the file cannot be opened. */
  layUnder(file: string): Journal {
    const layer = new Journal(file, 'read')
    this.layers.push(layer)
    if (layer.damaged) this.health.noteDamage('some records from another machine cannot be read')
    return layer
  }

  /** A key's values in every journal. This run's own lines are among them only after `catchUp`. */
  *valuesOf(key: string, isWanted?: (text: string) => boolean): Generator<unknown> {
    for (const journal of [this.local.journal, ...this.layers]) if (journal) yield* journal.valuesOf(key, isWanted)
  }

  has(key: string): boolean {
    return [this.local.journal, ...this.layers].some(journal => journal?.has(key))
  }

  /**
   * A unit's results, the one that was last made or used first. While `sourceHash` gives one, results that do not have it
   * may be left out.
   */
  resultsOf(key: string, sourceHash?: () => string | undefined): Generator<CachedResult> {
    const isWanted = sourceHash && ((text: string) => text.includes(sourceHash() ?? '') || !text.startsWith('{"id":'))
    const onDamage = () => this.health.noteDamage(`a result for "${key}" cannot be read`)
    return resultsIn(this.valuesOf(key, isWanted), onDamage)
  }

  /** The first value under a key that `read` accepts. */
  find<T>(key: string, read: (value: unknown) => T | undefined): T | undefined {
    for (const value of this.valuesOf(key)) {
      const found = read(value)
      if (found !== undefined) return found
    }
    return undefined
  }

  add(entries: readonly Entry[]): void {
    if (!entries.length) return
    this.changed = true
    this.local.add(entries)
  }

  /** Writes a value that is named by its content, unless the folder has it. */
  addOnce(key: string, value: () => unknown): void {
    if (this.written.has(key)) return
    this.written.add(key)
    if (this.local.journal?.has(key) && !this.health.damaged) return
    const content = value()
    // A value that was lost may yet be made again.
    if (content === undefined) this.written.delete(key)
    else this.add([[key, content]])
  }

  /** The line that makes a result its unit's latest in this folder, if it needs one. What it refers to is written now. */
  linesForUse(key: string, result: CachedResult, isLatest: boolean): Entry[] {
    const now = Date.now()
    const isOwn = isLatest && this.local.journal?.has(key) && this.isLatestLocal(key, result)
    if (isOwn && Math.abs(now - result.used) < DAY_MS) return []
    for (const companion of companionsOf(result)) this.addOnce(companion, () => this.find(companion, value => value))
    return [[key, { ...result, used: now }]]
  }

  private isLatestLocal(key: string, { id }: CachedResult): boolean {
    return !this.layers.length || readResult(this.local.journal?.get(key))?.id === id
  }

  catchUp(): void {
    this.local.journal?.catchUp()
  }

  close(): void {
    this.local.close()
    for (const layer of this.layers.splice(0)) layer.close()
  }
}

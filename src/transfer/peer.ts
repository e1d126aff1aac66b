// One cache on another machine, as a step comes to know it: its indexes, its packs, and whether it still answers.
import type { CacheFolder } from '../cache/folder.js'
import type { Journal } from '../cache/journal.js'
import { LIMITS } from '../util/limits.js'
import type { Scratch } from '../util/scratch.js'
import { describeError } from '../util/system-error.js'
import { countLines, HEADER_KEY, readHeader, type Index } from './format/index-file.js'
import { PackTable } from './format/pack-table.js'
import { DamagedEntry, type FoundEntry, type Label, type Transport } from './transport.js'

/** Enough for all of a step's look-ups, or all the packs of a restore, to go out at once. */
const MOST_AT_ONCE = 16

/** Works on several things at once. After an error it starts no more, and throws once the others have ended. */
export async function sideBySide<T>(things: Iterable<T>, work: (thing: T) => Promise<unknown>): Promise<void> {
  const waiting = [...things].reverse()
  const errors: unknown[] = []
  const worker = async () => {
    while (waiting.length && !errors.length) await work(waiting.pop() as T).catch(error => errors.push(error))
  }
  await Promise.all(Array.from({ length: MOST_AT_ONCE }, worker))
  if (errors.length) throw errors[0]
}

/** The step that shares its results. `job`, `command`, `sources` and `shard` make up the labels of its indexes. */
export interface Step {
  readonly folder: CacheFolder
  readonly scratch: Scratch
  /** Aborted when the step is cancelled, which ends its downloads. */
  readonly signal: AbortSignal
  /** Ends saving too. A cancelled step still saves what has passed, until this is aborted. */
  readonly impatient: AbortSignal
  readonly job: string
  readonly command: string
  readonly sources: string
  readonly shard: Share | undefined
  readonly gather: readonly Share[]
  /** What format v1 saved this step under, if it could have. */
  readonly v1Key: readonly string[] | undefined
}

export interface Share {
  readonly index: number
  readonly count: number
}

/** A host with several addresses gives one error for each. */
const causeOf = (error: unknown) => describeError(error instanceof AggregateError ? error.errors[0] : error)

export class Peer {
  readonly transport: Transport
  readonly step: Step
  readonly indexes: Index[] = []
  readonly table = new PackTable()
  /** A cache that has failed is not asked again, since that would only cost another wait. */
  readonly hasFailed = { reading: false, saving: false }
  hasV1Entry = false
  /** How many entries have been downloaded and uploaded. */
  readonly entries = { fetched: 0, saved: 0 }
  private readonly seen = new Map<string, Promise<Index | undefined>>()
  private readonly bases = new Map<string, Promise<Journal | undefined>>()
  private linesLeft: number = LIMITS.indexLines

  constructor(transport: Transport, step: Step) {
    this.transport = transport
    this.step = step
  }

  /** The first such warning replaces the engine's own, which could only say that something is missing. */
  private warnOfLoss(message: string): void {
    const { health } = this.step.folder
    health.warn(message, health.damaged ? message : 'damage')
    health.damaged = health.incomplete = true
  }

  /** Runs one stage of the exchange. If that fails, there is a warning, and the step goes on without this cache. */
  async attempt(stage: 'reading' | 'saving', work: () => Promise<void>): Promise<void> {
    try {
      if (!this.hasFailed.reading && !this.hasFailed[stage]) await work()
    } catch (error) {
      this.hasFailed[stage] = true
      if (this.step.signal.aborted) return
      const outcome = stage === 'saving' ? 'was not saved' : 'cannot be used, so this step goes on without it'
      const message = `${this.transport.name} ${outcome}: ${causeOf(error).trim().replace(/\.$/, '')}.`
      if (stage === 'reading' && this.indexes.length) this.warnOfLoss(message)
      else this.step.folder.health.warn(message)
    }
  }

  /** Undefined, with a warning, if `read` finds its entry damaged. */
  async unlessDamaged<T>(what: string, read: () => Promise<T>): Promise<T | undefined> {
    try {
      return await read()
    } catch (error) {
      if (!(error instanceof DamagedEntry)) throw error
      this.warnOfLoss(`${what} in ${this.transport.name} is damaged: ${error.message}. What it held runs again.`)
      return undefined
    }
  }

  /** Undefined, with a warning, if the entry is gone. */
  async download(what: string, name: string, mostBytes: number, signal: AbortSignal): Promise<string | undefined> {
    const file = await this.transport.download(name, mostBytes, signal)
    if (file) this.entries.fetched++
    else this.warnOfLoss(`${what} has been evicted from ${this.transport.name}. What it held runs again.`)
    return file
  }

  private open(file: string): Journal {
    this.linesLeft -= countLines(file, this.linesLeft)
    const journal = this.step.folder.results.layUnder(file)
    this.table.addAll(journal)
    return journal
  }

  private baseNamed(name: string | undefined, signal: AbortSignal): Promise<Journal | undefined> | undefined {
    if (name === undefined) return undefined
    const read = async () => {
      const file = await this.download('a part of an index', `base/${name}`, LIMITS.indexBytes, signal)
      return file === undefined ? undefined : this.open(file)
    }
    const base = this.bases.get(name) ?? this.unlessDamaged('a part of an index', read)
    this.bases.set(name, base)
    return base
  }

  private async read(found: FoundEntry, signal: AbortSignal): Promise<Index | undefined> {
    // A failure of the base comes up again below, where the header names it.
    const baseEnded = this.baseNamed(found.base, signal)?.catch(() => undefined)
    const file = await found.download().finally(() => baseEnded)
    if (file === undefined) return undefined
    this.entries.fetched++
    const own = this.open(file)
    const header = readHeader(own.get(HEADER_KEY))
    if (!header) throw new DamagedEntry('it has no header')
    const index = { header, own, base: await this.baseNamed(header.base, signal) }
    for (const name of header.lost) this.table.lose(name)
    this.indexes.push(index)
    return index
  }

  /** Reads the index that a look-up finds, unless it has been read, and lays it under the result cache. */
  async load(finding: Promise<FoundEntry | undefined> | undefined, signal: AbortSignal): Promise<Index | undefined> {
    const found = await this.unlessDamaged('an index', async () => finding)
    if (!found) return undefined
    const index = this.seen.get(found.id) ?? this.unlessDamaged('an index', () => this.read(found, signal))
    this.seen.set(found.id, index)
    return index
  }

  loadNewest(label: Label, signal: AbortSignal): Promise<Index | undefined> {
    return this.load(this.transport.findIndex(label, signal), signal)
  }
}

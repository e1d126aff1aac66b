// One cache on another machine, as a step comes to know it: its indexes, its packs, and whether it still answers.
import { LIMITS } from '../util/limits.js'
import type { Scratch } from '../util/scratch.js'
import { describeError } from '../util/system-error.js'
import type { CacheFolder } from '../cache/folder.js'
import type { Journal } from '../cache/journal.js'
import { countLines, HEADER_KEY, readHeader, type Index } from './format/index-file.js'
import { PackTable } from './format/pack-table.js'
import { DamagedEntry, type FoundIndex, type Transport } from './transport.js'

const LANES = 4

/** Works on a few things at once. After an error it starts no more, and throws once the others have ended. */
export async function inLanes<T>(things: Iterable<T>, work: (thing: T) => Promise<unknown>): Promise<void> {
  const waiting = [...things].reverse()
  const errors: unknown[] = []
  const lane = async () => {
    while (waiting.length && !errors.length) await work(waiting.pop() as T).catch(error => errors.push(error))
  }
  await Promise.all(Array.from({ length: LANES }, lane))
  if (errors.length) throw errors[0]
}

/** The step that shares its results, in the terms of a label. */
export interface Step {
  readonly folder: CacheFolder
  readonly scratch: Scratch
  readonly signal: AbortSignal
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
  /** After one failure another try would only cost another wait. */
  isDown = false
  hasV1Entry = false
  /** How many entries have come and gone. */
  readonly entries = { fetched: 0, saved: 0 }
  private readonly seen = new Map<string, Promise<Index | undefined>>()
  private readonly bases = new Map<string, Promise<Journal | undefined>>()
  private linesLeft: number = LIMITS.indexLines

  constructor(transport: Transport, step: Step) {
    this.transport = transport
    this.step = step
  }

  /** The first such warning stands in for the engine's own, which could only say that something is missing. */
  warnOfLoss(message: string): void {
    const { health } = this.step.folder
    health.warn(message, health.damaged ? message : 'damage')
    health.damaged = health.incomplete = true
  }

  /** Runs one stage of the exchange. If that fails, the step goes on without this cache. */
  async attempt(stage: 'pull' | 'fetch' | 'push', work: () => Promise<void>): Promise<void> {
    try {
      if (!this.isDown) await work()
    } catch (error) {
      this.isDown = true
      if (this.step.signal.aborted) return
      const outcome = stage === 'push' ? 'was not saved' : 'cannot be used, so this step goes on without it'
      const message = `${this.transport.name} ${outcome}: ${causeOf(error).trim().replace(/\.$/, '')}.`
      if (stage !== 'push' && this.indexes.length) this.warnOfLoss(message)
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

  /** Undefined, with a warning, if it is gone. */
  async download(what: string, name: string, mostBytes: number): Promise<string | undefined> {
    const file = await this.transport.download(name, mostBytes)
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

  private baseNamed(name: string): Promise<Journal | undefined> {
    const read = async () => {
      const file = await this.download('a part of an index', `base/${name}`, LIMITS.indexBytes)
      return file === undefined ? undefined : this.open(file)
    }
    const base = this.bases.get(name) ?? this.unlessDamaged('a part of an index', read)
    this.bases.set(name, base)
    return base
  }

  private async read(found: FoundIndex): Promise<Index | undefined> {
    const file = await found.download()
    if (file === undefined) return undefined
    this.entries.fetched++
    const own = this.open(file)
    const header = readHeader(own.get(HEADER_KEY))
    if (!header) throw new DamagedEntry('it has no header')
    const index = { header, own, base: header.base === undefined ? undefined : await this.baseNamed(header.base) }
    for (const name of header.lost) this.table.lose(name)
    this.indexes.push(index)
    return index
  }

  /** Reads the index that a look-up finds, unless it has been read, and lays it under the result cache. */
  async take(finding: Promise<FoundIndex | undefined> | undefined): Promise<Index | undefined> {
    const found = await this.unlessDamaged('an index', async () => finding)
    if (!found) return undefined
    const index = this.seen.get(found.id) ?? this.unlessDamaged('an index', () => this.read(found))
    this.seen.set(found.id, index)
    return index
  }
}

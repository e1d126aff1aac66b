// Holds results back until nothing that other units do can speak against them, and then writes them to both stores.
import fs from 'node:fs'
import type { Entry } from '../../cache/journal-lines.js'
import { KEYS, objectsOf, resultId, type CachedResult, type Input } from '../../cache/records.js'
import type { Unit } from '../../plan/units.js'
import { clockMs } from '../../util/clock.js'
import { describeError } from '../../util/system-error.js'
import type { BatchReview } from '../batches/review.js'
import { quickDigest } from '../check/quick.js'
import { listingInputs, type Discovered, type Disturbed } from '../inputs/discovered.js'
import { joinedInputs, storeInputs, type StoredInputs } from '../inputs/sets.js'
import type { JobCache } from '../job-cache.js'
import { outputAround } from '../products/allowed-paths.js'
import { stateEntries } from '../unit/state.js'
import type { Draft } from './draft.js'
import type { NewResult } from './result.js'
import type { TracedCommand } from './traced-command.js'
import { showerFor, warnOf } from './warnings.js'
import { whyNotStored, type NotStored, type Seen } from './why-not-stored.js'

const MOST_WAITING = 1000
/** Enough to share a write, and so few that they are collected while they are still young. */
const USUALLY_WAITING = 20

interface Waiting {
  readonly draft: Draft
  /** Units that ran at the same time. Until they end, their side files in a listed folder are not known as the job's. */
  readonly overlapping: readonly Unit[]
}

export class CommitQueue {
  /** The units that have been given a result. */
  readonly stored = new WeakSet<Unit>()
  private readonly cache: JobCache
  private readonly running: ReadonlyMap<Unit, unknown>
  private readonly review: BatchReview | undefined
  /** What a batch's results are worth is known only once every batch has ended. */
  private readonly holdsAll: boolean
  private readonly lateInputs = new WeakMap<object, StoredInputs | Disturbed>()
  private readonly targets = { made: 0, changed: 0, read: 0 }
  /** Files that all units share, and that a command has written back with the same bytes. */
  private readonly writtenBack = new Set<string>()
  private waiting: Waiting[] = []
  private held = 0
  private nextLook = 0
  private disturbed: string | undefined

  constructor(cache: JobCache, running: ReadonlyMap<Unit, unknown>, review: BatchReview | undefined) {
    this.cache = cache
    this.running = running
    this.review = review
    this.holdsAll = review !== undefined || cache.plan.job.bisect
  }

  /** Commands that overlap could have read such a file while it was half written. */
  noteWrittenBack(files: Iterable<string>, wasAlone: boolean): void {
    for (const file of wasAlone ? files : []) if (this.cache.fingerprint.files.has(file)) this.writtenBack.add(file)
  }

  async add(draft: Draft): Promise<void> {
    if (draft.targets) this.targets[draft.targets]++
    if ('code' in draft.outcome) return this.write([draft])
    this.cache.exchange?.noteStored(objectsOf(draft.outcome))
    const others = draft.discovered.listings.size && !this.holdsAll ? [...this.running.keys()] : []
    this.waiting.push({ draft, overlapping: others })
    const added = this.waiting.length - this.held
    if (added > MOST_WAITING) await this.commit()
    else if (added > USUALLY_WAITING) await this.commitIfDue()
  }

  /** Writes the state of those waiting units for which `why` gives a reason, and stores no result for them. */
  async withdraw(why: (unit: Unit) => NotStored | undefined): Promise<void> {
    const withdrawn: Draft[] = []
    this.waiting = this.waiting.filter(({ draft }) => {
      const outcome = why(draft.description.unit)
      return !(outcome && withdrawn.push({ ...draft, outcome }))
    })
    this.held = Math.min(this.held, this.waiting.length)
    await this.write(withdrawn)
  }

  /** With many shared files, the looks at them are spaced out. */
  async commitIfDue(): Promise<void> {
    if (clockMs() >= this.nextLook) await this.commit()
  }

  /** One file may be touched under its command by chance. That the job's commands write their targets takes more to show. */
  private get writesTargets(): boolean | undefined {
    const { made, changed, read } = this.targets
    return read ? false : made > 0 || changed > 1 || undefined
  }

  /** A file that stood there and changed, and that commands such as this one are not known to write. */
  private firstUnconfirmed({ saved, description: { keys, outputs } }: Draft): string | undefined {
    const { plan, folder } = this.cache
    if (!saved?.unconfirmed.length) return undefined
    const earlier = new Set([...folder.results.resultsOf(keys[0])].flatMap(one => one.products.map(({ path }) => path)))
    const isTarget = (file: string) => outputs.get(outputAround(file, outputs) ?? '')?.target
    return saved.unconfirmed.find(
      file => !earlier.has(plan.workspace.recordedName(file)) && !(this.writesTargets && isTarget(file)),
    )
  }

  private async storeOnce(key: object, find: () => Promise<Input[] | Disturbed> | Input[] | Disturbed) {
    const known = this.lateInputs.get(key)
    if (known) return known
    const inputs = await find()
    const stored = 'disturbed' in inputs ? inputs : storeInputs(inputs, this.cache)
    this.lateInputs.set(key, stored)
    return stored
  }

  private listingsOf(discovered: Discovered): Promise<StoredInputs | Disturbed> {
    return this.storeOnce(discovered, () =>
      listingInputs(discovered, this.review?.listingKind ?? 'listing', this.cache),
    )
  }

  /** A variable that a source names counts for all the sources that have that one as an input. */
  private async sharedIn(command: TracedCommand, review: BatchReview): Promise<Input[] | Disturbed> {
    const { plan, environment } = this.cache
    const shared = await review.sharedIn(command.traced)
    if ('disturbed' in shared) return shared
    const files = shared.map(([, name]) => plan.workspace.resolve(name))
    return shared.concat(environment.traced.namedBy(files, [command.environment], true))
  }

  /** Adds the inputs that depend on what the job's other commands have done. */
  private async completed(
    result: NewResult,
    { discovered, traced, description }: Draft,
  ): Promise<NewResult | Disturbed> {
    const { review, cache } = this
    const parts = discovered.listings.size ? [await this.listingsOf(discovered)] : []
    for (const command of traced) {
      if (!review) break
      parts.push(await this.storeOnce(command, () => this.sharedIn(command, review)))
      parts.push(storeInputs(review.presenceFor(command.traced, description.unit), cache))
    }
    let inputs: StoredInputs = result
    for (const part of parts) {
      if ('disturbed' in part) return part
      inputs = joinedInputs(inputs, part)
    }
    return parts.length ? { ...result, ...inputs, crossReads: review?.crossReads } : result
  }

  private async resultOf(draft: Draft, contested: ReadonlySet<string> | undefined): Promise<CachedResult | NotStored> {
    const { plan } = this.cache
    const { description, outcome } = draft
    if ('code' in outcome) return outcome
    const isContested = description.keys.some(key => contested?.has(key))
    let seen: Seen = {
      ending: 'passed',
      gaps: [],
      contested: isContested ? description.outputs.keys().next().value : undefined,
      disturbed: this.disturbed,
      unconfirmed: this.firstUnconfirmed(draft),
    }
    let result = outcome
    try {
      const completed = await this.completed(outcome, draft)
      if ('disturbed' in completed) seen = { ...seen, ...completed }
      else result = completed
    } catch (error) {
      seen = { ...seen, fault: { code: 'unstorable', subject: describeError(error) } }
    }
    return whyNotStored(seen, plan.policy, showerFor(plan)) ?? { id: resultId(result), used: Date.now(), ...result }
  }

  /** With no record of a failure, only an old time keeps the next run from trusting a half-written target. */
  private ageTargets({ tasks }: Unit): void {
    for (const { targets, source } of tasks)
      for (const { path } of targets) if (path !== source.path) fs.lutimes(path, 1, 1, () => undefined)
  }

  private async write(drafts: readonly Draft[]): Promise<void> {
    const { cache } = this
    const { plan, folder, fingerprint } = cache
    const results: Entry[] = []
    const states: Entry[] = []
    const writesFiles = drafts.some(({ description }) => description.outputs.size)
    const contested = writesFiles ? folder.state.contestedKeys() : undefined
    for (const draft of drafts) {
      const { description, sources, left, toolState } = draft
      const result = await this.resultOf(draft, contested)
      if ('code' in result) {
        warnOf(result, false, plan)
        for (const entry of stateEntries(description, { ...draft, notStored: result }, cache)) states.push(entry)
        if (result.code === 'failed' && !folder.health.writable) this.ageTargets(description.unit)
        continue
      }
      const digest = quickDigest(description, result, sources, left, cache)
      const refuted = draft.refuted.filter(id => id !== result.id)
      results.push([description.keys[0], result])
      this.stored.add(description.unit)
      const entries = stateEntries(description, { digest, refuted, toolState, sources, left }, cache)
      // For a check, the result says all. Its state only spares the next run some reading.
      if (!description.outputs.size && !left.length) folder.state.putSoon(entries)
      else for (const entry of entries) states.push(entry)
    }
    if (results.length) folder.results.addOnce(KEYS.fingerprint(fingerprint.id), () => fingerprint.record)
    folder.results.add(results)
    if (states.length) folder.state.put(states)
  }

  private async lookAtSharedFiles(): Promise<void> {
    const { fingerprint, built } = this.cache
    const began = clockMs()
    const touched =
      (await fingerprint.firstTouched(this.writtenBack)) ?? (await built.firstTouched(unit => this.running.has(unit)))
    this.nextLook = began + 20 * (clockMs() - began)
    this.disturbed ??= touched
  }

  /** Writes the results that need not wait any longer, or all of those that `isDue` picks. */
  async commit(isDue?: (unit: Unit) => boolean): Promise<void> {
    const mustWait = ({ draft, overlapping }: Waiting) =>
      isDue
        ? !isDue(draft.description.unit)
        : overlapping.some(unit => this.running.has(unit)) ||
          (this.writesTargets === undefined && Boolean(draft.saved?.unconfirmed.length))
    const ready = this.holdsAll && !isDue ? [] : this.waiting.filter(one => !mustWait(one))
    if (ready.length) this.waiting = this.waiting.filter(mustWait)
    this.held = this.waiting.length
    if (!ready.length) return
    await this.lookAtSharedFiles()
    await this.write(ready.map(({ draft }) => draft))
  }
}

// Holds results back until nothing that other units do can speak against them, and then writes them to both stores.
import fs from 'node:fs'
import type { Entry } from '../../cache/journal-lines.js'
import { KEYS, resultId, type CachedResult, type NotStoredCode, type OwnedFile } from '../../cache/records.js'
import type { Unit } from '../../plan/units.js'
import { clockMs } from '../../util/clock.js'
import { listingInputs, type Discovered } from '../inputs/discovered.js'
import type { Draft } from './result.js'
import { storeInputs, type StoredInputs } from '../inputs/sets.js'
import type { JobCache } from '../job-cache.js'
import { outputAround } from '../products/allowed-paths.js'
import { statDigest } from '../check/quick.js'
import { stateEntries } from '../unit/state.js'

const MOST_WAITING = 1000
/** Enough to share a write, and so few that they are gone before V8 has to move them. */
const USUALLY_WAITING = 20

interface Waiting {
  readonly draft: Draft
  /** Units that ran at the same time. Until they end, their side files in a listed folder are not known as the job's. */
  readonly overlapping: readonly Unit[]
}

const isUnsure = ({ claim }: OwnedFile) => claim === 'unsure'

export class Drafts {
  private readonly cache: JobCache
  private readonly running: ReadonlyMap<Unit, unknown>
  private readonly listed = new WeakMap<Discovered, StoredInputs | undefined>()
  private readonly targets = { made: 0, changed: 0, read: 0 }
  private waiting: Waiting[] = []
  private held = 0
  private nextLook = 0
  private disturbed = false

  constructor(cache: JobCache, running: ReadonlyMap<Unit, unknown>) {
    this.cache = cache
    this.running = running
  }

  async add(draft: Draft): Promise<void> {
    if (draft.targets) this.targets[draft.targets]++
    if (typeof draft.outcome === 'string') return this.write([draft])
    const others = draft.discovered.listings.size ? [...this.running.keys()] : []
    // Of a batch's units, the last ends last.
    this.waiting.push({ draft, overlapping: others.length > MOST_WAITING ? others.slice(-1) : others })
    const added = this.waiting.length - this.held
    if (added > MOST_WAITING) await this.commit(false)
    else if (added > USUALLY_WAITING) await this.commitIfDue()
  }

  /** With many shared files, the looks at them are spaced out. */
  async commitIfDue(): Promise<void> {
    if (clockMs() >= this.nextLook) await this.commit(false)
  }

  /** One file may be touched under its command by chance. That the job's commands write their targets takes more to show. */
  private get writesTargets(): boolean | undefined {
    const { made, changed, read } = this.targets
    return read ? false : made > 0 || changed > 1 || undefined
  }

  /** Whether each file that stood there and changed is one that such a command is known to write. */
  private isBelieved({ left, description: { keys, outputs } }: Draft): boolean {
    const { plan, folder } = this.cache
    const unsure = left.filter(isUnsure)
    if (!unsure.length) return true
    const earlier = new Set([...folder.results.resultsOf(keys[0])].flatMap(one => one.products.map(({ path }) => path)))
    const isTarget = (name: string) => outputs.get(outputAround(plan.workspace.resolve(name), outputs) ?? '')?.target
    return unsure.every(({ path }) => earlier.has(path) || (this.writesTargets === true && isTarget(path)))
  }

  private withListings({ outcome, discovered }: Draft): Draft['outcome'] {
    if (typeof outcome === 'string' || !discovered.listings.size) return outcome
    if (!this.listed.has(discovered)) {
      const inputs = listingInputs(discovered, this.cache)
      this.listed.set(discovered, inputs && storeInputs(inputs, this.cache.folder.results))
    }
    const listed = this.listed.get(discovered)
    if (!listed) return 'disturbed'
    const sets = listed.sets ? [...(outcome.sets ?? []), ...listed.sets] : outcome.sets
    return { ...outcome, inputs: [...outcome.inputs, ...listed.inputs], sets }
  }

  private resultOf(draft: Draft, contested: ReadonlySet<string> | undefined): CachedResult | NotStoredCode {
    const { description } = draft
    if (typeof draft.outcome === 'string') return draft.outcome
    if (description.outputs.size && description.keys.some(key => contested?.has(key))) return 'contested'
    if (this.disturbed) return 'disturbed'
    if (!this.isBelieved(draft)) return 'unsure'
    try {
      const outcome = this.withListings(draft)
      return typeof outcome === 'string' ? outcome : { id: resultId(outcome), used: Date.now(), ...outcome }
    } catch {
      return 'unstorable'
    }
  }

  /** With no record of a failure, only an old time keeps the next run from trusting a half-written target. */
  private ageTargets({ tasks }: Unit): void {
    for (const { targets, source } of tasks)
      for (const { path } of targets) if (path !== source.path) fs.lutimes(path, 1, 1, () => undefined)
  }

  private write(drafts: readonly Draft[]): void {
    const { cache } = this
    const { plan, folder, fingerprint } = cache
    const results: Entry[] = []
    const states: Entry[] = []
    const writesFiles = drafts.some(({ description }) => description.outputs.size)
    const contested = writesFiles ? folder.state.contestedKeys() : undefined
    for (const draft of drafts) {
      const { description, sources } = draft
      const result = this.resultOf(draft, contested)
      if (typeof result === 'string') {
        for (const entry of stateEntries(description, { ...draft, dirty: result }, cache)) states.push(entry)
        if (result === 'failed' && !folder.health.writable) this.ageTargets(description.unit)
        continue
      }
      const left = draft.left.map(one => (isUnsure(one) ? { ...one, claim: 'changed' as const } : one))
      const digest = statDigest(description, result, sources, left, plan)
      const refuted = draft.refuted.filter(id => id !== result.id)
      results.push([description.keys[0], result])
      const entries = stateEntries(description, { digest, refuted, sources, left }, cache)
      // For a check, the result says all. Its state only spares the next run some reading.
      if (!description.outputs.size) folder.state.putSoon(entries)
      else for (const entry of entries) states.push(entry)
    }
    if (results.length) folder.results.addOnce(KEYS.fingerprint(fingerprint.id), () => fingerprint.record)
    folder.results.add(results)
    if (states.length) folder.state.put(states)
  }

  private async lookAtSharedFiles(): Promise<void> {
    const { plan, fingerprint, built } = this.cache
    const began = clockMs()
    const touched = (await fingerprint.firstTouched()) ?? (await built.firstTouched(unit => this.running.has(unit)))
    this.nextLook = began + 20 * (clockMs() - began)
    if (touched === undefined) return
    this.disturbed = true
    plan.warn(`${plan.label(touched)} changed while the commands ran, so they will run again.`, 'disturbed')
  }

  /** Writes the results that need not wait any longer, unless a file that all units share has been touched. */
  async commit(isLast: boolean): Promise<void> {
    const mustWait = ({ draft, overlapping }: Waiting) =>
      overlapping.some(unit => this.running.has(unit)) ||
      (this.writesTargets === undefined && draft.left.some(isUnsure))
    const ready = this.waiting.filter(one => isLast || !mustWait(one))
    this.waiting = isLast ? [] : this.waiting.filter(mustWait)
    this.held = this.waiting.length
    if (!ready.length) return
    await this.lookAtSharedFiles()
    this.write(ready.map(({ draft }) => draft))
  }
}

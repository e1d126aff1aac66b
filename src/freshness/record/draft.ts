// Takes a unit whose commands have ended through the rules: what it left and whose that is, and whether it gets a result.
import { FileStates, type FileState } from '../../cache/file-states.js'
import type { OwnedFile } from '../../cache/records.js'
import { JobError } from '../../config/errors.js'
import { tryLstat } from '../../util/paths.js'
import { describeError } from '../../util/system-error.js'
import { declaredDifference } from '../check/check.js'
import { NOTHING_DISCOVERED, type Discovered } from '../inputs/discovered.js'
import type { JobCache } from '../job-cache.js'
import { saveOutputs, type SavedOutputs } from '../saving/outputs.js'
import { describeUnit, type UnitDescription } from '../unit/description.js'
import { observe, withOutputs } from './observation.js'
import { ResultMaker, type NewResult } from './result.js'
import type { RunningUnit } from './running-unit.js'
import type { TracedCommand } from './traced-command.js'
import { showerFor, warnOf } from './warnings.js'
import { gapsIn, whyNotStored, type NotStored, type Seen } from './why-not-stored.js'

/** How a unit's run has ended. The commit queue writes it once all that it shares with other units has been looked at. */
export interface Draft {
  readonly description: UnitDescription
  readonly sources: readonly FileState[]
  readonly left: readonly OwnedFile[]
  readonly toolState: readonly string[]
  /** What it left could not be looked at, but none of it stood there before. */
  readonly fresh: boolean
  readonly refuted: readonly string[]
  readonly outcome: NewResult | NotStored
  /** Its listings, and the sources that its batch shares, are not among the result's inputs yet. */
  readonly discovered: Discovered
  readonly traced: readonly TracedCommand[]
  readonly saved: Pick<SavedOutputs, 'made' | 'unconfirmed'> | undefined
  /** What its commands did to its targets, which is evidence of what the job's other commands do to theirs. */
  readonly targets: 'made' | 'changed' | 'read' | undefined
}

const MOST_REFUTED = 8
const NONE: readonly never[] = []

type Growing = { -readonly [Key in keyof Draft]: Draft[Key] }

function targetsIn(
  { untouched }: SavedOutputs,
  { outputs }: UnitDescription,
  { before }: RunningUnit,
): Draft['targets'] {
  const targets = [...outputs.values()].filter(output => output.target).map(output => output.path)
  if (!targets.length) return undefined
  const wereRead = new Set(untouched)
  if (targets.some(target => wereRead.has(target))) return 'read'
  return targets.some(target => before.has(target)) ? 'changed' : 'made'
}

export class Drafter {
  private readonly cache: JobCache
  private readonly results: ResultMaker
  /** Unlike the plan's, these go on for a moment after a cancel. */
  private readonly files: FileStates

  constructor(cache: JobCache) {
    this.cache = cache
    this.results = new ResultMaker(cache)
    this.files = new FileStates(cache.plan.jobFiles, cache.saver.signal)
  }

  /** The results that hold for the inputs on which the commands have just failed. */
  private async refutedBy(description: UnitDescription, { declared, known }: RunningUnit): Promise<string[]> {
    const { cache } = this
    const ids: string[] = []
    for (const result of cache.folder.results.resultsOf(description.keys[0])) {
      if (declaredDifference(result, description, declared, cache)) continue
      const compared = await cache.comparer.compare(result).catch(() => undefined)
      if (!compared?.difference) ids.push(result.id)
    }
    return [...new Set([...ids, ...known.refuted])].slice(0, MOST_REFUTED)
  }

  cannotRecord(error: unknown): NotStored {
    const { signal, warn } = this.cache.plan
    const subject = describeError(error)
    if (!signal.aborted) warn(`a command's result cannot be recorded, so it will run again. ${subject}`, 'record')
    return error instanceof JobError ? { code: 'incomplete' } : { code: 'unstorable', subject }
  }

  private whyNotStored(seen: Seen): NotStored | undefined {
    const { plan } = this.cache
    return whyNotStored(seen, plan.policy, showerFor(plan))
  }

  /** Notes in the draft what the commands left, so that it stays known if a later step throws. */
  private async outcomeOf(draft: Growing, running: RunningUnit): Promise<Draft['outcome'] | undefined> {
    const { cache } = this
    const { description } = draft
    if (running.ending === 'failed') draft.refuted = await this.refutedBy(description, running)
    const observation = await observe(description, running, this.files, cache)
    const early = this.whyNotStored(observation.seen)
    draft.sources = observation.sources
    if (running.isBlind) return early

    const saved = await saveOutputs({ ...observation, description, start: running, stores: !early }, cache)
    draft.left = saved.left
    draft.fresh = false
    draft.saved = { made: saved.made, unconfirmed: saved.unconfirmed }
    cache.products.noteLeft(description.keys[0], saved.left)
    // State matters only as the tool's notes of products. A test run that has none keeps its caches.
    if (running.ending === 'passed' && !saved.left.length) draft.toolState = NONE
    const seen = withOutputs(observation, saved, description, cache)
    const notStored = this.whyNotStored(seen)
    if (notStored) return notStored

    draft.discovered = this.results.discoveredFor(description, running)
    draft.targets = targetsIn(saved, description, running)
    const passed = { ...observation, seen, description, running, saved, toolState: draft.toolState }
    const result = await this.results.resultOf(passed, draft.discovered)
    if ('disturbed' in result) return this.whyNotStored({ ...seen, ...result })
    for (const gap of gapsIn(seen, showerFor(cache.plan))) warnOf(gap, true, cache.plan)
    return result
  }

  async draftOf(running: RunningUnit): Promise<Draft> {
    const { plan, toolState } = this.cache
    const { unit, known, before, traced = NONE } = running
    const draft: Growing = {
      description: describeUnit(unit, this.cache),
      sources: NONE,
      left: [...known.left.values()],
      toolState: known.toolState,
      fresh: before.size === 0 && !running.isBlind,
      refuted: known.refuted,
      outcome: { code: running.ending === 'failed' ? 'failed' : 'unstorable' },
      discovered: NOTHING_DISCOVERED,
      traced,
      saved: undefined,
      targets: undefined,
    }
    try {
      toolState.putBack(running.setAside)
      const names = traced.length ? new Set([...known.toolState, ...traced.flatMap(one => one.toolState)]) : NONE
      if (traced.length) draft.toolState = [...names].filter(name => tryLstat(plan.workspace.resolve(name)))
      draft.outcome = (await this.outcomeOf(draft, running)) ?? draft.outcome
    } catch (error) {
      if (running.ending === 'passed') draft.outcome = running.fault ?? this.cannotRecord(error)
    }
    return draft
  }
}

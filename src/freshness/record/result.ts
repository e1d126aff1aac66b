// Turns a unit whose commands have ended into a result, if they earned one.
import { isSame, isUntouched, type FileState } from '../../cache/file-states.js'
import type { CachedResult, NotStoredCode, Input, OwnedFile } from '../../cache/records.js'
import { JobError } from '../../config/errors.js'
import { describeError } from '../../util/system-error.js'
import { declaredDifference } from '../check/check.js'
import { readDepfile } from '../inputs/depfile.js'
import { describeUnit, recordedNames, type UnitDescription } from '../unit/description.js'
import { inputsFrom, merged, NOTHING_DISCOVERED, type Discovered } from '../inputs/discovered.js'
import { storeInputs, type StoredInputs } from '../inputs/sets.js'
import type { JobCache } from '../job-cache.js'
import { outputAround } from '../products/allowed-paths.js'
import type { RunningUnit } from './running-unit.js'
import { saveOutputs, type SavedOutputs } from './save-outputs.js'
import { warnOfStrays } from '../traced/writes.js'

/** How a unit's run has ended. Its result is written once all that it shares with other units has been looked at. */
export interface Draft {
  readonly description: UnitDescription
  readonly sources: readonly FileState[]
  readonly left: readonly OwnedFile[]
  /** What it left could not be looked at, as after a cancel, but none of it stood there before. */
  readonly fresh: boolean
  readonly refuted: readonly string[]
  readonly outcome: Omit<CachedResult, 'id' | 'used'> | NotStoredCode
  /** Its listings are not among the result's inputs yet. */
  readonly discovered: Discovered
  /** What its commands did to its targets, which is evidence of what the job's other commands do to theirs. */
  readonly targets: 'made' | 'changed' | 'read' | undefined
}

const MOST_REFUTED = 8

const inOrder = <T>(placed: [number, T][]) => placed.sort(([a], [b]) => a - b).map(([, item]) => item)

export class Drafter {
  private readonly cache: JobCache
  /** The units of an independent batch share one trace. */
  private readonly storedInputs = new WeakMap<Discovered, StoredInputs | undefined>()

  constructor(cache: JobCache) {
    this.cache = cache
  }

  /** The results that hold for the inputs on which the commands have just failed. */
  private async refutedBy(description: UnitDescription, { declared, known }: RunningUnit): Promise<string[]> {
    const { cache } = this
    const ids: string[] = []
    for (const result of cache.folder.results.resultsOf(description.keys[0])) {
      if (declaredDifference(result, description, declared, cache)) continue
      cache.inputs.forget()
      const compared = await cache.inputs.compare(result).catch(() => undefined)
      if (!compared?.difference) ids.push(result.id)
    }
    return [...new Set([...ids, ...known.refuted])].slice(0, MOST_REFUTED)
  }

  private async declaredHeldStill(description: UnitDescription, running: RunningUnit, sources: readonly FileState[]) {
    const { files, facts } = description
    const now = [...sources]
    for (const file of files.others) now.push(await this.cache.plan.files.look(file, running.declared[now.length]))
    const isAsBefore = (same: typeof isSame) => (state: FileState, i: number) =>
      same(state, running.declared[i] ?? state)
    if (!sources.every(isAsBefore(isSame))) return 'rewrote'
    return now.every(isAsBefore(isUntouched)) && facts.built === running.built ? undefined : 'disturbed'
  }

  private missingOutput({ outputs }: UnitDescription, saved: SavedOutputs): NotStoredCode | undefined {
    const { warn, label } = this.cache.plan
    const absent = saved.absent.map(file => outputs.get(file)).find(output => output?.required)
    if (!absent) return undefined
    const input = absent.depfile ? 'depfile' : 'mapper'
    warn(
      `the command passed but did not write ${label(absent.path)}, so it will run again. Check the ${input} and dest. If the tool prints its result, use a redirector's outputmapper.`,
      'absent',
    )
    return 'incomplete'
  }

  /** What a trace has to say against the files that the commands wrote. */
  private objection(
    { outputs, keys }: UnitDescription,
    running: RunningUnit,
    saved: SavedOutputs,
  ): NotStoredCode | undefined {
    const { plan, products } = this.cache
    if (!running.writes) return plan.job.trace === 'true' ? 'unseen' : undefined
    const stoodBefore = (file: string) => !outputAround(file, outputs) || running.before.has(file)
    if ([...running.writes.values()].some(({ file, read }) => read && stoodBefore(file))) return 'rewrote'
    if (!running.hasGap && saved.left.some(({ claim }) => claim === 'unsure')) return 'disturbed'
    const isFoughtOver = ({ path, hash }: OwnedFile) =>
      products.othersHashesOf(plan.workspace.resolve(path), keys[0]).some(other => other !== hash)
    const foughtOver = saved.left.filter(isFoughtOver).map(({ path }) => plan.workspace.resolve(path))
    if (foughtOver.length) warnOfStrays(foughtOver, this.cache)
    return foughtOver.length || (running.hasGap && plan.job.trace === 'true') ? 'unseen' : undefined
  }

  private discoveredFor({ unit }: UnitDescription, running: RunningUnit): Discovered {
    const { job, line, outputs, workspace } = this.cache.plan
    if (!job.depfile && !running.discovered) return NOTHING_DISCOVERED
    // A depfile's names start from the folder of the last command that wrote it.
    const folders = new Map(
      unit.tasks.flatMap(task => outputs.depfilesOf(task).map(file => [file, line.folderOf(task)])),
    )
    const listed = [...folders].map(([file, dir]) => ({
      ...NOTHING_DISCOVERED,
      reads: readDepfile(file, dir, workspace),
    }))
    return merged([...(running.discovered ?? []), ...listed])
  }

  private async furtherInputs(discovered: Discovered, { outputs, files }: UnitDescription, running: RunningUnit) {
    const { cache, storedInputs } = this
    if (discovered === NOTHING_DISCOVERED) return { inputs: [] }
    if (storedInputs.has(discovered)) return storedInputs.get(discovered)
    const own = new Set([...files.sources, ...(running.writes?.keys() ?? [])])
    const isOwn = (file: string) =>
      own.has(file) || (outputAround(file, outputs) !== undefined && !cache.plan.holdsSource(file))
    const inputs = await inputsFrom(discovered, running.startedAt, isOwn, cache)
    const stored = inputs && storeInputs(inputs, cache.folder.results)
    storedInputs.set(discovered, stored)
    return stored
  }

  private async resultOf(
    description: UnitDescription,
    running: RunningUnit,
    saved: SavedOutputs,
    discovered: Discovered,
  ) {
    const { plan, inputs } = this.cache
    const { workspace, identity, job } = plan
    const { files, facts } = description
    const further = await this.furtherInputs(discovered, description, running)
    if (!further) return 'disturbed'
    const own: Input[] = facts.built ? [['built', '', facts.built]] : []
    const hashAt = (index: number) => running.declared[index]?.hash ?? ''
    for (const [index, file] of files.others.entries())
      if (!files.sources.includes(file))
        own.push(['content', workspace.recordedName(file), hashAt(files.sources.length + index)])
    for (const name of saved.untouched.map(file => workspace.recordedName(file)))
      own.push(['content', name, await inputs.stateOf('content', name)])
    const traceBasis = running.hasGap ? 'partial-trace' : 'trace'
    return {
      job: identity.owner,
      fingerprint: facts.fingerprint,
      names: recordedNames(description, plan),
      sources: files.sources.map((file, index) => ({ path: workspace.recordedName(file), hash: hashAt(index) })),
      inputs: [...own, ...further.inputs],
      sets: further.sets,
      products: saved.products,
      texts: running.texts && inOrder(running.texts),
      logs: job.replayLog ? inOrder(running.logs ?? []) : undefined,
      pinned: running.pinned || saved.holdsWorkspacePath ? workspace.digest : undefined,
      basis: running.discovered && traceBasis,
      ms: Math.round(running.ms * 10) / 10,
    } satisfies Draft['outcome']
  }

  cannotRecord(error: unknown): NotStoredCode {
    const { signal, warn } = this.cache.plan
    if (!signal.aborted)
      warn(`a command's result cannot be recorded, so it will run again. ${describeError(error)}`, 'record')
    return error instanceof JobError ? 'incomplete' : 'unstorable'
  }

  async draftOf(running: RunningUnit): Promise<Draft> {
    const { cache } = this
    const { unit, known, before, writes: traced } = running
    const description = describeUnit(unit, cache)
    const sources: FileState[] = []
    let left: readonly OwnedFile[] = [...known.left.values()]
    let refuted = known.refuted
    let discovered = NOTHING_DISCOVERED
    let targets: Draft['targets']
    let fresh = before.size === 0 && !running.isBlind
    let outcome: Draft['outcome']
    try {
      for (const task of unit.tasks) sources.push(await cache.lookAtSource(task))
      if (running.dirty === 'failed') refuted = await this.refutedBy(description, running)
      if (running.isBlind)
        return {
          description,
          sources,
          left,
          fresh,
          refuted,
          outcome: running.dirty ?? 'unstorable',
          discovered,
          targets,
        }
      const dirty = running.dirty ?? (await this.declaredHeldStill(description, running, sources))
      const saved = await saveOutputs({ description, known, before, traced, stores: !dirty }, cache)
      left = saved.left
      fresh = false
      cache.products.noteLeft(description.keys[0], left)
      const objection = dirty ?? this.missingOutput(description, saved) ?? this.objection(description, running, saved)
      if (!objection) discovered = this.discoveredFor(description, running)
      if (!objection) targets = targetsIn(saved, description, before)
      outcome = objection ?? (await this.resultOf(description, running, saved, discovered))
    } catch (error) {
      outcome = running.dirty ?? this.cannotRecord(error)
    }
    return { description, sources, left, fresh, refuted, outcome, discovered, targets }
  }
}

function targetsIn(
  { untouched }: SavedOutputs,
  { outputs }: UnitDescription,
  before: RunningUnit['before'],
): Draft['targets'] {
  const targets = [...outputs.values()].filter(output => output.target).map(output => output.path)
  if (!targets.length) return undefined
  if (targets.some(target => untouched.includes(target))) return 'read'
  return targets.some(target => before.has(target)) ? 'changed' : 'made'
}

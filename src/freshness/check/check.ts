// Decides whether a unit has to run. It touches nothing, so a dry run, a plan and an explanation are this alone.
import { isSame, type FileState } from '../../cache/file-states.js'
import { DamagedCache } from '../../cache/health.js'
import type { CachedResult } from '../../cache/records.js'
import { because, type Reason } from '../../plan/reasons.js'
import { nameOf } from '../../plan/task.js'
import type { Unit } from '../../plan/units.js'
import { describeError } from '../../util/system-error.js'
import { resultByTime } from './by-time.js'
import { checkProducts, type Changes } from './products.js'
import { recordedNames, type UnitDescription } from '../unit/description.js'
import type { BuiltRead } from '../inputs/inputs.js'
import type { JobCache } from '../job-cache.js'
import { checkoutStateOf, type CheckoutState } from '../unit/state.js'

/** A result that holds, and what it takes to have it on this disk. */
export interface Hit {
  readonly kind: 'skip' | 'restore'
  readonly description: UnitDescription
  readonly result: CachedResult
  /** Where the result stands among the unit's: 0 for the last used, and -1 if the cache does not have it. */
  readonly rank: number
  readonly known: CheckoutState
  readonly sources: readonly FileState[]
  readonly changes: Changes
  readonly built: readonly BuiltRead[]
}

export interface Miss {
  readonly kind: 'run'
  readonly reason: Reason
}

export type Verdict = Hit | Miss

const run = (reason: Reason): Miss => ({ kind: 'run', reason })

export const isAwaited = ({ tasks }: Unit): boolean => tasks[0]?.state === 'restorable'

/** Why a result cannot serve this job, whatever its inputs. */
function whyUnusable({ basis, logs }: CachedResult, { plan, tracer }: JobCache): Reason | undefined {
  const { job } = plan
  if (basis === 'time' && job.upToDate === 'content') return because('no-record')
  if (job.trace === 'true' && basis !== 'trace') return because('no-trace')
  if (tracer && basis !== 'trace' && basis !== 'partial-trace') return because('no-trace')
  return job.replayLog && !logs && basis !== 'time' ? because('no-log') : undefined
}

function sourceDifference(result: CachedResult, { tasks }: Unit, now: readonly FileState[], { plan }: JobCache) {
  const { sources } = result
  const areListed = tasks.every((task, i) => sources[i]?.path === plan.workspace.recordedName(task.source.path))
  if (tasks.length !== sources.length || !areListed)
    return tasks.length + sources.length > 2 ? because('regrouped') : because('changed', 'source')
  const index = sources.findIndex((source, i) => !isSame(source, now[i] as FileState))
  const changed = tasks[index]
  return changed && because('changed', tasks.length > 1 ? nameOf(changed) : 'source')
}

/** The first difference in what is known before a command runs. */
export function declaredDifference(
  result: CachedResult,
  description: UnitDescription,
  sources: readonly FileState[],
  cache: JobCache,
): Reason | undefined {
  const { plan, fingerprint, folder } = cache
  if (result.fingerprint !== description.facts.fingerprint)
    return fingerprint.differenceFrom(result.fingerprint, folder.results)
  const inSources = sourceDifference(result, description.unit, sources, cache)
  if (inSources) return inSources
  if (result.names !== recordedNames(description, plan)) return because('renamed')
  if (result.pinned && result.pinned !== plan.workspace.digest) return because('moved')
  const built = result.inputs.find(([kind]) => kind === 'built')?.[2] ?? ''
  if (built === description.facts.built) return undefined
  const [only, second] = cache.built.filesFor(description.unit)
  return because('changed', only && !second ? plan.label(only) : 'a dependency that the job builds')
}

class UnitCheck {
  private readonly description: UnitDescription
  private readonly cache: JobCache
  private readonly known: CheckoutState
  private sources: FileState[] | undefined

  constructor(description: UnitDescription, cache: JobCache) {
    this.description = description
    this.cache = cache
    this.known = checkoutStateOf(description, cache)
  }

  private async lookAtSources(): Promise<FileState[]> {
    const { cache, known } = this
    const states: FileState[] = []
    for (const task of this.description.unit.tasks) {
      const hint = known.sources.get(cache.plan.workspace.recordedName(task.source.path))
      states.push(await cache.lookAtSource(task, hint))
    }
    return states
  }

  private async against(result: CachedResult, rank: number): Promise<Verdict> {
    const { description, cache, known } = this
    const { plan, inputs, products } = cache
    const { unit, outputs } = description
    const sources = (this.sources ??= await this.lookAtSources())
    const declared = declaredDifference(result, description, sources, cache) ?? whyUnusable(result, cache)
    if (declared) return run(declared)
    if (result.texts && !plan.job.parallel && result.texts.length !== unit.tasks.length) throw new DamagedCache()

    const compared = await inputs.compare(result)
    // Two units may leave the same side file, and each then depends on what the other does to it.
    const sideFiles = result.products.map(({ path }) => plan.workspace.resolve(path)).filter(file => !outputs.has(file))
    const sharers = sideFiles.flatMap(file => products.listersOf(file).map(writer => ({ file, writer })))
    const built = [...compared.built, ...sharers].filter(({ writer }) => writer !== unit)
    const awaited = built.find(({ writer }) => isAwaited(writer))
    if (awaited) return run(because('awaits-restore', plan.label(awaited.file)))
    if (compared.difference) return run(compared.difference)
    if (known.refuted.includes(result.id)) return run(because('failed'))

    const changes = await checkProducts(result, description, known, cache)
    if ('code' in changes) return run(changes)
    const kind = changes.write.size || changes.remove.size ? 'restore' : 'skip'
    return { kind, description, result, rank, known, sources, changes, built }
  }

  private async withoutResult(): Promise<Verdict> {
    const { description, cache, known } = this
    const { results } = cache.folder
    if (known.dirty) return run(because(known.dirty))
    if (description.keys.slice(1).some(key => results.has(key))) return run(because('regrouped'))
    if (known.hasLines) return run(because(description.keys.length > 1 ? 'regrouped' : 'no-record'))
    const assumed = await resultByTime(description, cache)
    if ('code' in assumed) return run(assumed)
    const changes = { remove: new Map(), write: new Map(), left: [] }
    const sources = await this.lookAtSources()
    return { kind: 'skip', description, result: assumed, rank: -1, known, sources, changes, built: [] }
  }

  async verdict(): Promise<Verdict> {
    const { description, cache, known } = this
    let miss: Miss | undefined
    let rank = 0
    // The sources are looked at for the latest result, and then rule out most earlier ones unread.
    for (const result of cache.folder.results.resultsOf(description.keys[0], () => this.sources?.[0]?.hash)) {
      const verdict = await this.against(result, rank++)
      if (verdict.kind !== 'run' || verdict.reason.code === 'awaits-restore') return verdict
      // The latest result tells best what has changed.
      miss ??= verdict
    }
    description.unit.tasks.forEach((task, index) => (task.seen = this.sources?.[index]))
    if (!miss) return this.withoutResult()
    return known.dirty ? run(because(known.dirty)) : miss
  }
}

/** The reason that a unit runs for when its check or its restore has thrown. */
export function reasonForFault(error: unknown, { tasks }: Unit, { plan, folder }: JobCache): Reason {
  if (error instanceof DamagedCache) {
    folder.health.noteDamage(`what it holds for ${tasks[0] && nameOf(tasks[0])} is missing or altered`)
    return because('damaged')
  }
  if (!plan.signal.aborted)
    plan.warn(`cannot check or restore a target, so its command runs. ${describeError(error)}`, 'check')
  return because('uncheckable')
}

export async function checkUnit(description: UnitDescription, cache: JobCache): Promise<Verdict> {
  try {
    if (cache.fingerprint.incomparable) return run(cache.fingerprint.incomparable)
    return await new UnitCheck(description, cache).verdict()
  } catch (error) {
    return run(reasonForFault(error, description.unit, cache))
  }
}

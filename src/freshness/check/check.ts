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
import type { ProductUses } from '../inputs/compare.js'
import type { JobCache } from '../job-cache.js'
import { checkoutStateOf, type CheckoutState } from '../unit/state.js'
import type { AwaitedRestores } from './awaited.js'
import { checkEdits, NO_EDITS, type PendingEdit } from './edits.js'

/** A result that holds, and what it takes to have it on this disk. */
export interface Hit {
  readonly kind: 'skip' | 'restore'
  readonly description: UnitDescription
  readonly result: CachedResult
  /** Whether it is the unit's last used result, an older one, or one that Ant's rule gave and the cache does not have. */
  readonly origin: 'latest' | 'older' | 'by-time'
  readonly known: CheckoutState
  readonly sources: readonly FileState[]
  readonly changes: Changes
  readonly edits: ReadonlyMap<string, PendingEdit>
  readonly uses: readonly ProductUses[]
}

export interface Miss {
  readonly kind: 'run'
  readonly reason: Reason
  /** With `crawls`, the unit would have been skipped. */
  readonly onlyUnopened?: boolean
}

export type Verdict = Hit | Miss

const run = (reason: Reason): Miss => ({ kind: 'run', reason })

/** Why a result cannot serve this job, whatever its inputs. */
function whyUnusable({ basis, logs }: CachedResult, { plan, tracer }: JobCache): Reason | undefined {
  const { job, policy } = plan
  if (basis === 'time' && job.upToDate === 'content') return because('no-record')
  if (policy.needsWholeTrace && basis !== 'trace') return because('no-trace')
  if (tracer && basis !== 'trace' && basis !== 'partial-trace') return because('no-trace')
  return job.replayLog && !logs && basis !== 'time' ? because('no-log') : undefined
}

function sourceDifference(result: CachedResult, { tasks }: Unit, now: readonly FileState[], { plan }: JobCache) {
  const { sources } = result
  const areListed = tasks.every((task, i) => sources[i]?.path === plan.workspace.recordedName(task.source.path))
  if (tasks.length !== sources.length || !areListed)
    return tasks.length + sources.length > 2 ? because('regrouped') : because('changed', 'source')
  const edited = result.edits && new Map(result.edits.map(({ path, after }) => [path, after]))
  const index = sources.findIndex(
    (source, i) => !isSame(source, now[i] as FileState) && edited?.get(source.path) !== now[i]?.hash,
  )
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
  private readonly awaited: AwaitedRestores
  private sources: FileState[] | undefined

  constructor(description: UnitDescription, cache: JobCache, awaited: AwaitedRestores) {
    this.awaited = awaited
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

  /** Two units may leave the same side file, and each then depends on what the other does to it. */
  private sideFilesOf({ products }: CachedResult): ProductUses[] {
    const { plan } = this.cache
    const files = products.map(({ path }) => plan.workspace.resolve(path))
    const read = plan.writesFiles ? files.filter(file => !plan.writers(file)) : []
    return read.length ? [{ read, missed: [] }] : []
  }

  private async against(result: CachedResult, origin: Hit['origin']): Promise<Verdict> {
    const { description, cache, known } = this
    const { plan, comparer } = cache
    const { unit } = description
    const sources = (this.sources ??= await this.lookAtSources())
    const declared = declaredDifference(result, description, sources, cache) ?? whyUnusable(result, cache)
    if (declared) return run(declared)
    if (result.texts && !plan.job.parallel && result.texts.length !== unit.tasks.length) throw new DamagedCache()

    const { difference, onlyUnopened, uses: read } = await comparer.compare(result)
    const uses = read.concat(this.sideFilesOf(result))
    const awaited = this.awaited.forUses(unit, uses)
    if (awaited) return run(awaited)
    if (difference) return { ...run(difference), onlyUnopened: onlyUnopened && !plan.job.crawls }
    if (known.refuted.includes(result.id)) return run(because('failed'))

    const edits = await checkEdits(result, description, sources, plan)
    if ('code' in edits) return run(edits)
    const changes = await checkProducts(result, description, known, read, cache)
    if ('code' in changes) return run(changes)
    const kind = changes.write.size || changes.remove.size || edits.size ? 'restore' : 'skip'
    return { kind, description, result, origin, known, sources, changes, edits, uses }
  }

  private async withoutResult(): Promise<Verdict> {
    const { description, cache, known } = this
    const { results } = cache.folder
    if (description.keys.slice(1).some(key => results.has(key))) return run(because('regrouped'))
    if (known.hasLines) return run(because(description.keys.length > 1 ? 'regrouped' : 'no-record'))
    const assumed = await resultByTime(description, cache)
    if ('code' in assumed) return run(assumed)
    const changes = { remove: new Map(), write: new Map(), left: [] }
    const sources = await this.lookAtSources()
    return {
      kind: 'skip',
      description,
      result: assumed,
      origin: 'by-time',
      known,
      sources,
      changes,
      edits: NO_EDITS,
      uses: [],
    }
  }

  async verdict(): Promise<Verdict> {
    const { description, cache, known } = this
    let miss: Miss | undefined
    // The sources are looked at for the latest result, and then rule out most earlier ones unread.
    for (const result of cache.folder.results.resultsOf(description.keys[0], () => this.sources?.[0]?.hash)) {
      const verdict = await this.against(result, miss ? 'older' : 'latest')
      if (verdict.kind !== 'run' || verdict.reason.code === 'awaits-restore') return verdict
      // The latest result tells best what has changed.
      miss ??= verdict
    }
    description.unit.tasks.forEach((task, index) => (task.seen = this.sources?.[index]))
    if (known.notStored) return run(because(known.notStored.code, known.notStored.subject))
    return miss ?? this.withoutResult()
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

export async function checkUnit(
  description: UnitDescription,
  cache: JobCache,
  awaited: AwaitedRestores,
): Promise<Verdict> {
  try {
    return await new UnitCheck(description, cache, awaited).verdict()
  } catch (error) {
    return run(reasonForFault(error, description.unit, cache))
  }
}

// A job's use of the cache, from opening its folder to saving and tidying it.
import { tidy } from '../cache/eviction.js'
import type { Exchange } from '../cache/exchange.js'
import { CacheFolder } from '../cache/folder.js'
import { keepsRecords } from '../job/contradictions.js'
import type { JobContext, Plan } from '../plan/plan.js'
import { isStale } from '../plan/task.js'
import type { Unit } from '../plan/units.js'
import { connect, type Links } from './connect.js'
import { Decision } from './check/decide.js'
import { jobCacheFor, type Inform, type JobCache } from './job-cache.js'
import { ModifiedFiles } from './modified.js'
import { pruneOrphans } from './products/prune.js'

function countStale(units: Iterable<Unit>): number {
  let count = 0
  for (const { tasks } of units) if (tasks.some(isStale)) count++
  return count
}

export class CacheSession {
  readonly modified: ModifiedFiles
  exchange: Exchange | undefined
  /** Whether records came from another machine. */
  cacheHit = false
  private readonly context: JobContext
  private readonly folder: CacheFolder
  private cache: JobCache | undefined
  private decision: Decision | undefined

  constructor(context: JobContext, readOnly: boolean) {
    const { cacheDir, workspace, warn } = context
    this.context = context
    this.folder = new CacheFolder({ cacheDir, workspace, readOnly, warn })
    this.modified = new ModifiedFiles(this.folder, context)
  }

  async open(links: Links): Promise<void> {
    const { job, scratch, signal } = this.context
    await this.folder.open(scratch, signal)
    this.exchange = await connect(this.context, this.folder, links)
    if (job.selectsByRecords) this.cacheHit = (await this.exchange?.pull(undefined)) ?? false
  }

  /** Undefined for a job that is here only for the `modified` selector. */
  async cacheFor(plan: Plan, inform: Inform): Promise<JobCache | undefined> {
    if (!keepsRecords(plan.job)) return undefined
    this.cache = await jobCacheFor(plan, this.folder, inform, this.exchange)
    if (!plan.job.selectsByRecords) this.cacheHit = (await this.exchange?.pull(this.cache.fingerprint.id)) ?? false
    return this.cache
  }

  /** Returns the products of deleted sources that it has removed. */
  async prune(): Promise<string[]> {
    const { job } = this.context
    return this.cache && job.prune && !job.plan ? pruneOrphans(this.cache) : []
  }

  async decide(): Promise<void> {
    const { cache, exchange, context } = this
    this.decision = cache && new Decision(cache, { exchange, checksOnly: context.job.dryRun })
    await this.decision?.decideAll()
    if (cache) exchange?.expectResults(countStale(cache.units.all()))
  }

  get savedMs(): number {
    return this.decision?.savedMs ?? 0
  }

  private *currentKeys(): Generator<string> {
    yield* this.modified.keys
    if (this.cache) yield* this.cache.units.resultKeys()
  }

  async save({ job, tasks }: Plan): Promise<void> {
    if (!this.folder.health.writable) return
    if (!job.spawn) this.modified.settle(tasks)
    await this.exchange?.push(() => this.currentKeys())
    this.tidy(false)
  }

  tidy(thorough: boolean): void {
    const { folder, context } = this
    const current = () => this.currentKeys()
    const addedBytes = this.cache?.saver.addedBytes ?? 0
    folder.health.attempt(() => tidy(folder, { workspace: context.workspace, current, addedBytes, thorough }))
  }

  close(): void {
    this.exchange?.close()
    this.folder.close()
  }
}

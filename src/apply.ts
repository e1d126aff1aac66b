// The whole story of a job: plan it, check what is up to date, run the rest, and report.
import os from 'node:os'
import type { Listener } from './api/events.js'
import type { Result } from './api/result.js'
import type { Links } from './freshness/connect.js'
import type { JobCache } from './freshness/job-cache.js'
import type { CacheSession } from './freshness/session.js'
import { decideWithoutRecords } from './freshness/check/without-records.js'
import { keepsRecords } from './job/contradictions.js'
import type { Job } from './job/job.js'
import { contextFor, planFor, type Machine, type Plan } from './plan/plan.js'
import { writeReports } from './report/files.js'
import { appliedLine, removedLine, resultOf } from './report/tally.js'
import { Emitter } from './run/emitter.js'
import { requireWritable } from './run/preflight.js'
import { NOTHING_RAN, runCommands } from './run/run-commands.js'
import { clockMs } from './util/clock.js'
import { Scratch } from './util/scratch.js'

/** What the action, the command and the library each bring. The engine itself never prints or exits. */
export interface Host extends Machine, Links {
  readonly signal: AbortSignal
  readonly onEvent: Listener
  /** Called before the cache opens, and so before records and sources fill the heap. */
  readonly beforeCache?: () => void
  /** Write the JSON report even where the job names no file for it. */
  readonly wantsReport: boolean
  /** Find out which sources commands rewrite, even where the job does not depend on it. */
  readonly wantsChanges: boolean
}

export interface Planned {
  readonly plan: Plan
  /** Both are there only for a job that has a use for them. */
  readonly session: CacheSession | undefined
  readonly cache: JobCache | undefined
}

/** Opens the cache, selects the sources, and closes the cache again once `use` is done with them. */
export async function withPlan<T>(
  job: Job,
  host: Host,
  emitter: Emitter,
  use: (planned: Planned) => Promise<T>,
): Promise<T> {
  const context = contextFor(job, host, host.signal, emitter.warn)
  for (const input of ['report', 'junit'] as const) if (job[input]) requireWritable(job[input], input)
  const sessions = keepsRecords(job) || job.selectsByRecords ? await import('./freshness/session.js') : undefined
  const session = sessions && new sessions.CacheSession(context, job.dryRun)
  try {
    if (session) host.beforeCache?.()
    await session?.open(host)
    const plan = await planFor(context, (file, update) => session?.modified.isModified(file, update) ?? true)
    return await use({ plan, session, cache: await session?.cacheFor(plan, emitter.info) })
  } finally {
    session?.close()
    context.scratch.remove()
  }
}

async function work({ plan, session, cache }: Planned, host: Host, emitter: Emitter, keep: Scratch): Promise<Result> {
  const { job } = plan
  const pruned = (await session?.prune()) ?? []
  if (pruned.length) emitter.info(removedLine(plan, pruned, 'made from sources that are gone'))
  if (!cache) decideWithoutRecords(plan)
  await session?.decide()
  const selectedByRecords = session?.modified.leftOut ?? false
  const running = { emitter, cache, selectedByRecords, watchesSources: host.wantsChanges, keep }
  const ran = host.signal.aborted || job.plan ? NOTHING_RAN : await runCommands(plan, running)
  cache?.runnerText.flush(plan.tasks)
  await session?.save(plan)
  if (session?.exchange) emitter.info(session.exchange.traffic)
  if (job.verbose && !job.dryRun) emitter.info(appliedLine(job, plan.tasks))
  const result = resultOf(job, plan.tasks, ran, {
    leftOut: plan.leftOut,
    savedMs: session?.savedMs ?? 0,
    edited: [...(cache?.products.edited ?? [])].map(plan.label),
    cacheHit: session?.cacheHit ?? false,
    traced: cache?.tracer !== undefined,
    cancelled: host.signal.aborted,
  })
  if (!job.plan) return result
  const { shardsFor } = await import('./freshness/stale-work.js')
  // Set in place, because a copy would build the lists that the result makes only on demand.
  result.shards = await shardsFor(plan, cache, job.plan)
  return result
}

/** One job, from its sources to its reports. Throws a JobError only while no command has run. */
export async function runJob(job: Job, host: Host): Promise<Result> {
  const began = clockMs()
  const emitter = new Emitter(host.onEvent)
  const keep = new Scratch(host.temp ?? os.tmpdir())
  for (const warning of job.warnings) emitter.warn(warning)
  if (job.ruledOutBy) emitter.info(`Nothing to do on this system: ${job.ruledOutBy}.`)
  const result = job.ruledOutBy
    ? resultOf(job, [], NOTHING_RAN, { savedMs: 0, cacheHit: false, traced: false, cancelled: false })
    : await withPlan(job, host, emitter, planned => work(planned, host, emitter, keep))
  if (job.plan) result.shards ??= []
  result.durationMs = Math.round(clockMs() - began)
  const { report, junit } = job.ruledOutBy ? { report: undefined, junit: undefined } : job
  writeReports(job, result, () => report ?? (host.wantsReport ? keep.newPath('report.json') : undefined), junit)
  await emitter.drained()
  return result
}

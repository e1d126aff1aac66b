// Works out the commands for the sources that need one, and refuses what would fail midway, before any of them starts.
import type { Failure } from '../api/result.js'
import type { JobCache } from '../freshness/job-cache.js'
import type { Plan } from '../plan/plan.js'
import { finish, isStale, type Task } from '../plan/task.js'
import { conventionFor } from '../process/invocation.js'
import { NOT_STARTED } from '../process/launch.js'
import { Collector } from '../redirect/collector.js'
import type { Scratch } from '../util/scratch.js'
import { batchesOf, ArgvPacker } from './batches.js'
import { describeCommand } from './command-info.js'
import type { Emitter } from './emitter.js'
import { preflight } from './preflight.js'
import { stepsOf } from './steps.js'

export interface Ran {
  /** What fails the job, apart from failed commands. */
  readonly errors: string[]
  /** In source order. */
  readonly failures: Failure[]
  readonly failuresAreFatal: boolean
  readonly changed: ReadonlySet<Task>
  readonly properties: Record<string, string>
}

export const NOTHING_RAN: Ran = {
  errors: [],
  failures: [],
  failuresAreFatal: false,
  changed: new Set(),
  properties: {},
}

export interface Running {
  readonly emitter: Emitter
  readonly cache: JobCache | undefined
  /** Whether records have left sources out of the selection. */
  readonly selectedByRecords: boolean
  readonly watchesSources: boolean
  /** For files that outlast the run. */
  readonly keep: Scratch
}

/** Ant runs a batch even with no source left. That makes no sense where it was records or a shard that took them away. */
function emptyBatchRuns({ job, tasks, sharded }: Plan, selectedByRecords: boolean): boolean {
  const byRecords = tasks.some(({ reason }) => reason !== 'by-time')
  return job.parallel && !(job.skipEmpty ?? (sharded || selectedByRecords || byRecords))
}

function withoutProgram({ job, warn }: Plan, stale: readonly Task[], problem: string): string[] {
  if (job.failIfExecutionFails && !job.dryRun) return [problem]
  warn(problem)
  if (!job.dryRun) finish(stale, false, NOT_STARTED, 0)
  return []
}

export async function runCommands(plan: Plan, running: Running): Promise<Ran> {
  const { job, tasks, program, scratch } = plan
  const { emitter, cache, selectedByRecords } = running
  const stale = tasks.filter(isStale)
  const convention = conventionFor(job.platform, {
    program: program.path ?? job.executable,
    throughShell: job.throughShell,
    env: plan.environment,
    inherited: job.env,
  })
  const keepsOneText = plan.router.captures && !job.redirection.append
  const packer = new ArgvPacker(plan.line, { ...convention, room: convention.room - (cache?.tracer?.overhead ?? 0) })
  const batches = batchesOf(job, stale, packer, keepsOneText)
  if (!stale.length && emptyBatchRuns(plan, selectedByRecords)) batches.push([])
  const { commands, replays } = stepsOf(job, tasks, batches)
  if (commands.length) preflight(plan, stale)
  void emitter.emit({ type: 'planned', total: tasks.length, stale: stale.length, commands: commands.length })

  const missing = commands.length && program.path === undefined && !job.throughShell ? program.problem : undefined
  const errors = missing ? withoutProgram(plan, stale, missing) : []
  if (job.dryRun)
    for (const command of commands)
      await emitter.emit({ type: 'would-run', command: describeCommand(plan, command.tasks) })
  if (job.dryRun || missing) return { ...NOTHING_RAN, errors }

  if (!commands.length && !replays.length && !job.replayLog) {
    const properties = new Collector(job, scratch, plan.warn).finish(running.keep)
    return { ...NOTHING_RAN, properties }
  }
  const { runSteps } = await import('./run-steps.js')
  // A tool that reads every source for each takes as long for a part of them as for all, so reruns are not spread out.
  const batchesFor = (reruns: readonly Task[]) => batchesOf({ ...job, jobs: 1 }, reruns, packer, keepsOneText)
  return runSteps(plan, { commands, replays, convention, batchesFor }, running)
}

// Selects a job's sources and pairs them with targets. A job that is left with nothing to check says why.
import { JobError } from '../config/errors.js'
import { checkFindings, Findings } from '../sources/findings.js'
import type { Ignored, SelectionContext, Source } from '../sources/source.js'
import { statOf } from '../util/paths.js'
import { mapperTraps, matchesNone } from './mapper-traps.js'
import type { JobContext } from './plan.js'
import { sourceOfScript } from './script.js'
import { tasksFor, type Task } from './task.js'

/** The sources that the job names but has no task for, on any shard. */
export interface LeftOutCounts {
  /** Listed names that do not exist. */
  readonly missing: number
  /** Sources that the mapper gives no target. */
  readonly unmapped: number
}

export interface Selected {
  readonly tasks: Task[]
  readonly leftOut: LeftOutCounts
  /** Set where the job has `gitignore`. */
  readonly ignored: Ignored | undefined
}

async function ignoredFor({ job, warn }: JobContext): Promise<Ignored | undefined> {
  if (!job.gitignore) return undefined
  const { gitIgnored } = await import('../sources/gitignore.js')
  return gitIgnored(job.basedir, job.cwd, warn)
}

/** The sources that became no task, by cause. */
function droppedFrom(sources: readonly Source[], tasks: readonly Task[]): { missing: Source[]; unmapped: number } {
  if (tasks.length === sources.length) return { missing: [], unmapped: 0 }
  const kept = new Set(tasks.map(task => task.source))
  const missing = sources.filter(source => !kept.has(source) && !statOf(source.path))
  return { missing, unmapped: sources.length - tasks.length - missing.length }
}

export async function selectTasks(setting: JobContext, context: SelectionContext): Promise<Selected> {
  const { job, workspace, warn } = setting
  const { basedir, strict, gitignore, mapper } = job
  if (job.script !== undefined)
    return { tasks: tasksFor(job, [sourceOfScript(job)]), ignored: undefined, leftOut: { missing: 0, unmapped: 0 } }
  const ignored = await ignoredFor(setting)
  const findings = new Findings()
  const sources = await job.selection({ ...context, ignored, findings })
  const tasks = tasksFor(job, sources)
  const { missing, unmapped } = droppedFrom(sources, tasks)
  for (const source of missing) findings.missing.push(source)
  checkFindings(findings, sources, { basedir, root: workspace.root, strict, gitignore, warn })

  // A list of changed files, or what `modified` leaves, may well hold nothing that is for this mapper.
  const byPatterns = findings.searches.some(search => search.matches)
  const problem = strict && byPatterns && !findings.wentByEarlierRuns && matchesNone('mapper', mapper, sources)
  if (problem) throw new JobError(`${problem} With strict, that fails the job.`, job.at('mapper'))
  for (const warning of mapperTraps(job, sources, tasks)) warn(warning)
  return { tasks, ignored, leftOut: { missing: findings.missing.length, unmapped } }
}

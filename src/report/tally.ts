import type { FileResult, Result, Status } from '../api/result.js'
import { keepsRecords } from '../job/contradictions.js'
import type { Job } from '../job/job.js'
import type { Plan } from '../plan/plan.js'
import { fileResultOf, nameOf, statusOf, targetNamesOf, type Task } from '../plan/task.js'
import type { Ran } from '../run/run-commands.js'
import { tryLstat } from '../util/paths.js'
import { count, someOf, timeSpan } from '../util/phrases.js'

export const hasRun = ({ status }: FileResult): boolean => status === 'passed' || status === 'failed'

const hasCode = ({ exitCode }: Task) => Boolean(exitCode)

const tasksBehind = new WeakMap<Result, readonly Task[]>()

/** A result's `files` one at a time, so that a large job need not hold them all. */
export function* filesOf(result: Result): Generator<FileResult> {
  const tasks = tasksBehind.get(result)
  if (!tasks) yield* result.files
  else for (const task of tasks) yield fileResultOf(task)
}

function currentTargets(tasks: readonly Task[]): string[] {
  const targets = new Set<string>()
  const exists = (file: string) => {
    try {
      return tryLstat(file) !== undefined
    } catch {
      return false
    }
  }
  for (const task of tasks) {
    const status = statusOf(task)
    if (status === 'failed' || status === 'not-run') continue
    for (const [index, label] of targetNamesOf(task).entries()) {
      if (status !== 'passed' || exists(task.targets[index]?.path ?? '')) targets.add(label)
    }
  }
  return [...targets]
}

interface Circumstances {
  readonly leftOut?: Plan['leftOut']
  readonly savedMs: number
  /** Files whose edit was restored, or that a script edited. */
  readonly edited?: readonly string[]
  readonly cacheHit: boolean
  readonly traced: boolean
  readonly cancelled: boolean
}

export function resultOf(
  job: Job,
  tasks: readonly Task[],
  ran: Ran,
  { leftOut, savedMs, edited = [], cacheHit, traced, cancelled }: Circumstances,
): Result {
  const counts: Record<Status, number> = { passed: 0, failed: 0, skipped: 0, restored: 0, 'not-run': 0 }
  const reasons = new Map<string, number>()
  tasks.forEach(task => {
    counts[statusOf(task)]++
    reasons.set(task.reason, (reasons.get(task.reason) ?? 0) + 1)
  })
  const failed = counts.failed ? tasks.filter(task => task.state === 'failed') : []
  let files: FileResult[] | undefined
  let targets: string[] | undefined
  const restoredEdits = new Set(edited)
  const changed =
    ran.changed.size || edited.length
      ? tasks.filter(task => ran.changed.has(task) || restoredEdits.has(nameOf(task)))
      : []
  const changedFiles = [...new Set([...changed.map(nameOf), ...edited.toSorted()])]
  const [firstFailure] = ran.failures
  const errors = [
    ...ran.errors,
    ran.failuresAreFatal && firstFailure?.message,
    job.failOnChange &&
      changedFiles.length > 0 &&
      `${count(changedFiles.length, 'source')} changed: ${someOf(changedFiles, 50)}`,
    cancelled && 'cancelled',
  ].filter(error => typeof error === 'string')
  const result: Result = {
    ok: errors.length === 0,
    errors,
    total: tasks.length,
    ran: counts.passed + counts.failed,
    skipped: counts.skipped,
    restored: counts.restored,
    failed: counts.failed,
    missing: leftOut?.missing ?? 0,
    unmapped: leftOut?.unmapped ?? 0,
    exitCode: failed.find(hasCode)?.exitCode ?? firstFailure?.exitCode ?? tasks.find(hasCode)?.exitCode ?? 0,
    failedFiles: [...new Set(failed.map(nameOf))],
    changedFiles,
    // These two have an entry for each source, and are made only for a host that asks for them.
    get targets() {
      return (targets ??= job.mapper ? currentTargets(tasks) : [])
    },
    cacheHit,
    traced,
    properties: ran.properties,
    durationMs: 0,
    savedMs: Math.max(0, Math.round(savedMs)),
    reasons: Object.fromEntries(reasons),
    failures: ran.failures,
    get files() {
      return (files ??= tasks.map(fileResultOf))
    },
  }
  tasksBehind.set(result, tasks)
  return result
}

/** In Ant's words. */
export function appliedLine({ executable }: Job, tasks: readonly Task[]): string {
  const applied = tasks.filter(task => task.state === 'passed' || task.state === 'failed')
  const directories = applied.filter(task => task.source.isDirectory).length
  return `Applied ${executable} to ${count(applied.length - directories, 'file')} and ${count(directories, 'directory', 'directories')}.`
}

export function removedLine(
  { job, label }: Pick<Plan, 'job' | 'label'>,
  files: readonly string[],
  whose: string,
): string {
  const names = files.length ? `: ${someOf(files.map(label).sort(), 10)}` : ''
  return `${job.dryRun ? 'Would remove' : 'Removed'} ${count(files.length, 'file')} ${whose}${names}.`
}

/** How often each reason made a command run, the commonest first. */
export function reasonsToRun(result: Result): [string, number][] {
  const reasons = new Map<string, number>()
  for (const file of result.ran ? filesOf(result) : []) {
    if (!hasRun(file)) continue
    const [target] = file.targets
    const reason =
      target && file.reason.startsWith(`${target} `) ? `its target${file.reason.slice(target.length)}` : file.reason
    reasons.set(reason, (reasons.get(reason) ?? 0) + 1)
  }
  return [...reasons].sort(([, a], [, b]) => b - a)
}

/** What the skips rested on, where that was not a trace. */
export function basisOfSkips(job: Job, { skipped, restored, traced }: Result): string[] {
  if (traced || skipped + restored === 0) return []
  const checked = keepsRecords(job)
    ? 'Only declared inputs were checked'
    : 'Only the times of sources and targets were checked'
  const cure =
    job.strict || job.trace !== 'false' ? ', since strict needs a trace for that' : '. To have that found, set strict'
  return [`${checked}, not whatever else the command reads${cure}.`]
}

/** An `outputmapper` looks as if it named targets, but only `mapper` and `incremental` make a job skip. */
function hintToSkip({ strict, mapper, incremental, force, redirection }: Job): string[] {
  const couldSkip = strict && redirection.output.mapper && !mapper && !incremental && !force
  return couldSkip
    ? ['This job runs every command each time. To skip sources that are up to date, set incremental.']
    : []
}

/** The last words of a run. */
export function closingLines(job: Job, result: Result): string[] {
  const { total, ran, restored, skipped, failed, missing, unmapped, durationMs, savedMs } = result
  if (job.ruledOutBy) return []
  const tally = result.reasons
  const notRun = total - ran - restored - skipped
  const wouldRestore = tally.restorable ?? 0
  const parts = job.dryRun
    ? [`${notRun - wouldRestore} would run`, `${wouldRestore} would be restored`, `${skipped} up to date`]
    : [
        `${ran} ran${failed ? ` (${failed} failed)` : ''}`,
        `${restored} restored`,
        `${skipped} up to date`,
        notRun && `${notRun} not run`,
      ]
  const time = timeSpan(durationMs) + (savedMs >= 100 && !job.dryRun ? `; the cache saved ${timeSpan(savedMs)}` : '')
  const reasons =
    job.mapper || job.incremental ? reasonsToRun(result).map(([reason, times]) => `${reason} (${times})`) : []
  const byTime = keepsRecords(job) ? tally['by-time'] : 0
  const leftOut = [
    missing && `${count(missing, 'listed name')} missing`,
    unmapped && `${unmapped} left out by the mapper`,
  ]
  const counts = [parts, leftOut].map(group => group.filter(Boolean).join(', '))
  return [
    ...(byTime ? [`With no record to go by, ${count(byTime, 'source')} counted as up to date by time alone.`] : []),
    ...basisOfSkips(job, result),
    ...hintToSkip(job),
    ...(reasons.length ? [`Ran because: ${someOf(reasons, 5)}.`] : []),
    ...(result.shards ? [`Planned ${count(result.shards.length, 'shard')}.`] : []),
    `${count(total, 'source')}: ${counts.filter(Boolean).join('; ')} (${time}).`,
  ]
}

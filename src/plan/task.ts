// One source on its way through the job, and the one place where its state changes.
import type { FileResult, Status } from '../api/result.js'
import type { FileState } from '../cache/file-states.js'
import type { StoredStream, StoredText } from '../cache/records.js'
import type { Job } from '../job/job.js'
import type { Source } from '../sources/source.js'
import { namesFrom, resolveFrom, statOf } from '../util/paths.js'
import { because, type Reason, type ReasonCode } from './reasons.js'
import type { Unit } from './units.js'

export interface Target {
  /** As the mapper gave it. */
  readonly name: string
  readonly path: string
}

export type TaskState =
  /** The up-to-date check has not reached it. */
  | 'unchecked'
  /** It needs the command, which has not ended for it. */
  | 'stale'
  /** It needs no command once its files are brought back. A dry run leaves it so. */
  | 'restorable'
  | 'skipped'
  | 'restored'
  | 'passed'
  | 'failed'

const STATUSES: Record<TaskState, Status> = {
  unchecked: 'not-run',
  stale: 'not-run',
  restorable: 'not-run',
  skipped: 'skipped',
  restored: 'restored',
  passed: 'passed',
  failed: 'failed',
}

/** What a skipped source's commands printed when they last ran. */
export interface Replays {
  readonly texts: readonly StoredText[]
  readonly logs: readonly StoredStream[]
}

export interface Task {
  readonly source: Source
  readonly targets: readonly Target[]
  readonly state: TaskState
  readonly reason: ReasonCode
  readonly reasonText: string
  /** Null until a command has ended for it. A skip gives the code of the stored run, unless that is 0. */
  readonly exitCode: number | null
  readonly durationMs: number
  /** Gives a path as messages and reports do. */
  readonly label: (file: string) => string
  /** Set where the job has anything to write or to record. */
  unit: Unit | undefined
  /** The source as it was last looked at. */
  seen: FileState | undefined
  replay: Replays | undefined
}

const NONE: readonly never[] = []
/** A caller of the library gets this one. V8 is slow to loop over a frozen list, so the engine has its own. */
const NO_NAMES = Object.freeze([])
const UNCHECKED = because('unchecked')

/** Where a command writes a mapper's result. As in Ant, a backslash is part of the name except on Windows. */
export const inDest = ({ dest, platform }: Job, name: string): string => resolveFrom(dest, name, platform.path)

export function taskFor(job: Job, source: Source, label: (file: string) => string): Task {
  const targets = job.mapper?.(source.name).map(name => ({ name, path: inDest(job, name) })) ?? NONE
  return {
    source,
    targets,
    state: 'unchecked',
    reason: UNCHECKED.code,
    reasonText: UNCHECKED.text,
    exitCode: null,
    durationMs: 0,
    label,
    unit: undefined,
    seen: undefined,
    replay: undefined,
  }
}

/** Pairs sources with their targets. As in Ant, a mapper drops those that it does not match, and those that are missing. */
export function tasksFor(job: Job, sources: readonly Source[]): Task[] {
  const { mapper, force } = job
  const label = namesFrom(job.basedir, job.platform.path)
  const dropsMissing = !job.ignoreMissing && job.upToDate !== 'content'
  const tasks = sources.map(source => taskFor(job, source, label))
  if (!mapper || force) return tasks
  return tasks.filter(({ source, targets }) => targets.length > 0 && (!dropsMissing || statOf(source.path)))
}

export const isStale = (task: Task): boolean => task.state === 'stale'

export const statusOf = (task: Task): Status => STATUSES[task.state]

export const nameOf = ({ source, label }: Task): string => source.label ?? label(source.path)

export const targetNamesOf = ({ targets, label }: Task): readonly string[] =>
  targets.length ? targets.map(target => label(target.path)) : NO_NAMES

/** Its line of the report. A large job that writes none never makes these. */
export function fileResultOf(task: Task): FileResult {
  const { reasonText: reason, exitCode, durationMs } = task
  return { source: nameOf(task), targets: targetNamesOf(task), status: statusOf(task), reason, exitCode, durationMs }
}

type Changing = { -readonly [Key in keyof Task]: Task[Key] }

/** Gives tasks their state before any command runs. */
export function settle(tasks: readonly Task[], state: TaskState, { code, text }: Reason): void {
  tasks.forEach((task: Changing) => {
    task.state = state
    task.reason = code
    task.reasonText = text
    task.exitCode = null
  })
}

export function recallExitCodes(tasks: readonly Task[], exitCodes: readonly number[]): void {
  tasks.forEach((task: Changing, index) => (task.exitCode = exitCodes[index] || null))
}

/** Gives tasks the outcome of their command. They keep the reason for which it ran. */
export function finish(tasks: readonly Task[], passed: boolean, exitCode: number | null, durationMs: number): void {
  // A whole number: a fraction would make V8 lay out every task of the job anew.
  const share = Math.round(durationMs / tasks.length)
  tasks.forEach((task: Changing) => {
    task.state = passed ? 'passed' : 'failed'
    task.exitCode = exitCode
    task.durationMs = share
  })
}

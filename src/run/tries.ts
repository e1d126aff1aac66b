// Starts one try of a command, with its recorder's attempt, its trace and its redirection.
import fs from 'node:fs'
import path from 'node:path'
import type { Appended } from '../freshness/environment/runner-files.js'
import type { JobCache } from '../freshness/job-cache.js'
import type { Attempt, Recorder } from '../freshness/record/recorder.js'
import { worksAmongTargets, type Plan } from '../plan/plan.js'
import type { Routes } from '../plan/routes.js'
import type { Task } from '../plan/task.js'
import type { Convention } from '../process/invocation.js'
import type { Outcome, Processes } from '../process/processes.js'
import { Capture, type Log } from '../redirect/capture.js'
import { standardInputs } from '../redirect/standard-input.js'
import type { Trace } from '../trace/tracer.js'
import { clockMs } from '../util/clock.js'
import { SourceCopies } from './source-copies.js'

export interface Launching {
  readonly plan: Plan
  readonly convention: Convention
  readonly processes: Processes
  readonly cache: JobCache | undefined
  readonly recorder: Recorder | undefined
}

/** A try that has ended, and whose attempt is still to be ended or discarded. */
export interface Try {
  readonly attempt: Attempt | undefined
  readonly outcome: Outcome
  readonly passed: boolean
  readonly durationMs: number
  readonly routes: Routes
  readonly capture: Capture
  readonly trace: Trace | undefined
  /** What it appended to the runner's files, if it was traced. */
  readonly appended: Appended
}

interface Trying {
  readonly log: Log
  /** If this try fails, its sources get another. */
  readonly mayRunAgain: boolean
  /** The try is ended after this time, if the job's own timeout is not shorter. */
  readonly limitMs?: number
  readonly onStart?: (() => void) | undefined
}

export class Tries {
  private readonly parts: Launching
  private readonly inputFrom
  private readonly folders = new Set<string>()

  constructor(parts: Launching) {
    this.parts = parts
    this.inputFrom = standardInputs(parts.plan.job.redirection, parts.plan.scratch)
  }

  private makeFolders(tasks: readonly Task[]): void {
    const { plan, cache } = this.parts
    const { job, outputs } = plan
    if (!job.mapper && !job.depfile && !job.extraTargets) return
    const make = (folder: string) =>
      cache ? cache.madeFolders.make(folder) : fs.mkdirSync(folder, { recursive: true })
    if (worksAmongTargets(job)) make(job.dir)
    for (const task of tasks) {
      for (const file of outputs.writtenBy(task)) {
        const folder = path.dirname(file)
        if (!this.folders.has(folder)) make(folder)
        // A command may clear a folder that it is given.
        if (!task.unit?.sharesFiles) this.folders.add(folder)
      }
    }
  }

  /** Undefined if the job was cancelled before the command could start. */
  async run(tasks: readonly Task[], args: string[], trying: Trying): Promise<Try | undefined> {
    const { log, mayRunAgain, limitMs, onStart } = trying
    const { plan, processes, convention, cache, recorder } = this.parts
    const { job, signal, scratch, router, line } = plan
    const attempt = await recorder?.begin(tasks)
    this.makeFolders(tasks)
    if (signal.aborted) return undefined
    const copies = job.inPlace && (mayRunAgain || limitMs) ? new SourceCopies(tasks, scratch) : undefined
    onStart?.()
    const began = clockMs()
    const input = this.inputFrom(router.inputFor(tasks[0]))
    const routes = router.routesFor(tasks[0])
    const cwd = line.folderOf(tasks[0])
    const capture = new Capture(job.redirection, routes, log, scratch)
    const { stdout, stderr } = job.spawn ? { stdout: undefined, stderr: undefined } : capture
    const invocation = convention.invoke(args)
    const watch = cache?.tracer?.watch(invocation, cwd)
    const loan = watch && cache?.environment.runnerFiles.lend()
    const outcome = await processes.run(
      watch ? { ...watch.invocation, variables: loan?.variables } : invocation,
      { stdin: input.file, stdout, stderr },
      { cwd: job.dirMarker && cwd, limitMs },
    )
    const trace = await watch?.finish()
    await capture.finish()
    input.release()
    const appended = loan?.end(trace?.gaps.length !== 0) ?? []
    const passed = outcome.ending === 'exited' && job.okExitCodes.has(outcome.exitCode)
    if (!passed && (mayRunAgain || outcome.ending === 'timed-out')) copies?.putBack(trace)
    copies?.discard()
    return { attempt, outcome, passed, durationMs: clockMs() - began, routes, capture, trace, appended }
  }
}

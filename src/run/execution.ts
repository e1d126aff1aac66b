// Takes one command through its tries, its redirection and its record.
import fs from 'node:fs'
import path from 'node:path'
import type { ApplyEvent, CommandInfo } from '../api/events.js'
import type { Failure } from '../api/result.js'
import type { JobCache } from '../freshness/job-cache.js'
import type { Recorder } from '../freshness/record/recorder.js'
import type { StreamName } from '../job/redirection.js'

import { worksAmongTargets, type Plan } from '../plan/plan.js'
import type { Routes } from '../plan/routes.js'
import { finish } from '../plan/task.js'
import type { Convention } from '../process/invocation.js'
import type { Outcome, Processes } from '../process/processes.js'
import type { LeaveLane } from '../process/scheduler.js'
import { Capture, type Log } from '../redirect/capture.js'
import type { Collector } from '../redirect/collector.js'
import { writeRedirected } from '../redirect/files.js'
import { HeldLog, piecesOf } from '../redirect/held-log.js'
import { standardInputs } from '../redirect/standard-input.js'
import type { Trace } from '../trace/tracer.js'
import { clockMs } from '../util/clock.js'
import { someOf, timeSpan } from '../util/phrases.js'
import { describeCommand } from './command-info.js'
import type { Emitter } from './emitter.js'
import type { SourceWatch } from './source-watch.js'
import type { Command } from './steps.js'

/** Past this many failures, the end of their output is no longer kept. */
const FAILURES_WITH_OUTPUT = 1000
export const STREAM_NAMES = { output: 'stdout', error: 'stderr' } as const

function failureMessage({ job }: Plan, { line, sources }: CommandInfo, { ending, exitCode, detail }: Outcome): string {
  const what = {
    exited: `failed with exit code ${exitCode}`,
    signalled: `was ended by ${detail} (exit code ${exitCode})`,
    'timed-out': `timed out after ${timeSpan(job.timeoutMs ?? 0)} (exit code ${exitCode})`,
    cancelled: `was cancelled (exit code ${exitCode})`,
    'not-started': `could not be started: ${detail}${/ENOENT/.test(detail ?? '') ? ', which can mean that its #! line names a missing program' : ''}`,
  }[ending]
  return `${sources.length ? `${someOf(sources)}: ` : ''}the command ${what}: ${line}`
}

interface Parts {
  readonly plan: Plan
  readonly emitter: Emitter
  readonly convention: Convention
  readonly processes: Processes
  readonly collector: Collector
  readonly cache: JobCache | undefined
  readonly recorder: Recorder | undefined
  readonly watch: SourceWatch | undefined
  /** Whether output goes to the log as it comes. */
  readonly live: boolean
}

export class Execution {
  /** In the order of their ending, each with its command's place. */
  readonly failures: [number, Failure][] = []
  /** Whether a failure fails the job. */
  fatal = false
  /** Whether no further command is to be started. */
  halted = false
  private readonly parts: Parts
  private readonly inputFrom
  private readonly folders = new Set<string>()

  constructor(parts: Parts) {
    this.parts = parts
    this.inputFrom = standardInputs(parts.plan.job.redirection, parts.plan.scratch)
  }

  private makeFolders({ tasks }: Command): void {
    const { plan, cache } = this.parts
    const { job, outputs } = plan
    if (!job.mapper && !job.depfile && !job.extraTargets) return
    const make = (folder: string) =>
      cache ? cache.products.makeFolder(folder) : fs.mkdirSync(folder, { recursive: true })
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

  private async tryUntilPassed({ tasks }: Command, args: string[], routes: Routes, log: Log, command: CommandInfo) {
    const { plan, processes, convention, emitter, cache } = this.parts
    const { job, signal, scratch } = plan
    const input = this.inputFrom(plan.router.inputFor(tasks[0]))
    const cwd = plan.line.folderOf(tasks[0])
    const traces: Trace[] = []
    for (let tries = 1; ; tries++) {
      const capture = new Capture(job.redirection, routes, log, scratch)
      const { stdout, stderr } = job.spawn ? { stdout: undefined, stderr: undefined } : capture
      const invocation = convention.invoke(args)
      const watch = cache?.tracer?.watch(invocation, cwd)
      const outcome = await processes.run(
        watch?.invocation ?? invocation,
        { stdin: input.file, stdout, stderr },
        job.dirMarker && cwd,
      )
      if (watch) traces.push(await watch.finish())
      await capture.finish()
      if (outcome.exitCode === 0 || outcome.ending === 'not-started' || tries > job.retries || signal.aborted) {
        input.release()
        return { outcome, capture, traces }
      }
      capture.discard()
      emitter.info(`${failureMessage(plan, command, outcome)} (try ${tries} of ${job.retries + 1})`)
    }
  }

  private noteFailure(place: number, command: CommandInfo, outcome: Outcome, output: string, trace?: Trace): string {
    const { plan } = this.parts
    const { failOnError, failIfExecutionFails, keepGoing } = plan.job
    const hint =
      trace?.hindered && ` It ${trace.hindered}, which tracing hinders. If it passes otherwise, set "trace: false".`
    const message = failureMessage(plan, command, outcome) + (hint ?? '')
    const fatal = outcome.ending === 'not-started' ? failIfExecutionFails : failOnError
    this.failures.push([
      place,
      {
        sources: command.sources,
        message,
        exitCode: outcome.exitCode,
        output: this.failures.length < FAILURES_WITH_OUTPUT ? output : '',
      },
    ])
    this.fatal ||= fatal
    this.halted ||= fatal && !keepGoing
    return message
  }

  /** A command whose output cannot be filtered or written has failed, whatever it exited with. */
  async run(step: Command, leaveLane: LeaveLane): Promise<void> {
    try {
      await this.runAndRecord(step, leaveLane)
    } catch (error) {
      const { exitCode = null, durationMs = 0 } = step.tasks[0] ?? {}
      finish(step.tasks, false, exitCode, durationMs * step.tasks.length)
      throw error
    }
  }

  private async runAndRecord(step: Command, leaveLane: LeaveLane): Promise<void> {
    const { plan, emitter, collector, recorder, watch, live } = this.parts
    const { job, signal } = plan
    const { tasks, place = 0 } = step
    const args = plan.line.argumentsFor(tasks)
    const command = describeCommand(plan, tasks, args)
    const routes = plan.router.routesFor(tasks[0])
    const lookAgain = await watch?.before(tasks)
    await recorder?.begin(tasks)
    this.makeFolders(step)
    if (signal.aborted) return

    const output = (stream: StreamName, data: Buffer, failed?: boolean): ApplyEvent => ({
      type: 'output',
      command,
      stream: STREAM_NAMES[stream],
      data,
      failed,
    })
    const held = new HeldLog(plan.scratch)
    const storesLog = job.replayLog && recorder !== undefined
    const log: Log = (stream, chunk) => {
      if (storesLog || !live) held.add(stream, chunk)
      return live ? emitter.emit(output(stream, chunk)) : undefined
    }
    void emitter.emit({ type: 'started', command })
    const began = clockMs()
    const { outcome, capture, traces } = await this.tryUntilPassed(step, args, routes, log, command)
    const durationMs = clockMs() - began
    const { exitCode } = outcome
    const passed = exitCode === 0
    const started = outcome.ending !== 'not-started'
    const failure = passed ? undefined : this.noteFailure(place, command, outcome, capture.tail.text, traces.at(-1))
    finish(tasks, passed, job.spawn && passed ? null : exitCode, durationMs)

    const finished: ApplyEvent = { type: 'finished', command, exitCode, durationMs, failure }
    const ending = function* () {
      for (const [stream, data] of piecesOf(held.content)) yield output(stream, data, !passed)
      yield finished
    }
    await (live || held.isEmpty ? emitter.emit(finished) : emitter.inOnePiece(ending()))

    if (started) writeRedirected(job.redirection, routes, 'own', capture.text)
    // Where commands overlap anyway, the next need not wait for this one's record. A batch holds too much for that.
    if (recorder && !live && !job.parallel) await leaveLane()
    await lookAgain?.()
    const stored = storesLog ? held.content : undefined
    await recorder?.end({ tasks, place, passed, durationMs, routes, text: capture.text, log: stored, traces })
    held.discard()
    const last = !passed && job.failOnError && !job.keepGoing
    if (step.place === undefined) capture.discard()
    else collector.add(place, { routes, text: capture.text, exitCode: started ? exitCode : undefined, last })
  }
}

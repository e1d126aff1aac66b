// Takes one command through its tries, its redirection and its record.
import type { ApplyEvent, CommandInfo } from '../api/events.js'
import type { Failure } from '../api/result.js'
import type { StreamName } from '../job/redirection.js'
import type { Plan } from '../plan/plan.js'
import { finish, type Task } from '../plan/task.js'
import type { Outcome } from '../process/processes.js'
import type { LeaveLane } from '../process/scheduler.js'
import type { Log } from '../redirect/capture.js'
import type { Collector } from '../redirect/collector.js'
import { writeRedirected } from '../redirect/files.js'
import { HeldLog, piecesOf } from '../redirect/held-log.js'
import { clockMs } from '../util/clock.js'
import { someOf, timeSpan } from '../util/phrases.js'
import { bisect, canBeParted, OutputSample, type RunPart } from './bisect.js'
import { describeCommand } from './command-info.js'
import type { Emitter } from './emitter.js'
import type { SourceWatch } from './source-watch.js'
import type { Command } from './steps.js'
import { Tries, type Launching, type Try } from './tries.js'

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

interface Parts extends Launching {
  readonly emitter: Emitter
  readonly collector: Collector
  readonly watch: SourceWatch | undefined
  /** Whether output goes to the log as it comes. */
  readonly live: boolean
}

export class Execution {
  /** In the order of their ending, each with its command's turn. */
  readonly failures: [number, Failure][] = []
  /** Whether a failure fails the job. */
  fatal = false
  /** Whether no further command is to be started. */
  halted = false
  private readonly parts: Parts
  private readonly tries: Tries

  constructor(parts: Parts) {
    this.parts = parts
    this.tries = new Tries(parts)
  }

  /** Gives the last try. Undefined if the job was cancelled before the first. */
  private async tryUntilPassed(
    tasks: readonly Task[],
    args: string[],
    log: Log,
    command: CommandInfo,
    mayBisect: boolean,
  ) {
    const { plan, emitter } = this.parts
    const { job, signal } = plan
    const onStart = () => void emitter.emit({ type: 'started', command })
    let last = await this.tries.run(tasks, args, { log, mayRunAgain: mayBisect || job.retries > 0, onStart })
    for (let tries = 1; last && !last.passed && tries <= job.retries; tries++) {
      if (last.outcome.ending === 'not-started' || signal.aborted) break
      await last.attempt?.discard(last.trace)
      emitter.info(`${failureMessage(plan, command, last.outcome)} (try ${tries} of ${job.retries + 1})`)
      const next = await this.tries.run(tasks, args, { log, mayRunAgain: mayBisect || tries < job.retries })
      if (!next) return { ...last, attempt: undefined }
      last.capture.discard()
      last = next
    }
    return last
  }

  /** A part's output is only searched for names. What the user sees is that of the whole batch. */
  private readonly runPart: RunPart = async (tasks, isSmallest, limitMs) => {
    const sample = new OutputSample()
    const part = await this.tries.run(tasks, this.parts.plan.line.argumentsFor(tasks), {
      log: (_, chunk) => void sample.add(chunk),
      mayRunAgain: !isSmallest,
      limitMs,
    })
    if (!part) return ''
    const { attempt, passed, outcome, durationMs, capture, trace } = part
    if (passed) finish(tasks, true, outcome.exitCode, durationMs)
    await (passed || isSmallest
      ? attempt?.end({ ...part, order: 0, text: capture.text, log: undefined })
      : attempt?.discard(trace))
    capture.discard()
    return passed ? undefined : sample.text
  }

  /** Returns the sources of a failed batch that fail. The others have then passed, and are recorded. */
  private async failingOf(tasks: readonly Task[], batch: Try, output: string): Promise<Task[]> {
    const { emitter, recorder } = this.parts
    await batch.attempt?.discard(batch.trace)
    const found = await bisect(tasks, output, batch.durationMs, this.runPart)
    const failing = tasks.filter(task => found.has(task))
    await recorder?.withhold(failing)
    if (failing.length < tasks.length)
      emitter.info(
        `The command ran again on fewer files, to find those at fault: ${tasks.length - failing.length} of ${tasks.length} pass.`,
      )
    return failing
  }

  private noteFailure(order: number, command: CommandInfo, { outcome, capture, trace }: Try): string {
    const { plan } = this.parts
    const { failOnError, failIfExecutionFails, keepGoing } = plan.job
    const hint =
      trace?.hindered && ` It ${trace.hindered}, which tracing hinders. If it passes otherwise, set "trace: false".`
    const message = failureMessage(plan, command, outcome) + (hint ?? '')
    const fatal = outcome.ending === 'not-started' ? failIfExecutionFails : failOnError
    this.failures.push([
      order,
      {
        sources: command.sources,
        message,
        exitCode: outcome.exitCode,
        output: this.failures.length < FAILURES_WITH_OUTPUT ? capture.tail.text : '',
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
    const { job, signal, policy } = plan
    const { tasks, order = 0 } = step
    const args = plan.line.argumentsFor(tasks)
    const command = describeCommand(plan, tasks, args)
    const lookAgain = await watch?.before(tasks)

    const output = (stream: StreamName, data: Buffer, failed?: boolean): ApplyEvent => ({
      type: 'output',
      command,
      stream: STREAM_NAMES[stream],
      data,
      failed,
    })
    const held = new HeldLog(plan.scratch)
    const storesLog = job.replayLog && recorder !== undefined
    const sample =
      job.bisect && job.independent && !policy.isOneUnit && canBeParted(tasks) ? new OutputSample() : undefined
    const log: Log = (stream, chunk) => {
      sample?.add(chunk)
      if (storesLog || !live) held.add(stream, chunk)
      return live ? emitter.emit(output(stream, chunk)) : undefined
    }
    const began = clockMs()
    const last = await this.tryUntilPassed(tasks, args, log, command, sample !== undefined)
    if (!last) return
    const { outcome, passed, routes, capture } = last
    const { exitCode } = outcome
    this.parts.cache?.runnerText.noteRan(tasks, last.appended)
    const started = outcome.ending !== 'not-started'
    const isBisected = sample !== undefined && !passed && outcome.ending === 'exited' && !signal.aborted
    const judged = isBisected ? await this.failingOf(tasks, last, sample.text) : tasks
    const durationMs = clockMs() - began
    const failure = passed
      ? undefined
      : this.noteFailure(order, isBisected ? describeCommand(plan, judged) : command, last)
    finish(judged, passed, job.spawn && passed ? null : exitCode, (durationMs * judged.length) / (tasks.length || 1))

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
    if (!isBisected) await last.attempt?.end({ ...last, order, text: capture.text, log: stored })
    held.discard()
    const stops = !passed && job.failOnError && !job.keepGoing
    if (step.order === undefined) capture.discard()
    else collector.add(order, { routes, text: capture.text, exitCode: started ? exitCode : undefined, last: stops })
  }
}

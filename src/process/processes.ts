import os from 'node:os'
import type { Readable } from 'node:stream'
import type { Scratch } from '../util/scratch.js'
import { drain, type Sink } from './drain.js'
import { directLauncher } from './exec-adapter.js'
import type { Invocation } from './invocation.js'
import { NOT_STARTED, type Exit, type Launcher, type Outlet, type Surroundings } from './launch.js'
import { launcherPool } from './launcher-pool.js'
import { NamedPipe, NamedPipes } from './named-pipes.js'

export interface Streams {
  readonly stdin: string | undefined
  /** Without a sink, a stream is dropped. */
  readonly stdout: Sink | undefined
  readonly stderr: Sink | undefined
}

export type Ending = Exit['kind'] | 'timed-out' | 'cancelled'

export interface Outcome {
  readonly ending: Ending
  /** Never 0 unless the command exited with it of its own accord. */
  readonly exitCode: number
  /** The signal's name, or why the command did not start. */
  readonly detail?: string
}

function outcomeOf(exit: Exit, stopped: Ending | undefined): Outcome {
  if (exit.kind === 'not-started') return { ending: exit.kind, exitCode: NOT_STARTED, detail: exit.cause }
  const exitCode = exit.kind === 'exited' ? exit.code : 128 + os.constants.signals[exit.signal]
  if (stopped) return { ending: stopped, exitCode: exitCode || 128 + os.constants.signals.SIGTERM }
  return { ending: exit.kind, exitCode, detail: exit.kind === 'signalled' ? exit.signal : undefined }
}

/** Below this many commands, workers take longer to come up than they save. */
const COMMANDS_FOR_WORKERS = 64
const MOST_WORKERS = 8

interface Settings extends Surroundings {
  readonly jobs: number
  readonly commands: number
  readonly timeoutMs: number | undefined
  readonly background: boolean
}

/** What one command has in place of the job's working folder, and beside its timeout. */
interface Own {
  readonly cwd?: string | undefined
  readonly limitMs?: number | undefined
}

/** Runs a job's commands to their end, within its timeout. */
export class Processes {
  private readonly settings: Settings
  private readonly launcher: Launcher
  private readonly pipes: NamedPipes
  private readonly running = new Set<(why: Ending) => void>()

  constructor(settings: Settings, scratch: Scratch) {
    const { cwd, env, jobs, commands, background } = settings
    const direct = directLauncher({ cwd, env })
    const pooled = process.platform === 'linux' && commands >= COMMANDS_FOR_WORKERS && !background
    this.settings = settings
    this.launcher = pooled
      ? launcherPool(Math.min(jobs, os.availableParallelism(), MOST_WORKERS), { cwd, env }, direct)
      : direct
    this.pipes = new NamedPipes(scratch, 2 * Math.min(jobs, commands, 64))
  }

  /** If both streams have one sink, they share a pipe where they can, which keeps them in the order of writing. */
  async run(invocation: Invocation, { stdin, stdout, stderr }: Streams, { cwd, limitMs }: Own = {}): Promise<Outcome> {
    const { background } = this.settings
    const timeoutMs = Math.min(this.settings.timeoutMs || Infinity, limitMs ?? Infinity)
    const outPipe = stdout && this.pipes.open('stdout')
    const errPipe = stderr === stdout ? outPipe : stderr && this.pipes.open('stderr')
    const outlet = (sink: Sink | undefined, pipe: NamedPipe | undefined): Outlet =>
      pipe ? { fifo: pipe.fifo } : sink ? 'pipe' : 'ignore'
    const launch = {
      ...invocation,
      cwd,
      stdin,
      stdout: outlet(stdout, outPipe),
      stderr: outlet(stderr, errPipe),
      background,
    }

    let stopped: Ending | undefined
    let ending: Promise<void> | undefined
    let sinkError: Error | undefined
    const stop = (why: Ending) => {
      stopped ??= why
      ending ??= child.end()
    }
    const draining: Promise<void>[] = []
    const read = (from: NamedPipe | Readable | null | undefined, sink: Sink | undefined) => {
      if (!from || !sink) return
      const onFailure = (error: Error) => {
        sinkError ??= error
        stop('cancelled')
      }
      const drained = from instanceof NamedPipe ? from.drainInto(sink, child.exit) : drain(from, sink, child.exit)
      draining.push(drained.catch(onFailure))
    }
    const child = this.launcher.start(launch, (out, err) => [read(out, stdout), read(err, stderr)])
    read(outPipe, stdout)
    if (errPipe !== outPipe) read(errPipe, stderr)

    // After a busy spell, timers fire before a waiting exit is seen. The extra turn keeps that from being a timeout.
    const onTimeUp = () => setImmediate(() => this.running.has(stop) && stop('timed-out'))
    const timer = timeoutMs < Infinity ? setTimeout(onTimeUp, timeoutMs) : undefined
    this.running.add(stop)
    const exit = await child.exit
    this.running.delete(stop)
    clearTimeout(timer)
    await Promise.all(draining)
    await ending
    if (sinkError) throw sinkError
    return outcomeOf(exit, stopped)
  }

  cancel(): void {
    for (const stop of this.running) stop('cancelled')
  }

  close(): void {
    this.launcher.close()
  }
}

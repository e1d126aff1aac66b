// The tracer for Linux. It puts the program of native/ before a command, and reads its log once the command has ended.
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Invocation } from '../../process/invocation.js'
import type { Scratch } from '../../util/scratch.js'
import { describeError } from '../../util/system-error.js'
import { yieldIfBusy } from '../../util/yield.js'
import { POSIX_PATHS } from '../path-rules.js'
import type { Trace, Tracer, Watch } from '../tracer.js'
import { Log } from './log.js'
import { formatOf, loadingOf } from './programs.js'

/** How long a tracer that still runs may take to end its log. It waits a second for survivors, and may be reading a file. */
const LONGEST_WAIT_MS = 10_000
const LONGEST_PAUSE_MS = 20
const PIECE_BYTES = 256 * 1024
const PATH_BYTES = 4096

/** A zombie has ended, even where no init process collects it. */
function isRunning(id: number): boolean {
  try {
    return !/\) Z /.test(fs.readFileSync(`/proc/${id}/stat`, 'latin1'))
  } catch {
    return false
  }
}

async function readOn(fd: number, from: number, log: Log): Promise<number> {
  const { size } = fs.fstatSync(fd)
  let position = from
  while (position < size && !log.isOver) {
    if (position > from) await yieldIfBusy()
    const piece = Buffer.allocUnsafe(Math.min(size - position, PIECE_BYTES))
    const length = fs.readSync(fd, piece, 0, piece.length, position)
    if (length === 0) break
    position += length
    log.write(piece.subarray(0, length))
  }
  return position
}

/** The tracer begins its log before it lets the command start, and ends it a moment after the command's end. */
async function readToEnd(fd: number, log: Log): Promise<void> {
  let position = await readOn(fd, 0, log)
  // Pauses are counted rather than the clock, so that a busy spell of our own is not taken for a slow tracer.
  for (let waited = 0, pause = 1; !log.isOver && log.tracer !== undefined && waited < LONGEST_WAIT_MS;) {
    const mayGoOn = isRunning(log.tracer)
    if (mayGoOn) await sleep(pause)
    position = await readOn(fd, position, log)
    if (!mayGoOn) return
    waited += pause
    pause = Math.min(2 * pause, LONGEST_PAUSE_MS)
  }
}

/** A command that runs as it is, and whose trace says why there is none. */
function unwatched(invocation: Invocation, detail: string): Watch {
  const trace: Trace = { processes: [], paths: new Map(), gaps: [{ kind: 'unreadable', detail }], hindered: undefined }
  return { invocation, finish: () => Promise.resolve(trace) }
}

export interface Settings {
  /** The path of the tracer's program. */
  readonly program: string
  readonly scratch: Scratch
}

export function linuxTracer({ program, scratch }: Settings): Tracer {
  function watch(invocation: Invocation, cwd: string): Watch {
    const { file, args } = invocation
    // Left to itself, such a command fails to start in the usual words, and not in those of the tracer.
    const missing = [file, ...loadingOf(file, cwd).interpreters].find(needed => !fs.existsSync(needed))
    if (missing !== undefined) return unwatched(invocation, `${missing} is missing`)
    // Without the tracer, the C library would hand a script with no `#!` to the shell.
    const command = formatOf(file).kind === 'text' ? ['/bin/sh', file, ...args] : [file, ...args]

    const logFile = path.resolve(scratch.newPath())
    const fd = fs.openSync(logFile, 'wx+', 0o600)
    return {
      invocation: { file: program, args: [logFile, ...command], verbatim: false },
      async finish() {
        const log = new Log()
        try {
          fs.rmSync(logFile, { force: true })
          await readToEnd(fd, log)
        } catch (error) {
          log.giveUp(describeError(error))
        }
        fs.closeSync(fd)
        return log.trace()
      },
    }
  }

  return {
    paths: POSIX_PATHS,
    // The program's path stands there twice, as the file and as its first word. The log's is not yet known.
    overhead: 2 * Buffer.byteLength(program) + PATH_BYTES,
    watch(invocation, cwd) {
      try {
        return watch(invocation, cwd)
      } catch (error) {
        return unwatched(invocation, describeError(error))
      }
    },
  }
}

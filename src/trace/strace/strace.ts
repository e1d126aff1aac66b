// The tracer for Linux. It puts strace before a command, and reads strace's log once the command has ended.
import fs from 'node:fs'
import path from 'node:path'
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import type { Invocation } from '../../process/invocation.js'
import type { Scratch } from '../../util/scratch.js'
import { describeError } from '../../util/system-error.js'
import { formatOf, loadingOf } from '../programs.js'
import type { Trace, Tracer, Watch } from '../tracer.js'
import { FORKS, Log } from './log.js'
import { SOCKET_CALLS } from './socket-calls.js'

/** `?` lets a call be unknown, as `fork` is on arm64. */
const anyOf = (calls: string[]) => calls.map(call => `?${call}`).join(',')

const LISTINGS = ['getdents', 'getdents64']
const BY_DESCRIPTOR = [...LISTINGS, 'readdir', 'fchdir', 'fchmod', 'open_by_handle_at']
const OTHERS = ['ptrace', 'unshare', 'setns', 'io_uring_setup']

const FLAGS = [
  // The command keeps its place as our child, and strace leaves its process group, so that our signals miss strace.
  '-DD',
  '--follow-forks',
  '--decode-fds=path',
  '--quiet=attach,personality',
  '--columns=0',
  // ext4 writes a file that was truncated to the disk when it is closed, and the log need never get there.
  '--output-append-mode',
  // Paths are printed whole whatever this says.
  '--string-limit=0',
  `--trace=%file,${anyOf([...BY_DESCRIPTOR, ...FORKS, ...SOCKET_CALLS, ...OTHERS])}`,
  `--verbose=${anyOf([...LISTINGS, ...SOCKET_CALLS, 'clone3', 'openat2'])}`,
  `--abbrev=!${anyOf(LISTINGS)}`,
  // The end of a process is logged only if the signal that killed it is.
  '--signal=!SIGCHLD,SIGURG,SIGWINCH',
  // Files that are opened through io_uring cannot be seen. Refused it, programs use plain calls.
  '--inject=io_uring_setup:error=ENOSYS',
]

/** How long the log may stand still before it says that the command has ended. strace writes that a moment after. */
const LAST_LINE_MS = 5000
/** How long what the command started may outlive it, as a helper does that ends when its input closes. */
const LINGER_MS = 1000
const LONGEST_PAUSE_MS = 20
const PATH_BYTES = 4096

const piece = Buffer.allocUnsafe(64 * 1024)

/** Whether a process is there, and has a tracer: an id can be used again. */
function isTraced(id: number): boolean {
  try {
    return /^TracerPid:\s+[1-9]/m.test(fs.readFileSync(`/proc/${id}/status`, 'latin1'))
  } catch {
    return false
  }
}

/** Reads as far as the log went when this was called, so that a busy survivor cannot keep it going. */
async function readOn(fd: number, from: number, log: Log): Promise<number> {
  const { size } = fs.fstatSync(fd)
  let position = from
  while (position < size && log.state !== 'unreadable') {
    if (position > from) await nextTurn()
    const length = fs.readSync(fd, piece, 0, piece.length, position)
    if (length === 0) break
    position += length
    log.write(piece.toString('latin1', 0, length))
  }
  return position
}

async function readToEnd(fd: number, log: Log): Promise<void> {
  let position = await readOn(fd, 0, log)
  // Pauses are counted rather than the clock, so that a busy spell of our own is not taken for a slow process.
  const waited = { running: 0, lingering: 0 }
  for (let pause = 1; log.state === 'running' || log.state === 'lingering';) {
    if (waited.running > LAST_LINE_MS || waited.lingering > LINGER_MS) return
    waited[log.state] += pause
    await sleep(pause)
    pause = Math.min(2 * pause, LONGEST_PAUSE_MS)
    position = await readOn(fd, position, log)
  }
}

/** A command that runs as it is, and whose trace says why there is none. */
function unwatched(invocation: Invocation, detail: string): Watch {
  const trace: Trace = { processes: [], paths: new Map(), gaps: [{ kind: 'unreadable', detail }], hindered: undefined }
  return { invocation, finish: () => Promise.resolve(trace) }
}

interface Settings {
  readonly strace: string
  readonly scratch: Scratch
  /** Have the kernel stop a command only at the calls that we ask for, which is many times faster. */
  readonly filtered: boolean
}

export function straceTracer({ strace, scratch, filtered }: Settings): Tracer {
  const flags = filtered ? [...FLAGS, '--seccomp-bpf'] : FLAGS
  const pointerAndEnd = 9
  const fixedBytes = [strace, ...flags].reduce((sum, word) => sum + Buffer.byteLength(word) + pointerAndEnd, 0)

  function watch(invocation: Invocation, cwd: string): Watch {
    const { file, args } = invocation
    // Left to itself, such a command fails to start in the usual words, and not in those of strace.
    const missing = [file, ...loadingOf(file, cwd).interpreters].find(needed => !fs.existsSync(needed))
    if (missing !== undefined) return unwatched(invocation, `${missing} is missing`)
    // Without strace, the C library would hand a script with no `#!` to the shell.
    const command = formatOf(file).kind === 'text' ? ['/bin/sh', file, ...args] : [file, ...args]

    const log = new Log(fs.realpathSync.native(cwd))
    const logFile = path.resolve(scratch.newPath())
    const fd = fs.openSync(logFile, 'wx+', 0o600)
    return {
      invocation: { file: strace, args: [...flags, `--output=${logFile}`, '--', ...command], verbatim: false },
      async finish() {
        try {
          fs.rmSync(logFile, { force: true })
          await readToEnd(fd, log)
        } catch (error) {
          log.giveUp(describeError(error))
        }
        fs.closeSync(fd)
        return log.trace(isTraced)
      },
    }
  }

  return {
    overhead: fixedBytes + PATH_BYTES,
    watch(invocation, cwd) {
      try {
        return watch(invocation, cwd)
      } catch (error) {
        return unwatched(invocation, describeError(error))
      }
    },
  }
}

// Finds the tracer's program for this processor and tries it once, in place or else as a private copy.
import { spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import type { Scratch } from '../../util/scratch.js'
import { describeError } from '../../util/system-error.js'
import type { Tracer, Tracing } from '../tracer.js'
import { linuxTracer } from './watch.js'

const PROCESSORS = ['x64', 'arm64']
const TRIAL_TIMEOUT_MS = 20_000

export interface Place {
  readonly arch: string
  readonly scratch: Scratch
  /** The folder that holds a folder of built files for each processor, if it is not this package's own. */
  readonly nativeFolder?: string | undefined
}

interface Failure {
  readonly cause: string
  /** The system would not start the tracer's program at all. */
  readonly cannotRun: boolean
}

/** It lies beside the bundle. The bundler would take a call of `path.join` here for a file to copy. */
function ownNativeFolder(): string {
  const isSource = path.extname(__filename) === '.ts'
  return path.format({ dir: __dirname, base: isSource ? '../../../dist/native' : 'native' })
}

/** Has the tracer trace its own program, which does nothing when it gets no arguments. */
async function tryOut(tracer: Tracer, program: string): Promise<Failure | undefined> {
  const watch = tracer.watch({ file: program, args: [], verbatim: false }, '/')
  const options = { cwd: '/', env: {}, stdio: 'ignore', timeout: TRIAL_TIMEOUT_MS, killSignal: 'SIGKILL' } as const
  const failure = await new Promise<Failure | undefined>((resolve, reject) => {
    const child = spawn(watch.invocation.file, watch.invocation.args, options)
    child.on('error', reject).on('exit', (code, signal) => {
      resolve(code === 0 ? undefined : { cause: `it ended with ${signal ?? `code ${code}`}`, cannotRun: false })
    })
  }).catch((error: unknown) => ({ cause: describeError(error), cannotRun: true }))
  const [gap] = (await watch.finish()).gaps
  return failure ?? (gap && { cause: gap.detail, cannotRun: false })
}

/** For a package that lost its mode bits on the way here, or that lies where nothing may be run. */
function privateCopyOf(folder: string, scratch: Scratch): string {
  const copy = path.resolve(scratch.newPath())
  fs.mkdirSync(copy)
  for (const name of fs.readdirSync(folder))
    fs.writeFileSync(path.join(copy, name), fs.readFileSync(path.join(folder, name)), { mode: 0o700 })
  return copy
}

function isBeingTraced(): boolean {
  try {
    return /^TracerPid:\s+[1-9]/m.test(fs.readFileSync('/proc/self/status', 'latin1'))
  } catch {
    return false
  }
}

function explain({ cause, cannotRun }: Failure, folder: string): string {
  if (cannotRun)
    return `The tracer can be run neither from ${folder} nor from the temporary folder (${cause}). Point TMPDIR at a folder that is not mounted noexec.`
  if (isBeingTraced())
    return 'This process is already being traced, and a process can have only one tracer. Run the job outside the debugger or the traced job that started it.'
  if (cause.startsWith('ptrace'))
    return `The system does not let us watch commands (${cause}). Allow ptrace: start a container with --cap-add=SYS_PTRACE, or set kernel.yama.ptrace_scope to 1 or less.`
  return `The tracer does not work here (${cause}). It needs Linux 5.3 or later with seccomp filters and /proc, and no emulator of the processor.`
}

export async function findLinuxTracer({ arch, scratch, nativeFolder = ownNativeFolder() }: Place): Promise<Tracing> {
  const without = (problem: string): Tracing => ({ tracer: undefined, problem })
  if (!PROCESSORS.includes(arch)) return without(`Commands can be traced only on x64 and arm64, and this is ${arch}.`)
  const folder = path.resolve(nativeFolder, `linux-${arch}`)
  if (!fs.existsSync(path.join(folder, 'tracer')))
    return without(`The tracer is missing from ${folder}. Install the package again, with all of its dist folder.`)

  async function attempt(from: string) {
    const program = path.join(from, 'tracer')
    const tracer = linuxTracer({ program, scratch })
    return { tracer, failure: await tryOut(tracer, program) }
  }
  try {
    const inPlace = await attempt(folder)
    const { tracer, failure } = inPlace.failure?.cannotRun ? await attempt(privateCopyOf(folder, scratch)) : inPlace
    return failure ? without(explain(failure, folder)) : { tracer }
  } catch (error) {
    return without(explain({ cause: describeError(error), cannotRun: true }, folder))
  }
}

// The step's one cache worker, and the staging folder that is its workspace. It imports little, so that the worker can
// be started while the rest of the action is still loading.
import type { ChildProcess } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { startWorker } from '../../../process/workers.js'
import { Scratch } from '../../../util/scratch.js'
import type { CacheAnswer, CacheRequest, FromWorker, ToWorker } from './messages.js'

/** Longer than the client's own retries of a service that answers with errors, or a minute's wait for a rate limit. */
const LOOK_UP_MS = 75_000
const TRANSFER_MS = 600_000

/** The client breaks on a space in its folders, and takes its path for a glob. */
function stagingParent(env: NodeJS.ProcessEnv): string {
  const lastResort = process.platform === 'win32' ? path.join(env['SystemRoot'] ?? 'C:\\Windows', 'Temp') : '/tmp'
  return [env['RUNNER_TEMP'], os.tmpdir()].find(folder => folder && /^[\w./\\:~+-]+$/.test(folder)) ?? lastResort
}

/** Without one of these inputs, a job keeps no results. */
const KEEPING_INPUTS = ['MAPPER', 'INCREMENTAL', 'CONFIG', 'PRESET', 'RUN', 'IN-PLACE']

/** The two points at which a save meets other calls. */
export interface SaveHooks {
  /** Called once the archive is made and the service has accepted its key. */
  readonly onReserved: () => void
  /** The entry becomes visible only after this gives true. If it gives false, the call ends with no answer. */
  readonly mayPublish: Promise<boolean>
}

interface Waiting {
  readonly settle: (answer: CacheAnswer | Error | undefined) => void
  readonly onReserved: (() => void) | undefined
}

export class CacheClient {
  readonly env: NodeJS.ProcessEnv
  private readonly staging: Scratch
  private readonly waiting = new Map<number, Waiting>()
  private started: { worker: ChildProcess; folder: string } | undefined
  private ended: Error | undefined
  private calls = 0

  private constructor(env: NodeJS.ProcessEnv) {
    this.env = env
    this.staging = new Scratch(stagingParent(env))
  }

  /** Undefined where the runner offers no cache service. */
  static of(env: NodeJS.ProcessEnv): CacheClient | undefined {
    const address = (env['ACTIONS_CACHE_SERVICE_V2'] && env['ACTIONS_RESULTS_URL']) || env['ACTIONS_CACHE_URL']
    const isOffered = env['ACTIONS_RUNTIME_TOKEN'] && address && env['ACTIONS_CACHE_MODE'] !== 'none'
    return isOffered ? new CacheClient(env) : undefined
  }

  /** Starts the worker if the inputs, at a glance, will need it. A wrong guess costs only time. */
  warmUp(): void {
    const keepsResults = KEEPING_INPUTS.some(name => this.env[`INPUT_${name}`])
    try {
      if (keepsResults && this.env['INPUT_CACHE'] !== 'false') this.start()
    } catch {
      // The first call tries again, and reports the cause.
    }
  }

  private start() {
    if (this.started) return this.started
    const made = this.staging.newPath()
    fs.mkdirSync(made)
    const folder = fs.realpathSync.native(made)
    const env = { ...this.env, GITHUB_WORKSPACE: folder, RUNNER_TEMP: folder, APPLY_ACTION_REMOTE_TOKEN: undefined }
    const worker = startWorker('cache', { env, cwd: folder, stdio: 'ignore' })
    worker.on('message', (message: FromWorker) => {
      const waiting = this.waiting.get(message.id)
      if ('answer' in message) waiting?.settle(message.answer)
      else waiting?.onReserved?.()
    })
    worker.on('error', error => this.end(error))
    worker.on('exit', (code, signal) => this.end(new Error(`the cache client ended with ${signal ?? `code ${code}`}`)))
    return (this.started = { worker, folder })
  }

  private end(cause: Error): void {
    this.ended ??= cause
    for (const { settle } of this.waiting.values()) settle(this.ended)
  }

  get folder(): string {
    return this.start().folder
  }

  call(request: CacheRequest, signal: AbortSignal, hooks?: SaveHooks): Promise<CacheAnswer | undefined> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted()
      if (this.ended) throw this.ended
      const { worker } = this.start()
      const id = this.calls++
      const settle = (answer: CacheAnswer | Error | undefined) => {
        clearTimeout(timer)
        signal.removeEventListener('abort', cancel)
        this.waiting.delete(id)
        if (answer instanceof Error) reject(answer)
        else resolve(answer)
      }
      const cancel = () => settle(new Error('the step was cancelled'))
      const mostMs = request.type === 'find' ? LOOK_UP_MS : TRANSFER_MS
      const timer = setTimeout(() => settle(new Error(`the service gave no answer in ${mostMs / 1000} s`)), mostMs)
      signal.addEventListener('abort', cancel)
      this.waiting.set(id, { settle, onReserved: hooks?.onReserved })
      const tell = (message: ToWorker) => void (this.waiting.has(id) && worker.send(message))
      tell({ id, request })
      hooks?.mayPublish.then(may => (may ? tell({ id, publish: true }) : settle(undefined)), settle)
    })
  }

  close(): void {
    const worker = this.started?.worker
    try {
      // Its group holds any tar that a call has left running.
      if (worker?.pid && !this.ended) process.kill(process.platform === 'win32' ? worker.pid : -worker.pid, 'SIGKILL')
    } catch {
      // It has just ended by itself.
    }
    this.end(new Error('the step is over'))
    this.staging.remove()
  }
}

// @actions/exec exposes no child, no signal and no choice of streams, and some errors escape it as uncaught exceptions.
// Node announces each ChildProcess on a diagnostics channel before it starts, which lets us reach that one child.
// Its `spawn` method is undocumented, so everything that relies on it is in this file.
import type { ChildProcess, SpawnOptions } from 'node:child_process'
import { subscribe } from 'node:diagnostics_channel'
import fs from 'node:fs'
import { exec } from '@actions/exec'
import { causeOf, describeError } from '../util/system-error.js'
import type { Exit, Launch, Launcher, Outlet, Surroundings } from './launch.js'
import { endTree } from './tree.js'

type Spawn = (options: SpawnOptions) => unknown

/**
 * The calls of `exec` that have no child yet, each by its own copy of the environment, which reaches `spawn` as it is.
 * AsyncLocalStorage would tie the two as well, but it slows every promise in the process.
 */
const waiting = new Map<unknown, (child: ChildProcess, spawn: Spawn, options: SpawnOptions) => unknown>()

subscribe('child_process', message => {
  if (!waiting.size) return
  const child = (message as { process: ChildProcess & { spawn: Spawn } }).process
  const spawn = child.spawn.bind(child)
  child.spawn = options => {
    const adopt = waiting.get(options.env)
    waiting.delete(options.env)
    return adopt ? adopt(child, spawn, options) : spawn(options)
  }
})

function spawnAs(launch: Launch, spawn: Spawn, options: SpawnOptions): unknown {
  const opened: number[] = []
  const open = (file: string, flags: number) => opened[opened.push(fs.openSync(file, flags)) - 1]
  const outlet = (kind: Outlet) => (typeof kind === 'string' ? kind : open(kind.fifo, fs.constants.O_WRONLY))
  try {
    const stdin = launch.stdin === undefined ? 'ignore' : open(launch.stdin, fs.constants.O_RDONLY)
    // A process group of its own is what lets us end a whole tree. On Windows that would open a console.
    const detached = launch.background || process.platform !== 'win32'
    return spawn({ ...options, detached, stdio: [stdin, outlet(launch.stdout), outlet(launch.stderr)] })
  } finally {
    for (const fd of opened) fs.closeSync(fd)
  }
}

/** Starts children from this process. */
export function directLauncher({ cwd, env: variables }: Surroundings): Launcher {
  return {
    close: () => undefined,
    start(launch, onStreams) {
      let announce: (child: ChildProcess | undefined) => void = () => undefined
      const started = new Promise<ChildProcess | undefined>(resolve => (announce = resolve))
      const exit = new Promise<Exit>(resolve => {
        const env = { ...variables, ...launch.variables }
        if (launch.cwd && env['PWD'] === cwd) env['PWD'] = launch.cwd
        const refuse = (error: unknown) => {
          waiting.delete(env)
          announce(undefined)
          resolve({ kind: 'not-started', cause: causeOf(error) })
        }
        waiting.set(env, (child, spawn, options) => {
          child.on('error', refuse)
          child.on('exit', (code, signal) =>
            resolve(signal ? { kind: 'signalled', signal } : { kind: 'exited', code: code ?? 0 }),
          )
          child.on('spawn', () => {
            // The toolkit's own listeners split lines in quadratic time.
            for (const stream of [child.stdout, child.stderr]) stream?.removeAllListeners('data')
            onStreams?.(child.stdout, child.stderr)
            announce(child)
            if (!launch.background) return
            child.unref()
            resolve({ kind: 'exited', code: 0 })
          })
          try {
            // Given `cwd`, the toolkit would first look whether it exists, which costs a quick command a tenth of its time.
            return spawnAs(launch, spawn, { ...options, cwd: launch.cwd ?? cwd })
          } catch (error) {
            return process.nextTick(() => child.emit('error', new Error(describeError(error))))
          }
        })
        // The first parameter is parsed as a command line.
        const quoted = `"${launch.file.replaceAll('"', '\\"')}"`
        const options = { env, silent: true, ignoreReturnCode: true, windowsVerbatimArguments: launch.verbatim }
        exec(quoted, launch.args, options).then(
          () => waiting.has(env) && refuse(new Error('this version of Node does not announce child processes')),
          refuse,
        )
      })
      const end = async () => {
        const child = await started
        if (child?.pid !== undefined) await endTree(child.pid)
      }
      return { exit, end }
    },
  }
}

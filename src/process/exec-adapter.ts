// @actions/exec exposes no child, no signal and no choice of streams, and some errors escape it as uncaught exceptions.
// Node announces each ChildProcess on a diagnostics channel before it starts, which lets us reach that one child.
// Its `spawn` method is undocumented, so everything that relies on it is in this file.
import { AsyncLocalStorage } from 'node:async_hooks'
import type { ChildProcess, StdioOptions } from 'node:child_process'
import { subscribe } from 'node:diagnostics_channel'
import fs from 'node:fs'
import { exec } from '@actions/exec'
import { causeOf, describeError } from '../system-error.js'
import type { Exit, Launch, Launcher, Outlet, Surroundings } from './launch.js'
import { endTree } from './tree.js'

type Unstarted = ChildProcess & { spawn(options: { stdio?: StdioOptions; detached?: boolean }): unknown }

const adopter = new AsyncLocalStorage<{ adopt?: (child: Unstarted) => void }>()

subscribe('child_process', message => {
  const call = adopter.getStore()
  const adopt = call?.adopt
  if (!call || !adopt) return
  // Listeners of the child run in the same context, and a process that they start is not ours to adopt.
  delete call.adopt
  adopt((message as { process: Unstarted }).process)
})

function spawnAs(launch: Launch, child: Unstarted): void {
  const spawn = child.spawn.bind(child)
  child.spawn = options => {
    const opened: number[] = []
    const open = (file: string, flags: number) => opened[opened.push(fs.openSync(file, flags)) - 1]
    const outlet = (kind: Outlet) => (typeof kind === 'string' ? kind : open(kind.fifo, fs.constants.O_WRONLY))
    try {
      const stdin = launch.stdin === undefined ? 'ignore' : open(launch.stdin, fs.constants.O_RDONLY)
      // A process group of its own is what lets us end a whole tree. On Windows that would open a console.
      const detached = launch.background || process.platform !== 'win32'
      return spawn({ ...options, detached, stdio: [stdin, outlet(launch.stdout), outlet(launch.stderr)] })
    } catch (error) {
      return process.nextTick(() => child.emit('error', new Error(describeError(error))))
    } finally {
      for (const fd of opened) fs.closeSync(fd)
    }
  }
}

/** Starts children from this process. */
export function directLauncher({ cwd, env }: Surroundings): Launcher {
  return {
    close: () => undefined,
    start(launch, onStreams) {
      let announce: (child: ChildProcess | undefined) => void = () => undefined
      const started = new Promise<ChildProcess | undefined>(resolve => (announce = resolve))
      const exit = new Promise<Exit>(resolve => {
        const refuse = (error: unknown) => {
          announce(undefined)
          resolve({ kind: 'not-started', cause: causeOf(error) })
        }
        const adopt = (child: Unstarted) => {
          spawnAs(launch, child)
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
        }
        // The first parameter is parsed as a command line.
        const quoted = `"${launch.file.replaceAll('"', '\\"')}"`
        const options = { cwd, env, silent: true, ignoreReturnCode: true, windowsVerbatimArguments: launch.verbatim }
        adopter
          .run({ adopt }, () => exec(quoted, launch.args, options))
          .then(() => refuse(new Error('this version of Node does not announce child processes')), refuse)
      })
      const end = async () => {
        const child = await started
        if (child?.pid !== undefined) await endTree(child.pid)
      }
      return { exit, end }
    },
  }
}

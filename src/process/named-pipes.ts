import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import net from 'node:net'
import { pushAll } from '../util/lists.js'
import type { Scratch } from '../util/scratch.js'
import { drain, type Sink } from './drain.js'
import type { Exit } from './launch.js'

const READ_BYTES = 64 * 1024
/** How long a command that is expected to be silent may run before its pipe is watched. */
const UNWATCHED_MS = 20

/** One pipe, which serves one command at a time. */
export class NamedPipe {
  readonly fifo: string
  private readonly release: (pipe: NamedPipe) => void
  private fd = -1
  /** One buffer serves every read, so that no garbage piles up however much is printed. */
  private buffer: Buffer | undefined
  private wasSilent = false

  constructor(fifo: string, release: (pipe: NamedPipe) => void) {
    this.fifo = fifo
    this.release = release
  }

  open(): void {
    this.fd = fs.openSync(this.fifo, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK)
  }

  /** As `drain` does. A stream costs a quick command a fifth of its time, so after a silent one it is made only if needed. */
  async drainInto(sink: Sink, exited: Promise<Exit>): Promise<void> {
    const buffer = (this.buffer ??= Buffer.allocUnsafeSlow(READ_BYTES))
    const early = this.wasSilent ? await this.readAfterQuickExit(buffer, exited) : undefined
    if (early === 0) {
      fs.closeSync(this.fd)
      return this.release(this)
    }
    this.wasSilent = true
    const callback = (size: number): boolean => {
      this.wasSilent = false
      reader.emit('data', buffer.subarray(0, size))
      return true
    }
    const options = { fd: this.fd, readable: true, writable: false, onread: { buffer, callback } }
    const reader = new net.Socket(options)
    // Only a pipe that has reached its end is free of writers. Any other may still be held by a background process.
    reader.on('end', () => this.release(this))
    // A pipe that never had a writer never ends.
    void exited.then(({ kind }) => kind === 'not-started' && reader.destroy())
    const drained = drain(reader, sink, exited)
    if (early) callback(early)
    return drained
  }

  /** The size of a first read, which is 0 at the end. Undefined if the command, or something that it started, goes on. */
  private readAfterQuickExit(buffer: Buffer, exited: Promise<Exit>): Promise<number | undefined> {
    return new Promise<boolean>(resolve => {
      const timer = setTimeout(resolve, UNWATCHED_MS, false)
      void exited.then(() => (clearTimeout(timer), resolve(true)))
    })
      .then(quick => (quick ? fs.readSync(this.fd, buffer) : undefined))
      .catch(() => undefined)
  }
}

/**
 * Real pipes for children's output on Linux. Node's own are sockets, through which a child cannot open `/dev/stdout`,
 * and which only the process that starts the child can read.
 */
export class NamedPipes {
  private readonly scratch: Scratch
  private readonly batch: number
  /** Standard output and error each keep their own pipes, since one is often silent where the other is not. */
  private readonly idle: Record<'stdout' | 'stderr', NamedPipe[]> = { stdout: [], stderr: [] }
  private readonly unused: string[] = []
  private available = process.platform === 'linux'

  constructor(scratch: Scratch, batch: number) {
    this.scratch = scratch
    this.batch = batch
  }

  /** Undefined where named pipes cannot be had. */
  open(stream: 'stdout' | 'stderr'): NamedPipe | undefined {
    try {
      const pipe = this.idle[stream].pop() ?? this.make(this.idle[stream])
      pipe?.open()
      return pipe
    } catch {
      // The temporary folder is read-only, or a command has emptied it.
      return undefined
    }
  }

  private make(idle: NamedPipe[]): NamedPipe | undefined {
    if (this.available && !this.unused.length) {
      const names = Array.from({ length: this.batch }, () => this.scratch.newPath())
      this.available = spawnSync('mkfifo', names, { stdio: 'ignore', env: { PATH: '/usr/bin:/bin' } }).status === 0
      if (this.available) pushAll(this.unused, names)
    }
    const fifo = this.unused.pop()
    return fifo === undefined ? undefined : new NamedPipe(fifo, pipe => idle.push(pipe))
  }
}

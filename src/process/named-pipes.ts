import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import net from 'node:net'
import type { Scratch } from '../scratch.js'

export interface NamedPipe {
  readonly fifo: string
  readonly reader: net.Socket
}

/**
 * Real pipes for children's output on Linux. Node's own are sockets, through which a child cannot open `/dev/stdout`,
 * and which only the process that starts the child can read.
 */
export class NamedPipes {
  private readonly scratch: Scratch
  private readonly batch: number
  private readonly idle: string[] = []
  private available = process.platform === 'linux'

  constructor(scratch: Scratch, batch: number) {
    this.scratch = scratch
    this.batch = batch
  }

  /** Undefined where named pipes cannot be had. */
  open(): NamedPipe | undefined {
    if (this.available && !this.idle.length) this.make()
    const fifo = this.idle.pop()
    if (fifo === undefined) return undefined
    try {
      const fd = fs.openSync(fifo, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK)
      const reader = new net.Socket({ fd, readable: true, writable: false })
      // Only a pipe that has reached its end is free of writers. Any other may still be held by a background process.
      reader.on('end', () => this.idle.push(fifo))
      return { fifo, reader }
    } catch {
      // A command has emptied the temporary folder.
      return undefined
    }
  }

  private make(): void {
    try {
      const names = Array.from({ length: this.batch }, () => this.scratch.newPath())
      this.available = spawnSync('mkfifo', names, { stdio: 'ignore', env: { PATH: '/usr/bin:/bin' } }).status === 0
      if (this.available) this.idle.push(...names)
    } catch {
      this.available = false
    }
  }
}

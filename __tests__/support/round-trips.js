// Delays a server's answers as a network would, and counts how many requests a client waits for in a row.
import { setTimeout as sleep } from 'node:timers/promises'

export class RoundTrips {
  delayMs = 0
  /** The longest chain of requests in which each began after the one before had been answered. */
  inARow = 0

  start(delayMs) {
    Object.assign(this, { delayMs, inARow: 0 })
  }

  /** A server calls this when a request arrives, and awaits it before it answers. */
  async pass() {
    const position = this.inARow + 1
    if (this.delayMs) await sleep(this.delayMs)
    this.inARow = Math.max(this.inARow, position)
  }
}

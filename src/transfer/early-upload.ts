// Uploads large objects while commands still run, so that little is left to wait for after the last one. Nobody finds
// these packs until the step's index names them.
import type { StoredStream } from '../cache/records.js'
import type { Peer } from './peer.js'
import { startPackUpload } from './upload.js'

/** One goes when half of the results are stored, one at three quarters, and one at seven eighths. */
const MOST_EARLY_PACKS = 3
/** A smaller pack would save less time now than its two requests cost each later restore. */
const LEAST_PACK_BYTES = 2 ** 20
/** Smaller objects go in the last pack. A job may have 100,000 of them, which are not worth the memory to list. */
const LEAST_OBJECT_BYTES = 4096
/** If the commands end within this time, everything goes in one pack after all. */
const DELAY_MS = 1000

export class EarlyUpload {
  readonly peer: Peer
  private waiting = new Set<string>()
  private waitingBytes = 0
  private resultsToCome = 0
  /** The next pack goes when no more than this many results are still to come. */
  private sendAt = 0
  private packsLeft = MOST_EARLY_PACKS
  private timer: NodeJS.Timeout | undefined
  private sending: Promise<void> | undefined

  constructor(peer: Peer) {
    this.peer = peer
  }

  expectResults(count: number): void {
    this.resultsToCome = count
    this.sendAt = count / 2
  }

  /** Takes the objects of one result. */
  add(objects: readonly StoredStream[]): void {
    if (!this.packsLeft) return
    this.resultsToCome--
    for (const { hash, size } of objects) {
      if (size < LEAST_OBJECT_BYTES || this.waiting.has(hash) || this.peer.table.packOf(hash)) continue
      this.waiting.add(hash)
      this.waitingBytes += size
    }
    this.schedule()
  }

  private schedule(): void {
    const isDue = this.resultsToCome <= this.sendAt && this.waitingBytes >= LEAST_PACK_BYTES
    if (isDue && this.packsLeft && !this.sending)
      this.timer ??= setTimeout(() => void (this.sending = this.send()), DELAY_MS)
  }

  private async send(): Promise<void> {
    const objects = this.waiting
    this.waiting = new Set()
    this.waitingBytes = 0
    this.sendAt /= 2
    this.packsLeft--
    await this.peer.attempt('saving', async () => (await startPackUpload(this.peer, objects)).done)
    this.timer = this.sending = undefined
    this.schedule()
  }

  /** Starts no further pack. Returns a promise if one is still on its way. */
  stop(): Promise<void> | undefined {
    this.packsLeft = 0
    this.waiting.clear()
    clearTimeout(this.timer)
    return this.sending
  }
}

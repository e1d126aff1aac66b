// The last lines that a command printed, for the report of its failure.
import type { StreamName } from '../job/redirection.js'
import { tailOf } from '../util/shorten.js'

const TAIL_BYTES = 4096
/** One more than is shown, which tells whether the first line is whole. */
const KEPT_BYTES = TAIL_BYTES + 1
const LINE_END = 0x0a
const NO_BYTES = Buffer.alloc(0)

/** Keeps the end of what it is given in one buffer, so that it makes no garbage however much is printed. */
class LastBytes {
  private buffer = NO_BYTES
  private size = 0

  get bytes(): Buffer {
    return this.buffer.subarray(0, this.size)
  }

  /** Takes no more than it can keep. */
  add(piece: Buffer): void {
    if (!piece.length) return
    if (this.buffer === NO_BYTES) this.buffer = Buffer.allocUnsafe(KEPT_BYTES)
    const kept = Math.min(this.size, KEPT_BYTES - piece.length)
    this.buffer.copyWithin(0, this.size - kept, this.size).set(piece, kept)
    this.size = kept + piece.length
  }

  clear(): void {
    this.size = 0
  }
}

export class Tail {
  private readonly ended = new LastBytes()
  /** Each stream's last line is kept apart until it ends, so that the other's text never falls into it. */
  private readonly open = { output: new LastBytes(), error: new LastBytes() }

  add(stream: StreamName, chunk: Buffer): void {
    const open = this.open[stream]
    const last = chunk.subarray(-KEPT_BYTES)
    const end = last.lastIndexOf(LINE_END) + 1
    if (end) {
      this.ended.add(open.bytes)
      this.ended.add(last.subarray(0, end))
      open.clear()
    }
    open.add(end ? last.subarray(end) : last)
  }

  get text(): string {
    const asCharacters = ({ bytes }: LastBytes) => bytes.toString('latin1')
    const open = Object.values(this.open).map(asCharacters).filter(Boolean).join('\n')
    return Buffer.from(tailOf(asCharacters(this.ended) + open, TAIL_BYTES), 'latin1').toString()
  }
}

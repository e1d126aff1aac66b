import fs from 'node:fs'
import { chunksOf } from '../util/bytes.js'
import type { Scratch } from '../util/scratch.js'

const MEMORY_BYTES = 256 * 1024
const NO_BYTES = Buffer.alloc(0)

/** Bytes that can be read more than once. A piece is valid only until the next is asked for. */
export interface Content {
  readonly size: number
  chunks(): Iterable<Buffer>
}

export const EMPTY: Content = { size: 0, chunks: () => [] }

/** Holds output until its turn comes: a little in memory, and any more on disk. */
export class Spool implements Content {
  size = 0
  private readonly scratch: Scratch
  /** Starts with the bytes that are not in the file. It grows as needed, and is filled again after each write. */
  private buffer = NO_BYTES
  private heldBytes = 0
  private file: string | undefined

  constructor(scratch: Scratch) {
    this.scratch = scratch
  }

  private get held(): Buffer {
    return this.buffer.subarray(0, this.heldBytes)
  }

  write(chunk: Buffer): void {
    this.size += chunk.length
    const needed = Math.min(this.heldBytes + chunk.length, MEMORY_BYTES)
    if (needed > this.buffer.length)
      this.buffer = Buffer.concat([this.held], Math.min(Math.max(needed, 2 * this.heldBytes), MEMORY_BYTES))
    for (let done = 0; done < chunk.length;) {
      if (this.heldBytes === this.buffer.length) this.flush()
      const copied = chunk.copy(this.buffer, this.heldBytes, done)
      this.heldBytes += copied
      done += copied
    }
  }

  private flush(): string {
    this.file ??= this.scratch.newPath()
    fs.appendFileSync(this.file, this.held)
    this.heldBytes = 0
    return this.file
  }

  /** Frees the memory, and returns the file that then holds everything. */
  moveToDisk(): string {
    const file = this.flush()
    this.buffer = NO_BYTES
    return file
  }

  *chunks(): Generator<Buffer> {
    if (this.file) yield* chunksOf(this.file)
    if (this.heldBytes) yield this.held
  }

  discard(): void {
    if (this.file) fs.rmSync(this.file, { force: true })
    this.file = undefined
    this.buffer = NO_BYTES
    this.size = this.heldBytes = 0
  }
}

// Hashes and checksums.
import type crypto from 'node:crypto'
import { builtin } from './builtin.js'
import { yieldIfBusy } from './yield.js'

export const sha256 = (): crypto.Hash => builtin('node:crypto').createHash('sha256')

/** From Node 20.12 on, this needs no native object, which costs more to make and collect than a short text to hash. */
function sha256Of(data: string | Buffer): string {
  const { hash } = builtin('node:crypto') as Partial<typeof crypto>
  return hash ? hash('sha256', data) : sha256().update(data).digest('hex')
}

/** A short digest of a value, for names and for comparing. 128 bits. */
export const digestOf = (value: unknown): string => sha256Of(JSON.stringify(value)).slice(0, 32)

const FLOAT = new Float64Array(1)
const FLOAT_HALVES = new Int32Array(FLOAT.buffer)

/** A 60-bit mix of things that are no secret, for use once a source: it takes a tenth of the time of SHA-256. */
export class Checksum {
  private a = 0x811c9dc5 | 0
  private b: number

  constructor(seed = 0) {
    this.b = seed
  }

  private mix(word: number): void {
    const a = Math.imul(this.a ^ word, 0x9e3779b1)
    this.a = a ^ (a >>> 15)
    const b = Math.imul((this.b + this.a) | 0, 0x85ebca6b)
    this.b = b ^ (b >>> 13)
  }

  addText(text: string): this {
    for (let i = 0; i < text.length; i++) this.mix(text.charCodeAt(i))
    return this
  }

  /** By its bits, since writing a fraction as text costs more than all the rest. */
  addNumber(number: number): this {
    FLOAT[0] = number
    this.mix(FLOAT_HALVES[0] as number)
    this.mix(FLOAT_HALVES[1] as number)
    return this
  }

  toString(): string {
    return `${this.a >>> 2}.${this.b >>> 2}`
  }
}

export const checksumOf = (text: string): string => new Checksum(text.length).addText(text).toString()

/** The SHA-256 of some bytes, each piece of which also goes to `tap`. Throws once the job is cancelled. */
export async function hashOf(
  chunks: Iterable<Buffer>,
  signal: AbortSignal,
  tap?: (chunk: Buffer) => void,
): Promise<string> {
  const hash = Array.isArray(chunks) && chunks.length === 1 ? sha256Of(chunks[0] as Buffer) : sha256()
  for (const chunk of chunks) {
    if (typeof hash !== 'string') hash.update(chunk)
    tap?.(chunk)
    const turn = yieldIfBusy()
    if (turn) await turn
    signal.throwIfAborted()
  }
  return typeof hash === 'string' ? hash : hash.digest('hex')
}

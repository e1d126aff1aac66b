// A number for each of a great many objects, in a quarter of the memory that a Map with their hashes would take.

export const SHORT_DIGITS = 16

/** Enough to find an object by. Its content is checked against the whole hash, so a collision costs only reruns. */
export const shortHash = (hash: string): string => hash.slice(0, SHORT_DIGITS)

const HALF_DIGITS = SHORT_DIGITS / 2
const halfAt = (hash: string, start: number) => parseInt(hash.slice(start, start + HALF_DIGITS), 16) >>> 0
const hexOf = (half = 0) => half.toString(16).padStart(HALF_DIGITS, '0')

function scrambled(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35)
  return twice ^ (twice >>> 16)
}

/** Takes whole hashes or short ones, and whole numbers from 0 up. */
export class ShortHashMap {
  /** For each slot, the two halves of its short hash. */
  private halves = new Uint32Array(32)
  /** For each slot, its number plus one, or 0 while it is free. */
  private values = new Float64Array(16)
  private size = 0
  /** A server chooses the hashes in what it sends, and must not know which of them want the same slot. */
  private readonly seed = Math.random() * 2 ** 32

  /** The slot that has this hash, or else the free one that it would take. */
  private slotOf(high: number, low: number): number {
    const { halves, values } = this
    const mask = values.length - 1
    let slot = scrambled(scrambled(high ^ this.seed) ^ low) & mask
    while (values[slot] && (halves[2 * slot] !== high || halves[2 * slot + 1] !== low)) slot = (slot + 1) & mask
    return slot
  }

  private put(high: number, low: number, stored: number): void {
    const slot = this.slotOf(high, low)
    if (!this.values[slot]) this.size++
    this.halves[2 * slot] = high
    this.halves[2 * slot + 1] = low
    this.values[slot] = stored
  }

  private grow(): void {
    const { halves, values } = this
    this.halves = new Uint32Array(2 * halves.length)
    this.values = new Float64Array(2 * values.length)
    this.size = 0
    values.forEach((stored, slot) => stored && this.put(halves[2 * slot] ?? 0, halves[2 * slot + 1] ?? 0, stored))
  }

  get(hash: string): number | undefined {
    const stored = this.values[this.slotOf(halfAt(hash, 0), halfAt(hash, HALF_DIGITS))]
    return stored ? stored - 1 : undefined
  }

  has(hash: string): boolean {
    return this.get(hash) !== undefined
  }

  set(hash: string, value: number): void {
    if (this.size > 0.8 * this.values.length) this.grow()
    this.put(halfAt(hash, 0), halfAt(hash, HALF_DIGITS), value + 1)
  }

  /** The short hashes, in no order. */
  *keys(): Generator<string> {
    for (let slot = 0; slot < this.values.length; slot++)
      if (this.values[slot]) yield hexOf(this.halves[2 * slot]) + hexOf(this.halves[2 * slot + 1])
  }
}

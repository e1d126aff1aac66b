// Looks for the values of variables in what a command made. A bundler in node_modules may inline any of them.

/** A shorter value, such as `true` or `main`, stands in many a file by chance. */
export const SHORTEST_VALUE = 8
/** Of a longer value, only the start is looked for. */
const LONGEST_NEEDLE = 128
const WORD_BYTES = 4
const FILTER_BITS = 16

interface Needle {
  readonly name: string
  readonly bytes: Buffer
  /** Where the word that it is filed under stands in it. */
  readonly offset: number
}

const slotOf = (word: number) => Math.imul(word, 0x9e3779b1) >>> (32 - FILTER_BITS)

function standsAt(data: Buffer, start: number, bytes: Buffer): boolean {
  if (start < 0 || start + bytes.length > data.length) return false
  for (let at = bytes.length - 1; at >= 0; at--) if (data[start + at] !== bytes[at]) return false
  return true
}

/**
 * One pass finds all the values, where a search for each would read every product a hundred times. Wherever a value
 * stands, one of its first four words of four bytes starts at a multiple of four, so only those places are looked at.
 */
export class ValueSearch {
  private readonly filter = new Uint8Array(2 ** FILTER_BITS)
  private readonly needles = new Map<number, Needle[]>()

  constructor(variables: readonly (readonly [name: string, value: string])[]) {
    for (const [name, value] of variables) {
      if (value.length < SHORTEST_VALUE) continue
      // A value that is inlined into code has its quotes and line breaks escaped.
      for (const spelling of new Set([value, JSON.stringify(value).slice(1, -1)])) {
        const bytes = Buffer.from(spelling).subarray(0, LONGEST_NEEDLE)
        for (let offset = 0; offset < WORD_BYTES; offset++) {
          const word = bytes.readInt32LE(offset)
          this.filter[slotOf(word)] = 1
          this.needles.set(word, [...(this.needles.get(word) ?? []), { name, bytes, offset }])
        }
      }
    }
  }

  private search(data: Buffer, found: Set<string>): void {
    const { filter, needles } = this
    const view = new DataView(data.buffer, data.byteOffset, data.length)
    for (let at = 0, last = data.length - WORD_BYTES; at <= last; at += WORD_BYTES) {
      const word = view.getInt32(at, true)
      if (!filter[slotOf(word)]) continue
      for (const { name, bytes, offset } of needles.get(word) ?? [])
        if (standsAt(data, at - offset, bytes)) found.add(name)
    }
  }

  /** Returns a function to show each piece of one content to. It adds to `found` the names whose values come up. */
  finder(found: Set<string>): (chunk: Buffer) => void {
    let tail: Buffer | undefined
    return chunk => {
      const seam = tail && Buffer.concat([tail, chunk.subarray(0, LONGEST_NEEDLE)])
      if (seam) this.search(seam, found)
      this.search(chunk, found)
      // A copy, since the piece's buffer is used again.
      tail = Buffer.from((seam && chunk.length < LONGEST_NEEDLE ? seam : chunk).subarray(-LONGEST_NEEDLE))
    }
  }
}

// Reads git's index, without the git program. The format is that of `git help gitformat-index`.
import fs from 'node:fs'
import path from 'node:path'

const HEADER_BYTES = 12
/** An entry's times, device, inode, mode, owner, group and size. */
const STAT_BYTES = 40
const MODE_OFFSET = 24
const HAS_MORE_FLAGS = 0x4000

/** The number at `start`, in git's encoding of 7 bits a byte, and where it ends. */
function numberAt(index: Buffer, start: number): [value: number, end: number] {
  let value = -1
  for (let at = start; ; at++) {
    const byte = index.readUInt8(at)
    value = (value + 1) * 128 + (byte & 0x7f)
    if (byte < 0x80) return [value, at + 1]
  }
}

export interface IndexEntry {
  /** From the repository's root, with `/`. Each character is one byte, since a name need not be UTF-8. */
  readonly name: string
  readonly mode: number
  /** The id of its content, in hex. */
  readonly id: string
  /** Not 0 in a conflict. */
  readonly stage: number
  /** Whether it is assumed to be unchanged, lies outside a sparse checkout, or is only meant to be added. */
  readonly flags: number
}

export interface Index {
  readonly entries: IndexEntry[]
  readonly extensions: ReadonlyMap<string, Buffer>
}

function parse(index: Buffer, hashBytes: number): Index {
  const version = index.readUInt32BE(4)
  if (index.toString('latin1', 0, 4) !== 'DIRC' || version < 2 || version > 4) throw new Error('its format is unknown')
  const entries: IndexEntry[] = []
  let name = ''
  let at = HEADER_BYTES
  for (let left = index.readUInt32BE(8); left > 0; left--) {
    const afterId = at + STAT_BYTES + hashBytes
    const flags = index.readUInt16BE(afterId)
    const moreFlags = flags & HAS_MORE_FLAGS ? index.readUInt16BE(afterId + 2) : 0
    const afterFlags = afterId + (flags & HAS_MORE_FLAGS ? 4 : 2)
    // Version 4 says how much of the name before it to drop, and pads nothing.
    const [dropped, start] = version === 4 ? numberAt(index, afterFlags) : [name.length, afterFlags]
    const end = index.indexOf(0, start)
    if (end < 0) throw new Error('it is cut short')
    name = name.slice(0, Math.max(0, name.length - dropped)) + index.toString('latin1', start, end)
    entries.push({
      name,
      mode: index.readUInt32BE(at + MODE_OFFSET),
      id: index.toString('hex', at + STAT_BYTES, afterId),
      stage: (flags >> 12) & 3,
      flags: moreFlags * 2 + (flags >> 15),
    })
    at = version === 4 ? end + 1 : at + ((end - at + 8) & ~7)
  }
  const extensions = new Map<string, Buffer>()
  // The file ends with a checksum.
  while (at < index.length - hashBytes) {
    const end = at + 8 + index.readUInt32BE(at + 4)
    extensions.set(index.toString('latin1', at, at + 4), index.subarray(at + 8, end))
    at = end
  }
  if (at !== index.length - hashBytes) throw new Error('it is cut short')
  return { entries, extensions }
}

/** The places of the bits that are set in the EWAH bitmap at `start`, and where it ends. */
function bitmapAt(data: Buffer, start: number, bits: number): [places: number[], end: number] {
  const end = start + 8 + 8 * data.readUInt32BE(start + 4)
  const places: number[] = []
  let place = 0
  for (let at = start + 8; at < end;) {
    // A marker stands for a run of words of one bit, and says how many plain words follow it.
    const marker = data.readBigUInt64BE(at)
    const run = 64 * Number((marker >> 1n) & 0xffffffffn)
    if (place + run > bits + 64) throw new Error('its bitmap is longer than its entries')
    for (let bit = 0; marker & 1n && bit < run; bit++) places.push(place + bit)
    place += run
    at += 8
    for (let words = Number(marker >> 33n); words > 0; words--, at += 8, place += 64)
      for (let word = data.readBigUInt64BE(at), bit = 0; word; word >>= 1n, bit++)
        if (word & 1n) places.push(place + bit)
  }
  return [places, end + 4]
}

/** A split index holds only changes to a shared one: what to delete, what to replace in order, and then what to add. */
function withShared(own: readonly IndexEntry[], link: Buffer, gitDir: string, hashBytes: number): IndexEntry[] {
  const id = link.toString('hex', 0, hashBytes)
  if (/^0+$/.test(id)) return [...own]
  const { entries } = parse(fs.readFileSync(path.join(gitDir, `sharedindex.${id}`)), hashBytes)
  const [deleted, next] = link.length > hashBytes ? bitmapAt(link, hashBytes, entries.length) : [[], undefined]
  const [replaced] = next === undefined ? [[]] : bitmapAt(link, next, entries.length)
  replaced.forEach((place, turn) => {
    const [old, replacement] = [entries[place], own[turn]]
    if (!old || !replacement) throw new Error('it replaces an entry that is not there')
    entries[place] = { ...replacement, name: old.name }
  })
  const gone = new Set(deleted)
  const keyOf = ({ name, stage }: IndexEntry) => `${name}\0${stage}`
  const all = [...entries.filter((_, place) => !gone.has(place)), ...own.slice(replaced.length)]
  const byKey = new Map(all.map(entry => [keyOf(entry), entry]))
  return [...byKey].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, entry]) => entry)
}

/** Throws for an index that is damaged or of a later version. */
export function readIndex(index: Buffer, gitDir: string, hashBytes: number): Index {
  const { entries, extensions } = parse(index, hashBytes)
  const link = extensions.get('link')
  return { entries: link ? withShared(entries, link, gitDir, hashBytes) : entries, extensions }
}

/** Names from the repository's root, with `/`. */
export const namesInIndex = (file: string, hashBytes: number): string[] =>
  readIndex(fs.readFileSync(file), path.dirname(file), hashBytes).entries.map(({ name }) =>
    Buffer.from(name, 'latin1').toString(),
  )

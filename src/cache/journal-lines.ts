// A journal's line is `CHECKSUM "key"<tab>{value}`. This writes such lines, and takes them apart.
import fs from 'node:fs'
import { writeAll } from '../util/bytes.js'

export type Entry = readonly [key: string, value: unknown]

export const LINE_END = 0x0a
const [TAB, SPACE] = [0x09, 0x20]
const CHECK_DIGITS = 8
const HEX_DIGITS = '0123456789abcdef'
/** Each byte's value as a hex digit, or NaN. */
const HEX_VALUES = Array.from({ length: 256 }, (_, byte) => parseInt(String.fromCharCode(byte), 16))
const WRITE_BYTES = 64 * 1024
const spare: Buffer[] = []

/** FNV-1a. It catches torn and damaged lines; against forgery, every record is checked where it is used. */
function checksum(bytes: Buffer, start: number, end: number): number {
  let sum = 0x811c9dc5 | 0
  for (let i = start; i < end; i++) sum = Math.imul(sum ^ (bytes[i] as number), 0x01000193)
  return sum
}

/** Returns where the next line starts. */
function putLine(bytes: Buffer, start: number, content: string): number {
  const from = start + CHECK_DIGITS + 1
  const end = from + bytes.write(content, from)
  const sum = checksum(bytes, from, end)
  for (let digit = 0; digit < CHECK_DIGITS; digit++)
    bytes[start + digit] = HEX_DIGITS.charCodeAt((sum >>> (28 - 4 * digit)) & 15)
  bytes[from - 1] = SPACE
  bytes[end] = LINE_END
  return end + 1
}

/** Hands the entries to `write` as whole lines, many at a time. The bytes are valid only during that call. */
export function encodeLines(entries: Iterable<Entry>, write: (lines: Buffer) => void): void {
  const usual = spare.pop() ?? Buffer.allocUnsafeSlow(WRITE_BYTES)
  let used = 0
  for (const [key, value] of entries) {
    const content = `${JSON.stringify(key)}\t${JSON.stringify(value)}`
    // No character takes more than three bytes.
    const atMost = CHECK_DIGITS + 2 + 3 * content.length
    if (used && used + atMost > WRITE_BYTES) {
      write(usual.subarray(0, used))
      used = 0
    }
    if (atMost <= WRITE_BYTES) used = putLine(usual, used, content)
    else {
      const long = Buffer.allocUnsafe(CHECK_DIGITS + 2 + Buffer.byteLength(content))
      putLine(long, 0, content)
      write(long)
    }
  }
  if (used) write(usual.subarray(0, used))
  spare.push(usual)
}

export function journalLine(key: string, value: unknown): string {
  let line = ''
  encodeLines([[key, value]], bytes => (line = bytes.toString()))
  return line
}

export function writeJournal(file: string, entries: Iterable<Entry>): void {
  const fd = fs.openSync(file, 'w')
  try {
    encodeLines(entries, lines => writeAll(fd, lines))
  } finally {
    fs.closeSync(fd)
  }
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

function hexAt(bytes: Buffer, start: number): number {
  let value = 0
  for (let i = start; i < start + CHECK_DIGITS; i++) value = value * 16 + (HEX_VALUES[bytes[i] ?? 0] ?? NaN)
  return value
}

/** Where the value of the line at `start` begins. A key is short, and a loop finds its end sooner than a native call. */
export function valueStart(bytes: Buffer, start: number): number {
  let at = start + CHECK_DIGITS + 1
  while (at < bytes.length && bytes[at] !== TAB) at++
  return at + 1
}

/** Undefined for a line that is torn or altered. `end` is where its line end stands. */
export function keyOfLine(bytes: Buffer, start: number, end: number): string | undefined {
  const content = start + CHECK_DIGITS + 1
  if (content >= end || hexAt(bytes, start) !== checksum(bytes, content, end) >>> 0) return undefined
  const text = bytes.toString('utf8', content + 1, valueStart(bytes, start) - 2)
  // Most keys have no escapes, and need no parser.
  const key = text.includes('\\') ? parseJson(`"${text}"`) : text
  return typeof key === 'string' ? key : undefined
}

// The file format that results and workspace state share: keyed lines with a checksum each.
import fs from 'node:fs'
import { writeAll, writeFileWith } from '../util/bytes.js'

const WINDOW_BYTES = 256 * 1024
const READ_AHEAD_BYTES = 32 * 1024
const WRITE_BYTES = 64 * 1024
const SPAN = 4
const NO_LINE = -1
const CHECK_DIGITS = 8
/** Each byte's value as a hex digit, or NaN. */
const HEX_VALUES = Array.from({ length: 256 }, (_, byte) => parseInt(String.fromCharCode(byte), 16))
const LINE_BUFFER = Buffer.allocUnsafeSlow(8192)
const [LINE_END, TAB] = [0x0a, 0x09]

/** FNV-1a. It catches torn and damaged lines; against forgery, every record is checked where it is used. */
function checksum(bytes: Buffer, start: number, end: number): number {
  let sum = 0x811c9dc5 | 0
  for (let i = start; i < end; i++) sum = Math.imul(sum ^ (bytes[i] as number), 0x01000193)
  return sum >>> 0
}

/** `CHECKSUM "key"<tab>{value}`, with its line end. */
export function journalLine(key: string, value: unknown): string {
  const content = `${JSON.stringify(key)}\t${JSON.stringify(value)}`
  // No character takes more than three bytes.
  const bytes = content.length * 3 <= LINE_BUFFER.length ? LINE_BUFFER : Buffer.allocUnsafe(Buffer.byteLength(content))
  return `${checksum(bytes, 0, bytes.write(content)).toString(16).padStart(CHECK_DIGITS, '0')} ${content}\n`
}

export type Entry = readonly [key: string, value: unknown]

export function writeJournal(file: string, entries: Iterable<Entry>): void {
  writeFileWith(file, write => {
    for (const [key, value] of entries) write(journalLine(key, value))
  })
}

function parseJson(text: string): unknown {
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

/** A key is short, and a loop finds its end sooner than a call out of JavaScript does. */
function tabAfter(bytes: Buffer, start: number): number {
  let at = start
  while (at < bytes.length && bytes[at] !== TAB) at++
  return at
}

/** Most keys have no escapes, and need no parser. */
function keyAt(bytes: Buffer, start: number): unknown {
  const text = bytes.toString('utf8', start + 1, tabAfter(bytes, start) - 1)
  return text.includes('\\') ? parseJson(`"${text}"`) : text
}

/**
 * A file of keyed lines that is only ever added to. One write adds whole lines, so processes can share it. Only the
 * place of each line is kept in memory.
 */
export class Journal {
  /** Whether a line was found torn or altered. */
  damaged = false
  private readonly fd: number
  private readonly index = new Map<string, number>()
  /** For each line, where it starts, how long it is, 1 once it has been read, and the key's line before it. */
  private readonly spans: number[] = []
  private window = Buffer.allocUnsafeSlow(WINDOW_BYTES)
  private windowStart = 0
  private windowBytes = 0
  private indexed = 0
  private torn = false
  /** Bytes that this process has added since the last look. */
  private added = 0

  constructor(file: string, mode: 'read' | 'add') {
    const { O_RDONLY, O_RDWR, O_APPEND, O_CREAT, O_NONBLOCK, O_NOFOLLOW } = fs.constants
    this.fd = fs.openSync(file, (mode === 'read' ? O_RDONLY : O_RDWR | O_APPEND | O_CREAT) | O_NONBLOCK | O_NOFOLLOW)
    try {
      if (!fs.fstatSync(this.fd).isFile()) throw new Error(`${file} is not a regular file`)
      this.catchUp()
    } catch (error) {
      this.close()
      throw error
    }
  }

  private load(start: number, least: number): Buffer {
    if (this.window.length < least) this.window = Buffer.allocUnsafeSlow(least)
    this.windowStart = start
    this.windowBytes = fs.readSync(this.fd, this.window, 0, Math.min(least, this.window.length), start)
    return this.window.subarray(0, this.windowBytes)
  }

  /** Takes in the lines that were added since the last look, by this process or another. */
  catchUp(onLine?: (key: string, value: string) => void): void {
    this.added = 0
    for (let size = WINDOW_BYTES; ;) {
      const bytes = this.load(this.indexed, size)
      let start = 0
      for (let end; (end = bytes.indexOf(LINE_END, start)) >= 0; start = end + 1)
        if (end > start) this.note(bytes, start, end, onLine)
      this.indexed += start
      if (bytes.length < size) {
        this.torn = start < bytes.length
        this.damaged ||= this.torn
        return
      }
      if (start === 0) size *= 2
    }
  }

  private note(bytes: Buffer, start: number, end: number, onLine?: (key: string, value: string) => void): void {
    const content = start + CHECK_DIGITS + 1
    const intact = content < end && hexAt(bytes, start) === checksum(bytes, content, end)
    const key = intact ? keyAt(bytes, content) : undefined
    if (typeof key !== 'string') return void (this.damaged = true)
    const before = this.index.get(key) ?? NO_LINE
    this.index.set(key, this.spans.push(this.windowStart + start, end + 1 - start, 0, before) - SPAN)
    onLine?.(key, bytes.toString('utf8', bytes.indexOf(TAB, content) + 1, end))
  }

  get bytes(): number {
    return fs.fstatSync(this.fd).size
  }

  /** Whether another process has added lines since the last look. */
  get hasOthersLines(): boolean {
    return this.bytes !== this.indexed + this.added
  }

  has(key: string): boolean {
    return this.index.has(key)
  }

  keys(): IterableIterator<string> {
    return this.index.keys()
  }

  /** The keys whose lines nobody has asked for. */
  unreadKeys(): Set<string> {
    const unread = new Set<string>()
    this.index.forEach((at, key) => this.spans[at + 2] || unread.add(key))
    return unread
  }

  get size(): number {
    return this.index.size
  }

  /** How many lines a later one has replaced. */
  get superseded(): number {
    return this.spans.length / SPAN - this.index.size
  }

  /** Brings a line into the window, and tells where its value starts there. */
  private locate(at: number): number {
    const start = this.spans[at] ?? 0
    const length = this.spans[at + 1] ?? 0
    this.spans[at + 2] = 1
    if (start < this.windowStart || start + length > this.windowStart + this.windowBytes)
      this.load(start, Math.max(length, READ_AHEAD_BYTES))
    return tabAfter(this.window, start - this.windowStart) + 1
  }

  /** Where a line that has been located ends in the window. */
  private endOf(at: number): number {
    return (this.spans[at] ?? 0) + (this.spans[at + 1] ?? 0) - this.windowStart
  }

  /** Null for a line whose value cannot be read. */
  private valueAt(at: number): unknown {
    const start = this.locate(at)
    return parseJson(this.window.toString('utf8', start, this.endOf(at))) ?? null
  }

  /** The first bytes of a key's last value, unparsed. */
  startOfValue(key: string, bytes: number): string | undefined {
    const at = this.index.get(key)
    if (at === undefined) return undefined
    const start = this.locate(at)
    return this.window.toString('latin1', start, Math.min(start + bytes, this.endOf(at)))
  }

  /** A key's last value. */
  get(key: string): unknown {
    const at = this.index.get(key)
    return at === undefined ? undefined : this.valueAt(at)
  }

  /** All of a key's values, the last first. */
  *valuesOf(key: string): Generator<unknown> {
    for (let at = this.index.get(key) ?? NO_LINE; at !== NO_LINE; at = this.spans[at + 3] ?? NO_LINE)
      yield this.valueAt(at)
  }

  /** The lines are on disk when this returns. They are read back only after `catchUp`. */
  add(entries: Iterable<Entry>): void {
    let lines = ''
    for (const [key, value] of entries) {
      lines += journalLine(key, value)
      if (lines.length < WRITE_BYTES) continue
      this.write(lines)
      lines = ''
    }
    if (lines) this.write(lines)
  }

  private write(lines: string): void {
    const bytes = Buffer.from(this.torn ? `\n${lines}` : lines)
    this.torn = true
    writeAll(this.fd, bytes)
    this.torn = false
    this.added += bytes.length
  }

  close(): void {
    fs.closeSync(this.fd)
  }
}

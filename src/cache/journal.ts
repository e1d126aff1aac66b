// The file format that results and workspace state share: keyed lines with a checksum each.
import fs from 'node:fs'
import { writeAll } from '../util/bytes.js'
import { encodeLines, keyOfLine, LINE_END, parseJson, valueStart, type Entry } from './journal-lines.js'

const WINDOW_BYTES = 256 * 1024
const READ_AHEAD_BYTES = 32 * 1024
const SPAN = 4
const NO_LINE = -1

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
    const key = keyOfLine(bytes, start, end)
    if (key === undefined) return void (this.damaged = true)
    const before = this.index.get(key) ?? NO_LINE
    this.index.set(key, this.spans.push(this.windowStart + start, end + 1 - start, 0, before) - SPAN)
    onLine?.(key, bytes.toString('utf8', valueStart(bytes, start), end))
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
  private locate(at: number, readAhead = READ_AHEAD_BYTES): number {
    const start = this.spans[at] ?? 0
    const length = this.spans[at + 1] ?? 0
    this.spans[at + 2] = 1
    if (start < this.windowStart || start + length > this.windowStart + this.windowBytes)
      this.load(start, Math.max(length, readAhead))
    return valueStart(this.window, start - this.windowStart)
  }

  /** Where a line that has been located ends in the window. */
  private endOf(at: number): number {
    return (this.spans[at] ?? 0) + (this.spans[at + 1] ?? 0) - this.windowStart
  }

  private textAt(at: number, readAhead?: number): string {
    const start = this.locate(at, readAhead)
    return this.window.toString('utf8', start, this.endOf(at))
  }

  /** The first bytes of a key's last value, unparsed. */
  startOfValue(key: string, bytes: number): string | undefined {
    const at = this.index.get(key)
    if (at === undefined) return undefined
    const start = this.locate(at)
    return this.window.toString('latin1', start, Math.min(start + bytes, this.endOf(at)))
  }

  /** A key's last value. Null stands for one that cannot be read. */
  get(key: string): unknown {
    const at = this.index.get(key)
    return at === undefined ? undefined : (parseJson(this.textAt(at)) ?? null)
  }

  private before(at: number): number {
    return this.spans[at + 3] ?? NO_LINE
  }

  /** All of a key's values, the last first. `isWanted` sees the text of each, and can spare the parsing. */
  *valuesOf(key: string, isWanted?: (text: string) => boolean): Generator<unknown> {
    const last = this.index.get(key) ?? NO_LINE
    // A key's lines lie far apart, so reading ahead of one would be undone by the next.
    const readAhead = last !== NO_LINE && this.before(last) !== NO_LINE ? 0 : undefined
    for (let at = last; at !== NO_LINE; at = this.before(at)) {
      const text = this.textAt(at, readAhead)
      if (isWanted?.(text) ?? true) yield parseJson(text) ?? null
    }
  }

  /** The most lines that any one key has. */
  get mostLines(): number {
    let most = 0
    this.index.forEach(last => {
      let lines = 0
      for (let at = last; at !== NO_LINE; at = this.before(at)) lines++
      most = Math.max(most, lines)
    })
    return most
  }

  /** The lines are on disk when this returns. They are read back only after `catchUp`. */
  add(entries: Iterable<Entry>): void {
    encodeLines(entries, lines => this.write(lines))
  }

  private write(lines: Buffer): void {
    const bytes = this.torn ? Buffer.concat([Buffer.of(LINE_END), lines]) : lines
    this.torn = true
    writeAll(this.fd, bytes)
    this.torn = false
    this.added += bytes.length
  }

  close(): void {
    fs.closeSync(this.fd)
  }
}

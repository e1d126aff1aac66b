// What the kernel loads to start a program. It opens these files itself, so no trace shows them.
import fs from 'node:fs'
import { decodePath, onDisk } from '../byte-names.js'

export type Format =
  /** `interpreter` is the program after `#!`, or an ELF file's loader. A static binary has none. */
  | { readonly kind: 'program'; readonly interpreter: string | undefined; readonly setId: boolean }
  /** Text with no `#!`, which the kernel refuses and the C library hands to the shell. */
  | { readonly kind: 'text' }
  | { readonly kind: 'unknown' }

/** As much as the kernel reads of a `#!` line. */
const HEAD_BYTES = 256
const PATH_BYTES = 4096
const PT_INTERP = 3
const SET_ID_BITS = 0o6000

/** Where an ELF file of each class keeps its table of segments, and where a segment's entry says what it holds. */
const ELF_32 = { word: 4, table: 28, entrySize: 42, entries: 44, offset: 4, size: 16 }
const ELF_64 = { word: 8, table: 32, entrySize: 54, entries: 56, offset: 8, size: 32 }

function readAt(fd: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length)
  return bytes.subarray(0, fs.readSync(fd, bytes, 0, length, position))
}

/** x64 and arm64 programs, and their 32-bit kin, are all little-endian. */
function loaderOf(fd: number, head: Buffer): string | undefined {
  const layout = head[4] === 1 ? ELF_32 : ELF_64
  const word = (bytes: Buffer, at: number) => bytes.readUIntLE(at, Math.min(layout.word, 6))
  const entrySize = head.readUInt16LE(layout.entrySize)
  const tableBytes = Math.min(entrySize * head.readUInt16LE(layout.entries), 2 ** 16)
  const table = readAt(fd, word(head, layout.table), tableBytes)
  for (let at = 0; at < table.length; at += entrySize) {
    if (table.readUInt32LE(at) !== PT_INTERP) continue
    const name = readAt(fd, word(table, at + layout.offset), Math.min(word(table, at + layout.size), PATH_BYTES))
    return decodePath(name).split('\0')[0]
  }
  return undefined
}

function formatOfOpen(fd: number): Format {
  const stats = fs.fstatSync(fd)
  if (!stats.isFile()) return { kind: 'unknown' }
  const head = readAt(fd, 0, HEAD_BYTES)
  if (head.toString('latin1', 0, 4) === '\x7fELF')
    return { kind: 'program', interpreter: loaderOf(fd, head), setId: (stats.mode & SET_ID_BITS) !== 0 }
  const interpreter = /^#![ \t]*([^ \t\n\0]+)/.exec(head.toString('latin1'))?.[1]
  if (interpreter !== undefined)
    return { kind: 'program', interpreter: decodePath(Buffer.from(interpreter, 'latin1')), setId: false }
  return { kind: head.includes(0) ? 'unknown' : 'text' }
}

export function formatOf(file: string): Format {
  let fd: number | undefined
  try {
    fd = fs.openSync(onDisk(file), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK)
    return formatOfOpen(fd)
  } catch {
    return { kind: 'unknown' }
  } finally {
    if (fd !== undefined) fs.closeSync(fd)
  }
}

/** The kernel follows four scripts, and then loads one binary and its loader. */
const MOST_INTERPRETERS = 6

export interface Loading {
  /** Absolute paths, in the order of loading. The last may be missing. */
  readonly interpreters: readonly string[]
  readonly setId: boolean
}

export function loadingOf(program: string, cwd: string): Loading {
  const interpreters: string[] = []
  let setId = false
  for (let file = program; interpreters.length < MOST_INTERPRETERS; interpreters.push(file)) {
    const format = formatOf(file)
    if (format.kind !== 'program') break
    setId ||= format.setId
    if (!format.interpreter) break
    file = format.interpreter.startsWith('/') ? format.interpreter : `${cwd}/${format.interpreter}`
  }
  return { interpreters, setId }
}

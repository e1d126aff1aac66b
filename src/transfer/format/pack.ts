// A pack is one file with many objects: a first line, and then each object's SHA-256, its length in six bytes, and itself.
import fs from 'node:fs'
import { chunksOf } from '../../util/bytes.js'
import { hashOf } from '../../util/hash.js'
import { LIMITS } from '../../util/limits.js'
import { isMissing } from '../../util/system-error.js'
import type { Draft } from '../../cache/store.js'
import { ShortHashMap } from './short-hash-map.js'
import { DamagedEntry } from '../transport.js'

const FIRST_LINE = Buffer.from('apply-action pack 2\n')
const HASH_BYTES = 32
const LENGTH_BYTES = 6
const HEAD_BYTES = HASH_BYTES + LENGTH_BYTES
const CHUNK_BYTES = 256 * 1024

function writeAt(fd: number, bytes: Uint8Array, position: number): void {
  for (let done = 0; done < bytes.length;) done += fs.writeSync(fd, bytes, done, bytes.length - done, position + done)
}

/** Takes objects as their hashes and files. One that is gone, or is not what its hash says, is left out. */
export async function writePack(pack: string, objects: Iterable<[hash: string, file: string]>, signal: AbortSignal) {
  const fd = fs.openSync(pack, 'w')
  const hashes: string[] = []
  let bytes = FIRST_LINE.length
  try {
    writeAt(fd, FIRST_LINE, 0)
    for (const [hash, file] of objects) {
      let length = 0
      const copy = (chunk: Buffer) => {
        writeAt(fd, chunk, bytes + HEAD_BYTES + length)
        length += chunk.length
      }
      const found = await hashOf(chunksOf(file), signal, copy).catch((error: unknown) => {
        if (!isMissing(error)) throw error
      })
      if (found !== hash) continue
      const head = Buffer.alloc(HEAD_BYTES, hash, 'hex')
      head.writeUIntBE(length, HASH_BYTES, LENGTH_BYTES)
      writeAt(fd, head, bytes)
      bytes += HEAD_BYTES + length
      hashes.push(hash)
    }
    fs.ftruncateSync(fd, bytes)
  } finally {
    fs.closeSync(fd)
  }
  return { bytes, hashes }
}

/** What an object of this size adds to a pack. */
export const packedSize = (bytes: number): number => bytes + HEAD_BYTES

/** A pack that has been downloaded. What stands before any damage can still be taken out. */
export class PackFile {
  private readonly file: string
  /** Where the head of each object starts in the file. */
  private offsets: ShortHashMap | undefined

  constructor(file: string) {
    this.file = file
  }

  /** Stores each wanted object that it has, and deletes it from `wanted`. Throws a DamagedEntry if one is altered. */
  async unpack(wanted: Set<string>, draft: () => Draft, signal: AbortSignal): Promise<void> {
    const fd = fs.openSync(this.file, 'r')
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES)
    const read: Read = (start, length) => buffer.subarray(0, fs.readSync(fd, buffer, 0, length, start))
    try {
      this.offsets ??= offsetsIn(read, fs.fstatSync(fd).size)
      for (const hash of wanted) {
        const offset = this.offsets.get(hash)
        if (offset === undefined) continue
        const object = draft()
        try {
          const found = await hashOf(objectAt(offset, read), signal, chunk => object.write(chunk))
          if (found !== hash) throw new DamagedEntry('a file in it does not match its hash')
          object.keep(hash)
        } catch (error) {
          object.drop()
          throw error
        }
        wanted.delete(hash)
      }
    } finally {
      fs.closeSync(fd)
    }
  }
}

type Read = (start: number, length: number) => Buffer

function offsetsIn(read: Read, size: number): ShortHashMap {
  if (!read(0, FIRST_LINE.length).equals(FIRST_LINE)) throw new DamagedEntry('it is not a pack')
  const offsets = new ShortHashMap()
  for (let at = FIRST_LINE.length, count = 0; at + HEAD_BYTES <= size && count < LIMITS.indexLines; count++) {
    const head = read(at, HEAD_BYTES)
    const end = at + HEAD_BYTES + head.readUIntBE(HASH_BYTES, LENGTH_BYTES)
    if (end <= size) offsets.set(head.toString('hex', 0, HASH_BYTES), at)
    at = end
  }
  return offsets
}

function* objectAt(offset: number, read: Read): Generator<Buffer> {
  const start = offset + HEAD_BYTES
  const end = start + read(offset, HEAD_BYTES).readUIntBE(HASH_BYTES, LENGTH_BYTES)
  for (let at = start; at < end; at += CHUNK_BYTES) yield read(at, Math.min(CHUNK_BYTES, end - at))
}

import fs from 'node:fs'

const CHUNK_BYTES = 256 * 1024
const SMALL_BYTES = 32 * 1024
const spare: Buffer[] = []

/** Without O_NONBLOCK, a pipe put in a file's place would hang the open. */
const openToRead = (file: string) => fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK)

/** A file's content piece by piece. A piece is valid only until the next is asked for. */
export function* chunksOf(file: string): Generator<Buffer> {
  const fd = openToRead(file)
  const buffer = spare.pop() ?? Buffer.allocUnsafeSlow(CHUNK_BYTES)
  try {
    for (let size; (size = fs.readSync(fd, buffer, 0, CHUNK_BYTES, null)) > 0;) yield buffer.subarray(0, size)
  } finally {
    spare.push(buffer)
    fs.closeSync(fd)
  }
}

/** The same for a file whose size has just been seen. A small one that still has that size takes a single read. */
export function chunksOfSize(file: string, size: number): Iterable<Buffer> {
  if (size >= SMALL_BYTES) return chunksOf(file)
  const buffer = Buffer.allocUnsafe(size + 1)
  const fd = openToRead(file)
  try {
    return fs.readSync(fd, buffer, 0, size + 1, null) === size ? [buffer.subarray(0, size)] : chunksOf(file)
  } finally {
    fs.closeSync(fd)
  }
}

export function writeAll(fd: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += fs.writeSync(fd, bytes, done)
}

/** Runs `fill` with a function that writes to the file, and closes it whatever happens. */
export function writeFileWith(file: string, fill: (write: (data: string | Uint8Array) => void) => void): void {
  const fd = fs.openSync(file, 'w')
  let pending = ''
  const flush = () => {
    writeAll(fd, Buffer.from(pending))
    pending = ''
  }
  try {
    fill(data => {
      if (typeof data === 'string') pending += data
      if (typeof data !== 'string' || pending.length > 65536) flush()
      if (typeof data !== 'string') writeAll(fd, data)
    })
    flush()
  } finally {
    fs.closeSync(fd)
  }
}

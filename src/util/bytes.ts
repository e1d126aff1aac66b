import fs from 'node:fs'

const CHUNK_BYTES = 256 * 1024
const spare: Buffer[] = []

/**
 * A file's content piece by piece. A piece is valid only until the next is asked for. If a short piece brings the count to
 * the size that the file was just seen to have, no further read is spent on finding its end.
 */
export function* chunksOf(file: string, knownSize?: number): Generator<Buffer> {
  // Without O_NONBLOCK, a pipe put in the file's place would hang the open.
  const fd = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK)
  const buffer = spare.pop() ?? Buffer.allocUnsafeSlow(CHUNK_BYTES)
  try {
    for (let size, total = 0; (size = fs.readSync(fd, buffer, 0, CHUNK_BYTES, null)) > 0;) {
      yield buffer.subarray(0, size)
      total += size
      if (total === knownSize && size < CHUNK_BYTES) return
    }
  } finally {
    spare.push(buffer)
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

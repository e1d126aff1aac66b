import type { Readable } from 'node:stream'

/** Takes a piece of output, which is valid only meanwhile. It returns a promise to have the stream paused until that settles. */
export type Sink = (chunk: Buffer) => Promise<unknown> | undefined

/** How long a stream may stay open after its command has ended, held by something left in the background. */
const LINGER_MS = 1000
/** More than a pipe holds, so that anything past it was written after the command ended. */
const PIPE_BYTES = 2 ** 20

/** Feeds a stream to a sink until its end, or until shortly after `exited` settles. Rejects if the sink fails. */
export function drain(stream: Readable, sink: Sink, exited: Promise<unknown>): Promise<void> {
  return new Promise((resolve, reject) => {
    let timer: NodeJS.Timeout | undefined
    let pending: Promise<unknown> | undefined
    let heldUp = false
    let lateBytes = 0
    const fail = (error: unknown) => {
      reject(error instanceof Error ? error : new Error(String(error)))
      stream.destroy()
    }
    const linger = () => {
      heldUp = stream.isPaused()
      if (stream.destroyed) return
      // Time spent waiting for the sink does not count. The extra turn lets waiting data in after a busy spell.
      timer = setTimeout(
        () => setImmediate(() => (heldUp && lateBytes < PIPE_BYTES ? linger() : stream.destroy())),
        LINGER_MS,
      )
    }
    stream.on('data', (chunk: Buffer) => {
      if (timer) lateBytes += chunk.length
      try {
        const wait = sink(chunk)
        if (!wait) return
        heldUp = true
        stream.pause()
        pending = wait.then(() => stream.resume(), fail)
      } catch (error) {
        fail(error)
      }
    })
    stream.on('error', fail)
    stream.on('close', () => {
      clearTimeout(timer)
      resolve(pending?.then(() => undefined))
    })
    void exited.then(linger)
  })
}

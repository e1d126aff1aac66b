import type { Redirection, StreamName } from '../job/redirection.js'
import { isKept, type Routes } from '../plan/routes.js'
import type { Sink } from '../process/drain.js'
import type { Scratch } from '../util/scratch.js'
import { startConversion } from './conversion.js'
import { Spool } from './spool.js'
import { Tail } from './tail.js'

export type Log = (stream: StreamName, chunk: Buffer) => Promise<unknown> | undefined

/** Takes the two streams of one try of a command along their routes. */
export class Capture {
  readonly text: Record<StreamName, Spool>
  readonly tail = new Tail()
  readonly stdout: Sink | undefined
  readonly stderr: Sink | undefined
  private readonly flushes: (() => unknown)[] = []

  constructor(redirection: Redirection, routes: Routes, log: Log, scratch: Scratch) {
    this.text = { output: new Spool(scratch), error: new Spool(scratch) }
    const routed = (stream: StreamName): Sink | undefined => {
      const route = routes[stream]
      const kept = isKept(route)
      if (!kept && !route.log) return undefined
      return chunk => {
        this.tail.add(stream, chunk)
        if (kept) this.text[stream].write(chunk)
        return route.log ? log(stream, chunk) : undefined
      }
    }
    const converted = (stream: StreamName, sink: Sink | undefined): Sink | undefined => {
      const { filter, encoding } = redirection[stream]
      if (!sink || (!filter && encoding.id === redirection.commandEncoding.id)) return sink
      const conversion = startConversion(redirection.commandEncoding, filter, encoding)
      const pass = (chunk: Buffer) => (chunk.length ? sink(chunk) : undefined)
      this.flushes.unshift(() => pass(conversion.end()))
      return chunk => pass(conversion.write(chunk))
    }
    this.stdout = converted('output', routed('output'))
    // As in Ant, errors that join the output pass through its filters too.
    const joinsAsItIs = routes.joined && !redirection.error.filter
    this.stderr = joinsAsItIs ? this.stdout : converted('error', routes.joined ? this.stdout : routed('error'))
  }

  /** Lets through what the filters have held back. */
  async finish(): Promise<void> {
    for (const flush of this.flushes) await flush()
  }

  discard(): void {
    this.text.output.discard()
    this.text.error.discard()
  }
}

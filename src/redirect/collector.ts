import type { Job } from '../job/job.js'
import { STREAMS, type Routes } from '../plan/routes.js'
import { writeFileWith } from '../util/bytes.js'
import { LIMITS } from '../util/limits.js'
import type { Scratch } from '../util/scratch.js'
import { lastBreak } from '../util/shorten.js'
import { writeRedirected, type CommandText } from './files.js'
import { Spool, type Content } from './spool.js'

/** What one command, run or replayed, adds to the job's shared files and properties. */
export interface Contribution {
  readonly routes: Routes
  readonly text: CommandText
  /** Undefined for a command that never started, which adds nothing. */
  readonly exitCode: number | undefined
  /** A serial run would have stopped here. */
  readonly last: boolean
}

/** Memory for text that waits behind a slow command. */
const WAITING_BYTES = 8 * 2 ** 20
const LINE_END = Buffer.from('\n')

const spoolsOf = ({ text }: Contribution) =>
  STREAMS.map(stream => text[stream]).filter(content => content instanceof Spool)

/** Takes contributions in any order and applies them in the order of a serial run. */
export class Collector {
  private readonly job: Job
  private readonly scratch: Scratch
  private readonly warn: (message: string, topic: string) => void
  /** A replay is made only when its turn comes. */
  private readonly waiting = new Map<number, Contribution | (() => Contribution)>()
  private readonly properties = new Map<string, Spool>()
  private readonly filled = new Set<string>()
  private waitingBytes = 0
  private holds: boolean
  private next = 0
  private closed = false
  private result: number | undefined

  /** With `holds`, nothing is applied until `release`, so that a command which runs again can replace its text. */
  constructor(job: Job, scratch: Scratch, warn: (message: string, topic: string) => void, holds = false) {
    this.holds = holds
    this.job = job
    this.scratch = scratch
    this.warn = warn
  }

  add(order: number, contribution: Contribution | (() => Contribution)): void {
    this.waiting.set(order, contribution)
    if (order !== this.next && typeof contribution !== 'function') {
      for (const spool of spoolsOf(contribution)) {
        this.waitingBytes += spool.size
        if (spool.size && this.waitingBytes > WAITING_BYTES) spool.moveToDisk()
      }
    }
    if (!this.holds) this.release()
  }

  /** Applies the contributions whose turn has come. */
  release(): void {
    for (let due; (due = this.waiting.get(this.next)); this.waiting.delete(this.next++)) {
      const ready = typeof due === 'function' ? due() : due
      if (!this.closed) this.apply(ready)
      this.closed ||= ready.last
      for (const spool of spoolsOf(ready)) spool.discard()
    }
    if (!this.waiting.size) this.waitingBytes = 0
  }

  private apply({ routes, text, exitCode }: Contribution): void {
    if (exitCode === undefined) return
    const { redirection } = this.job
    const first = this.result === undefined
    this.result ??= exitCode
    for (const [file, bytes] of writeRedirected(redirection, routes, 'shared', text)) {
      if (this.filled.has(file) && !redirection.append) this.warnOfLoss(`${file} keeps only the last command's text`)
      if (bytes) this.filled.add(file)
    }
    for (const stream of STREAMS) {
      const name = routes[stream].property
      if (name === undefined) continue
      if (first || redirection.append) this.addToProperty(name, text[stream], routes.joined && !redirection.binary)
      else if (text[stream].size) this.warnOfLoss(`the property ${name} keeps only the first command's text`)
    }
  }

  private warnOfLoss(loss: string): void {
    this.warn(`${loss}. Set append to true to keep all of it.`, 'append')
  }

  /** Ant joins two streams line by line, which ends a last line that the command left open. */
  private addToProperty(name: string, content: Content, endsLine: boolean): void {
    const spool = this.properties.get(name) ?? new Spool(this.scratch)
    this.properties.set(name, spool)
    let open = false
    for (const chunk of content.chunks()) {
      spool.write(chunk)
      open = !['\n', '\r', ''].includes(chunk.toString('latin1', chunk.length - 1))
    }
    if (open && endsLine) spool.write(LINE_END)
  }

  /** The properties. One that is too long is cut, and kept whole in a file of `keep`. */
  finish(keep: Scratch): Record<string, string> {
    const values = [...this.properties].map(([name, spool]): [string, string] => {
      const head: Buffer[] = []
      let bytes = 0
      for (const chunk of spool.chunks()) {
        head.push(Buffer.from(chunk))
        if ((bytes += chunk.length) > 2 * LIMITS.outputBytes + 2) break
      }
      const value = Buffer.concat(head).toString().replace(/\r\n?/g, '\n').replace(/\n$/, '')
      const { read } = new TextEncoder().encodeInto(value, new Uint8Array(LIMITS.outputBytes))
      if (read === value.length) return [name, value]
      const file = keep.newPath()
      writeFileWith(file, write => {
        for (const chunk of spool.chunks()) write(chunk)
      })
      this.warn(`the property ${name} is cut to ${LIMITS.outputBytes / 2 ** 20} MiB. All of it is in ${file}`, name)
      const betweenWords = lastBreak(value, read, read / 2)
      return [name, value.slice(0, betweenWords < 0 ? read : betweenWords)]
    })
    if (this.job.resultProperty && this.result !== undefined)
      values.push([this.job.resultProperty, String(this.result)])
    return Object.fromEntries([...this.emptyProperties(), ...values])
  }

  private emptyProperties(): [string, string][] {
    const destinations = STREAMS.map(stream => this.job.redirection[stream])
    return destinations.flatMap(({ property, emptyIfIdle }) => (property && emptyIfIdle ? [[property, '']] : []))
  }
}

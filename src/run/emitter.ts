import type { ApplyEvent, Listener } from '../api/events.js'
import { yieldIfBusy } from '../util/yield.js'

/** Hands events to the host, and keeps others from falling into the middle of one command's log. */
export class Emitter {
  private readonly listener: Listener
  private readonly warned = new Set<string>()
  private queue: Promise<unknown> | undefined

  constructor(listener: Listener) {
    this.listener = listener
  }

  /** Returns a promise if the host wants time before the next event. */
  emit(event: ApplyEvent): Promise<unknown> | undefined {
    if (this.queue) return this.inOnePiece([event])
    const answer = this.listener(event)
    return answer instanceof Promise ? answer : undefined
  }

  inOnePiece(events: Iterable<ApplyEvent>): Promise<void> {
    const turn = (this.queue ?? Promise.resolve()).then(async () => {
      for (const event of events) {
        await this.listener(event)
        await yieldIfBusy()
      }
    })
    const release = () => {
      if (this.queue === done) this.queue = undefined
    }
    const done = turn.then(release, release)
    this.queue = done
    return turn
  }

  /** Warns once for each topic. */
  readonly warn = (message: string, topic = message): void => {
    if (this.warned.has(topic)) return
    this.warned.add(topic)
    void this.emit({ type: 'warning', message })
  }

  /** With a topic, it is said only once. */
  readonly info = (message: string, topic?: string): void => {
    if (topic !== undefined && this.warned.has(topic)) return
    if (topic !== undefined) this.warned.add(topic)
    void this.emit({ type: 'info', message })
  }

  async drained(): Promise<void> {
    while (this.queue) await this.queue
  }
}

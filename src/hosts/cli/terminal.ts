// Turns a job's events into what the command prints.
import type { ApplyEvent, CommandInfo } from '../../api/events.js'
import { clockMs } from '../../util/clock.js'
import { oneLine } from '../../util/phrases.js'
import { writeTo } from '../interrupts.js'
import { progressLine } from './progress.js'

const COLOURS = { red: 31, green: 32, yellow: 33, dim: 2 }
const REDRAW_MS = 100
const CLEAR_LINE = '\r\x1b[K'

/** Commands' output goes where they wrote it, and our own words to standard error, under which a terminal has a bar. */
export class Terminal {
  verbose = false
  /** Whether a failed command fails the job. */
  failuresAreErrors = false
  private readonly interactive = process.stderr.isTTY && process.env['TERM'] !== 'dumb'
  private readonly coloured = this.interactive && !process.env['NO_COLOR']
  private readonly progress = { done: 0, failed: 0, total: 0 }
  private readonly running = new Set<CommandInfo>()
  private timer: NodeJS.Timeout | undefined
  private barShown = false
  /** A command has left a line open, which a bar would overwrite. */
  private midLine = false

  private clearBar(): void {
    if (this.barShown) process.stderr.write(CLEAR_LINE)
    this.barShown = false
  }

  private startBar(total: number): void {
    const began = clockMs()
    this.progress.total = total
    this.timer = setInterval(() => {
      if (this.midLine) return
      const running = [...this.running].flatMap(command => command.sources)
      const line = progressLine(
        { ...this.progress, running, elapsedMs: clockMs() - began },
        process.stderr.columns || 80,
      )
      process.stderr.write(CLEAR_LINE + line)
      this.barShown = true
    }, REDRAW_MS).unref()
  }

  stopBar(): void {
    clearInterval(this.timer)
    this.clearBar()
  }

  say(message: string, colour?: keyof typeof COLOURS): Promise<void> | undefined {
    const line = colour && this.coloured ? `\x1b[${COLOURS[colour]}m${oneLine(message)}\x1b[0m` : oneLine(message)
    const start = this.midLine ? '\n' : ''
    this.clearBar()
    this.midLine = false
    return writeTo(process.stderr, `${start}${line}\n`)
  }

  readonly onEvent = (event: ApplyEvent): unknown => {
    switch (event.type) {
      case 'warning':
        return this.say(`warning: ${event.message}`, 'yellow')
      case 'info':
        return this.say(event.message)
      case 'planned':
        return this.interactive && event.stale > 0 && this.startBar(event.stale)
      case 'would-run':
        return this.say(`Would run: ${event.command.line} (${event.command.reason})`)
      case 'started':
        this.running.add(event.command)
        return this.verbose && this.say(`Running: ${event.command.line} (${event.command.reason})`, 'dim')
      case 'output': {
        const stream = process[event.stream]
        if (stream.isTTY || stream === process.stderr) {
          this.clearBar()
          this.midLine = event.data.at(-1) !== 0x0a
        }
        return writeTo(stream, event.data)
      }
      case 'replayed':
        return undefined
      case 'finished':
        this.running.delete(event.command)
        this.progress.done += event.command.sources.length
        if (event.failure === undefined) return undefined
        this.progress.failed += event.command.sources.length
        return this.failuresAreErrors
          ? this.say(`error: ${event.failure}`, 'red')
          : this.say(`warning: ${event.failure}`, 'yellow')
    }
  }
}

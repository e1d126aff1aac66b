// Makes a trace of the tracer's log. The first thing that it does not understand ends the reading.
import { Connections } from '../connections.js'
import { POSIX_PATHS } from '../path-rules.js'
import type { Gap, Trace, TracedProcess } from '../tracer.js'
import { addressIn } from './addresses.js'
import { FileEvents } from './file-events.js'
import { loadingOf, type Loading } from './programs.js'
import { Damaged, FLAGS, Records, type Event } from './records.js'

/** For a program that was started from memory, or from a file that had been removed. */
const NAMELESS = 'a program with no file'

export class Log {
  /** The tracer's process id, once the log has begun. */
  tracer: number | undefined
  private readonly records = new Records()
  private readonly files = new FileEvents(this.records)
  private readonly connections = new Connections()
  private readonly processes: TracedProcess[] = []
  private readonly survivors = new Set<string>()
  private readonly loadings = new Map<string, Loading>()
  private hasEnded = false
  private isDamaged = false
  private fault: string | undefined
  private hindered: string | undefined
  private setIdProgram: string | undefined

  /** Whether nothing more is to be read. */
  get isOver(): boolean {
    return this.hasEnded || this.isDamaged
  }

  /** Takes the next piece of the log, which may end anywhere, and is kept. */
  write(piece: Buffer): void {
    try {
      if (!this.isDamaged) this.records.take(piece, event => this.take(event))
    } catch (error) {
      this.giveUp(error instanceof Error ? error.message : String(error))
    }
  }

  giveUp(why: string): void {
    this.fault ??= why
    this.isDamaged = true
  }

  /** To be called once. */
  trace(): Trace {
    if (this.tracer === undefined) this.giveUp('the tracer wrote no log')
    if (!this.hasEnded) this.giveUp("the tracer's log has no end, as when the disk is full or the tracer was killed")
    if (!this.processes.length) this.giveUp('the command did not start')
    const connected = this.connections.foreign().map((detail): Gap => ({ kind: 'connected', detail }))
    const survived = [...this.survivors].map((detail): Gap => ({ kind: 'survivor', detail }))
    return {
      paths: this.files.paths(),
      processes: this.processes,
      gaps: this.fault === undefined ? [...connected, ...survived] : [{ kind: 'unreadable', detail: this.fault }],
      hindered: this.hindered ?? (this.setIdProgram && `started the set-id program ${this.setIdProgram}`),
    }
  }

  private take(event: Event): void {
    const { kind, program, operands } = event
    const isInPlace = (kind === 'begin') === (this.tracer === undefined) && !this.hasEnded
    if (!isInPlace || program > this.processes.length) throw new Damaged()
    this.files.uses.user = program ? program - 1 : undefined
    switch (kind) {
      case 'begin':
        return void (this.tracer = operands[0])
      case 'end':
        return void (this.hasEnded = true)
      case 'gap':
        return void (this.fault ??= this.records.bytes(operands[0]).toString())
      case 'hindered':
        return void (this.hindered ??= this.records.bytes(operands[0]).toString())
      case 'survived':
        return void this.survivors.add(this.processes[program - 1]?.program ?? NAMELESS)
      case 'started':
        return this.started(event)
      case 'notStarted':
        return this.notStarted(event)
      case 'bound':
      case 'connected':
        return this.reached(event)
      default:
        return this.files[kind](event)
    }
  }

  private loadingOf(program: string, cwd: string): Loading {
    const key = `${cwd}\0${program}`
    const loading = this.loadings.get(key) ?? loadingOf(program, cwd)
    this.loadings.set(key, loading)
    return loading
  }

  private started({ operands: [name, cwd, args, number] }: Event): void {
    const { uses } = this.files
    const program = name ? this.records.path(name) : NAMELESS
    if (this.processes.push({ parent: uses.user, program, args: this.records.parts(args) }) !== number)
      throw new Damaged()
    if (!name || !cwd) return
    uses.user = number - 1
    uses.started(program)
    const { interpreters, setId } = this.loadingOf(program, this.records.path(cwd))
    if (setId) this.setIdProgram ??= program
    for (const interpreter of interpreters) uses.opened(POSIX_PATHS.joined('/', interpreter))
  }

  /** ENOENT may speak of the program's interpreter, so the disk is asked about both. */
  private notStarted({ operands: [name, cwd] }: Event): void {
    const program = this.records.path(name)
    this.files.ask(program)
    if (!cwd || !this.files.uses.paths.get(program)?.found) return
    for (const interpreter of this.loadingOf(program, this.records.path(cwd)).interpreters)
      this.files.ask(POSIX_PATHS.joined('/', interpreter))
  }

  private reached({ kind, flags, operands: [bytes, file] }: Event): void {
    const address = file
      ? ({ kind: 'named', name: this.records.path(file) } as const)
      : addressIn(this.records.bytes(bytes), (flags & FLAGS.isDatagram) !== 0)
    if (address && kind === 'bound') this.connections.bound(address)
    else if (address) this.connections.connected(address)
  }
}

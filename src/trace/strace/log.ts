// Follows strace's log line by line: it joins calls that came in two parts, keeps track of threads and processes, and
// hands each call to whoever knows its meaning. The first thing that it does not understand ends the reading.
import { PathUses } from '../path-uses.js'
import { loadingOf } from '../programs.js'
import type { Gap, Trace } from '../tracer.js'
import { FileCalls } from './file-calls.js'
import { SocketCalls } from './socket-calls.js'
import { excerpt, parseCall, Unreadable, type Call } from './syntax.js'
import { offspring, type Tracee } from './tracee.js'

export const FORKS = ['clone', 'clone3', 'fork', 'vfork']

const LINE = /^(\d+) +(.*)$/
const UNFINISHED = / <(?:unfinished|pid changed to \d+) \.\.\.>$/
const RESUMED = /^<\.\.\. (\w+|\?\?\?) resumed> ?/
const ENDED = /^\+\+\+ (?:exited with \d+|killed by \w+(?: \(core dumped\))?) \+\+\+$/
const SUPERSEDED = /^\+\+\+ superseded by execve in pid (\d+) \+\+\+$/
const SIGNAL = /^--- (?:SIG|stopped by ).* ---$/

/** Bounds on what is held in memory: one line, and the lines that wait for a parent to be named. */
const MOST_CHARACTERS = 64 * 2 ** 20

interface Begun {
  readonly text: string
  readonly isFork: boolean
  /** For a fork, the child that was heard from before the call returned. */
  child?: number
  /** For the start of a program by a thread, that the thread has taken over its process. */
  readonly tookOver?: true
}

/** A newcomer that several forks may have made. Every later line waits behind its first, which keeps their order. */
interface Orphan {
  readonly id: number
  readonly parents: readonly number[]
  /** Those of them whose fork has yet to return. */
  readonly awaited: Set<number>
  readonly lines: string[]
  characters: number
}

export class Log {
  private readonly uses = new PathUses()
  private readonly tracees = new Map<number, Tracee>()
  private readonly files = new FileCalls(this.uses, this.tracees)
  private readonly sockets = new SocketCalls(this.uses)
  private readonly begun = new Map<number, Begun>()
  private readonly cwd: string
  private root: number | undefined
  private partialLine = ''
  private orphan: Orphan | undefined
  private fault: string | undefined
  private hindered: string | undefined
  private rootEnded = false

  /** `cwd` is the real path of the folder in which the command starts. */
  constructor(cwd: string) {
    this.cwd = cwd
  }

  /** `lingering` means that the command has ended, but not all that it started. */
  get state(): 'empty' | 'running' | 'lingering' | 'complete' | 'unreadable' {
    if (this.fault !== undefined) return 'unreadable'
    if (this.root === undefined) return 'empty'
    if (!this.rootEnded) return 'running'
    return this.tracees.size || this.orphan || this.partialLine ? 'lingering' : 'complete'
  }

  /** Takes the next piece of the log, which may end anywhere. */
  write(piece: string): void {
    if (this.fault !== undefined) return
    const lines = piece.split('\n')
    lines[0] = this.partialLine + (lines[0] ?? '')
    this.partialLine = lines.pop() ?? ''
    try {
      for (const line of lines) this.takeLine(line)
      if (this.partialLine.length > MOST_CHARACTERS) throw new Unreadable('a line has no end')
    } catch (error) {
      this.giveUp(error instanceof Error ? error.message : String(error))
    }
  }

  giveUp(why: string): void {
    this.fault ??= why
  }

  /** `isRunning` says whether a process that the log has not seen end is still there. */
  trace(isRunning: (id: number) => boolean): Trace {
    const left = [...this.tracees]
    const survivors = new Set(left.filter(([id]) => isRunning(id)).map(([, { program }]) => program))
    if (this.state === 'empty') this.giveUp('strace wrote no log')
    if (this.state === 'running') this.giveUp('the log ends before the command does')
    if (this.state === 'lingering' && survivors.size === 0) this.giveUp('the log ends before every process does')

    const connected = this.sockets.connections.foreign().map((detail): Gap => ({ kind: 'connected', detail }))
    const survived = [...survivors].map((detail): Gap => ({ kind: 'survivor', detail }))
    const { setIdProgram } = this.files
    return {
      processes: [],
      paths: this.uses.paths,
      gaps: this.fault === undefined ? [...connected, ...survived] : [{ kind: 'unreadable', detail: this.fault }],
      hindered: this.hindered ?? (setIdProgram && `started the set-id program ${setIdProgram}`),
    }
  }

  private takeLine(line: string): void {
    if (this.orphan) return this.holdBack(line, this.orphan)
    const [, number, text] = LINE.exec(line) ?? []
    if (text === undefined) throw new Unreadable(`the line ${excerpt(line)} is not understood`)
    const id = Number(number)
    const tracee = this.tracees.get(id) ?? this.welcome(id, line, text)
    if (!tracee) return

    if (text.startsWith('+++')) return this.takeEnd(id, tracee, text)
    if (text.startsWith('---') && SIGNAL.test(text)) return
    if (text.startsWith('<')) return this.resume(id, tracee, text)
    if (this.begun.has(id)) throw new Unreadable(`a call of process ${id} has no end`)
    const unfinished = text.endsWith('...>') ? UNFINISHED.exec(text) : null
    if (!unfinished) return this.takeCall(parseCall(text), tracee, undefined)
    const isFork = FORKS.includes(text.slice(0, text.indexOf('(')))
    this.begun.set(id, { text: text.slice(0, unfinished.index), isFork })
  }

  /** A process that nobody has named is the command itself, or a child whose parent's fork has yet to return. */
  private welcome(id: number, line: string, text: string): Tracee | undefined {
    if (this.root === undefined) {
      if (!text.startsWith('execve(')) throw new Unreadable('the log does not begin with the start of the command')
      this.root = id
      this.tracees.set(id, { leader: id, directory: { path: this.cwd }, opened: new Map(), program: '' })
      return this.tracees.get(id)
    }
    const parents = [...this.begun].filter(([, fork]) => fork.isFork && fork.child === undefined).map(([id]) => id)
    const [parent] = parents
    // A thread can be killed, with its parent, before either has said a word about it.
    if (parent === undefined && ENDED.test(text)) return undefined
    if (parent === undefined) throw new Unreadable(`it is not known who started process ${id}`)
    if (parents.length === 1) this.adopt(parent, id).child = id
    else this.orphan = { id, parents, awaited: new Set(parents), lines: [line], characters: 0 }
    return this.tracees.get(id)
  }

  private adopt(parentId: number | undefined, id: number): Begun {
    const parent = this.tracees.get(parentId ?? 0)
    const fork = this.begun.get(parentId ?? 0)
    if (!parent || !fork) throw new Unreadable(`it is not known who started process ${id}`)
    this.tracees.set(id, offspring(parent, id, fork.text))
    return fork
  }

  private holdBack(line: string, orphan: Orphan): void {
    orphan.lines.push(line)
    orphan.characters += line.length
    if (orphan.characters > MOST_CHARACTERS) throw new Unreadable(`it is not known who started process ${orphan.id}`)
    const speaker = parseInt(line)
    if (!orphan.awaited.delete(speaker)) return
    if (line.endsWith(` = ${orphan.id}`)) this.adopt(speaker, orphan.id).child = orphan.id
    else if (orphan.awaited.size > 0) return
    else {
      // Its parent was killed in the call. Any of them will do, if they all stood in one folder.
      const folders = new Set(orphan.parents.map(parent => this.tracees.get(parent)?.directory.path))
      this.adopt(folders.size === 1 ? orphan.parents[0] : undefined, orphan.id)
    }
    this.orphan = undefined
    for (const held of orphan.lines) this.takeLine(held)
  }

  private resume(id: number, tracee: Tracee, text: string): void {
    const [opening, name] = RESUMED.exec(text) ?? []
    const begun = this.begun.get(id)
    if (opening === undefined || !begun?.text.startsWith(`${name}(`))
      throw new Unreadable(`the line ${excerpt(text)} ends no call`)
    this.begun.delete(id)
    const call = parseCall(begun.text + text.slice(opening.length).replace(/^<unfinished \.\.\.>/, ''))
    if (!begun.tookOver || call.value === 0) return this.takeCall(call, tracee, begun)

    // The program did start. With a seccomp filter, strace takes its first call for the end of `execve`, and so loses it.
    // That is bearable only where the call was the loader's, which begins by looking for its own settings.
    this.takeCall({ ...call, outcome: 'succeeded', error: undefined }, tracee, begun)
    if (loadingOf(tracee.program, tracee.directory.path).interpreters.length === 0)
      throw new Unreadable(`strace lost the first call of ${tracee.program}, which a thread started`)
  }

  private takeEnd(id: number, tracee: Tracee, text: string): void {
    const successor = Number(SUPERSEDED.exec(text)?.[1])
    if (!successor && !ENDED.test(text)) throw new Unreadable(`the line ${excerpt(text)} is not understood`)
    this.breakOff(id, tracee)
    if (successor) return this.supersede(id, successor)
    this.tracees.delete(id)
    this.rootEnded ||= id === this.root
    if (id !== tracee.leader) return
    // The kernel reports a process's first thread last. One that was killed as it began is never reported.
    for (const [other, thread] of this.tracees) {
      if (thread.leader !== id) continue
      this.breakOff(other, thread)
      this.tracees.delete(other)
    }
  }

  /** A thread that starts a program takes over the id of its process, and finishes the call under that. */
  private supersede(id: number, threadId: number): void {
    const thread = this.tracees.get(threadId)
    const start = this.begun.get(threadId)
    if (!thread || !start) throw new Unreadable(`thread ${threadId} started a program unseen`)
    this.tracees.delete(threadId)
    this.begun.delete(threadId)
    this.tracees.set(id, thread)
    this.begun.set(id, { ...start, tookOver: true })
  }

  private breakOff(id: number, tracee: Tracee): void {
    const begun = this.begun.get(id)
    this.begun.delete(id)
    if (begun) this.takeCall(parseCall(`${begun.text}) = ?`), tracee, begun)
  }

  private takeCall(call: Call, tracee: Tracee, begun: Begun | undefined): void {
    if (this.files.take(call, tracee, begun !== undefined) || this.sockets.take(call, tracee)) return
    if (FORKS.includes(call.name)) return this.takeFork(call, tracee, begun?.child)
    if (call.name === 'ptrace') this.hindered ??= 'called ptrace'
    if (call.name === 'unshare' && call.outcome === 'succeeded') tracee.directory = { ...tracee.directory }
    if (!isHarmless(call))
      throw new Unreadable(`the command called ${call.name}, whose effect on files cannot be followed`)
  }

  private takeFork(call: Call, parent: Tracee, adopted: number | undefined): void {
    if (call.outcome !== 'succeeded') return
    if (call.args.includes('CLONE_UNTRACED')) {
      // LeakSanitizer does this, to stop the program with a ptrace call that we never get to see.
      this.hindered ??= 'started a tracer of its own, as LeakSanitizer does'
      throw new Unreadable('the command started a process that cannot be traced')
    }
    if (call.args.includes('CLONE_NEWPID'))
      throw new Unreadable('the command gave its children process ids of their own')
    if (adopted === undefined) this.tracees.set(call.value, offspring(parent, call.value, call.args))
  }
}

const HARMLESS = ['getcwd', 'ptrace', 'unshare']
/** These give paths another meaning, or reach files without one. They do no harm where they fail. */
const HARMLESS_IF_REFUSED = new RegExp(
  '^(?:chroot|pivot_root|setns|u?mount|umount2|mount_setattr|move_mount|open_tree(?:_attr)?|fs(?:config|mount|open|pick)' +
    '|open_by_handle_at|readdir|io_uring_setup|fanotify_mark|acct|swapo(?:n|ff)|quotactl|statmount|listmount)$',
)

function isHarmless({ name, outcome, error }: Call): boolean {
  if (HARMLESS.includes(name) || outcome === 'unknown') return true
  // strace names a call that is newer than itself by its number.
  if (name.startsWith('syscall_')) return error === 'ENOSYS'
  return outcome === 'failed' && HARMLESS_IF_REFUSED.test(name)
}

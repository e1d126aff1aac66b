// The files through which a step talks to GitHub's runner. Each try of a traced command gets empty ones of its own, so
// that what it appends can be told from what the commands beside it append.
import fs from 'node:fs'
import path from 'node:path'
import type { Trace } from '../../trace/tracer.js'
import { statOf } from '../../util/paths.js'
import type { Scratch } from '../../util/scratch.js'

/** What is appended to these is stored, and appended again on a skip. */
export const REPLAYED_FILES = ['GITHUB_OUTPUT', 'GITHUB_STEP_SUMMARY'] as const
/** These decide what later steps run, which nothing that comes from a cache may do. Appending to one is a gap. */
const UNREPLAYED_FILES = ['GITHUB_ENV', 'GITHUB_PATH', 'GITHUB_STATE'] as const

const RUNNER_FILES = [...REPLAYED_FILES, ...UNREPLAYED_FILES]

export type RunnerFile = (typeof RUNNER_FILES)[number]
export type ReplayedFile = (typeof REPLAYED_FILES)[number]

/** What one try appended. A file to which it appended nothing is left out. */
export type Appended = readonly (readonly [file: RunnerFile, text: Buffer])[]

export const isRunnerFile = (name: string): name is RunnerFile => (RUNNER_FILES as string[]).includes(name)

export const isReplayed = (name: string): name is ReplayedFile => (REPLAYED_FILES as readonly string[]).includes(name)

/** The files of one try. */
export interface Loan {
  /** To be set for the command, in place of the step's own. */
  readonly variables: Readonly<Record<string, string>>
  /** To be called once, after the command has ended. If a process may have outlived it, the files are not lent again. */
  end(hasSurvivor: boolean): Appended
}

type FileSet = Readonly<Partial<Record<RunnerFile, string>>>

/** Empties the files of a set, or makes them, and returns what they held. */
function drain(set: FileSet): Appended {
  return (Object.entries(set) as [RunnerFile, string][]).flatMap(([name, file]) => {
    const size = statOf(file)?.size
    const text = size ? fs.readFileSync(file) : undefined
    if (size !== 0) fs.writeFileSync(file, '')
    return text ? [[name, text] as const] : []
  })
}

export class RunnerFiles {
  /** The step's own files, whose names are new in each step. */
  readonly ofStep = new Map<RunnerFile, string>()
  private readonly scratch: Scratch
  /** The sizes of the step's files before the first command. The job itself appends only after the last. */
  private readonly sizes = new Map<RunnerFile, number>()
  private readonly idle: FileSet[] = []
  private readonly ofSurvivors: FileSet[] = []

  /** `inherited` has the variables that commands get from the step, and not from the job's `env`. */
  constructor(inherited: (name: string) => string | undefined, scratch: Scratch) {
    this.scratch = scratch
    for (const name of RUNNER_FILES) {
      const file = inherited(name)
      // Outside a runner, people set these to /dev/null or /dev/stdout.
      if (file && path.isAbsolute(file) && !file.startsWith('/dev/')) this.ofStep.set(name, file)
    }
  }

  private newSet(): FileSet {
    const set = Object.fromEntries([...this.ofStep.keys()].map(name => [name, this.scratch.newPath()]))
    drain(set)
    return set
  }

  /** Takes the step's own files out of a trace. A command finds them only if it is told their paths in another way. */
  takeFrom(paths: Trace['paths']): { rest: Trace['paths']; appendedTo: RunnerFile[] } {
    const used = [...this.ofStep].filter(([, file]) => paths.has(file))
    const hasGrown = ([name, file]: [RunnerFile, string]) =>
      paths.get(file)?.changed && (statOf(file)?.size ?? 0) !== this.sizes.get(name)
    const rest = used.length ? new Map([...paths].filter(([one]) => !used.some(([, file]) => file === one))) : paths
    return { rest, appendedTo: used.filter(hasGrown).map(([name]) => name) }
  }

  lend(): Loan {
    if (!this.sizes.size) for (const [name, file] of this.ofStep) this.sizes.set(name, statOf(file)?.size ?? 0)
    const set = this.idle.pop() ?? this.newSet()
    return {
      variables: set,
      end: hasSurvivor => {
        const appended = drain(set)
        ;(hasSurvivor ? this.ofSurvivors : this.idle).push(set)
        return appended
      },
    }
  }

  /** What processes that outlived their commands have appended since. */
  late(): Appended {
    return this.ofSurvivors.flatMap(drain)
  }

  /** Appends to the step's own file, if it has one. */
  append(name: RunnerFile, chunks: Iterable<Buffer>): void {
    const file = this.ofStep.get(name)
    if (file !== undefined) for (const chunk of chunks) fs.appendFileSync(file, chunk)
  }
}

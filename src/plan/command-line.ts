import { hasMarker, type Marker, type PathPart, type Template } from '../job/arguments.js'
import type { Job } from '../job/job.js'
import type { PathList } from '../sources/path-list.js'
import { quotedWord } from '../util/shorten.js'
import { namesIn } from './named-files.js'
import type { Target, Task } from './task.js'

type Word = string | Template

const uses = ({ markers }: Template, wanted: Marker) => markers.some(({ marker }) => marker === wanted)

/** Such an argument is the same for all the files of a folder, so what it names belongs to none of them. */
export const isPerFolder = ({ markers }: Template): boolean => markers.every(({ part }) => part === 'dir')

/** A job's arguments, ready to have files put in. */
export class CommandLine {
  readonly words: readonly Word[]
  /** Whether arguments can name other files for each folder. */
  readonly namesByFolder: boolean
  private readonly job: Job

  constructor(job: Job, join: (list: PathList) => string) {
    const given = job.args.filter(argument => job.addSourceFile || !hasMarker(argument, 'srcfile'))
    const words = given.map((argument): Word => {
      if (argument.kind === 'text') return argument.text
      return argument.kind === 'path' ? argument.prefix + join(argument.list) + argument.suffix : argument
    })
    if (job.addSourceFile && !given.some(argument => hasMarker(argument, 'srcfile'))) {
      words.push({ prefix: '', markers: [{ marker: 'srcfile', suffix: '' }] })
    }
    this.words = words
    this.job = job
    this.namesByFolder = job.dirMarker !== undefined || this.templates.some(isPerFolder)
  }

  get literals(): string[] {
    return this.words.filter(word => typeof word === 'string')
  }

  get templates(): Template[] {
    return this.words.filter(word => typeof word !== 'string')
  }

  sourceName({ source }: Task): string {
    return this.slashed(this.job.relative ? source.name : source.path)
  }

  targetName({ name, path }: Target): string {
    const { relative, dest, platform } = this.job
    if (relative) return this.slashed(name)
    // Ant leaves the dots in a path that it joins.
    const dotted = name.includes('./') && !platform.path.isAbsolute(name)
    return this.slashed(dotted ? [dest, ...name.split('/').filter(Boolean)].join(platform.path.sep) : path)
  }

  private slashed(name: string): string {
    return this.job.forwardSlash && this.job.platform.os === 'win32' ? name.replaceAll('\\', '/') : name
  }

  private partOf(name: string, part: PathPart): string {
    const { path } = this.job.platform
    if (part === 'dir') return path.dirname(name)
    // A set's own folder has an empty name under `relative`.
    return (part === 'name' ? path.basename(name) : path.parse(name).name) || '.'
  }

  private fromFolder(task: Task, file: string): string {
    return this.slashed(this.job.platform.path.relative(this.folderOf(task), file)) || '.'
  }

  /** The folder that a source's command runs in. */
  folderOf(task: Task | undefined): string {
    const { dir, dirMarker, platform } = this.job
    if (!dirMarker || !task) return dir
    const file = dirMarker === 'targetfile' ? (task.targets[0] ?? task.source) : task.source
    return platform.path.dirname(file.path)
  }

  fill({ prefix, markers }: Template, task: Task, target: Target | undefined): string {
    let word = prefix
    for (const { marker, part, suffix } of markers) {
      const whole = marker === 'targetfile' && target ? this.targetName(target) : this.sourceName(task)
      const { path } = marker === 'targetfile' && target ? target : task.source
      const name = part === 'fromdir' ? this.fromFolder(task, path) : part ? this.partOf(whole, part) : whole
      // A file name must not act as an option.
      word +=
        (word === '' && name.startsWith('-') ? this.slashed(`.${this.job.platform.path.sep}`) : '') + name + suffix
    }
    return word
  }

  /** The paths that arguments could name by way of the folder of this source, its target or its command. */
  namedInFolder(task: Task): string[] {
    const { dirMarker, platform } = this.job
    const words = this.words.filter(word => (typeof word === 'string' ? dirMarker : isPerFolder(word)))
    const names = this.argumentsFor([task], words).flatMap(argument => namesIn(argument, platform.os === 'win32'))
    return names.map(name => platform.path.resolve(this.folderOf(task), name))
  }

  /** An argument with `{srcfile}` stands once for each source, and one with `{targetfile}` once for each target. */
  argumentsFor(tasks: readonly Task[], words = this.words): string[] {
    const args: string[] = []
    for (const word of words) {
      if (typeof word === 'string') args.push(word)
      else if (!uses(word, 'targetfile')) tasks.forEach(task => args.push(this.fill(word, task, undefined)))
      else {
        const filled = tasks.flatMap(task => task.targets.map(target => this.fill(word, task, target)))
        for (const argument of uses(word, 'srcfile') ? filled : new Set(filled)) args.push(argument)
      }
    }
    return args
  }
}

const SHOWN_CHARACTERS = 1000
/** A longer argument is a program, such as the Vitest preset's reporter, and would bury the rest of a message. */
const LONGEST_SHOWN_ARGUMENT = 400

/** A command for reading. Unless it is to be whole, a long one is cut between its arguments. */
export function displayLine(executable: string, args: readonly string[], whole: boolean): string {
  let line = quotedWord(executable)
  for (const [index, argument] of args.entries()) {
    if (!whole && line.length > SHOWN_CHARACTERS) return `${line} … (${args.length - index} more arguments)`
    line += whole || argument.length <= LONGEST_SHOWN_ARGUMENT ? ` ${quotedWord(argument)}` : ' …'
  }
  return line
}

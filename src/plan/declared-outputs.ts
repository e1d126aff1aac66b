// The paths at which a job says that its commands may leave something.
import path from 'node:path'
import type { Template } from '../job/arguments.js'
import type { Job } from '../job/job.js'
import { pushAll } from '../util/lists.js'
import { isWithin } from '../util/paths.js'
import { isPerFolder, type CommandLine } from './command-line.js'
import { namesIn } from './named-files.js'
import { STREAMS, type Router } from './routes.js'
import { inDest, type Target, type Task } from './task.js'

/** Without a trace, nothing else is stored or restored. */
export interface DeclaredOutput {
  readonly path: string
  /** The commands have not done their work without it. */
  required: boolean
  depfile: boolean
  redirected: boolean
  /** One of the mapper's. */
  target: boolean
}

/** The entry for a path, which is added if there is none yet. */
function outputAt(outputs: Map<string, DeclaredOutput>, file: string): DeclaredOutput {
  const output = outputs.get(file) ?? { path: file, required: false, depfile: false, redirected: false, target: false }
  outputs.set(file, output)
  return output
}

const altersPath = ({ prefix, markers }: Template) =>
  prefix !== '' || markers.some(({ suffix, part }) => suffix || part)

/** Tells which files belong to a source, apart from the source itself. */
export class DeclaredOutputs {
  private readonly job: Job
  private readonly router: Router
  private readonly line: CommandLine
  /** The arguments that can name some file other than a source or a target. */
  private readonly templates: readonly Template[]
  private readonly onlyTargets: boolean

  constructor(job: Job, router: Router, line: CommandLine) {
    this.job = job
    this.router = router
    this.line = line
    this.onlyTargets =
      !job.depfile &&
      !job.extraTargets &&
      STREAMS.every(s => !job.redirection[s].mapper && !router.common[s].own.length)
    this.templates = line.templates.filter(template => !isPerFolder(template) && (job.relative || altersPath(template)))
  }

  depfilesOf({ source }: Task): string[] {
    return this.job.depfile?.(source.name).map(name => inDest(this.job, name)) ?? []
  }

  extrasOf({ source }: Task): string[] {
    return this.job.extraTargets?.(source.name).map(name => inDest(this.job, name)) ?? []
  }

  /** Whether an argument can name a file beside a source or a target. */
  get namesOthers(): boolean {
    return this.templates.some(altersPath)
  }

  redirectedOf(task: Task): string[] {
    const { output, error } = this.router.routesFor(task)
    return [...output.own, ...error.own]
  }

  /** The files that a source's command is known to write. */
  writtenBy(task: Task): string[] {
    const targets = task.targets.map(target => target.path)
    if (this.onlyTargets) return targets
    return [...targets, ...this.depfilesOf(task), ...this.redirectedOf(task), ...this.extrasOf(task)]
  }

  /** What an argument such as `{targetfile}.map` or `--with=conf/{srcfile}` may name. Only a run shows what is written. */
  private namedBy(task: Task): string[] {
    const { platform } = this.job
    const dir = this.line.folderOf(task)
    const found: string[] = []
    const note = (template: Template, target: Target | undefined) => {
      for (const { marker, part, suffix } of template.markers) {
        const file = marker === 'srcfile' ? task.source.path : target?.path
        // In a shell script, the name ends where the word does.
        if (file && suffix && !part)
          pushAll(
            found,
            [suffix, suffix.replace(/[\s"',:;|&<>)].*/s, '')].map(end => path.resolve(file + end)),
          )
      }
      const argument = this.line.fill(template, task, target)
      const plain = dir + path.sep + argument
      if (plain === task.source.path || plain === target?.path) return
      for (const name of namesIn(argument, platform.os === 'win32')) found.push(path.resolve(dir, name))
    }
    for (const template of this.templates) {
      if (template.markers.some(({ marker }) => marker === 'targetfile'))
        for (const target of task.targets) note(template, target)
      else note(template, undefined)
    }
    const around = [task.source, ...task.targets]
    return found.filter(file => !around.some(inner => isWithin(file, inner.path)))
  }

  of(tasks: readonly Task[]): Map<string, DeclaredOutput> {
    const outputs = new Map<string, DeclaredOutput>()
    for (const task of tasks) {
      for (const target of task.targets) {
        const output = outputAt(outputs, target.path)
        output.required = output.target = true
      }
      if (!this.onlyTargets) {
        for (const file of this.depfilesOf(task))
          Object.assign(outputAt(outputs, file), { required: true, depfile: true })
        for (const file of this.redirectedOf(task)) outputAt(outputs, file).redirected = true
        for (const file of this.extrasOf(task)) outputAt(outputs, file)
      }
      if (this.templates.length) for (const file of this.namedBy(task)) outputAt(outputs, file)
    }
    return outputs
  }
}

import { JobError } from '../config/errors.js'
import type { Job } from '../job/job.js'
import type { CommandLine } from '../plan/command-line.js'
import { nameOf, type Task } from '../plan/task.js'
import type { Convention } from '../process/invocation.js'

function inRunsOf<T>(size: number, list: readonly T[]): T[][] {
  const runs: T[][] = []
  for (let start = 0; start < list.length; start += size) runs.push(list.slice(start, start + size))
  return runs
}

/** Measures command lines against what the system allows. */
export class ArgvPacker {
  private readonly line: CommandLine
  private readonly convention: Convention
  private readonly templates
  /** What is left for file names. */
  readonly room: number

  constructor(line: CommandLine, convention: Convention) {
    this.line = line
    this.convention = convention
    this.templates = line.templates.map(template => ({
      template,
      perTarget: template.markers.some(({ marker }) => marker === 'targetfile'),
      perSource: template.markers.some(({ marker }) => marker === 'srcfile'),
    }))
    this.room = line.literals.reduce((room, argument) => room - convention.cost(argument), convention.room)
    if (this.room < 0)
      throw new JobError('the arguments and variables are too long for this system, even without a file.', {
        input: 'args',
      })
  }

  get namesFiles(): boolean {
    return this.templates.length > 0
  }

  /** What a source adds to a command line that already holds the `named` targets. Adds its own to them. */
  private cost(task: Task, named: Set<string>): number {
    let sum = 0
    for (const { template, perTarget, perSource } of this.templates) {
      if (!perTarget) sum += this.convention.cost(this.line.fill(template, task, undefined))
      else {
        for (const target of task.targets) {
          if (perSource || !named.has(target.name)) sum += this.convention.cost(this.line.fill(template, task, target))
        }
      }
    }
    for (const target of task.targets) named.add(target.name)
    return sum
  }

  /** Cuts a list of sources wherever the next would not fit. */
  pack(tasks: readonly Task[]): Task[][] {
    let batch: Task[] = []
    const batches = [batch]
    const named = new Set<string>()
    let used = 0
    tasks.forEach(task => {
      used += this.cost(task, named)
      if (used > this.room) {
        named.clear()
        used = this.cost(task, named)
        if (used > this.room) throw new JobError(`the command line for ${nameOf(task)} is too long for this system.`)
        batches.push((batch = []))
      }
      batch.push(task)
    })
    return batches
  }
}

const sharesTarget = (task: Task) => task.unit?.sharesFiles === true

/** Splits into as many even parts as there are jobs, keeping sources that share a target in one part. */
function spread(tasks: readonly Task[], jobs: number): Task[][] {
  const parts = Array.from({ length: Math.min(jobs, tasks.length) }, (): Task[] => [])
  const homes = new Map<unknown, Task[] | undefined>()
  tasks.forEach((task, index) => {
    const part = homes.get(task.unit) ?? parts[Math.floor((index * parts.length) / tasks.length)]
    if (sharesTarget(task)) homes.set(task.unit, part)
    part?.push(task)
  })
  return parts.filter(part => part.length)
}

/** The sources of each command. `keepsOneText` says that a further batch would cost the job some captured text. */
export function batchesOf(job: Job, tasks: readonly Task[], packer: ArgvPacker, keepsOneText: boolean): Task[][] {
  if (!job.parallel) return tasks.flatMap(task => packer.pack([task]))
  if (!tasks.length) return []
  if (job.maxParallel === 'auto') {
    const packed = packer.pack(tasks)
    const feeds = packed.length < job.jobs && packer.namesFiles && !keepsOneText
    return feeds ? spread(tasks, job.jobs).flatMap(part => packer.pack(part)) : packed
  }
  const independent = job.mapper ? !tasks.some(sharesTarget) : job.incremental
  return inRunsOf(Math.min(job.maxParallel, tasks.length), tasks).flatMap(batch => {
    const packed = packer.pack(batch)
    if (packed.length === 1 || independent) return packed
    const remedy = 'If the program may be run on parts of them, set maxparallel to auto or to a smaller number.'
    throw new JobError(`one command for ${batch.length} files is too long for this system. ${remedy}`, {
      input: 'parallel',
    })
  })
}

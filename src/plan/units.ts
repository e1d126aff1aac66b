// Groups the sources that write the same files.
import path from 'node:path'
import { connected } from './connected.js'
import type { DeclaredOutputs } from './declared-outputs.js'
import type { Task } from './task.js'

/** Sources that are checked, run and recorded together. */
export interface Unit {
  readonly tasks: readonly Task[]
  /** More than one source writes the same file, so their commands must not overlap. */
  readonly sharesFiles: boolean
}

/** Most units are of this kind. A list kept for each would take a tenth of a large job's memory. */
class LoneUnit implements Unit {
  private readonly task: Task

  constructor(task: Task) {
    this.task = task
  }

  get tasks(): readonly Task[] {
    return [this.task]
  }

  get sharesFiles(): boolean {
    return false
  }
}

/** Finds the source whose command writes a file, or a folder around it. */
export type Writers = (file: string) => Task | undefined

/** Binds together the sources that write the same file, or a file in another's folder, and sets each one's `unit`. */
export function formUnits(tasks: readonly Task[], outputs: DeclaredOutputs, bySource: boolean): Writers {
  const writers = new Map<string, Task>()
  const rivals = new Map<Task, Task[]>()
  const bind = (task: Task, other: Task | undefined) => {
    if (other && other !== task) rivals.set(task, [...(rivals.get(task) ?? []), other])
  }
  // A check's record is found by its source, so a source that is listed twice is one unit too.
  const firstListing = new Map<string, Task>()
  for (const task of tasks) {
    for (const file of outputs.writtenBy(task)) {
      const first = writers.get(file)
      if (first) bind(task, first)
      else writers.set(file, task)
    }
    if (!bySource) continue
    bind(task, firstListing.get(task.source.path))
    firstListing.set(task.source.path, task)
  }

  const folderWriters = new Map<string, Task | undefined>()
  const writerAbove = (file: string): Task | undefined => {
    const folder = file.slice(0, Math.max(0, file.lastIndexOf(path.sep)))
    if (folder && !folderWriters.has(folder)) folderWriters.set(folder, writers.get(folder) ?? writerAbove(folder))
    return folderWriters.get(folder)
  }
  // Files come folder by folder, and those of one folder have the same writer above them.
  let last = { folder: '\0', writer: undefined as Task | undefined }
  writers.forEach((task, file) => {
    const end = file.lastIndexOf(path.sep) + 1
    if (end !== last.folder.length || !file.startsWith(last.folder))
      last = { folder: file.slice(0, end), writer: writerAbove(file) }
    bind(task, last.writer)
  })

  const bound = new Set([...rivals].flat(2))
  const ordered = tasks.filter(task => bound.has(task))
  for (const group of connected(ordered, task => [task, ...(rivals.get(task) ?? [])])) {
    const unit = { tasks: group, sharesFiles: true }
    for (const task of group) task.unit = unit
  }
  for (const task of tasks) task.unit ??= new LoneUnit(task)
  return file => (writers.size ? (writers.get(file) ?? writerAbove(file)) : undefined)
}

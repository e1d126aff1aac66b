// What is about to be written anew cannot count as unchanged. This finds the skipped units that read such a file.
import { because } from '../../plan/reasons.js'
import { isStale, settle } from '../../plan/task.js'
import type { Unit } from '../../plan/units.js'
import { ancestorsOf } from '../../util/paths.js'
import type { BuiltRead } from '../inputs/inputs.js'
import type { JobCache } from '../job-cache.js'

export interface Skipped {
  readonly unit: Unit
  readonly ms: number
  /** Those of its further inputs that other units make. */
  readonly built: readonly BuiltRead[]
  /** Where the links in its folder sources lead. */
  readonly linked: readonly string[]
}

const willRun = ({ tasks }: Unit) => tasks.some(isStale)

/** For each folder, the declared outputs below it. */
function outputsByFolder({ plan, units }: JobCache, folders: ReadonlySet<string>): Map<string, BuiltRead[]> {
  const below = new Map([...folders].map(folder => [folder, [] as BuiltRead[]]))
  for (const writer of folders.size ? units.all() : [])
    for (const file of writer.tasks.flatMap(task => plan.outputs.writtenBy(task)))
      for (const folder of [file, ...ancestorsOf(file)]) below.get(folder)?.push({ file, writer })
  return below
}

/** For each unit, the skipped ones that read something of it, with the file. */
function readersByWriter(skipped: readonly Skipped[], cache: JobCache): Map<Unit, [Skipped, string][]> {
  const { plan, products } = cache
  const foldersOf = ({ unit, linked }: Skipped) => [
    ...unit.tasks.flatMap(({ source }) => (source.isDirectory ? [products.realNameOf(source.path)] : [])),
    ...linked.map(file => plan.workspace.asGiven(file)),
  ]
  const below = outputsByFolder(cache, new Set(skipped.flatMap(foldersOf)))
  const readers = new Map<Unit, [Skipped, string][]>()
  for (const reader of skipped) {
    const note = ({ file, writer }: BuiltRead) => {
      if (!readers.get(writer)?.push([reader, file])) readers.set(writer, [[reader, file]])
    }
    for (const { source } of reader.unit.tasks)
      for (const writer of products.writersOf(source.path)) note({ file: source.path, writer })
    reader.built.forEach(note)
    for (const folder of below.size ? foldersOf(reader) : []) below.get(folder)?.forEach(note)
  }
  return readers
}

/** Marks them as stale, and the readers of what they write in turn. Returns those that it marked. */
export function rerunReaders(skipped: readonly Skipped[], cache: JobCache): Skipped[] {
  const { plan, units, built } = cache
  if (!plan.writesFiles || !skipped.length) return []
  const readers = readersByWriter(skipped, cache)
  const reruns: Skipped[] = []
  const writers = [...units.all()].filter(willRun)
  const rerun = (reader: Skipped, file: string) => {
    if (willRun(reader.unit)) return
    settle(reader.unit.tasks, 'stale', because('rebuilt', plan.label(file)))
    for (const task of reader.unit.tasks) task.replay = undefined
    reruns.push(reader)
    writers.push(reader.unit)
  }
  for (const writer of writers) {
    if (reruns.length === skipped.length) break
    const readByAll = built.firstOf(writer)
    if (readByAll !== undefined) for (const reader of skipped) rerun(reader, readByAll)
    for (const [reader, file] of readers.get(writer) ?? []) rerun(reader, file)
  }
  return reruns
}

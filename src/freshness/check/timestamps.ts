// Ant's rule, which goes by the times of files alone.
import { because, type Reason } from '../../plan/reasons.js'
import type { Task } from '../../plan/task.js'
import { ancestorsOf, statOf } from '../../util/paths.js'

const timeOf = (file: string) => statOf(file)?.mtimeMs

/** Why a source is stale, or undefined if it is not. A source that does not exist is never stale. */
export function staleByTime({ source, targets, label }: Task, granularityMs: number): Reason | undefined {
  try {
    // In a first build, this spares a look at each source.
    const wasSeen = source.isDirectory === false
    let changed: number | undefined
    for (const target of targets) {
      const built = timeOf(target.path)
      if (built === undefined)
        return wasSeen || statOf(source.path) ? because('missing', label(target.path)) : undefined
      changed ??= timeOf(source.path)
      if (changed === undefined) return undefined
      if (Math.floor(changed) - granularityMs > Math.floor(built)) return because('older', label(target.path))
    }
    return undefined
  } catch {
    return because('no-times')
  }
}

/** Whether any target is newer than its source, which none is in an unpacked archive. */
export const anyTargetIsNewer = (tasks: readonly Task[]): boolean =>
  tasks.some(({ source, targets }) =>
    targets.some(({ path }) => (timeOf(path) ?? 0) > (timeOf(source.path) ?? Infinity)),
  )

/**
 * An archive gives all its files and folders one time, so a target with the very time of its source may be any age.
 * Ant takes it as fresh. So do we only where nothing looks like an archive: no folder above either file has that time,
 * and `timesDiffer` says that the job's other targets have times of their own.
 */
export function withTimeOfSource({ source, targets, label }: Task, timesDiffer: () => boolean): Reason | undefined {
  const time = timeOf(source.path)
  const index = time === undefined ? -1 : targets.findIndex(({ path }) => path !== source.path && timeOf(path) === time)
  const twin = targets[index]
  if (!twin) return undefined
  const folders = [source.path, twin.path].flatMap(file => [...ancestorsOf(file)])
  const mayBeUnpacked = folders.some(folder => timeOf(folder) === time) || !timesDiffer()
  return mayBeUnpacked ? because('same-time', label(twin.path)) : undefined
}

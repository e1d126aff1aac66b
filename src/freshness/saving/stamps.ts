// The stamps of all that stands at a unit's outputs, by which the files that a command has changed are found.
import type fs from 'node:fs'
import { rawStamp } from '../../cache/file-states.js'
import type { Plan } from '../../plan/plan.js'
import { tryLstat } from '../../util/paths.js'
import { treeAt } from '../products/disk-entry.js'
import type { Outputs } from '../unit/description.js'

/** By path. */
export type Stamps = ReadonlyMap<string, string>

export const NO_STAMPS: Stamps = new Map()

/** A folder that holds a source is never a product. */
export const isOnlyRead = (file: string, plan: Plan): boolean =>
  plan.holdsSource(file) && tryLstat(file)?.isDirectory() === true

const FOLDER_MARK = '/'

/** Marked for a folder, whose stamp moves with whatever is written in it. */
export const stampOf = (stats: fs.Stats): string => rawStamp(stats) + (stats.isDirectory() ? FOLDER_MARK : '')

export function stampsAt(outputs: Outputs, plan: Plan): Stamps {
  const stamps = new Map<string, string>()
  for (const top of outputs.keys())
    if (!isOnlyRead(top, plan)) for (const [file, stats] of treeAt(top, plan.cacheDir)) stamps.set(file, stampOf(stats))
  return stamps.size ? stamps : NO_STAMPS
}

/** The files, other than folders, that have changed or gone since these stamps were taken. */
export function changedSince(stamps: Stamps): string[] {
  const hasChanged = ([file, stamp]: [string, string]) => {
    const stats = tryLstat(file)
    return !stamp.endsWith(FOLDER_MARK) && (!stats || stampOf(stats) !== stamp)
  }
  return [...stamps].filter(hasChanged).map(([file]) => file)
}

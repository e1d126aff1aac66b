// Finds whose each file is that a traced command wrote.
import path from 'node:path'
import type { Unit } from '../../plan/units.js'
import { ancestorsOf, nearestIn, tryLstat } from '../../util/paths.js'
import type { Write } from '../inputs/discovered.js'
import type { JobCache } from '../job-cache.js'
import { isSidePlace, sideFoldersOf } from '../products/allowed-paths.js'
import { SideFileOwners } from '../products/side-file-owners.js'

export interface SortedWrites {
  /** Each unit's products and sources. */
  readonly byUnit: ReadonlyMap<Unit, readonly Write[]>
  /** Files of the workspace that are nobody's product, and so would not come back. */
  readonly strays: readonly Write[]
  readonly ignored: readonly Write[]
  readonly outside: readonly Write[]
}

type Needs = Pick<JobCache, 'plan' | 'products'>

/** Whether the file that a command found at a side file's path was one that the job had made. */
export const wasOurSideFile = ({ file, hashBefore }: Write, { products }: Pick<Needs, 'products'>): boolean =>
  hashBefore !== undefined && products.wasMade(file, hashBefore.replace(/x$/, ''))

/** A script's products are what it makes. A file that stood there counts only as an edit, under `in-place`. */
function scriptMayKeep(write: Write, needs: Needs): boolean {
  const stats = tryLstat(write.file)
  if (!write.existed || wasOurSideFile(write, needs)) return true
  return write.hashBefore === undefined
    ? stats?.isDirectory() === true
    : needs.plan.job.inPlace && stats?.isFile() === true
}

/** `units` are those of one command. If there are several, a side file goes to the one whose target's stem it bears. */
export function sortWrites(writes: readonly Write[], units: readonly Unit[], needs: Needs): SortedWrites {
  const { plan, products } = needs
  const declared = new Map<string, Unit>()
  const sources = new Map<string, Unit>()
  const sideFileOwners = new SideFileOwners<Unit>()
  /** A source or an output that lies behind a link may be in the trace under its real path. */
  const declaredNames = new Map<string, string>()
  const noteRealName = (file: string) => {
    const real = path.join(products.realNameOf(path.dirname(file)), path.basename(file))
    if (real !== file) declaredNames.set(real, file)
  }
  const folders = new Map<Unit, Set<string>>()
  for (const unit of writes.length ? units : []) {
    const outputs = plan.outputs.of(unit.tasks)
    folders.set(unit, sideFoldersOf(outputs, plan))
    for (const { source } of unit.tasks) {
      sources.set(source.path, unit)
      if (!source.isDirectory && !plan.policy.isScript) noteRealName(source.path)
    }
    for (const { path: file, target } of outputs.values()) {
      declared.set(file, unit)
      noteRealName(file)
      if (target) sideFileOwners.add(file, unit)
    }
  }
  const asDeclared = (write: Write): Write => {
    const top = declaredNames.size
      ? [write.file, ...ancestorsOf(write.file)].find(one => declaredNames.has(one))
      : undefined
    return top === undefined ? write : { ...write, file: `${declaredNames.get(top)}${write.file.slice(top.length)}` }
  }
  const ownerOf = (write: Write) => {
    const { file } = write
    const declarer = sources.get(file) ?? nearestIn(declared, file)
    if (declarer || write.isIgnored) return declarer
    const unit = units.length > 1 ? sideFileOwners.ownerOf(file) : units[0]
    if (unit === undefined || !tryLstat(file) || (plan.policy.isScript && !scriptMayKeep(write, needs)))
      return undefined
    return isSidePlace(file, folders.get(unit) ?? new Set(), plan) ? unit : undefined
  }

  const byUnit = new Map<Unit, Write[]>(units.map(unit => [unit, []]))
  const others = { strays: [] as Write[], ignored: [] as Write[], outside: [] as Write[] }
  const parents = new Set(writes.map(({ file }) => path.dirname(file)))
  for (const write of writes.map(asDeclared)) {
    const { file, isIgnored } = write
    const unit = ownerOf(write)
    // A folder on the way to a file comes back with that file.
    const isOnTheWay = !unit && parents.has(file) && tryLstat(file)?.isDirectory()
    if (unit) byUnit.get(unit)?.push(write)
    else if (!isOnTheWay) others[isIgnored ? 'ignored' : plan.workspace.holds(file) ? 'strays' : 'outside'].push(write)
  }
  return { byUnit, ...others }
}

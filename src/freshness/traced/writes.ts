// Finds whose each file is that a traced command wrote, and says what keeps its trace from telling the whole story.
import path from 'node:path'
import type { Unit } from '../../plan/units.js'
import type { Gap } from '../../trace/tracer.js'
import { ancestorsOf, nearestIn, tryLstat } from '../../util/paths.js'
import { someOf } from '../../util/phrases.js'
import type { Write } from '../inputs/discovered.js'
import type { JobCache } from '../job-cache.js'
import { SideFileOwners } from '../products/side-file-owners.js'
import { isSidePlace, targetFoldersOf } from '../products/allowed-paths.js'

export interface SortedWrites {
  readonly byUnit: ReadonlyMap<Unit, readonly Write[]>
  /** Files of the workspace that are nobody's product, and so would not come back. */
  readonly strays: readonly Write[]
}

/** `units` are those of one command. If there are several, a side file goes to the one whose target's stem it bears. */
export function sortWrites(
  writes: readonly Write[],
  units: readonly Unit[],
  { plan, products }: JobCache,
): SortedWrites {
  const declared = new Map<string, Unit>()
  const sideFileOwners = new SideFileOwners<Unit>()
  /** Where an output lies behind a link, a trace has it under both names. */
  const realNames = new Set<string>()
  const folders = new Map<Unit, Set<string>>()
  for (const unit of writes.length ? units : []) {
    const outputs = plan.outputs.of(unit.tasks)
    folders.set(unit, targetFoldersOf(outputs))
    for (const { path: file, target } of outputs.values()) {
      declared.set(file, unit)
      const real = products.realNameOf(file)
      if (real !== file) realNames.add(real)
      if (target) sideFileOwners.add(file, unit)
    }
  }
  const ownerOf = (file: string) => {
    const declarer = nearestIn(declared, file)
    if (declarer) return declarer
    const unit = units.length > 1 ? sideFileOwners.ownerOf(file) : units[0]
    if (unit === undefined || !tryLstat(file)) return undefined
    return isSidePlace(file, folders.get(unit) ?? new Set(), plan) ? unit : undefined
  }

  const byUnit = new Map<Unit, Write[]>(units.map(unit => [unit, []]))
  const strays: Write[] = []
  const parents = new Set(writes.map(({ file }) => path.dirname(file)))
  for (const write of writes) {
    const { file } = write
    if (realNames.size && [file, ...ancestorsOf(file)].some(one => realNames.has(one))) continue
    const unit = ownerOf(file)
    // A folder on the way to a file comes back with that file.
    const isOnTheWay = parents.has(file) && tryLstat(file)?.isDirectory()
    if (unit) byUnit.get(unit)?.push(write)
    else if (plan.workspace.holds(file) && !isOnTheWay) strays.push(write)
  }
  return { byUnit, strays }
}

function consequence({ plan }: JobCache): string {
  return plan.job.trace === 'true' ? 'so it will run every time' : 'so a skip will leave that out'
}

export function warnOfStrays(files: readonly string[], cache: JobCache): void {
  const { warn, label } = cache.plan
  const cure = 'Name such a file in extra-targets to have it restored, or in trace-ignore if it does not matter.'
  warn(
    `a command changed ${someOf(files.map(label))}, which is not a product of its own, ${consequence(cache)}. ${cure}`,
    'stray',
  )
}

export function warnOfGap({ kind, detail }: Gap, cache: JobCache): void {
  const cure = cache.plan.job.trace === 'true' ? ' To skip by what was seen, set "trace: auto".' : ''
  const messages = {
    connected: `a command connected to ${detail}, whose work cannot be seen, ${consequence(cache)}.${cure}`,
    survivor: `a command left ${detail} running, whose work cannot be seen, ${consequence(cache)}.${cure}`,
    unreadable: `the trace of a command cannot be read whole, so it will run again: ${detail}`,
  }
  cache.plan.warn(messages[kind], `gap ${kind}`)
}

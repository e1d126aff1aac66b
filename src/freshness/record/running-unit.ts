// A unit between its first command's start and its last one's end, and all that must be noted before that start.
import type { FileState } from '../../cache/file-states.js'
import type { Entry } from '../../cache/journal-lines.js'
import type { NotStoredCode, StoredStream, StoredText } from '../../cache/records.js'
import type { Unit } from '../../plan/units.js'
import { clearProducts } from '../products/removal.js'
import { describeUnit } from '../unit/description.js'
import type { Discovered, Write } from '../inputs/discovered.js'
import type { JobCache } from '../job-cache.js'
import { NOTHING_BEFORE, stampsAt, type Before } from './save-outputs.js'
import { checkoutStateOf, stateEntries, type CheckoutState } from '../unit/state.js'

export interface RunningUnit {
  readonly unit: Unit
  readonly known: CheckoutState
  /** Its sources, and then its other declared files, as they were before its first command. */
  readonly declared: readonly FileState[]
  readonly built: string
  readonly before: Before
  /** Its outputs could not be looked at, so nothing there may later be taken for its own work. */
  readonly isBlind: boolean
  /** What was removed of its old products. */
  readonly cleared: readonly string[]
  startedAt: number
  /** Sources whose command has not ended yet. */
  left: number
  /** These two by the command's place. */
  texts: [number, StoredText][] | undefined
  logs: [number, StoredStream][] | undefined
  /** One for each try of each traced command. */
  discovered: Discovered[] | undefined
  writes: Map<string, Write> | undefined
  /** A trace did not show all that a command did. */
  hasGap: boolean
  pinned: boolean
  dirty: NotStoredCode | undefined
  ms: number
}

const NONE: readonly never[] = []

/** Clears the unit's old products. The entries mark it as started, and must be on disk before its command starts. */
export async function prepareUnit(unit: Unit, isAlone: boolean, cache: JobCache): Promise<[RunningUnit, Entry[]]> {
  const { plan, folder } = cache
  const description = describeUnit(unit, cache)
  const { keys, files, outputs, facts } = description
  const known = checkoutStateOf(description, cache)
  const declared: FileState[] = []
  for (const task of unit.tasks) {
    const hint = task.seen ?? known.sources.get(plan.workspace.recordedName(task.source.path))
    declared.push((task.seen = await cache.lookAtSource(task, hint)))
  }
  for (const file of files.others) declared.push(await plan.files.look(file))

  let cleared: readonly string[] = NONE
  let before = NOTHING_BEFORE
  let dirty: NotStoredCode | undefined
  try {
    const clearing = { left: known.left.values(), outputs, key: keys[0], keepsSharedFolders: !isAlone }
    if (known.left.size && !folder.state.isContested(keys)) cleared = await clearProducts(clearing, cache)
    before = stampsAt(outputs, plan)
  } catch {
    dirty = 'unstorable'
  }
  const started = {
    dirty: 'started' as const,
    fresh: !dirty && (before.size === 0 || known.wasFresh),
    refuted: known.refuted,
    sources: NONE,
    left: [...known.left.values()],
  }
  const running: RunningUnit = {
    unit,
    known,
    // A list that has grown by `push` has room for seventeen, and a batch may have 50,000 units.
    declared: declared.slice(),
    built: facts.built,
    before,
    isBlind: dirty !== undefined,
    cleared,
    startedAt: 0,
    left: unit.tasks.length,
    texts: undefined,
    logs: undefined,
    discovered: undefined,
    writes: undefined,
    hasGap: false,
    pinned: false,
    dirty,
    ms: 0,
  }
  return [running, stateEntries(description, started, cache)]
}

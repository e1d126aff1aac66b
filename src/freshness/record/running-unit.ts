// A unit between its first command's start and its last one's end, and all that must be done before that start.
import type { FileState } from '../../cache/file-states.js'
import type { Entry } from '../../cache/journal-lines.js'
import type { OwnedFile, StoredStream, StoredText } from '../../cache/records.js'
import type { Unit } from '../../plan/units.js'
import { tryLstat } from '../../util/paths.js'
import { describeError } from '../../util/system-error.js'
import type { JobCache } from '../job-cache.js'
import type { Claim } from '../products/disk-entry.js'
import { mayHoldDownloads, removableOf, removeEntry } from '../products/removal.js'
import { describeUnit, type UnitDescription } from '../unit/description.js'
import { checkoutStateOf, stateEntries, type CheckoutState } from '../unit/state.js'
import type { Reported } from '../saving/reported.js'
import { claimsOn, type EditedProducts } from './edited-products.js'
import type { TracedCommand } from './traced-command.js'
import { NO_STAMPS, stampsAt, type Stamps } from '../saving/stamps.js'
import type { NotStored, Seen } from './why-not-stored.js'

export interface RunningUnit extends Start {
  readonly unit: Unit
  /** Its sources, and then its other declared files, as they were before its first command. */
  readonly declared: readonly FileState[]
  readonly built: string
  startedAt: number
  /** How many of its commands have begun, and how many of its sources wait for theirs to end. */
  attempts: number
  pendingSources: number
  /** These two go with each command's turn in the order of a serial run. */
  texts: [number, StoredText][] | undefined
  logs: [number, StoredStream][] | undefined
  reported: Reported | undefined
  traced: TracedCommand[] | undefined
  pinned: boolean
  ending: Seen['ending']
  ms: number
}

/** How a unit's outputs stood once its old products were cleared. */
interface Start {
  readonly known: CheckoutState
  readonly before: Stamps
  /** The old products that had to stay, by path. */
  readonly claims: ReadonlyMap<string, Claim>
  readonly cleared: readonly string[]
  setAside: readonly string[]
  /** Its outputs could not be looked at, so nothing there may later be taken for its own work. */
  readonly isBlind: boolean
  fault: NotStored | undefined
}

const NONE: readonly never[] = []
const NO_CLAIMS: ReadonlyMap<string, Claim> = new Map()

/** What may be a download is only set aside, and comes back unless the script makes it again. */
async function clearProducts({ keys, outputs }: UnitDescription, known: CheckoutState, cache: JobCache) {
  const { plan, toolState } = cache
  // Another command may be about to write into a side folder that it shares with this unit.
  const isAlone = plan.job.jobs === 1 || plan.policy.isScript
  const isShared = ({ kind, path }: OwnedFile) => kind === 'folder' && !plan.writers(plan.workspace.resolve(path))
  const products = [...known.left.values()].filter(one => isAlone || !isShared(one))
  const removable = await removableOf(products, { outputs, key: keys[0] }, cache)
  const kept = mayHoldDownloads(known, plan) ? removable.filter(file => tryLstat(file)?.isFile()) : NONE
  const setAside = known.toolState.concat(kept.map(file => toolState.moveAside(file)))
  return { cleared: removable.filter(removeEntry), setAside }
}

/** A rerun starts as a clean checkout would: without the unit's old products, and without the tool's notes of them. */
async function startOf(
  description: UnitDescription,
  earlier: CheckoutState,
  edits: EditedProducts,
  cache: JobCache,
): Promise<Start> {
  const { plan, folder } = cache
  const mayClear = earlier.left.size + earlier.toolState.length > 0 && !folder.state.isContested(description.keys)
  const obstacle = mayClear
    ? ((await edits.holdingStateOf(description, earlier)) ?? (await cache.toolState.setAside(earlier.toolState)))
    : undefined
  const clears = mayClear && obstacle === undefined
  const { cleared, setAside } = clears
    ? await clearProducts(description, earlier, cache)
    : { cleared: NONE, setAside: NONE }
  const claims = earlier.left.size ? await claimsOn(description, earlier, cache) : NO_CLAIMS
  const isDisowned = (name: string) => claims.get(plan.workspace.resolve(name)) === 'none'
  const left = claims.size
    ? new Map(
        [...earlier.left].map(([name, owned]) => [
          name,
          isDisowned(name) ? { ...owned, claim: 'none' as const } : owned,
        ]),
      )
    : earlier.left
  return {
    known: claims.size ? { ...earlier, left } : earlier,
    before: stampsAt(description.outputs, plan),
    claims: claims.size ? claims : NO_CLAIMS,
    cleared,
    setAside,
    isBlind: false,
    fault: obstacle === undefined ? undefined : { code: 'unclean', subject: plan.label(obstacle) },
  }
}

/** The entries mark the unit as started, and must be on disk before its command starts. */
export async function prepareUnit(unit: Unit, edits: EditedProducts, cache: JobCache): Promise<[RunningUnit, Entry[]]> {
  const { plan } = cache
  const description = describeUnit(unit, cache)
  const earlier = checkoutStateOf(description, cache)
  const start = await startOf(description, earlier, edits, cache).catch((error: unknown): Start => {
    const fault = { code: 'unstorable' as const, subject: describeError(error) }
    return {
      known: earlier,
      before: NO_STAMPS,
      claims: NO_CLAIMS,
      cleared: NONE,
      setAside: earlier.toolState,
      isBlind: true,
      fault,
    }
  })
  const { known, before, isBlind } = start
  // Only now, since removing a hard link to a source moves the source's own times.
  const declared: FileState[] = []
  for (const task of unit.tasks) {
    const hint = task.seen ?? known.sources.get(plan.workspace.recordedName(task.source.path))
    declared.push((task.seen = await cache.lookAtSource(task, hint)))
  }
  for (const file of description.files.others) declared.push(await plan.files.look(file))

  const started = {
    notStored: { code: 'started' as const },
    fresh: !isBlind && (before.size === 0 || known.wasFresh),
    refuted: known.refuted,
    toolState: known.toolState,
    sources: NONE,
    left: [...known.left.values()],
  }
  const running: RunningUnit = {
    unit,
    known,
    before,
    claims: start.claims,
    cleared: start.cleared,
    setAside: start.setAside,
    isBlind,
    fault: start.fault,
    // A list that has grown by `push` has room for seventeen, and a batch may have 50,000 units.
    declared: declared.slice(),
    built: description.facts.built,
    startedAt: 0,
    attempts: 0,
    pendingSources: unit.tasks.length,
    texts: undefined,
    logs: undefined,
    reported: undefined,
    traced: undefined,
    pinned: false,
    ending: 'passed',
    ms: 0,
  }
  return [running, stateEntries(description, started, cache)]
}

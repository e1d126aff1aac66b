// The quick check is a cache of the full check's answer. When a unit is found up to date, its state gets a checksum of
// its description and of the stamps of its own files, and the id of its further inputs. While the checksum holds and
// those inputs do, the full check would say the same, so no result need be read. Any other unit gets the full check.
import type fs from 'node:fs'
import type { FileState } from '../../cache/file-states.js'
import { DAY_MS, KEYS, objectsOf, readFurtherInputs, type CachedResult, type OwnedFile } from '../../cache/records.js'
import type { WorkspaceState } from '../../cache/workspace-state.js'
import { Checksum, digestOf } from '../../util/hash.js'
import { statOf, tryLstat } from '../../util/paths.js'
import type { Comparison } from '../inputs/compare.js'
import type { JobCache } from '../job-cache.js'
import type { UnitDescription } from '../unit/description.js'

/** What a skip saves, and what the unit keeps in the store. */
export interface Savings {
  readonly ms: number
  readonly bytes: number
}

export const savingsOf = (result: CachedResult): Savings => ({
  ms: result.ms,
  bytes: objectsOf(result).reduce((sum, { size }) => sum + size, 0),
})

export interface QuickEntry extends Savings {
  readonly checksum: string
  /** Names the further inputs. Units that read the same files share it, and so share one comparison. */
  readonly further: string | undefined
}

const DIGEST_FIELD = /^\{"digest":"(\S+) ([\d.]+) (\d+)(?: (\w+))?"/
const FIELD_BYTES = 120

export function quickEntryOf(state: WorkspaceState, key: string): QuickEntry | undefined {
  const field = DIGEST_FIELD.exec(state.file.journal?.startOfValue(key, FIELD_BYTES) ?? '')
  return field
    ? { checksum: field[1] ?? '', ms: Number(field[2]), bytes: Number(field[3]), further: field[4] }
    : undefined
}

/** A checksum lasts until the week ends, so that the full check keeps its result's time of last use fresh. */
const week = Math.floor(Date.now() / DAY_MS / 7)

type Stamp = Pick<fs.Stats, 'size' | 'mtimeMs' | 'ctimeMs' | 'ino'>
type Stamps = (file: string, followsLinks: boolean) => Stamp | undefined
type Needs = Pick<JobCache, 'plan' | 'folder' | 'tracer'>

const onDisk: Stamps = (file, followsLinks) => (followsLinks ? statOf(file) : tryLstat(file))

function addStamp(sum: Checksum, stamp: Stamp | undefined): void {
  if (stamp) sum.addNumber(stamp.size).addNumber(stamp.mtimeMs).addNumber(stamp.ctimeMs).addNumber(stamp.ino)
  else sum.addNumber(-1)
}

function checksumBy(stampOf: Stamps, { facts, files, outputs }: UnitDescription, { plan, tracer }: Needs): string {
  const sum = new Checksum(week)
  // A result that was good enough without a whole trace may not be once one is asked for.
  if (tracer) sum.addNumber(Number(plan.policy.needsWholeTrace))
  for (const name in facts) {
    const fact = facts[name as keyof typeof facts]
    sum.addNumber(fact.length).addText(fact)
  }
  for (const file of files.sources) addStamp(sum.addText(file), stampOf(file, true))
  // Their content is among the further inputs.
  for (const file of files.others) sum.addText(file)
  for (const file of outputs.keys()) addStamp(sum, stampOf(file, false))
  return sum.toString()
}

function parsed(stamp: string | undefined): Stamp | undefined {
  const parts = stamp?.split(' ')
  return (
    parts && { size: Number(parts[0]), mtimeMs: Number(parts[1]), ctimeMs: Number(parts[2]), ino: Number(parts[3]) }
  )
}

const savedIds = new WeakMap<WorkspaceState, Set<string>>()

function saveFurtherInputs({ inputs, sets }: CachedResult, state: WorkspaceState): string {
  const id = digestOf([inputs, sets])
  const saved = savedIds.get(state) ?? new Set<string>()
  if (!saved.has(id) && !readFurtherInputs(state.file.journal?.get(KEYS.further(id))))
    state.putSoon([[KEYS.further(id), { inputs, sets }]])
  savedIds.set(state, saved.add(id))
  return id
}

/** The value for a state's `digest`. Undefined if a skip needs the result itself, or stamps cannot speak for every file. */
export function quickDigest(
  description: UnitDescription,
  result: CachedResult,
  sources: readonly FileState[],
  left: readonly OwnedFile[],
  needs: Needs,
): string | undefined {
  const { workspace } = needs.plan
  const { files, outputs } = description
  if (result.texts || result.appended || result.exitCodes || result.basis === 'time') return undefined
  // A folder's own stamp says nothing of what is in it.
  if (sources.some(({ stamp, linked }) => stamp === undefined || linked)) return undefined
  if (result.inputs.some(([kind, name]) => kind === 'content' && outputs.has(workspace.resolve(name)))) return undefined
  const stamps = new Map<string, string | undefined>()
  for (const { path, stamp } of left) {
    const file = workspace.resolve(path)
    if (stamp === undefined || !outputs.has(file)) return undefined
    stamps.set(file, stamp)
  }
  files.sources.forEach((file, index) => stamps.set(file, sources[index]?.stamp))
  const { ms, bytes } = savingsOf(result)
  const further = result.inputs.length || result.sets ? [saveFurtherInputs(result, needs.folder.state)] : []
  return [checksumBy(file => parsed(stamps.get(file)), description, needs), ms, bytes, ...further].join(' ')
}

/** The unit's entry, if none of its own files has been touched. Its further inputs are still to be compared. */
export function untouchedEntry(description: UnitDescription, needs: Needs): QuickEntry | undefined {
  const entry = needs.plan.job.replayLog ? undefined : quickEntryOf(needs.folder.state, description.keys[0])
  try {
    return entry && entry.checksum === checksumBy(onDisk, description, needs) ? entry : undefined
  } catch {
    // The full check will say what cannot be looked at.
    return undefined
  }
}

/** Undefined if the inputs cannot be read, which leaves the unit to the full check. */
export async function compareFurther(
  id: string,
  { folder, comparer }: Pick<JobCache, 'folder' | 'comparer'>,
): Promise<Comparison | undefined> {
  const further = readFurtherInputs(folder.state.file.journal?.get(KEYS.further(id)))
  if (!further || digestOf([further.inputs, further.sets]) !== id) return undefined
  return comparer.compare(further, id).catch(() => undefined)
}

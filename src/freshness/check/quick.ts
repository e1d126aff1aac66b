// On one machine, most units are just as they were last time. A digest of a unit's description and of the stamps of all
// the files in it shows that without reading a result. It can only confirm a skip: any other unit gets the full check.
import type fs from 'node:fs'
import type { FileState } from '../../cache/file-states.js'
import { DAY_MS, objectsOf, type CachedResult, type OwnedFile } from '../../cache/records.js'
import type { Plan } from '../../plan/plan.js'
import { Checksum } from '../../util/hash.js'
import { statOf, tryLstat } from '../../util/paths.js'
import type { UnitDescription } from '../unit/description.js'
import type { JobCache } from '../job-cache.js'

/** What a skip saves, and what the unit keeps in the store. */
export interface Savings {
  readonly ms: number
  readonly bytes: number
}

export const savingsOf = (result: CachedResult): Savings => ({
  ms: result.ms,
  bytes: objectsOf(result).reduce((sum, { size }) => sum + size, 0),
})

const DIGEST_FIELD = /^\{"digest":"(\S+) ([\d.]+) (\d+)"/
const FIELD_BYTES = 80

/** A digest lasts until the week ends, so that the full check keeps its result's time of last use fresh. */
const week = Math.floor(Date.now() / DAY_MS / 7)

type Stamp = Pick<fs.Stats, 'size' | 'mtimeMs' | 'ctimeMs' | 'ino'>
type Stamps = (file: string, followsLinks: boolean) => Stamp | undefined

function addStamp(sum: Checksum, stamp: Stamp | undefined): void {
  if (stamp) sum.addNumber(stamp.size).addNumber(stamp.mtimeMs).addNumber(stamp.ctimeMs).addNumber(stamp.ino)
  else sum.addNumber(-1)
}

function checksumBy(stampOf: Stamps, { facts, files, outputs }: UnitDescription): string {
  const sum = new Checksum(week)
  for (const name in facts) {
    const fact = facts[name as keyof typeof facts]
    sum.addNumber(fact.length).addText(fact)
  }
  for (const role in files)
    for (const file of files[role as keyof typeof files]) addStamp(sum.addText(file), stampOf(file, true))
  for (const file of outputs.keys()) addStamp(sum, stampOf(file, false))
  return sum.toString()
}

function parsed(stamp: string | undefined): Stamp | undefined {
  const parts = stamp?.split(' ')
  return (
    parts && { size: Number(parts[0]), mtimeMs: Number(parts[1]), ctimeMs: Number(parts[2]), ino: Number(parts[3]) }
  )
}

/** Undefined if the result rests on anything that the description does not hold, or a file has no stamp. */
export function statDigest(
  description: UnitDescription,
  result: CachedResult,
  sources: readonly FileState[],
  left: readonly OwnedFile[],
  { workspace }: Pick<Plan, 'workspace'>,
): string | undefined {
  const { inputs, sets, texts, basis } = result
  const { files, outputs } = description
  if (inputs.length || sets || texts || basis) return undefined
  // A folder's own stamp says nothing of what is in it.
  if (sources.some(({ stamp, linked }) => stamp === undefined || linked)) return undefined
  const stamps = new Map<string, string | undefined>()
  for (const { path, stamp } of left) {
    const file = workspace.resolve(path)
    if (stamp === undefined || !outputs.has(file)) return undefined
    stamps.set(file, stamp)
  }
  files.sources.forEach((file, index) => stamps.set(file, sources[index]?.stamp))
  const { ms, bytes } = savingsOf(result)
  return `${checksumBy(file => parsed(stamps.get(file)), description)} ${ms} ${bytes}`
}

const onDisk: Stamps = (file, followsLinks) => (followsLinks ? statOf(file) : tryLstat(file))

/** Undefined unless the unit's state has a digest, and nothing under it has been touched. */
export function quickCheck(description: UnitDescription, { plan, folder, fingerprint }: JobCache): Savings | undefined {
  if (plan.job.replayLog || plan.job.trace !== 'false' || fingerprint.incomparable) return undefined
  const field = DIGEST_FIELD.exec(folder.state.file.journal?.startOfValue(description.keys[0], FIELD_BYTES) ?? '')
  try {
    if (!field || field[1] !== checksumBy(onDisk, description)) return undefined
    return { ms: Number(field[2]), bytes: Number(field[3]) }
  } catch {
    // The full check will say what cannot be looked at.
    return undefined
  }
}

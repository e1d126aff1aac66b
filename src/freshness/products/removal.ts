// What the job may remove, and the only code that removes anything from the workspace.
import fs from 'node:fs'
import type { OwnedFile } from '../../cache/records.js'
import { tryLstat } from '../../util/paths.js'
import type { JobCache } from '../job-cache.js'
import type { Outputs } from '../unit/description.js'
import type { CheckoutState } from '../unit/state.js'
import { couldHaveMade } from './allowed-paths.js'
import { diskEntryAt, type DiskEntry } from './disk-entry.js'

/** The unit, or the deleted source, whose products are in question. */
export interface Owner {
  readonly outputs: Outputs
  /** Any one of its keys. */
  readonly key: string
}

type Needs = Pick<JobCache, 'plan' | 'products' | 'isTracked'>

/** A product that the user has added to git is theirs from then on: a clean checkout has it too. */
export const isAdopted = (file: string, entry: DiskEntry, { isTracked }: Pick<Needs, 'isTracked'>): boolean =>
  entry.claim === 'made' && entry.kind !== 'folder' && isTracked(file)

/**
 * The job may remove a file only if it can make it again: it made all of it, nobody has touched or adopted it since,
 * and no other unit needs it. Returns what stands there if so.
 */
export async function removableEntry(owned: OwnedFile, owner: Owner, needs: Needs): Promise<DiskEntry | undefined> {
  const { plan, products } = needs
  const file = plan.workspace.resolve(owned.path)
  if (owned.claim !== 'made' || !couldHaveMade(file, owner.outputs, plan)) return undefined
  if (products.isLeftByOthers(file, owner.key)) return undefined
  const entry = await diskEntryAt(file, owned, owner.outputs.get(file), plan)
  return entry?.claim === 'made' && !isAdopted(file, entry, needs) ? entry : undefined
}

/** A script that talked to a server may have fetched what it cannot fetch again, such as yesterday's data. */
export const mayHoldDownloads = ({ notStored }: CheckoutState, { policy }: Needs['plan']): boolean =>
  policy.isScript && notStored?.code === 'connected'

/** The paths of those that may be removed, children first. */
export async function removableOf(files: Iterable<OwnedFile>, owner: Owner, needs: Needs): Promise<string[]> {
  const removable: string[] = []
  for (const owned of files)
    if (await removableEntry(owned, owner, needs)) removable.push(needs.plan.workspace.resolve(owned.path))
  return removable.sort((a, b) => b.length - a.length)
}

/** A folder that holds anything stays. Tells whether the entry is gone. */
export function removeEntry(file: string): boolean {
  const stats = tryLstat(file)
  try {
    if (stats?.isDirectory()) fs.rmdirSync(file)
    else if (stats) fs.unlinkSync(file)
  } catch {
    if (stats?.isDirectory()) return false
    // This is slower, but copes with a read-only file on Windows.
    fs.rmSync(file, { force: true })
  }
  return true
}

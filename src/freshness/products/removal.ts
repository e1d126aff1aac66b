// Removes what is ours. A rebuild then equals a clean build, even with a tool that adds to its target or will not overwrite it.
import type { OwnedFile } from '../../cache/records.js'
import type { Outputs } from '../unit/description.js'
import type { JobCache } from '../job-cache.js'
import { removeEntry, diskEntryAt } from './disk-entry.js'
import { mayRemove, outputAround } from './allowed-paths.js'

interface Clearing {
  readonly left: Iterable<OwnedFile>
  readonly outputs: Outputs
  /** One of the unit's keys. */
  readonly key: string
  /** Another command may be about to write into a folder that it shares with this unit. */
  readonly keepsSharedFolders?: boolean
}

/** Those of a unit's old products that the job made and nobody has touched since, children first. */
export async function removableOf(clearing: Clearing, { plan, products }: JobCache): Promise<string[]> {
  const { outputs, key } = clearing
  const files: string[] = []
  for (const left of clearing.left) {
    const file = plan.workspace.resolve(left.path)
    if (left.claim !== 'made' || !mayRemove(file, outputs, plan) || products.othersHashesOf(file, key).length) continue
    if (left.kind === 'folder' && clearing.keepsSharedFolders && !outputAround(file, outputs)) continue
    if ((await diskEntryAt(file, left, outputs.get(file), plan))?.claim === 'made') files.push(file)
  }
  return files.sort((a, b) => b.length - a.length)
}

/** Returns the files that are gone. */
export const clearProducts = async (clearing: Clearing, cache: JobCache): Promise<string[]> =>
  (await removableOf(clearing, cache)).filter(removeEntry)

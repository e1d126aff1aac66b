// Decides whether a file that stands at a product's path after a run is ours. It is only if the commands made all of it.
import type { Claim } from './disk-entry.js'

export interface Evidence {
  readonly isFolder: boolean
  /** Something stood at the path when the commands began. */
  readonly existed: boolean
  /** The claim on what stood there then. */
  readonly claimAtStart: Claim
  /** The claim on what the unit left there last time, which someone may have edited since. */
  readonly lastClaim: Claim
  /**
   * `whole`: the commands wrote all of it. `amended`: they kept or read what was there. `unknown`: it changed, and no
   * trace says how. `no`: they did not write it.
   */
  readonly written: 'whole' | 'amended' | 'unknown' | 'no'
  /** The commands read someone's file and then changed or removed it, so any product may hold its only copy. */
  readonly mayHoldOthersWork: boolean
}

/** A restore may replace such a file. Only one that we `made` may also be removed. */
export const isOurs = (claim: Claim | undefined): boolean => claim === 'made' || claim === 'changed'

export function claimFor({ isFolder, existed, claimAtStart, lastClaim, written, mayHoldOthersWork }: Evidence): Claim {
  // A folder is removed only once it is empty.
  if (isFolder) return existed ? lastClaim : 'made'
  if (written === 'no') return claimAtStart
  const wasOurs = isOurs(claimAtStart)
  if (mayHoldOthersWork || (existed && !wasOurs && written !== 'whole')) return 'unsure'
  if (!existed) return 'made'
  if (wasOurs) return claimAtStart
  return lastClaim === 'made' ? 'made' : 'changed'
}

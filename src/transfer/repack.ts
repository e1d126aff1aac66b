// Chooses the packs whose objects go into a step's new pack, so that a restore needs few packs and few dead bytes.

/** With an index and its base, a restore then takes ten entries at most. */
const MOST_PACKS = 8
/** Past this many, merging is worth an upload even from a run that has nothing new. */
export const TOO_MANY_PACKS = 10

/** A pack that this run's results need. */
export interface PackUse {
  readonly bytes: number
  /** What this run needs of it, which is what it would upload again. */
  readonly neededBytes: number
  /** The same, with what the sources that this run did not select need. */
  readonly liveBytes: number
}

export const isMostlyDead = (bytes: number, liveBytes: number): boolean => liveBytes < bytes / 2

export function packsToMerge<Use extends PackUse>(uses: readonly Use[], newBytes: number): Use[] {
  const merged = uses.filter(use => isMostlyDead(use.bytes, use.liveBytes))
  const kept = uses.filter(use => !merged.includes(use)).sort((a, b) => b.neededBytes - a.neededBytes)
  if (kept.length + (newBytes || merged.length ? 1 : 0) <= MOST_PACKS) return merged
  let bytes = merged.reduce((sum, use) => sum + use.neededBytes, newBytes)
  // Beyond those that must go, a pack joins if that at least doubles it. So a byte is uploaded again only a few times.
  for (
    let smallest;
    (smallest = kept.at(-1)) && (kept.length >= MOST_PACKS || smallest.neededBytes <= bytes);
    kept.pop()
  ) {
    merged.push(smallest)
    bytes += smallest.neededBytes
  }
  return merged
}

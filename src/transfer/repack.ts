// Chooses the objects of a step's new pack: those that no pack has, and those of packs that are worth merging, so that a
// restore needs few packs and few dead bytes.
import type { Journal } from '../cache/journal.js'
import { isUnitKey, objectsOf } from '../cache/records.js'
import type { PackLine } from './format/index-file.js'
import { packedSize } from './format/pack.js'
import { PackTable } from './format/pack-table.js'
import { REFRESH_MS, resultsUnder, type LocalResults, type UploadDiff } from './upload-diff.js'

/** With an index and its base, a restore then takes ten entries at most. */
const MOST_PACKS = 8
/** Past this many, merging is worth an upload even from a run that has nothing new. */
const TOO_MANY_PACKS = 10

/** A pack that this run's results need. */
interface PackUse {
  readonly bytes: number
  /** The objects that this run needs of it, which a merge would upload again. */
  readonly hashes: string[]
  neededBytes: number
  /** `neededBytes`, plus what is needed by sources that this run did not select. */
  liveBytes: number
}

/** Objects that no pack has are under undefined. */
type Uses = Map<PackLine | undefined, PackUse>

const isMostlyDead = ({ bytes, liveBytes }: PackUse) => liveBytes < bytes / 2

function packsToMerge(uses: readonly PackUse[], newBytes: number): PackUse[] {
  const merged = uses.filter(isMostlyDead)
  const kept = uses.filter(use => !merged.includes(use)).sort((a, b) => b.neededBytes - a.neededBytes)
  if (kept.length + (newBytes || merged.length ? 1 : 0) <= MOST_PACKS) return merged
  let bytes = merged.reduce((sum, use) => sum + use.neededBytes, newBytes)
  // Once the packs are few enough, one more joins only if the new pack is already at least as large. Each merge then
  // doubles the pack that a byte lies in, so a byte is uploaded again only a few times.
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

function usesOf({ objects }: UploadDiff, table: PackTable, leftAlone: PackTable): Uses {
  const uses: Uses = new Map()
  for (const [hash, bytes] of objects) {
    const pack = table.packOf(hash)
    if (pack && leftAlone.lists(pack.name)) continue
    const use = uses.get(pack) ?? { bytes: pack?.bytes ?? 0, hashes: [], neededBytes: 0, liveBytes: 0 }
    use.hashes.push(hash)
    use.liveBytes = use.neededBytes += bytes
    uses.set(pack, use)
  }
  return uses
}

/** `seen` holds this run's keys and hashes. A source that no run has selected for two weeks is taken to be gone. */
function countUnselected(uses: Uses, seen: Set<string>, table: PackTable, journals: readonly Journal[]): void {
  for (const key of journals.flatMap(journal => [...journal.keys()])) {
    if (seen.has(key) || !isUnitKey(key)) continue
    seen.add(key)
    const [latest] = resultsUnder(journals, key)
    if (!latest || Date.now() - latest.used > 2 * REFRESH_MS) continue
    for (const { hash, size } of objectsOf(latest)) {
      const use = uses.get(table.packOf(hash))
      if (use && !seen.has(hash)) use.liveBytes += packedSize(size)
      seen.add(hash)
    }
  }
}

interface Journals {
  /** Those of every index with this run's fingerprint. */
  readonly all: readonly Journal[]
  /** Those whose packs are never merged. */
  readonly leftAlone: readonly Journal[]
}

/** A merge takes only objects that are on this machine, so it downloads nothing. */
export function objectsToPack(diff: UploadDiff, local: LocalResults, table: PackTable, journals: Journals): string[] {
  const uses = usesOf(diff, table, PackTable.of(journals.leftAlone))
  const fresh = uses.get(undefined)
  uses.delete(undefined)
  if (!diff.any && uses.size <= TOO_MANY_PACKS) return []
  if ([...uses.values()].some(isMostlyDead))
    countUnselected(uses, new Set([...local.keys(), ...diff.objects.keys()]), table, journals.all)
  const merged = packsToMerge([...uses.values()], fresh?.neededBytes ?? 0)
  const movable = merged.filter(({ hashes }) => hashes.every(hash => local.fileOf(hash)))
  if (!diff.any && movable.length < 2) return []
  return [fresh, ...movable].flatMap(use => use?.hashes ?? [])
}

// Notes a hit in both stores, once its files are in place.
import type { Entry } from '../../cache/journal-lines.js'
import { KEYS, type OwnedFile } from '../../cache/records.js'
import type { Hit } from './check.js'
import type { JobCache } from '../job-cache.js'
import { looksAlike } from '../products/disk-entry.js'
import { isToolCache } from '../traced/ignores.js'
import { quickDigest } from './quick.js'
import { stateEntries } from '../unit/state.js'

/** Whether the checkout's state already says all that the check has found. */
function isKnown({ result, known, sources, changes }: Hit): boolean {
  const hasSource = (name: string, index: number) =>
    known.sources.has(name) && known.sources.get(name)?.stamp === sources[index]?.stamp
  const hasLeft = (now: OwnedFile) => {
    const before = known.left.get(now.path)
    return before !== undefined && before.stamp === now.stamp && before.claim === now.claim && looksAlike(before, now)
  }
  const hasSources = result.sources.every(({ path }, index) => hasSource(path, index))
  return !known.notStored && hasSources && known.left.size === changes.left.length && changes.left.every(hasLeft)
}

/** Returns the lines that the result cache still needs, so that they can be written with those of other hits. */
export function noteHit(hit: Hit, cache: JobCache): Entry[] {
  const { plan, folder, fingerprint } = cache
  const { kind, description, result, origin, known, sources, changes } = hit
  const digest = quickDigest(description, result, sources, changes.left, cache)
  if (kind === 'restore' || digest !== undefined || !isKnown(hit)) {
    // A result may be forged, so it can name no state but what lies in a tool's cache.
    const inCaches = result.toolState?.filter(name => isToolCache(plan.workspace.resolve(name), plan.workspace)) ?? []
    const toolState = [...new Set([...known.toolState, ...inCaches])]
    const entries = stateEntries(
      description,
      { digest, refuted: known.refuted, toolState, sources, left: changes.left },
      cache,
    )
    // What a restore has made must be known as ours even if the job is killed.
    if (kind === 'restore') folder.state.put(entries)
    else folder.state.putSoon(entries)
  }
  if (origin === 'by-time') folder.results.addOnce(KEYS.fingerprint(fingerprint.id), () => fingerprint.record)
  return folder.results.linesForUse(description.keys[0], result, origin === 'latest')
}

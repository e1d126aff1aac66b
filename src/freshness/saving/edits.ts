// Finds and stores what `in-place` commands made of the files that stood there.
import type { Edit } from '../../cache/records.js'
import { chunksOfSize } from '../../util/bytes.js'
import { tryLstat } from '../../util/paths.js'
import type { JobCache } from '../job-cache.js'
import { permissionsOf } from '../products/disk-entry.js'
import { wasOurSideFile } from '../traced/writes.js'
import type { UnitTrace } from '../record/traced-command.js'
import type { DeclaredFile } from '../record/why-not-stored.js'

/** A hash holds only whether a file may be run, and so does not show `chmod 600`. */
function hasNewMode(file: string, trace: UnitTrace | undefined): boolean {
  const mode = trace?.writes.get(file)?.modeBefore
  const stats = mode === undefined ? undefined : tryLstat(file)
  return mode !== undefined && stats !== undefined && permissionsOf({ mode }) !== permissionsOf(stats)
}

/** For each edited file, its hash before. Only a plain file has an edit: one that a command removed does not. */
export function editsIn(
  sources: readonly DeclaredFile[],
  trace: UnitTrace | undefined,
  needs: Pick<JobCache, 'plan' | 'products'>,
): Map<string, string> {
  const { job, policy } = needs.plan
  if (!job.inPlace) return new Map()
  const byScript = policy.isScript
    ? [...(trace?.writes.values() ?? [])].filter(write => !wasOurSideFile(write, needs))
    : []
  const edits = [
    ...sources.flatMap(({ file, before, after, wasWritten }) =>
      wasWritten && (before.hash !== after.hash || hasNewMode(file, trace)) ? [[file, before.hash] as const] : [],
    ),
    ...byScript.flatMap(({ file, hashBefore }) => (hashBefore ? [[file, hashBefore] as const] : [])),
  ]
  return new Map(edits.filter(([file, before]) => /^[\da-f]{64}x?$/.test(before) && tryLstat(file)?.isFile()))
}

export async function saveEdits(
  edits: ReadonlyMap<string, string>,
  trace: UnitTrace | undefined,
  { plan, saver }: Pick<JobCache, 'plan' | 'saver'>,
): Promise<{ edits: Edit[] | undefined; holdsWorkspacePath: boolean }> {
  const saved: Edit[] = []
  let holdsWorkspacePath = false
  for (const [file, before] of edits) {
    const stats = tryLstat(file)
    const content = stats && (await saver.save(chunksOfSize(file, stats.size), stats.size))
    if (!stats || !content?.stored) throw new Error(`the new content of ${plan.label(file)} could not be stored`)
    const after = content.hash + (stats.mode & 0o100 ? 'x' : '')
    const mode = after.length !== before.length || hasNewMode(file, trace) ? permissionsOf(stats) : undefined
    saved.push({ path: plan.workspace.recordedName(file), before, after, hash: content.hash, size: stats.size, mode })
    holdsWorkspacePath ||= content.holdsWorkspacePath
  }
  return { edits: saved.length ? saved : undefined, holdsWorkspacePath }
}

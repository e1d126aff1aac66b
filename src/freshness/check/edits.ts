// Holds the edits of an `in-place` result against the disk. An edit is restored only over exactly the content before it.
import { rawStamp, type FileState } from '../../cache/file-states.js'
import { DamagedCache } from '../../cache/health.js'
import type { CachedResult, Edit } from '../../cache/records.js'
import type { Plan } from '../../plan/plan.js'
import { because, type Reason } from '../../plan/reasons.js'
import { tryLstat } from '../../util/paths.js'
import { mayEdit } from '../products/allowed-paths.js'
import { permissionsOf } from '../products/disk-entry.js'
import type { UnitDescription } from '../unit/description.js'

export interface PendingEdit {
  readonly hash: string
  readonly mode: number
  /** The stamp that the file must still have when it is replaced. */
  readonly stamp: string
}

export const NO_EDITS: ReadonlyMap<string, PendingEdit> = new Map()

/** The edits that are still to be made: all of them, or none if every file has its content after. */
export async function checkEdits(
  { edits, appended, exitCodes }: CachedResult,
  { files }: UnitDescription,
  seen: readonly FileState[],
  plan: Plan,
): Promise<ReadonlyMap<string, PendingEdit> | Reason> {
  if (!edits) return NO_EDITS
  const sources = new Map(files.sources.map((file, index) => [file, seen[index]]))
  const pending = new Map<string, PendingEdit>()
  let done: Edit | undefined
  for (const edit of edits) {
    const file = plan.workspace.resolve(edit.path)
    if (!mayEdit(file, sources.has(file), plan)) throw new DamagedCache()
    const stats = tryLstat(file)
    const { hash } = await plan.files.look(file, sources.get(file))
    // Only the mode tells whether an edit has been made that changed nothing else.
    const lacksMode =
      edit.before === edit.after && stats && edit.mode !== undefined && edit.mode !== permissionsOf(stats)
    // Replacing a link, or one name of several, is not what a command that writes into the file does.
    if (hash === edit.after && !lacksMode) done = edit
    else if (hash !== edit.before || !stats?.isFile() || stats.nlink > 1) return because('changed', plan.label(file))
    else
      pending.set(file, {
        hash: edit.hash,
        mode: permissionsOf({ mode: edit.mode ?? stats.mode }),
        stamp: rawStamp(stats),
      })
  }
  // An output or an exit code may say that there was work to do, which is not so of the content after.
  const mayTellOfEdits = exitCodes !== undefined || appended?.some(({ file }) => file === 'GITHUB_OUTPUT')
  return done && (pending.size || mayTellOfEdits)
    ? because('changed', plan.label(plan.workspace.resolve(done.path)))
    : pending
}

// Stores what a command that passed reported other than by printing: its exit code, and its text for the runner.
import type { Input, StoredAppend } from '../../cache/records.js'
import type { Task } from '../../plan/task.js'
import type { Outcome } from '../../process/processes.js'
import { builtin } from '../../util/builtin.js'
import { isReplayed, type Appended } from '../environment/runner-files.js'
import { storeInputs, type StoredInputs } from '../inputs/sets.js'
import type { JobCache } from '../job-cache.js'
import type { RunningUnit } from '../record/running-unit.js'

/** What a unit's commands reported. Most report nothing, and their units have none of this. */
export interface Reported {
  readonly exitCodes: Map<Task, number>
  readonly appended: StoredAppend[]
  /** The runner's files that they appended to, and that a skip does not append to. */
  readonly unreplayed: string[]
  readonly inputs: StoredInputs[]
}

type Needs = Pick<JobCache, 'plan' | 'saver' | 'folder'>

/**
 * An exit code or an output of a batch may be due to any of its sources. It holds only while all of them are as they
 * were, so each becomes an input of the others.
 */
function sourcesAsInputs(units: readonly RunningUnit[], needs: Needs): StoredInputs {
  const { plan } = needs
  const inputs = units.flatMap(({ unit, declared }) =>
    unit.tasks.map(({ source }, i): Input => [
      'content',
      plan.workspace.recordedName(source.path),
      declared[i]?.hash ?? '',
    ]),
  )
  return storeInputs(inputs, needs)
}

export async function keepReported(
  { outcome: { exitCode }, appended }: { readonly outcome: Outcome; readonly appended: Appended },
  tasks: readonly Task[],
  units: readonly RunningUnit[],
  needs: Needs,
): Promise<void> {
  if (exitCode === 0 && !appended.length) return
  const texts: Omit<StoredAppend, 'source'>[] = []
  const batch = units.length > 1 ? builtin('node:crypto').randomBytes(8).toString('hex') : undefined
  let pinned = false
  for (const [file, text] of appended) {
    if (!isReplayed(file)) continue
    const { hash, stored, holdsWorkspacePath } = await needs.saver.save([text], text.length)
    if (!stored) throw new Error(`its text for ${file} could not be stored`)
    texts.push({ file, hash, size: text.length, batch })
    pinned ||= holdsWorkspacePath
  }
  const isOfAllSources = units.length > 1 && (exitCode !== 0 || texts.some(({ file }) => file === 'GITHUB_OUTPUT'))
  const inputs = isOfAllSources && sourcesAsInputs(units, needs)
  const own = new Set(tasks)
  for (const running of units) {
    const reported: Reported = (running.reported ??= { exitCodes: new Map(), appended: [], unreplayed: [], inputs: [] })
    const ofUnit = running.unit.tasks
    const source = texts.length ? ofUnit.findIndex(task => own.has(task)) : 0
    if (exitCode !== 0) for (const task of ofUnit) if (own.has(task)) reported.exitCodes.set(task, exitCode)
    for (const text of texts) reported.appended.push({ ...text, source })
    for (const [file] of appended) if (!isReplayed(file)) reported.unreplayed.push(file)
    if (inputs) reported.inputs.push(inputs)
    running.pinned ||= pinned
  }
}

/** The fields of a result. */
export const reportedBy = ({ unit, reported }: RunningUnit) => ({
  exitCodes: reported?.exitCodes.size ? unit.tasks.map(task => reported.exitCodes.get(task) ?? 0) : undefined,
  appended: reported?.appended.length ? reported.appended : undefined,
})

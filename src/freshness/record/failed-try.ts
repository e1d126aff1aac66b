// Clears what a failed try left, where its unit has other commands whose products must stay.
import type { Task } from '../../plan/task.js'
import type { JobCache } from '../job-cache.js'
import { removableOf, removeEntry } from '../products/removal.js'
import { saveOutputs } from '../saving/outputs.js'
import { changedSince, type Stamps } from '../saving/stamps.js'
import { describeUnit } from '../unit/description.js'
import type { RunningUnit } from './running-unit.js'
import { unitTraceOf, type TracedCommand } from './traced-command.js'

/**
 * Removes the files that the try made. If it also changed one that stood there, nothing can be put back as it was, and
 * a new file may be the only copy of the old one. All then stays, and the unit gets no result.
 */
export async function clearFailedTry(
  running: RunningUnit,
  tasks: readonly Task[],
  before: Stamps,
  command: TracedCommand | undefined,
  cache: JobCache,
): Promise<void> {
  const { plan, toolState, lookAtSource } = cache
  const trace = command && unitTraceOf(running.unit, [command])
  const amended = [...(trace?.writes.values() ?? [])].filter(write => write.kept).map(write => write.file)
  const changed = [...changedSince(before), ...(command?.rewritten ?? []), ...amended]
  for (const task of tasks) if ((await lookAtSource(task)).hash !== task.seen?.hash) changed.push(task.source.path)
  const state = command?.toolState ?? []
  const stays = changed[0] ?? (await toolState.setAside(state))
  if (stays !== undefined) return void (running.fault ??= { code: 'retried', subject: plan.label(stays) })
  running.setAside = running.setAside.concat(state)

  const description = { ...describeUnit(running.unit, cache), outputs: plan.outputs.of(tasks) }
  const saving = {
    description,
    start: { ...running, before },
    trace,
    edits: new Map(),
    consumesFiles: false,
    stores: false,
  }
  const { left } = await saveOutputs(saving, cache)
  const made = left.filter(({ path }) => !before.has(plan.workspace.resolve(path)))
  for (const file of await removableOf(made, { outputs: description.outputs, key: description.keys[0] }, cache))
    removeEntry(file)
}

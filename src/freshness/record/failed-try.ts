// Clears what a failed try left, where its unit has other commands whose products must stay.
import type { Task } from '../../plan/task.js'
import { tryLstat } from '../../util/paths.js'
import type { JobCache } from '../job-cache.js'
import { couldHaveMade } from '../products/allowed-paths.js'
import { removeEntry } from '../products/removal.js'
import type { RunningUnit } from './running-unit.js'
import { changedSince, stampsAt, type Stamps } from './save-outputs.js'
import type { TracedCommand } from './traced-command.js'

/**
 * Removes the files that the try made. If it also changed one that stood there, nothing can be put back as it was, and
 * a new file may be the only copy of the old one. All then stays, and the unit gets no result.
 */
export async function clearFailedTry(
  running: RunningUnit,
  tasks: readonly Task[],
  before: Stamps,
  command: TracedCommand | undefined,
  { plan, toolState, lookAtSource }: JobCache,
): Promise<void> {
  const outputs = plan.outputs.of(tasks)
  const writes = command?.writesOf.get(running.unit)
  const changed = [
    ...changedSince(before),
    ...(command?.rewritten ?? []),
    ...(writes ?? []).filter(one => one.kept).map(one => one.file),
  ]
  for (const task of tasks) if ((await lookAtSource(task)).hash !== task.seen?.hash) changed.push(task.source.path)
  const made = writes
    ? writes.filter(one => !one.existed).map(one => one.file)
    : [...stampsAt(outputs, plan).keys()].filter(file => !before.has(file))
  const state = command?.toolState ?? []
  const stays = changed[0] ?? (await toolState.setAside(state))
  if (stays !== undefined) return void (running.fault ??= { code: 'retried', subject: plan.label(stays) })
  running.setAside = running.setAside.concat(state)
  for (const file of made.sort((a, b) => b.length - a.length))
    if (tryLstat(file) && couldHaveMade(file, outputs, plan)) removeEntry(file)
}

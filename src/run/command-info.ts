// Describes a command for the log and for events.
import type { CommandInfo } from '../api/events.js'
import { displayLine } from '../plan/command-line.js'
import type { Plan } from '../plan/plan.js'
import { nameOf, type Task } from '../plan/task.js'
import { someOf } from '../util/phrases.js'

export function describeCommand(
  { job, line }: Plan,
  tasks: readonly Task[],
  args = line.argumentsFor(tasks),
): CommandInfo {
  const reasons = new Set<string>()
  tasks.forEach(task => reasons.add(task.reasonText))
  return {
    line: displayLine(job.executable, args, job.dryRun || job.verbose),
    sources: tasks.map(nameOf),
    reason: someOf([...reasons]) || 'no source is left, and skipemptyfilesets is not true',
  }
}

// Puts commands, and the text of skipped ones, in the order of a serial run.
import type { StoredText } from '../cache/records.js'
import type { Job } from '../job/job.js'
import { connected } from '../plan/connected.js'
import { isStale, type Task } from '../plan/task.js'

/** A command to run. `order` is its turn, by which text reaches files and properties. */
export interface Command {
  readonly tasks: readonly Task[]
  readonly order: number | undefined
  chain: object | undefined
  /** Earlier commands that must have ended before it starts. */
  after?: Command[]
}

/** A skipped command, whose stored text takes its turn. */
export interface Replay {
  readonly task: Task
  readonly text: StoredText
  readonly order: number
}

/** Commands that touch the same unit are chained, so that they never overlap. */
function chainSharers(commands: readonly Command[]): void {
  const sharedUnits = ({ tasks }: Command) => tasks.flatMap(({ unit }) => (unit?.sharesFiles ? [unit] : []))
  const sharers = commands.filter(command => command.tasks.some(task => task.unit?.sharesFiles))
  for (const group of connected(sharers, sharedUnits)) for (const command of group) command.chain = group
}

/** Puts commands and replays in the order of a serial run with nothing skipped. */
export function stepsOf(
  job: Job,
  tasks: readonly Task[],
  batches: readonly Task[][],
): { commands: Command[]; replays: Replay[] } {
  const commands: Command[] = []
  const replays: Replay[] = []
  let order = 0
  if (job.parallel) {
    const replaying = tasks.some(task => task.replay?.texts.length)
    // A batch without sources runs only because they were skipped, so it must not speak in their place.
    for (const batch of batches)
      commands.push({ tasks: batch, order: !batch.length && replaying ? undefined : order++, chain: undefined })
  }
  let next = 0
  tasks.forEach(task => {
    if (!isStale(task)) task.replay?.texts.forEach(text => replays.push({ task, text, order: order++ }))
    else if (!job.parallel) commands.push({ tasks: batches[next++] ?? [task], order: order++, chain: undefined })
  })
  chainSharers(commands)
  return { commands, replays }
}

/** The commands for sources that must run after all. Each takes the turn that its source had, and so replaces its text. */
export function furtherCommands(batches: readonly Task[][], earlier: readonly (Command | Replay)[]): Command[] {
  const turns = new Map(earlier.map(step => ['task' in step ? step.task : step.tasks[0], step.order]))
  const commands = batches.map((tasks): Command => ({ tasks, order: turns.get(tasks[0]), chain: undefined }))
  chainSharers(commands)
  return commands
}

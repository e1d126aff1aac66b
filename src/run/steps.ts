// Puts commands, and the text of skipped ones, in the order of a serial run.
import type { StoredText } from '../cache/records.js'
import type { Job } from '../job/job.js'
import { connected } from '../plan/connected.js'
import { isStale, type Task } from '../plan/task.js'

/** A command to run. `place` is its turn in the order in which text reaches files and properties. */
export interface Command {
  readonly tasks: readonly Task[]
  readonly place: number | undefined
  chain: object | undefined
  /** Earlier commands that must have ended before it starts. */
  after?: Command[]
}

/** A skipped command, whose stored text takes its turn. */
export interface Replay {
  readonly task: Task
  readonly text: StoredText
  readonly place: number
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
  let place = 0
  if (job.parallel) {
    const replaying = tasks.some(task => task.replay?.texts.length)
    // A batch without sources runs only because they were skipped, so it must not speak in their place.
    for (const batch of batches)
      commands.push({ tasks: batch, place: !batch.length && replaying ? undefined : place++, chain: undefined })
  }
  let next = 0
  tasks.forEach(task => {
    if (!isStale(task)) task.replay?.texts.forEach(text => replays.push({ task, text, place: place++ }))
    else if (!job.parallel) commands.push({ tasks: batches[next++] ?? [task], place: place++, chain: undefined })
  })
  chainSharers(commands)
  return { commands, replays }
}

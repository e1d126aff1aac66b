// Finds the sources that make an independent batch fail, by running parts of it.
import path from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import type { Task } from '../plan/task.js'
import { clockMs } from '../util/clock.js'

/** Sources that share a target are never parted. */
type Group = readonly Task[]

/** Runs some of the sources, for `limitMs` at most. Gives what they printed if they fail, and undefined if they pass. */
export type RunPart = (tasks: readonly Task[], isSmallest: boolean, limitMs: number) => Promise<string | undefined>

const LEAST_BUDGET_MS = 10_000
const MOST_OUTPUT_BYTES = 2 ** 20

/** Test runners name the files that pass too: `PASS a.test.js`, `✓ a.test.js`, `test_a.py ..s [ 50%]`. */
const LINE_OF_A_PASS = /^\s*(?:PASS|ok|✓|√|✔)\s|\.py [.sx]+\s+\[\s*\d+%\]$/

/** Keeps the start of a command's output, in which to look for names. */
export class OutputSample {
  private readonly chunks: Buffer[] = []
  private bytes = 0

  add(chunk: Buffer): void {
    if (this.bytes < MOST_OUTPUT_BYTES) this.chunks.push(Buffer.from(chunk))
    this.bytes += chunk.length
  }

  get text(): string {
    return Buffer.concat(this.chunks).toString()
  }
}

/** A tool gives a path from wherever it likes, so a source counts as named if its path ends with some path in the output. */
export function namedIn(output: string): (file: string) => boolean {
  const plain = stripVTControlCharacters(output).replaceAll('\\', '/')
  const lines = plain.split(/\r?\n/).filter(line => !LINE_OF_A_PASS.test(line))
  const words = new Set(
    lines
      .flatMap(line => line.match(/[^\s:"'`,;()[\]<>|]+/g) ?? [])
      .map(word => word.replace(/^(\.\.?\/)+|^\/+|\.$/g, '')),
  )
  return file => {
    const steps = file.split(path.sep).filter(Boolean)
    // Of a name with a space in it, only the last word stands apart in the output.
    return steps.some((_, index) => words.has(steps.slice(index).join('/').replace(/^.*\s/s, '')))
  }
}

/** The sources that the output does not name go first: they are likely to pass, and are then stored whatever else happens. */
function partsOf(groups: readonly Group[], output: string): Group[][] {
  const isNamed = namedIn(output)
  const isSuspect = (group: Group) => group.some(({ source }) => isNamed(source.path))
  const suspects = groups.filter(isSuspect)
  if (suspects.length > 0 && suspects.length < groups.length)
    return [groups.filter(group => !isSuspect(group)), suspects]
  const half = Math.ceil(groups.length / 2)
  return [groups.slice(0, half), groups.slice(half)]
}

function groupsOf(tasks: readonly Task[]): Group[] {
  const groups = new Map<unknown, Task[]>()
  for (const task of tasks) if (!groups.get(task.unit ?? task)?.push(task)) groups.set(task.unit ?? task, [task])
  return [...groups.values()]
}

export const canBeParted = (tasks: readonly Task[]): boolean => groupsOf(tasks).length > 1

/** Returns the sources that fail, with those that were still unsettled when the time ran out. */
export async function bisect(
  tasks: readonly Task[],
  output: string,
  batchMs: number,
  runPart: RunPart,
): Promise<Set<Task>> {
  const deadline = clockMs() + Math.max(2 * batchMs, LEAST_BUDGET_MS)
  async function failingOf(groups: readonly Group[], printed: string): Promise<readonly Group[]> {
    if (groups.length === 1) return groups
    const failing: (readonly Group[])[] = []
    for (const part of partsOf(groups, printed)) {
      const limitMs = deadline - clockMs()
      const isLate = limitMs <= 0
      const failure = isLate ? undefined : await runPart(part.flat(), part.length === 1, limitMs)
      if (isLate) failing.push(part)
      else if (failure !== undefined) failing.push(await failingOf(part, failure))
    }
    // If neither part fails, the sources fail only together, and none of them can be said to pass.
    return failing.length ? failing.flat() : groups
  }
  return new Set((await failingOf(groupsOf(tasks), output)).flat())
}

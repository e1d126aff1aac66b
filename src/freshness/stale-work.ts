// What the `plan` input makes of a check: the stale sources, each with the time that it last took, shared out.
import { isSame } from '../cache/file-states.js'
import type { CachedResult } from '../cache/records.js'
import type { Plan } from '../plan/plan.js'
import { planShards } from '../plan/shards.js'
import { isStale, type Task } from '../plan/task.js'
import type { Unit } from '../plan/units.js'
import type { JobCache } from './job-cache.js'

function resultsByUnit({ units, folder }: JobCache): (task: Task) => readonly CachedResult[] {
  let last: { unit: Unit; results: CachedResult[] } | undefined
  return task => {
    const unit = units.of(task)
    if (!unit) return []
    if (last?.unit !== unit) last = { unit, results: [...folder.results.resultsOf(units.keysOf(unit)[0])] }
    return last.results
  }
}

/** A check cannot judge a source that waits for a restore. If its content has a result, the gather can settle it. */
async function looksFresh(task: Task, results: readonly CachedResult[], cache: JobCache): Promise<boolean> {
  const name = cache.plan.workspace.recordedName(task.source.path)
  const now = await cache.lookAtSource(task)
  const ours = results.filter(({ fingerprint }) => fingerprint === cache.fingerprint.id)
  return ours.some(({ sources }) => sources.some(source => source.path === name && isSame(source, now)))
}

export async function shardsFor(plan: Plan, cache: JobCache | undefined, most: number): Promise<string[]> {
  const resultsOf = cache ? resultsByUnit(cache) : () => []
  const stale: Task[] = []
  for (const task of plan.tasks.filter(isStale)) {
    const isUnjudged = cache !== undefined && task.reason === 'awaits-restore'
    if (!(isUnjudged && (await looksFresh(task, resultsOf(task), cache)))) stale.push(task)
  }
  const msOf = (task: Task) => {
    const timed = resultsOf(task).find(({ basis }) => basis !== 'time')
    return timed && timed.ms / Math.max(1, timed.sources.length)
  }
  // A result for part of such a batch would be of no use to the gather.
  return planShards(stale, msOf, plan.policy.isOneUnit ? 1 : most)
}

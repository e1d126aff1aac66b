// The up-to-date check of a job that keeps no records, which needs none of the cache's code.
import type { Plan } from '../../plan/plan.js'
import { because } from '../../plan/reasons.js'
import { settle } from '../../plan/task.js'
import { staleByTime } from './timestamps.js'

const BY_TIME = because('by-time')

/** Marks the sources that need no command. */
export function decideWithoutRecords({ job, tasks }: Plan): void {
  if (job.force) return settle(tasks, 'stale', because('force'))
  if (!job.mapper) return settle(tasks, 'stale', because('no-mapper'))
  if (job.upToDate === 'content') return settle(tasks, 'stale', because('no-record'))
  for (const task of tasks) {
    const reason = staleByTime(task, job.platform.granularityMs)
    settle([task], reason ? 'stale' : 'skipped', reason ?? BY_TIME)
  }
}

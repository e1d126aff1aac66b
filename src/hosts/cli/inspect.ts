// The command's two ways to use a job without running it: `--explain` and `--clean`.
import path from 'node:path'
import { withPlan, type Host } from '../../apply.js'
import { JobError } from '../../config/errors.js'
import { quote } from '../../config/names.js'
import { explanationOf } from '../../freshness/explain.js'
import { cleanJob } from '../../freshness/products/prune.js'
import { decideWithoutRecords } from '../../freshness/check/without-records.js'
import type { Job } from '../../job/job.js'
import type { Plan } from '../../plan/plan.js'
import { nameOf, type Task } from '../../plan/task.js'
import { removedLine } from '../../report/tally.js'
import { Emitter } from '../../run/emitter.js'
import { someOf } from '../../util/phrases.js'

/** A source may be named from the current directory, or from basedir as in the job's own messages. A script needs no name. */
function taskNamed(name: string, { job, tasks, policy }: Plan): Task {
  if (policy.isScript && tasks[0]) return tasks[0]
  if (name === '') throw new JobError('--explain needs a value: the source to explain.')
  const places = [job.cwd, job.basedir].map(folder => path.resolve(folder, name))
  const [task] = places.flatMap(place => tasks.filter(({ source }) => source.path === place))
  if (task) return task
  const sources = tasks.length ? `Its sources are ${someOf(tasks.map(nameOf))}.` : 'It has none.'
  throw new JobError(`${quote(name)} is not a source of this job. ${sources}`, { input: '--explain' })
}

export function explain(job: Job, host: Host, name: string): Promise<string[]> {
  return withPlan({ ...job, dryRun: true }, host, new Emitter(host.onEvent), async ({ plan, session, cache }) => {
    const task = taskNamed(name, plan)
    if (cache) await session?.decide()
    else decideWithoutRecords(plan)
    return explanationOf(task, cache)
  })
}

export function clean(job: Job, host: Host): Promise<string[]> {
  return withPlan(
    { ...job, remoteCache: undefined },
    host,
    new Emitter(host.onEvent),
    async ({ plan, session, cache }) => {
      if (!cache) {
        const cause = 'it needs a mapper or incremental, and not "up-to-date: timestamp"'
        throw new JobError(`this job keeps no records, so what it made is not known: ${cause}.`, { input: '--clean' })
      }
      const removed = await cleanJob(cache)
      session?.tidy(true)
      return [removedLine(plan, removed, 'made by this job, and its results')]
    },
  )
}

// Runs a job's commands, and replays the text of those that were skipped.
import type { Plan } from '../plan/plan.js'
import type { Task } from '../plan/task.js'
import type { Convention } from '../process/invocation.js'
import { Processes } from '../process/processes.js'
import { schedule } from '../process/scheduler.js'
import { Collector } from '../redirect/collector.js'
import { describeError } from '../util/system-error.js'
import { Execution } from './execution.js'
import { orderCommands } from './order.js'
import { replayedText, replayLogs } from './replay.js'
import type { Ran, Running } from './run-commands.js'
import { SourceWatch } from './source-watch.js'
import { furtherCommands, type Command, type Replay } from './steps.js'

interface Steps {
  readonly commands: readonly Command[]
  readonly replays: readonly Replay[]
  readonly convention: Convention
  readonly batchesFor: (tasks: readonly Task[]) => Task[][]
}

export async function runSteps(
  plan: Plan,
  { commands, replays, convention, batchesFor }: Steps,
  running: Running,
): Promise<Ran> {
  const { job, signal, scratch } = plan
  const { emitter, cache, watchesSources, keep } = running
  const errors: string[] = []
  const { text, logText } = job.redirection.input
  if (job.verbose && text !== undefined) emitter.info(`Standard input is ${logText ? `"${text}"` : 'the input string'}`)
  const lanes = Math.min(job.jobs, commands.length)
  const mayRerun = cache?.tracer !== undefined && plan.writesFiles && !job.parallel
  const collector = new Collector(
    job,
    scratch,
    plan.warn,
    mayRerun && (plan.router.captures || job.resultProperty !== undefined),
  )
  const recorder = cache && new (await import('../freshness/record/recorder.js')).Recorder(cache)
  const watch = (watchesSources || job.failOnChange) && !job.spawn ? new SourceWatch(plan, cache) : undefined
  const settings = {
    cwd: job.dir,
    env: convention.env,
    jobs: lanes,
    commands: commands.length,
    timeoutMs: job.timeoutMs,
    background: job.spawn,
  }
  const processes = new Processes(settings, scratch)
  const execution = new Execution({
    plan,
    emitter,
    convention,
    processes,
    collector,
    cache,
    recorder,
    watch,
    live: lanes === 1,
  })
  const inOrder = async (list: readonly Command[]) => {
    if (cache && lanes > 1 && plan.writesFiles) await orderCommands(list, cache)
    return list
  }
  const cancel = () => processes.cancel()
  signal.addEventListener('abort', cancel)
  try {
    if (cache)
      for (const replay of replays) collector.add(replay.order, () => replayedText(replay, plan, cache.folder.store))
    if (cache) await replayLogs(cache, emitter)
    await schedule(await inOrder(commands), lanes, {
      work: (command, leaveLane) => execution.run(command, leaveLane),
      stopped: () => execution.halted || signal.aborted,
      more: async () => {
        const reruns = (await recorder?.reruns()) ?? []
        return reruns.length ? inOrder(furtherCommands(batchesFor(reruns), [...commands, ...replays])) : []
      },
    })
    collector.release()
  } catch (error) {
    errors.push(describeError(error))
  } finally {
    signal.removeEventListener('abort', cancel)
    processes.close()
  }
  await recorder?.finish()
  return {
    errors,
    failures: execution.failures.sort(([a], [b]) => a - b).map(([, failure]) => failure),
    failuresAreFatal: execution.fatal,
    changed: watch?.changed ?? new Set(),
    properties: collector.finish(keep),
  }
}

// Runs a job's commands, and replays the text of those that were skipped.
import type { Plan } from '../plan/plan.js'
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
import type { Command, Replay } from './steps.js'

interface Steps {
  readonly commands: readonly Command[]
  readonly replays: readonly Replay[]
  readonly convention: Convention
}

export async function runSteps(plan: Plan, { commands, replays, convention }: Steps, running: Running): Promise<Ran> {
  const { job, signal, scratch } = plan
  const { emitter, cache, watchesSources, keep } = running
  const errors: string[] = []
  const { text, logText } = job.redirection.input
  if (job.verbose && text !== undefined) emitter.info(`Standard input is ${logText ? `"${text}"` : 'the input string'}`)
  const lanes = Math.min(job.jobs, commands.length)
  const collector = new Collector(job, scratch, plan.warn)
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
  const cancel = () => processes.cancel()
  signal.addEventListener('abort', cancel)
  try {
    if (cache)
      for (const replay of replays) collector.add(replay.place, () => replayedText(replay, plan, cache.folder.store))
    if (cache) await replayLogs(cache, emitter)
    if (cache && lanes > 1 && plan.writesFiles) await orderCommands(commands, cache)
    await schedule(
      commands,
      lanes,
      (command, leaveLane) => execution.run(command, leaveLane),
      () => execution.halted || signal.aborted,
    )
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

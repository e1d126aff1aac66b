// The action: runs the step's job, then sets its outputs and writes its summary and annotations.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import * as core from '@actions/core'
import type { Result } from '../../api/result.js'
import { runJob } from '../../apply.js'
import { propertyNames, readJob, type Job } from '../../job/job.js'
import { summaryOf } from '../../report/summary.js'
import { closingLines } from '../../report/tally.js'
import { digestOf } from '../../util/hash.js'
import { namesFrom } from '../../util/paths.js'
import { oneLine } from '../../util/phrases.js'
import { currentPlatform } from '../../util/platform.js'
import { Scratch } from '../../util/scratch.js'
import { headOf } from '../../util/shorten.js'
import { describeError } from '../../util/system-error.js'
import { Interrupts } from '../interrupts.js'
import { keepHeapSmall } from '../v8-flags.js'
import { annotate } from './annotations.js'
import type { CacheClient } from './cache/client.js'
import { CacheService } from './cache/service.js'
import { splitEnvironment } from './inputs.js'
import { StepLog } from './log.js'
import { outputsOf } from './outputs.js'

/** The runner keeps 4,096 characters of an annotation. */
const ERROR_CHARACTERS = 4000

function publish(job: Job, result: Result, log: StepLog, workspace: string, temp: string): void {
  const warn = (message: string) => void log.onEvent({ type: 'warning', message })
  log.close()
  const outputs = outputsOf(result, propertyNames(job), new Scratch(temp), warn)
  for (const [name, value] of outputs) core.setOutput(name, value)
  const summaryFile = process.env['GITHUB_STEP_SUMMARY']
  try {
    if (job.summary && summaryFile && !job.ruledOutBy)
      fs.appendFileSync(summaryFile, summaryOf(job, result, log.warnings))
  } catch (error) {
    warn(`cannot write the job summary. ${describeError(error)}`)
  }
  const fromWorkspace = namesFrom(workspace)
  annotate(result, log.annotatedWarnings, source =>
    job.script === undefined ? fromWorkspace(path.resolve(job.basedir, source)) : undefined,
  )
  for (const line of closingLines(job, result)) void log.line(line)
  log.resume()
}

export async function main(client: CacheClient | undefined): Promise<void> {
  const { env } = process
  const workspace = path.resolve(env['GITHUB_WORKSPACE'] || process.cwd())
  const temp = env['RUNNER_TEMP'] || os.tmpdir()
  const interrupts = new Interrupts()
  let log: StepLog | undefined
  // A step's reports have a line for each source, so its heap is kept small with or without the cache.
  keepHeapSmall()
  process.stdout.on('error', () => interrupts.raise('SIGPIPE'))
  try {
    const { inputs, inherited } = splitEnvironment(env)
    const job = await readJob(inputs, { cwd: workspace, platform: currentPlatform(), env: inherited })
    log = new StepLog(job.verbose)
    const usesService = client !== undefined && job.cache !== 'false'
    const result = await runJob(job, {
      actionsCache: usesService ? new CacheService(client, job.cache === 'true') : undefined,
      impatient: interrupts.impatient,
      signal: interrupts.signal,
      onEvent: log.onEvent,
      workspace,
      temp,
      step: env['GITHUB_ACTION'],
      defaultCacheDir: path.join(temp, `apply-action-${digestOf(workspace).slice(0, 8)}`),
      wantsReport: true,
      wantsChanges: true,
    })
    publish(job, result, log, workspace, temp)
    process.exitCode = interrupts.exitCode ?? (result.ok ? 0 : 1)
  } catch (error) {
    log?.close()
    if (core.isDebug() && error instanceof Error) core.debug(error.stack ?? '')
    core.setFailed(headOf(oneLine(describeError(error)), ERROR_CHARACTERS))
  }
}

// What these suites share: traced jobs that run ./tool in this process.
import path from 'node:path'
import { describe, expect } from 'vitest'
import { isLinux } from '../support/workspace.js'

export { BUILD, CHECK, repo } from '../trace/jobs.js'

export const describeTraced = describe.runIf(isLinux)

/** All the checkouts of a test share one cache folder. */
export const play = (run, job, env) =>
  run.apply({ 'cache-dir': path.resolve(run.callLog, '../../cache'), ...job }, { env })

/** Why each source ran, in a job that must pass without a word. */
export async function reasons(run, job, env) {
  const { errors, said, files } = await play(run, job, env)
  expect({ errors, said }).toEqual({ errors: [], said: '' })
  return files.filter(({ status }) => status === 'passed').map(({ reason }) => reason)
}

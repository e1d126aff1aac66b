import type { Job } from '../job/job.js'
import type { PathList } from '../sources/path-list.js'

/** Windows ignores the case of names, so `Path` and `PATH` are one variable. */
function keyIn(env: NodeJS.ProcessEnv, name: string, os: NodeJS.Platform): string | undefined {
  return Object.keys(env).find(key => (os === 'win32' ? key.toUpperCase() === name.toUpperCase() : key === name))
}

export function variable(env: NodeJS.ProcessEnv, name: string, os: NodeJS.Platform): string | undefined {
  const key = keyIn(env, name, os)
  return key === undefined ? undefined : env[key]
}

/** The `env` input, with its paths listed. */
export const ownVariables = (job: Job, join: (list: PathList) => string): Record<string, string> =>
  Object.fromEntries(job.variables.map(({ key, value }) => [key, typeof value === 'string' ? value : join(value)]))

export function commandEnvironment(job: Job, own: Record<string, string>): Record<string, string> {
  const isolated = job.newEnvironment && job.variables.length > 0
  const inherited = Object.entries(job.env).flatMap(([key, value]): [string, string][] => {
    // The runner ends orphans by RUNNER_TRACKING_ID.
    const kept = (!isolated || key === 'RUNNER_TRACKING_ID') && keyIn(own, key, job.platform.os) === undefined
    return kept && value !== undefined ? [[key, key === 'PWD' ? job.dir : value]] : []
  })
  return Object.fromEntries([...inherited, ...Object.entries(own)])
}

// Turns a `run` script into a job with a program, arguments and one source, which is all that the engine knows.
import type { Job } from '../job/job.js'
import { findProgram } from '../process/executable.js'
import type { Source } from '../sources/source.js'

/** Any other job is returned as it is. */
export function withShell(job: Job): Job {
  const { script } = job
  if (script === undefined) return job
  const hasBash = findProgram({ ...job, executable: 'bash' }, {}).path !== undefined
  const [executable, flags] = hasBash ? ['bash', ['-eo', 'pipefail']] : ['sh', ['-e']]
  const args = [...flags, '-c', script].map(text => ({ kind: 'text' as const, text }))
  return { ...job, executable, args, addSourceFile: false }
}

/** A script counts as one source, whose path is the folder that it runs in. Nothing ever reads that source. */
export const sourceOfScript = ({ dir }: Job): Source => ({ path: dir, name: '.', isDirectory: false, label: 'run' })

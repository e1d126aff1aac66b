// One job's view of the cache: the parts that checking, restoring and recording share.
import type { FileState, LeftOut } from '../cache/file-states.js'
import type { CacheFolder } from '../cache/folder.js'
import type { Plan } from '../plan/plan.js'
import type { Task } from '../plan/task.js'
import type { Tracer } from '../trace/tracer.js'
import { BuiltInputs } from './unit/built-inputs.js'
import { JobFingerprint } from './unit/fingerprint.js'
import { gitTracking } from './products/git-tracked.js'
import { Inputs } from './inputs/inputs.js'
import { JobProducts } from './products/job-products.js'
import { ObjectSaver } from './record/object-saver.js'
import { RecordedUnits } from './unit/recorded-units.js'
import { SharedFiles } from './inputs/shared-files.js'
import { anyTargetIsNewer } from './check/timestamps.js'
import { traceIgnores } from './traced/ignores.js'

export interface JobCache {
  readonly plan: Plan
  readonly folder: CacheFolder
  readonly units: RecordedUnits
  readonly fingerprint: JobFingerprint
  readonly built: BuiltInputs
  readonly products: JobProducts
  readonly inputs: Inputs
  readonly saver: ObjectSaver
  /** Undefined where the job does not ask for one, or the machine has none. */
  readonly tracer: Tracer | undefined
  /** What a trace takes for neither an input nor a product. */
  readonly isIgnored: LeftOut
  /** Whether git may track an existing file. */
  readonly isTracked: (file: string) => boolean
  /** Whether any target is newer than its source. */
  readonly timesDiffer: () => boolean
  /** A folder is looked at without what its own command writes into it. */
  readonly lookAtSource: (task: Task, hint?: FileState) => Promise<FileState>
}

async function tracerFor({ job, scratch, warn }: Plan, info: (message: string) => void): Promise<Tracer | undefined> {
  if (job.trace === 'false') return undefined
  const { findTracer } = await import('../trace/find.js')
  const found = await findTracer({ platform: job.platform, env: job.env, scratch })
  if (found.tracer) return found.tracer
  const otherwise = 'To skip by declared inputs instead, set "trace: auto".'
  if (job.trace === 'true') warn(`commands cannot be traced, so nothing is skipped. ${found.problem} ${otherwise}`)
  else info(`Commands are not traced, so skips go by declared inputs. ${found.problem}`)
  return undefined
}

export async function jobCacheFor(plan: Plan, folder: CacheFolder, info: (message: string) => void): Promise<JobCache> {
  const { job, cacheDir, warn, files, workspace, outputs } = plan
  // The tracer's trial runs while the files are looked at.
  const tracing = tracerFor(plan, info)
  const dependencies = (await job.dependencies?.files({ hidden: cacheDir, warn }, plan.writtenFiles)) ?? []
  const shared = new SharedFiles(files, workspace, folder.state)
  const units = new RecordedUnits(plan)
  const fingerprint = new JobFingerprint(plan)
  await fingerprint.take(dependencies, shared)
  const built = new BuiltInputs(plan, units, shared, await job.dependencies?.matcher())
  await built.take(dependencies)
  const isIgnored = await traceIgnores(plan)
  const products = new JobProducts(plan, units, folder.state)
  const lookAtSource = (task: Task, hint = task.seen) => {
    if (!task.source.isDirectory) return files.look(task.source.path, hint)
    const own = outputs.of([task])
    const leftOut: LeftOut = (file, isDirectory) =>
      own.has(file) || isIgnored(file, isDirectory) || plan.gitIgnores?.(file, isDirectory) === true
    return files.look(task.source.path, hint, leftOut)
  }
  const inputs = new Inputs({ plan, results: folder.results, shared, products, isIgnored })
  const saver = new ObjectSaver(plan, folder)
  const isTracked = gitTracking(job.env)
  let newer: boolean | undefined
  const timesDiffer = () => (newer ??= anyTargetIsNewer(plan.tasks))
  const tracer = await tracing
  return {
    plan,
    folder,
    units,
    fingerprint,
    built,
    products,
    inputs,
    saver,
    tracer,
    isIgnored,
    timesDiffer,
    isTracked,
    lookAtSource,
  }
}

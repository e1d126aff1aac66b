// The parts that checking, restoring and recording share. Most functions take only the few that they need.
import type { FileState, FileStates, LeftOut } from '../cache/file-states.js'
import type { Exchange } from '../cache/exchange.js'
import type { CacheFolder } from '../cache/folder.js'
import type { Plan } from '../plan/plan.js'
import type { Task } from '../plan/task.js'
import type { Tracer } from '../trace/tracer.js'
import { Dependents } from './check/dependents.js'
import { anyTargetIsNewer } from './check/timestamps.js'
import { Environment } from './environment/environment.js'
import { RunnerText } from './environment/runner-text.js'
import { GitFiles } from './git/git-files.js'
import { Comparer } from './inputs/compare.js'
import { Inputs } from './inputs/inputs.js'
import { Listings } from './inputs/listings.js'
import { SharedFiles } from './inputs/shared-files.js'
import { gitTracking } from './products/git-tracked.js'
import { JobProducts } from './products/job-products.js'
import { MadeFolders } from './products/made-folders.js'
import { ToolState } from './products/tool-state.js'
import { ObjectSaver } from './saving/object-saver.js'
import { traceIgnores } from './traced/ignores.js'
import { BuiltInputs } from './unit/built-inputs.js'
import { JobFingerprint } from './unit/fingerprint.js'
import { RecordedUnits } from './unit/recorded-units.js'

/** Writes a line to the log, once for each topic. */
export type Inform = (message: string, topic?: string) => void

export interface JobCache {
  readonly plan: Plan
  readonly folder: CacheFolder
  readonly inform: Inform
  readonly exchange: Pick<Exchange, 'noteStored'> | undefined
  /** Undefined where the job does not ask for one, or the machine has none. */
  readonly tracer: Tracer | undefined

  readonly units: RecordedUnits
  readonly fingerprint: JobFingerprint
  readonly built: BuiltInputs
  /** A folder is looked at without what its own command writes into it. */
  readonly lookAtSource: (task: Task, hint?: FileState, files?: FileStates) => Promise<FileState>

  readonly environment: Environment
  readonly runnerText: RunnerText
  readonly inputs: Inputs
  readonly comparer: Comparer
  readonly dependents: Dependents
  /** What a trace takes for neither an input nor a product. */
  readonly isIgnored: LeftOut
  /** Whether any target is newer than its source. */
  readonly timesDiffer: () => boolean

  readonly products: JobProducts
  readonly madeFolders: MadeFolders
  readonly toolState: ToolState
  readonly saver: ObjectSaver
  /** Whether git may track an existing file. */
  readonly isTracked: (file: string) => boolean
}

const SOURCE_OF_SCRIPT: FileState = { hash: '' }

async function tracerFor({ job, policy, scratch, warn }: Plan, inform: Inform): Promise<Tracer | undefined> {
  if (!policy.wantsTrace) return undefined
  const { findTracer } = await import('../trace/find.js')
  const found = await findTracer({ platform: job.platform, scratch })
  if (found.tracer) return found.tracer
  const otherwise = policy.isScript ? '' : ' To skip by declared inputs instead, set "trace: auto".'
  if (policy.needsWholeTrace) warn(`commands cannot be traced, so nothing is skipped. ${found.problem}${otherwise}`)
  else if (policy.isScript) inform(`The script is not traced, so it is never skipped. ${found.problem}`)
  else inform(`Commands are not traced, so skips go by declared inputs. ${found.problem}`)
  return undefined
}

function sourceLooker(plan: Plan, isIgnored: LeftOut): JobCache['lookAtSource'] {
  if (plan.policy.isScript) return () => Promise.resolve(SOURCE_OF_SCRIPT)
  return (task, hint = task.seen, files = plan.files) => {
    if (!task.source.isDirectory) return files.look(task.source.path, hint)
    const own = plan.outputs.of([task])
    const leftOut: LeftOut = (file, isDirectory) =>
      own.has(file) || isIgnored(file, isDirectory) || plan.gitIgnores?.(file, isDirectory) === true
    return files.look(task.source.path, hint, leftOut)
  }
}

export async function jobCacheFor(
  plan: Plan,
  folder: CacheFolder,
  inform: Inform,
  exchange: Exchange | undefined,
): Promise<JobCache> {
  const { job, cacheDir, warn, files, workspace } = plan
  // The tracer's trial runs while the files are looked at.
  const tracing = tracerFor(plan, inform)
  const isTracked = gitTracking(job.env)
  const toolState = new ToolState(plan, folder, isTracked)
  toolState.putBackAll()
  const dependencies = (await job.dependencies?.files({ hidden: cacheDir, warn }, plan.writtenFiles)) ?? []
  const shared = new SharedFiles(files, workspace, folder.state)
  const units = new RecordedUnits(plan)
  const environment = new Environment(plan)
  const fingerprint = new JobFingerprint(plan, environment.shared)
  await fingerprint.take(dependencies, shared)
  const built = new BuiltInputs(plan, units, shared, await job.dependencies?.matcher())
  await built.take(dependencies)
  const isIgnored = await traceIgnores(plan)
  const products = new JobProducts(plan, units, folder.state)
  const git = new GitFiles(workspace, [workspace.root, job.basedir, job.dir], environment.valueOf('HOME'))
  const inputs = new Inputs(plan, shared, new Listings(plan, products, isIgnored), environment, git)
  let newer: boolean | undefined
  return {
    plan,
    folder,
    inform,
    exchange,
    units,
    fingerprint,
    built,
    lookAtSource: sourceLooker(plan, isIgnored),
    environment,
    runnerText: new RunnerText(environment.runnerFiles, folder.store),
    inputs,
    comparer: new Comparer(plan, inputs, folder.results, products),
    dependents: new Dependents({ plan, units, products, built }),
    isIgnored,
    timesDiffer: () => (newer ??= anyTargetIsNewer(plan.tasks)),
    products,
    madeFolders: new MadeFolders(workspace, folder.state),
    toolState,
    saver: new ObjectSaver(plan, folder, environment),
    isTracked,
    tracer: await tracing,
  }
}

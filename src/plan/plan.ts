// Pairs a job's sources with their targets, and settles all that follows from them before anything is checked.
import os from 'node:os'
import path from 'node:path'
import { FileStates } from '../cache/file-states.js'
import { Workspace } from '../cache/workspace.js'
import { JobError } from '../config/errors.js'
import { quote } from '../config/names.js'
import { keepsRecords } from '../job/contradictions.js'
import type { Job } from '../job/job.js'
import { commandEnvironment, ownVariables } from '../process/environment.js'
import { findProgram, type Program } from '../process/executable.js'
import type { PathList } from '../sources/path-list.js'
import type { Ignored, SelectionContext } from '../sources/source.js'
import { addAncestors, isWithin, namesFrom, statOf } from '../util/paths.js'
import { Scratch } from '../util/scratch.js'
import { CommandLine } from './command-line.js'
import { DeclaredOutputs } from './declared-outputs.js'
import { identityOf, type Identity } from './identity.js'
import { policyOf, type Policy } from './policy.js'
import { Router, STREAMS } from './routes.js'
import { withShell } from './script.js'
import { selectTasks, type LeftOutCounts } from './select.js'
import { inShard } from './shards.js'
import type { Task } from './task.js'
import { formUnits, type Writers } from './units.js'

/** What a host knows about the machine. */
export interface Machine {
  /** The checkout. Without it, the git repository around `basedir`, or else `basedir`. */
  readonly workspace?: string | undefined
  readonly defaultCacheDir?: string | undefined
  readonly temp?: string | undefined
  /** The name of the workflow's step, which is the same in each run. */
  readonly step?: string | undefined
}

/** A job in its place, before any source is looked at. */
export interface JobContext {
  readonly job: Job
  readonly signal: AbortSignal
  readonly warn: (message: string, topic?: string) => void
  readonly workspace: Workspace
  readonly identity: Identity
  readonly cacheDir: string
  readonly scratch: Scratch
  /** A path as messages and outputs give it. */
  readonly label: (file: string) => string
}

/** A job with its sources, and all that follows from them. */
export interface Plan extends JobContext {
  readonly tasks: readonly Task[]
  /** Whether sources were left to other shards. */
  readonly sharded: boolean
  readonly leftOut: LeftOutCounts
  /** Set where the job has `gitignore`. */
  readonly gitIgnores: Ignored | undefined
  readonly line: CommandLine
  readonly router: Router
  readonly outputs: DeclaredOutputs
  readonly writers: Writers
  /** Files that the job as a whole writes, which are nobody's input. */
  readonly jobFiles: ReadonlySet<string>
  readonly files: FileStates
  readonly policy: Policy
  readonly variables: Record<string, string>
  readonly environment: Record<string, string>
  readonly program: Program
  /** Whether commands are known to write any file. */
  readonly writesFiles: boolean
  /** These four know the sources of other shards too. */
  readonly allSources: () => ReadonlySet<string>
  readonly holdsSource: (folder: string) => boolean
  readonly isSource: (file: string) => boolean
  readonly writtenFiles: () => string[]
}

/** Such a `dir` is made as the folders of targets are, so it need not be there in a fresh checkout. */
export const worksAmongTargets = (job: Job): boolean => job.mapper !== undefined && isWithin(job.dir, job.dest)

function requireFolder(job: Job, input: 'basedir' | 'dir'): void {
  const stats = statOf(job[input])
  if (stats?.isDirectory()) return
  if (!stats && input === 'dir' && worksAmongTargets(job)) return
  const isPlaceholder = input === 'dir' && /\{[\w./-]*\}/.test(job.dir)
  const remedy = isPlaceholder ? "For each source's own folder, write {srcfile.dir}." : 'Name a folder that does.'
  throw new JobError(`${quote(job[input])} ${stats ? 'is not a folder' : 'does not exist'}. ${remedy}`, job.at(input))
}

export function contextFor(job: Job, machine: Machine, signal: AbortSignal, warn: JobContext['warn']): JobContext {
  requireFolder(job, 'basedir')
  requireFolder(job, 'dir')
  const cacheDir = job.cacheDir ?? machine.defaultCacheDir ?? path.join(job.basedir, '.apply-cache')
  if (isWithin(cacheDir, job.basedir)) {
    throw new JobError(`${quote(cacheDir)} holds the sources. Give the cache a folder of its own.`, job.at('cache-dir'))
  }
  const workspace = new Workspace(job.basedir, machine.workspace)
  const scratch = new Scratch(machine.temp ?? os.tmpdir())
  return {
    job: withShell(job),
    signal,
    warn,
    workspace,
    identity: identityOf(job, workspace, machine.step),
    cacheDir,
    scratch,
    label: namesFrom(job.basedir),
  }
}

function foldersAround(tasks: readonly Task[]): Set<string> {
  const folders = new Set<string>()
  for (const { source } of tasks) addAncestors(source.path, folders)
  for (const { source } of tasks) if (source.isDirectory) folders.add(source.path)
  return folders
}

export async function planFor(setting: JobContext, isModified: SelectionContext['isModified']): Promise<Plan> {
  const { job, cacheDir, warn, signal } = setting
  const context = { type: job.type, ignoreMissing: job.ignoreMissing, hidden: cacheDir, isModified, warn }
  const join = (list: PathList) => list(context).join(job.platform.path.delimiter)
  const { tasks: all, leftOut, ignored } = await selectTasks(setting, context)
  const line = new CommandLine(job, join)
  const router = new Router(job, all)
  const outputs = new DeclaredOutputs(job, router, line)
  const { output, error } = job.redirection
  const writesFiles = [job.mapper, job.depfile, job.extraTargets, output.mapper, error.mapper].some(Boolean)
  const writers = writesFiles || keepsRecords(job) ? formUnits(all, outputs, !job.mapper) : () => undefined
  const tasks = job.shard ? inShard(job.shard, all) : all
  const sharedFiles = STREAMS.flatMap(stream => router.common[stream].shared)
  const jobFiles = new Set([cacheDir, job.report, job.junit, ...sharedFiles].filter(file => file !== undefined))
  const variables = ownVariables(job, join)
  const environment = commandEnvironment(job, variables)
  const policy = policyOf(job, router)
  const onDisk = policy.isScript ? [] : all
  let sourcePaths: Set<string> | undefined
  const allSources = () => (sourcePaths ??= new Set(onDisk.map(task => task.source.path)))
  let sourceFolders: Set<string> | undefined
  return {
    ...setting,
    tasks,
    sharded: tasks.length < all.length,
    leftOut,
    gitIgnores: ignored,
    line,
    router,
    outputs,
    writers,
    jobFiles,
    files: new FileStates(jobFiles, signal),
    policy,
    variables,
    environment,
    program: findProgram(job, environment),
    writesFiles,
    allSources,
    isSource: file => allSources().has(file),
    writtenFiles: () => all.flatMap(task => outputs.writtenBy(task)),
    holdsSource: folder => (sourceFolders ??= foldersAround(onDisk)).has(folder),
  }
}

// What one traced try of a command did, worked out once for all the units that it served.
import type { Input } from '../../cache/records.js'
import type { Task } from '../../plan/task.js'
import type { Unit } from '../../plan/units.js'
import type { PathRules } from '../../trace/path-rules.js'
import type { Gap, Trace } from '../../trace/tracer.js'
import { tryLstat } from '../../util/paths.js'
import type { EnvironmentUse } from '../environment/traced-environment.js'
import { GIT_VARIABLES, takeGitFiles, type Moment } from '../git/traced-git.js'
import type { ProductUses } from '../inputs/compare.js'
import type { Read, Write } from '../inputs/discovered.js'
import { namesFile } from '../inputs/inputs.js'
import type { JobCache } from '../job-cache.js'
import { TracedFiles, type Traced } from '../traced/files.js'
import { isToolCache } from '../traced/ignores.js'
import { withoutOddNames } from '../traced/odd-names.js'
import { behindLinks, lastingFilesOf } from '../traced/outside.js'
import { TracedPaths } from '../traced/paths.js'
import { sortWrites, wasOurSideFile } from '../traced/writes.js'

export interface TracedCommand {
  readonly traced: Traced
  readonly gaps: readonly Gap[]
  readonly environment: EnvironmentUse
  readonly gitInputs: readonly Input[]
  /** The step's own files that it appended to, and not those that it was given in their place. */
  readonly appendedTo: readonly string[]
  readonly writesOf: ReadonlyMap<Unit, readonly Write[]>
  /** These three are as in `Seen`, and hold no unit's own files. */
  readonly rewritten: readonly string[]
  readonly strays: readonly string[]
  readonly leftOutside: readonly string[]
  /** It read a file that is not ours and then changed or removed it. */
  readonly consumesFiles: boolean
  readonly toolState: readonly string[]
  readonly uses: readonly ProductUses[]
}

const filesOf = (writes: readonly Write[]) => writes.map(({ file }) => file)

export class TraceReader {
  private readonly cache: JobCache
  private readonly paths: TracedPaths
  private readonly files: TracedFiles
  private readonly isLasting: (file: string) => boolean
  /** By recorded name. Most commands of a job read and miss the same hundreds of files. */
  private readonly productNames = new Map<string, string | undefined>()

  constructor(cache: JobCache, rules: PathRules) {
    this.cache = cache
    this.paths = new TracedPaths(cache, rules)
    this.files = new TracedFiles(cache, this.paths)
    this.isLasting = cache.plan.policy.isScript ? lastingFilesOf(cache.plan) : () => false
  }

  private productsAmong(reads: readonly Read[]): string[] {
    const { plan, products } = this.cache
    return reads.flatMap(([kind, name]) => {
      if (!namesFile(kind)) return []
      if (!this.productNames.has(name))
        this.productNames.set(name, products.futureProductAt(plan.workspace.resolve(name)))
      return this.productNames.get(name) ?? []
    })
  }

  /** Whether an ignored file stood there with content, and is ignored only because `trace-ignore` says so. */
  private isOfUser(write: Write): boolean {
    const { plan, toolState } = this.cache
    const isOfTool =
      isToolCache(write.file, plan.workspace) || plan.scratch.holds(write.file) || toolState.wasAsLeft(write)
    return write.hashBefore !== undefined && !isOfTool
  }

  async read(whole: Trace, tasks: readonly Task[], units: readonly Unit[], start: Moment): Promise<TracedCommand> {
    const { cache } = this
    const { plan, toolState, products } = cache
    const { workspace } = plan
    const trace = withoutOddNames(whole, this.paths, this.isLasting)
    const { rest, appendedTo } = cache.environment.runnerFiles.takeFrom(trace.paths)
    const git = takeGitFiles(rest, start, cache.inputs.git, workspace.real)
    const { opened, ...traced } = this.files.read({ ...trace, paths: git.paths }, tasks, start.startedAt, git.usedIndex)
    const { byUnit, strays, ignored, outside } = sortWrites(traced.writes, units, cache)
    const foreign = strays.filter(
      write => write.existed && !toolState.wasAsLeft(write) && !wasOurSideFile(write, cache),
    )
    // A line that is appended to a log outside the workspace leaves the command none the wiser.
    const readOutside = outside.filter(write => write.opened)
    // The command read such a file and left nothing of it, so a product may now hold the only copy.
    const isDrained = (write: Write) =>
      write.opened && !tryLstat(write.file)?.size && (!write.isIgnored || this.isOfUser(write))
    const hasProducts = plan.writesFiles || plan.policy.isScript
    for (const write of plan.policy.isScript ? traced.writes : [])
      if (write.hashBefore && !write.isIgnored && plan.workspace.holds(write.file) && !wasOurSideFile(write, cache))
        products.edited.add(write.file)
    return {
      traced,
      gaps: trace.gaps,
      environment: cache.environment.traced.useIn(trace, tasks, opened, git.inputs.length ? GIT_VARIABLES : []),
      gitInputs: git.inputs.map(([file, state]) => ['git', workspace.recordedName(file), state]),
      appendedTo,
      writesOf: byUnit,
      rewritten: filesOf([...strays.filter(write => write.kept), ...readOutside]),
      strays: [...filesOf(strays), ...behindLinks(filesOf(outside), filesOf([...byUnit.values()].flat()))],
      leftOutside: filesOf(outside).filter(this.isLasting),
      consumesFiles: foreign.some(write => write.opened) || [...readOutside, ...ignored].some(isDrained),
      toolState: hasProducts ? await toolState.note([...strays, ...ignored]) : [],
      uses: plan.writesFiles
        ? [{ read: this.productsAmong(traced.reads), missed: this.productsAmong(traced.absent) }]
        : [],
    }
  }
}

/** What the traces of a unit's commands say of its own files. */
export interface UnitTrace {
  /** By path. The first write of a file tells what stood there before the unit's commands. */
  readonly writes: ReadonlyMap<string, Write>
  readonly wasWrittenBack: (file: string) => boolean
  readonly gaps: readonly Gap[]
}

export function unitTraceOf(unit: Unit, commands: readonly TracedCommand[]): UnitTrace {
  const writes = new Map<string, Write>()
  for (const command of commands)
    for (const write of command.writesOf.get(unit) ?? []) if (!writes.has(write.file)) writes.set(write.file, write)
  const sets = commands.map(({ traced }) => traced.writtenBack).filter(set => set.size)
  const wasWrittenBack = (file: string) => !writes.has(file) && sets.some(set => set.has(file))
  return { writes, wasWrittenBack, gaps: commands.flatMap(command => command.gaps) }
}

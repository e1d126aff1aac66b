// Gives a trace its meaning: which of the paths that a command used are inputs, and which it wrote.
import fs from 'node:fs'
import path from 'node:path'
import type { Task } from '../../plan/task.js'
import { UNUSED, type Trace } from '../../trace/tracer.js'
import { addAncestors, ancestorsOf, isFolder } from '../../util/paths.js'
import type { Discovered, Listing, Read, Write } from '../inputs/discovered.js'
import type { JobCache } from '../job-cache.js'
import { quietly, type TracedPath, type TracedPaths } from './paths.js'
import { searchesIn } from './programs.js'
import { modulesBehindBytecode, warmCacheFiles } from './tool-caches.js'
import { usesIn, type FileUse, type Uses } from './uses.js'

export interface Traced extends Discovered {
  /** In an independent batch, how often each of the job's sources was opened. `BatchReview` says which are inputs. */
  readonly sourceOpens: ReadonlyMap<string, number>
  /** A tool's own cache may have stood in for files that it did not open. */
  readonly usedWarmCache: boolean
}

interface Opened {
  readonly opened: readonly string[]
}

type Needs = Pick<JobCache, 'plan' | 'inputs' | 'products' | 'isIgnored' | 'toolState'>

const IN_PACKAGE_CACHE = /^.*?\/node_modules\/\.cache\/[^/]+/s

/** One command's uses, with what is known of them as a whole. */
class Reading {
  readonly entries = new Map<string, fs.Stats>()
  private readonly needs: Needs
  private readonly paths: TracedPaths
  private readonly uses: Uses
  private readonly sources: ReadonlySet<string>
  private readonly writtenFolders = new Set<string>()
  private readonly listed = new Map<string, FileUse>()

  constructor(needs: Needs, paths: TracedPaths, uses: Uses, tasks: readonly Task[]) {
    this.needs = needs
    this.paths = paths
    this.uses = uses
    this.sources = new Set(tasks.map(task => task.source.path))
    for (const [file, { use }] of uses.byFile) if (use.changed) this.writtenFolders.add(path.dirname(file))
    for (const [file, one] of uses.byFile) {
      if (!one.use.listing || this.isInBatchFolder(file) || needs.isIgnored(file, true)) continue
      const isWorkedIn = this.writtenFolders.has(file) || (paths.isFolderAround(one.path) && uses.holders.has(file))
      const isScratch = paths.isCommonFolder(one.path) || (!one.path.isInWorkspace && isWorkedIn)
      // A folder that was removed and made again, as by a build that cleans first, stood there with these entries.
      const stoodAndStands = !one.use.changed || (one.use.before?.kind === 'folder' && quietly(fs.lstatSync, file))
      if (!isScratch && stoodAndStands) this.listed.set(file, one)
    }
  }

  /** Each source of an independent batch counts for itself alone, and so does all that lies in one that is a folder. */
  private isInBatchFolder(file: string): boolean {
    const { job, holdsSource } = this.needs.plan
    if (!job.parallel || !job.independent || job.type === 'file') return false
    return [file, ...ancestorsOf(file)].some(folder => this.sources.has(folder) && holdsSource(folder))
  }

  get listings(): Map<string, Listing> {
    return new Map([...this.listed.values()].map(({ path: { name }, use }) => [name, use.listing as Listing]))
  }

  /** A tool may have reached a file beside the workspace from inside it, and in another checkout would find another. */
  private twinOf({ file, name }: TracedPath): Read[] {
    const isBeside = path.isAbsolute(name) && this.paths.sharesTop(file)
    return isBeside ? [['twin', this.needs.plan.workspace.movingName(file)]] : []
  }

  private folderCounts(traced: TracedPath): boolean {
    const { plan, inputs, isIgnored } = this.needs
    const { file } = traced
    if (isIgnored(file, true) || inputs.searchPath.folders.includes(file)) return false
    if (plan.policy.splitsBatches && inputs.listings.comesWithSources(file)) return false
    return !this.paths.isFolderAround(traced) && !this.uses.holders.has(file)
  }

  /** `isOpened` also holds where a tool's cache stood in for the file. */
  private readsOf({ path: traced, use }: FileUse, isOpened: boolean): Read[] {
    const { plan, products } = this.needs
    const { file, name } = traced
    if (this.paths.isWorkspaceOrAbove(file)) return []
    const entry = quietly(fs.lstatSync, file)
    if (entry) this.entries.set(file, entry)
    const isLink = entry?.isSymbolicLink() === true
    const stats = isLink ? quietly(fs.statSync, file) : entry
    const asEntry: Read[] = use.foundEntry || (isLink && traced.isInWorkspace) ? [['entry', name]] : []
    const asFound: Read[] = use.found && (isLink || !use.foundEntry) ? [['found', name]] : []
    if (stats?.isDirectory() && !this.folderCounts(traced)) return isLink && use.foundEntry ? asEntry : []
    // What comes through a pipe or from a device cannot be compared, and this kind says so.
    if (stats && !stats.isDirectory() && !stats.isFile() && use.read) return [['content', name]]
    // The listing has such a file's name and kind, but not those of a product.
    const isCrawled =
      stats?.isFile() && !isOpened && this.listed.get(path.dirname(file))?.use.listing?.names.has(path.basename(file))
    if (isCrawled && plan.job.crawls && !products.productAt(file)) return isLink ? [['kind', name]] : []
    if (isCrawled && !isLink) return [['asked', name], ...this.twinOf(traced)]
    return [...asEntry, ...asFound, ...(stats?.isFile() ? this.twinOf(traced) : [])]
  }

  /**
   * Nothing stood at this path, and the command used it as a temporary file. It is recorded as absent: if a real file
   * appears there, the command may read it, fail or remove it.
   */
  private isTemporary({ path: traced, use }: FileUse): boolean {
    const wasAbsent = use.before ? use.before.kind === 'absent' : use.missed && !use.found && !use.foundEntry
    if (!wasAbsent || !traced.isInWorkspace || quietly(fs.lstatSync, traced.file)) return false
    // Nothing can have stood in a folder that the command made itself.
    return !this.uses.byFile.get(path.dirname(traced.file))?.use.wasNew
  }

  /**
   * A cache that the job knows nothing of may have told the tool that some product need not be written. The result then
   * holds only where that cache stands too, and so is not restored into a clean checkout.
   */
  private cachesNeeded(warm: readonly string[]): Read[] {
    const { plan, products, toolState } = this.needs
    if (!plan.writesFiles && !plan.policy.isScript) return []
    const foreign = warm.filter(
      file => plan.workspace.holds(file) && !toolState.isKnown(file) && !products.written.has(file),
    )
    const tops = new Set(foreign.flatMap(file => IN_PACKAGE_CACHE.exec(file) ?? []))
    return [...tops].filter(top => fs.existsSync(top)).map(top => ['kind', plan.workspace.recordedName(top)])
  }

  /** A script fails where a folder that it writes into is missing. Other jobs make the folders of their targets. */
  private foldersWrittenInto(): Read[] {
    if (!this.needs.plan.policy.isScript) return []
    const stood = [...this.writtenFolders].filter(folder => !this.uses.byFile.get(folder)?.use.changed)
    const inWorkspace = stood.map(folder => this.paths.of(folder)).filter(folder => folder.isInWorkspace)
    return inWorkspace.filter(({ file }) => isFolder(file)).map(({ name }) => ['kind', name])
  }

  /** The files that it read, less the sources that count each for itself. */
  private openedIn(compiled: ReadonlySet<string>): string[] {
    const { plan } = this.needs
    const isSource = (file: string) => this.sources.has(file) || (plan.policy.splitsBatches && plan.isSource(file))
    const files: string[] = []
    for (const [file, { use }] of this.uses.byFile)
      if ((use.opens > 0 || compiled.has(file)) && !isSource(file)) files.push(file)
    return files
  }

  inputs(usedIndex: boolean): Pick<Traced, 'reads' | 'absent' | 'sourceOpens' | 'usedWarmCache'> & Opened {
    const { paths, uses, sources } = this
    const { plan, inputs } = this.needs
    const { programs, probes } = searchesIn(uses.byFile, inputs.searchPath, paths.rules)
    const compiled = modulesBehindBytecode(uses)
    const warm = warmCacheFiles(uses, plan.workspace)
    const usedWarmCache = warm.length > 0
    const aroundSources = new Set<string>()
    for (const source of sources) addAncestors(source, aroundSources)
    const reads = [...programs, ...this.cachesNeeded(warm), ...this.foldersWrittenInto()]
    const absent: Read[] = []
    const sourceOpens = new Map<string, number>()

    for (const [file, one] of uses.byFile) {
      const { path: traced, use } = one
      const asAbsent: Read = [use.missedEntry || use.wasNew ? 'entry' : 'found', traced.name]
      const opens = Math.max(use.opens, Number(compiled.has(file)))
      const isBatchSource = plan.policy.splitsBatches && plan.isSource(file) && !plan.holdsSource(file)
      if (isBatchSource && opens > 0) sourceOpens.set(file, opens)
      if (use.changed && this.isTemporary(one)) absent.push(asAbsent)
      if (use.changed || sources.has(file) || this.isInBatchFolder(file)) continue
      if (isBatchSource && (opens > 0 || plan.job.crawls)) continue
      if (probes.has(file) && !quietly(fs.lstatSync, file)) continue
      if (use.missed && !probes.has(file) && !paths.isAbsentAround(traced)) absent.push(asAbsent)
      const isImplied = aroundSources.has(file) && !quietly(fs.lstatSync, file)?.isSymbolicLink()
      if (isImplied || !(use.found || use.foundEntry)) continue
      for (const read of this.readsOf(one, use.read || opens > 0 || usedWarmCache || usedIndex)) reads.push(read)
    }
    return { reads, absent, sourceOpens, usedWarmCache, opened: this.openedIn(compiled) }
  }

  private writeOf({ path: { file, isIgnored }, use }: FileUse, startedAt: number): Write | undefined {
    const { before, movedFrom } = use
    const stats = quietly(fs.lstatSync, file)
    if (stats?.isDirectory() && (this.uses.holders.has(file) || this.needs.isIgnored(file, true))) return undefined
    // Where the tracer could not tell, the time of birth does. A file system that keeps none gives 0, which counts as old.
    const isOld = !use.missed && !use.wasNew && stats !== undefined && stats.birthtimeMs < startedAt - 1
    const existed = before ? before.kind !== 'absent' : ((use.found || use.foundEntry) && !use.mayBeNew) || isOld
    if (!stats && !existed) return undefined
    const kept = existed && use.read
    const old = before?.kind === 'file' ? before : undefined
    return {
      file,
      existed,
      kept,
      opened: kept && (use.opens > 0 || use.foundEntry),
      wasMissed: use.missed,
      wasNew: use.wasNew === true,
      isIgnored,
      hashBefore: old?.digest && old.digest + (old.mode & 0o100 ? 'x' : ''),
      modeBefore: old?.mode,
      movedFrom: movedFrom && this.paths.of(movedFrom).file,
    }
  }

  writes(startedAt: number): Write[] {
    const changed = [...this.uses.byFile.values(), ...this.uses.ignored].filter(({ use }) => use.changed)
    for (const { path: traced } of changed) if (traced.isInWorkspace) this.needs.products.written.add(traced.file)
    return changed.flatMap(one => this.writeOf(one, startedAt) ?? [])
  }
}

/** A command starts in the real folder, so its trace lacks the links of the workspace that led there. */
function withLinksTo(folder: string, trace: Trace, { workspace }: Needs['plan']): Trace {
  const isLink = (file: string) => workspace.holds(file) && quietly(fs.lstatSync, file)?.isSymbolicLink()
  const links = [folder, ...ancestorsOf(folder)].filter(file => file !== workspace.root && isLink(file))
  if (!links.length) return trace
  const paths = new Map(trace.paths)
  for (const link of links) paths.set(link, { ...(paths.get(link) ?? UNUSED), foundEntry: true })
  return { ...trace, paths }
}

export class TracedFiles {
  private readonly needs: Needs
  private readonly paths: TracedPaths

  constructor(needs: Needs, paths: TracedPaths) {
    this.needs = needs
    this.paths = paths
  }

  /** The sources of the command's `tasks` are not among the reads, since each unit has its own already. */
  read(trace: Trace, tasks: readonly Task[], startedAt: number, usedIndex: boolean): Traced & Opened {
    const { needs, paths } = this
    const { plan, products } = needs
    const isOutput = ({ file, isInWorkspace }: TracedPath) =>
      !isInWorkspace || plan.writers(file) !== undefined || (products.isSideFile(file) && !plan.policy.isScript)
    const uses = usesIn(withLinksTo(plan.line.folderOf(tasks[0]), trace, plan), paths, startedAt, isOutput)
    const reading = new Reading(needs, paths, uses, tasks)
    const inputs = reading.inputs(usedIndex)
    const { listings, entries } = reading
    return { ...inputs, listings, entries, writes: reading.writes(startedAt), writtenBack: uses.writtenBack }
  }
}

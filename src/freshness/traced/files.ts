// Gives a trace its meaning: which of the paths that a command used are inputs, and which it wrote.
import fs from 'node:fs'
import path from 'node:path'
import type { Task } from '../../plan/task.js'
import type { Trace } from '../../trace/tracer.js'
import { addAncestors, ancestorsOf } from '../../util/paths.js'
import type { Discovered, Listing, Read, Write } from '../inputs/discovered.js'
import type { JobCache } from '../job-cache.js'
import { quietly, TracedPaths, type TracedPath } from './paths.js'
import { searchesIn } from './programs.js'
import { usesIn, type PlacedUse, type Uses } from './uses.js'

function writeOf({ place: { file }, use }: PlacedUse, startedAt: number): Write | undefined {
  const stats = quietly(fs.lstatSync, file)
  const wasSeen = (use.found || use.foundEntry) && !use.mayBeNew
  // A file system that keeps no time of birth gives 0, and its files count as old.
  const isOld = stats !== undefined && stats.birthtimeMs < startedAt - 1
  const existed = wasSeen || (!use.missed && !use.wasNew && isOld)
  return stats || existed ? { file, existed, read: existed && use.read } : undefined
}

export class TracedFiles {
  private readonly cache: JobCache
  private readonly places: TracedPaths

  constructor(cache: JobCache) {
    this.cache = cache
    this.places = new TracedPaths(cache)
  }

  /** A tool may have reached a file beside the workspace from inside it, and in another checkout would find another. */
  private twinOf({ file, name }: TracedPath): Read[] {
    const isBeside = path.isAbsolute(name) && this.places.sharesTop(file)
    return isBeside ? [['twin', this.cache.plan.workspace.movingName(file)]] : []
  }

  private readsOf({ place, use }: PlacedUse, { holders }: Uses): Read[] {
    const { file, name } = place
    if (this.places.isWorkspaceOrAbove(file)) return []
    const entry = quietly(fs.lstatSync, file)
    const isLink = entry?.isSymbolicLink() === true
    const stats = isLink ? quietly(fs.statSync, file) : entry
    const asEntry: Read[] = use.foundEntry ? [['entry', name]] : []
    const asFound: Read[] = use.found && (isLink || !use.foundEntry) ? [['found', name]] : []
    if (stats?.isDirectory()) {
      if (this.cache.isIgnored(file, true) || this.cache.inputs.searchPath.folders.includes(file)) return []
      if (this.places.isFolderAround(place) || holders.has(file)) return isLink ? asEntry : []
    } else if (stats && !stats.isFile() && use.read) {
      // What comes through a pipe or from a device cannot be compared, and this kind says so.
      return [['content', name]]
    }
    return [...asEntry, ...asFound, ...(stats?.isFile() ? this.twinOf(place) : [])]
  }

  private writesIn({ byFile, holders }: Uses, startedAt: number): Write[] {
    const writes: Write[] = []
    for (const [file, placed] of byFile) {
      if (!placed.use.changed) continue
      if (placed.place.isInWorkspace) this.cache.products.written.add(file)
      const write = writeOf(placed, startedAt)
      const isHolder = holders.has(file) || this.cache.isIgnored(file, true)
      if (write && !(isHolder && quietly(fs.lstatSync, file)?.isDirectory())) writes.push(write)
    }
    return writes
  }

  /** The sources of the command's `tasks` are left out, since each unit has its own already. */
  discoveredIn(trace: Trace, tasks: readonly Task[], startedAt: number): Discovered {
    const { places } = this
    const { plan, inputs, isIgnored } = this.cache
    const uses = usesIn(trace, places, startedAt)
    const { programs, probes } = searchesIn(uses.byFile, inputs.searchPath)
    const sources = new Set(tasks.map(task => task.source.path))
    const aroundSources = new Set<string>()
    for (const source of sources) addAncestors(source, aroundSources)
    const dropsContents = plan.job.parallel && plan.job.independent && tasks.some(task => task.source.isDirectory)
    const writtenFolders = new Set<string>()
    for (const [file, { use }] of uses.byFile) if (use.changed) writtenFolders.add(path.dirname(file))
    const reads = [...programs]
    const absent: string[] = []
    const listings = new Map<string, Listing>()

    for (const [file, placed] of uses.byFile) {
      const { place, use } = placed
      if (use.changed) {
        // Had a file stood where the command looked before it made a passing one, it might have used that.
        const wasPassing = use.missed && place.isInWorkspace && !quietly(fs.lstatSync, file)
        if (wasPassing && !use.wasNew) absent.push(place.name)
        continue
      }
      if (sources.has(file) && !use.listing) continue
      if (dropsContents && [file, ...ancestorsOf(file)].some(folder => sources.has(folder))) continue
      if (probes.has(file) && !quietly(fs.lstatSync, file)) continue
      const isScratch = !place.isInWorkspace && (writtenFolders.has(file) || places.isFolderAround(place))
      if (use.listing && !isScratch && !isIgnored(file, true)) listings.set(place.name, use.listing)
      if (use.missed && !probes.has(file) && !places.isAbsentAround(place)) absent.push(place.name)
      const isImplied = aroundSources.has(file) && !quietly(fs.lstatSync, file)?.isSymbolicLink()
      if ((use.found || use.foundEntry) && !isImplied) reads.push(...this.readsOf(placed, uses))
    }
    return { reads, absent, listings, writes: this.writesIn(uses, startedAt) }
  }
}

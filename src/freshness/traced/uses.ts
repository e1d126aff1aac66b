// Brings together what a trace says of each file, which may go by several names in it.
import fs from 'node:fs'
import path from 'node:path'
import { mayHaveChangedSince, TICK_MS } from '../../cache/file-states.js'
import { UNUSED, type PathUse, type Trace } from '../../trace/tracer.js'
import { chunksOf } from '../../util/bytes.js'
import { sha256 } from '../../util/hash.js'
import { addAncestors, ancestorsOf, realOrSame } from '../../util/paths.js'
import { quietly, type TracedPath, type TracedPaths } from './paths.js'

export interface FileUse {
  readonly path: TracedPath
  readonly use: PathUse
}

export interface Uses {
  readonly byFile: ReadonlyMap<string, FileUse>
  /** What the command opened or changed among the paths that are ignored. */
  readonly ignored: readonly FileUse[]
  /** Folders that the command needed only to hold what is ignored, or what it wrote outside the workspace. */
  readonly holders: ReadonlySet<string>
  /** Files that it wrote back with the same bytes. They stand in `byFile` as read and unchanged. */
  readonly writtenBack: ReadonlySet<string>
}

/** The trace gives the names of one file in the order of their first use. */
function joined(first: PathUse, later: PathUse): PathUse {
  const opens = first.opens + later.opens
  const movedFrom = later.movedFrom ?? first.movedFrom
  if (first.changed) return { ...first, read: first.read || later.read, opens, movedFrom }
  const wasFound = first.found || first.foundEntry
  return {
    ...later,
    missed: first.missed || later.missed,
    missedEntry: first.missedEntry ?? later.missedEntry,
    found: first.found || later.found,
    foundEntry: first.foundEntry || later.foundEntry,
    read: first.read || later.read,
    opens,
    started: first.started || later.started,
    listing: first.listing ?? later.listing,
    mayBeNew: wasFound ? undefined : later.mayBeNew,
  }
}

/** Some tools open a file for writing and only read it, as SQLite does. Its times show that. */
function wasOnlyRead(file: string, use: PathUse, startedAt: number): boolean {
  const [entry, stats] = use.read ? [quietly(fs.lstatSync, file), quietly(fs.statSync, file)] : []
  if (!entry || !stats?.isFile()) return false
  return ![entry, stats].some(one => mayHaveChangedSince(one, startedAt - TICK_MS))
}

function isAsBefore(file: string, { before }: PathUse): boolean {
  const stats = before?.kind === 'file' || before?.kind === 'link' ? quietly(fs.lstatSync, file) : undefined
  if (before?.kind === 'link') return stats?.isSymbolicLink() === true && fs.readlinkSync(file) === before.target
  if (before?.kind !== 'file' || !stats?.isFile() || (stats.mode ^ before.mode) & 0o7777) return false
  const hash = sha256()
  for (const chunk of chunksOf(file)) hash.update(chunk)
  return hash.digest('hex') === before.digest
}

class Gathering implements Uses {
  readonly byFile = new Map<string, FileUse>()
  readonly ignored: FileUse[] = []
  readonly holders = new Set<string>()
  readonly writtenBack = new Set<string>()
  private readonly realFolders = new Map<string, string>()
  private readonly paths: TracedPaths

  constructor(paths: TracedPaths) {
    this.paths = paths
  }

  private add(traced: TracedPath, use: PathUse): void {
    const { file, isInWorkspace, isIgnored } = traced
    if (isInWorkspace ? isIgnored && use.changed : isIgnored || use.changed) addAncestors(file, this.holders)
    if (isIgnored) return void ((use.changed || use.opens > 0) && this.ignored.push({ path: traced, use }))
    const first = this.byFile.get(file)
    const keepsName = first !== undefined && path.isAbsolute(traced.name)
    this.byFile.set(file, { path: keepsName ? first.path : traced, use: first ? joined(first.use, use) : use })
  }

  /** A file that was written through a link to a folder of the workspace goes by its real name, and the link is an input. */
  private addWritten(traced: TracedPath, use: PathUse): void {
    const { paths, realFolders } = this
    const folder = path.dirname(traced.file)
    const realFolder = realFolders.get(folder) ?? realOrSame(folder)
    realFolders.set(folder, realFolder)
    const real = realFolder === folder ? traced : paths.of(path.join(realFolder, path.basename(traced.file)))
    if (real.file === traced.file || !real.isInWorkspace) return this.add(traced, use)
    for (const link of ancestorsOf(traced.file))
      if (quietly(fs.lstatSync, link)?.isSymbolicLink()) this.add(paths.of(link), { ...UNUSED, foundEntry: true })
    this.add(real, use)
  }

  take(written: string, use: PathUse): void {
    const { paths } = this
    const traced = paths.of(written)
    for (const passed of traced.passed) this.add(paths.of(passed), { ...UNUSED, foundEntry: true })
    if (use.changed) return this.addWritten(traced, use)
    if (use.found || use.foundEntry || traced.deadEnd === undefined) return this.add(traced, use)
    // `gone/../a.h` was missed because of `gone`, whatever stands at `a.h`.
    const isThere = fs.existsSync(traced.deadEnd)
    this.add(paths.of(traced.deadEnd), { ...UNUSED, found: isThere, missed: !isThere })
  }

  /** Takes back the changes that left a file as it was. */
  dropEmptyChanges(startedAt: number, isOutput: (path: TracedPath) => boolean): void {
    for (const [file, { path: traced, use }] of this.byFile) {
      if (!use.changed) continue
      // An output that the command wrote without reading it is its product, even if the same bytes stood there.
      const isWrittenBack = (use.read || !isOutput(traced)) && isAsBefore(file, use)
      if (!isWrittenBack && !wasOnlyRead(file, use, startedAt)) continue
      if (isWrittenBack) this.writtenBack.add(file)
      const found = use.before?.kind !== 'link' || use.found
      this.byFile.set(file, {
        path: traced,
        use: { ...use, changed: false, missed: false, found, foundEntry: use.foundEntry || !found, read: true },
      })
    }
  }
}

export function usesIn(
  trace: Trace,
  paths: TracedPaths,
  startedAt: number,
  isOutput: (path: TracedPath) => boolean,
): Uses {
  const gathering = new Gathering(paths)
  for (const [written, use] of trace.paths) gathering.take(written, use)
  gathering.dropEmptyChanges(startedAt, isOutput)
  return gathering
}

// Brings together what a trace says of each file, which may go by several names in it, and leaves out what is ignored.
import fs from 'node:fs'
import path from 'node:path'
import { mayHaveChangedSince } from '../../cache/file-states.js'
import { UNUSED, type PathUse, type Trace } from '../../trace/tracer.js'
import { addAncestors } from '../../util/paths.js'
import { quietly, realOrSame, type TracedPath, type TracedPaths } from './paths.js'

export interface PlacedUse {
  readonly place: TracedPath
  readonly use: PathUse
}

export interface Uses {
  readonly byFile: ReadonlyMap<string, PlacedUse>
  /** Folders that the command needed only to hold what is ignored, or what it wrote outside the workspace. */
  readonly holders: ReadonlySet<string>
}

/** The times of files lag behind the clock by up to a tick of the kernel. */
const TICK_MS = 20

/** The trace gives the names of one file in the order of their first use. */
function joined(first: PathUse, later: PathUse): PathUse {
  if (first.changed) return { ...first, read: first.read || later.read }
  const wasFound = first.found || first.foundEntry
  return {
    missed: first.missed || later.missed,
    found: first.found || later.found,
    foundEntry: first.foundEntry || later.foundEntry,
    read: first.read || later.read,
    opens: first.opens + later.opens,
    started: first.started || later.started,
    listing: first.listing ?? later.listing,
    changed: later.changed,
    mayBeNew: wasFound ? undefined : later.mayBeNew,
    wasNew: later.wasNew,
  }
}

/** Some tools open a file for writing and only read it, as SQLite does. Its times show that. */
function wasOnlyRead({ file }: TracedPath, use: PathUse, startedAt: number): boolean {
  if (!use.changed || !use.read) return false
  const [entry, stats] = [quietly(fs.lstatSync, file), quietly(fs.statSync, file)]
  if (!entry || !stats?.isFile()) return false
  return ![entry, stats].some(one => mayHaveChangedSince(one, startedAt - TICK_MS))
}

export function usesIn({ paths }: Trace, places: TracedPaths, startedAt: number): Uses {
  const byFile = new Map<string, PlacedUse>()
  const holders = new Set<string>()
  const add = (place: TracedPath, use: PathUse) => {
    if (place.isInWorkspace ? place.isIgnored && use.changed : place.isIgnored || use.changed)
      addAncestors(place.file, holders)
    if (place.isIgnored) return
    const first = byFile.get(place.file)
    const keepsName = first !== undefined && path.isAbsolute(place.name)
    byFile.set(place.file, { place: keepsName ? first.place : place, use: first ? joined(first.use, use) : use })
  }

  for (const [written, use] of paths) {
    const place = places.of(written)
    for (const passed of place.passed) add(places.of(passed), { ...UNUSED, foundEntry: true })
    const wasOnlyMissed = use.missed && !use.found && !use.foundEntry && !use.changed
    if (wasOnlyMissed && place.deadEnd !== undefined) {
      const isThere = fs.existsSync(place.deadEnd)
      add(places.of(place.deadEnd), { ...UNUSED, found: isThere, missed: !isThere })
    } else if (wasOnlyRead(place, use, startedAt)) add(place, { ...use, changed: false })
    else if (use.changed && !place.isInWorkspace) {
      // A link from outside may lead back in.
      const real = places.of(path.join(realOrSame(path.dirname(place.file)), path.basename(place.file)))
      add(place, use)
      if (real.isInWorkspace) add(real, use)
    } else add(place, use)
  }
  return { byFile, holders }
}

// A record cannot hold a name that is not UTF-8. Such a name is left out of a trace, and is a gap wherever it may matter.
import fs from 'node:fs'
import path from 'node:path'
import { isNotUtf8, onDisk, shownPath } from '../../trace/byte-names.js'
import type { PathUse, Trace } from '../../trace/tracer.js'
import { ancestorsOf, realOrSame } from '../../util/paths.js'
import { quietly, type TracedPaths } from './paths.js'

/** The path with the links in its folders resolved, as far down as those have plain names. */
function withRealFolder(file: string): string {
  const folder = [...ancestorsOf(file)].find(one => !isNotUtf8(one)) ?? ''
  return path.join(realOrSame(folder), file.slice(folder.length))
}

/** A test of odd names makes them, or looks for them in vain, in the temporary folder. That decides no result. */
function mayMatter(file: string, use: PathUse, paths: TracedPaths, isLasting: (file: string) => boolean): boolean {
  const traced = paths.of(withRealFolder(file))
  if (traced.isIgnored) return false
  if (use.before?.kind === 'absent')
    return quietly(fs.lstatSync, onDisk(file)) !== undefined && (traced.isInWorkspace || isLasting(traced.file))
  return use.found || use.foundEntry || use.changed || !paths.isAbsentAround(traced)
}

/** `isLasting` tells which files outside the workspace a later step could need. */
export function withoutOddNames(trace: Trace, paths: TracedPaths, isLasting: (file: string) => boolean): Trace {
  const odd = [...trace.paths].filter(([file]) => isNotUtf8(file))
  if (!odd.length) return trace
  const [file] = odd.find(([one, use]) => mayMatter(one, use, paths, isLasting)) ?? []
  return {
    ...trace,
    paths: new Map([...trace.paths].filter(([one]) => !isNotUtf8(one))),
    gaps: file
      ? [...trace.gaps, { kind: 'unreadable', detail: `the name ${shownPath(file)} is not UTF-8` }]
      : trace.gaps,
  }
}

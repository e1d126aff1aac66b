// The files that a command turned out to use. A depfile tells of some and a trace of all, and both are recorded from here.
import type fs from 'node:fs'
import path from 'node:path'
import { mayHaveChangedSince, MISSING, UNKNOWN } from '../../cache/file-states.js'
import type { Input, InputKind } from '../../cache/records.js'
import type { PathUse } from '../../trace/tracer.js'
import { addAncestors, statOf, tryLstat } from '../../util/paths.js'
import type { JobCache } from '../job-cache.js'
import { namesFile, OPAQUE } from './inputs.js'
import { entryKindOf, listingDigest, type ListingKind } from './listings.js'

/** How something was used, and its recorded name. */
export type Read = readonly [kind: InputKind, name: string]

export type Listing = NonNullable<PathUse['listing']>

/** A path that a command left changed, or removed though something stood there. */
export interface Write {
  readonly file: string
  /** Something stood there before the command. */
  readonly existed: boolean
  /** The command read what stood there, or kept some of it, as an append does. */
  readonly kept: boolean
  /** The command opened what stood there for reading, or moved it away. */
  readonly opened: boolean
  /** The command first looked for it in vain. */
  readonly wasMissed: boolean
  /** The command made it by a call that fails where something stands. */
  readonly wasNew: boolean
  readonly isIgnored: boolean
  /** The regular file that stood there: its hash as a source's, and its mode. */
  readonly hashBefore: string | undefined
  readonly modeBefore: number | undefined
  /** It came by a rename or a hard link from this file, which was there before the command. */
  readonly movedFrom: string | undefined
}

export interface Discovered {
  readonly reads: readonly Read[]
  /** Where nothing was found: `found` if a link would have been followed, and else `entry`. */
  readonly absent: readonly Read[]
  /** By the folder's recorded name. */
  readonly listings: ReadonlyMap<string, Listing>
  readonly writes: readonly Write[]
  /** Files that the command wrote back with the same bytes. They are among the reads, and their times have moved. */
  readonly writtenBack: ReadonlySet<string>
  /** The `lstat` of each read, if one was taken after the command. It spares further ones, and is dropped once used. */
  readonly entries?: Map<string, fs.Stats>
}

/** A file that changed under the command, so that it cannot be told what the command saw. */
export interface Disturbed {
  readonly disturbed: string
}

type Needs = Pick<JobCache, 'plan' | 'inputs' | 'products'>

export const NOTHING_DISCOVERED: Discovered = {
  reads: [],
  absent: [],
  listings: new Map(),
  writes: [],
  writtenBack: new Set(),
}

const distinct = (reads: readonly Read[]) => [...new Map(reads.map(read => [read.join(' '), read])).values()]

export function merged(all: readonly Discovered[]): Discovered {
  if (all.length < 2) return all[0] ?? NOTHING_DISCOVERED
  return {
    reads: distinct(all.flatMap(one => one.reads)),
    absent: distinct(all.flatMap(one => one.absent)),
    listings: new Map(all.flatMap(one => [...one.listings])),
    writes: all.flatMap(one => one.writes),
    writtenBack: new Set(all.flatMap(one => [...one.writtenBack])),
  }
}

/** A folder's own time moves whenever anything is written in it, so only the times of other entries show a change. */
function wasTouched(file: string, kind: InputKind, startedAt: number, entry = tryLstat(file)): boolean {
  const followed = entry?.isSymbolicLink() && kind !== 'entry' ? statOf(file) : undefined
  return [entry, followed].some(stats => stats && !stats.isDirectory() && mayHaveChangedSince(stats, startedAt))
}

/** A link or a folder on the way to one of these files that was put there while the command ran. */
function replacedAncestorOf(files: readonly string[], startedAt: number): string | undefined {
  const ancestors = new Set<string>()
  for (const file of files) addAncestors(file, ancestors)
  return [...ancestors].find(ancestor => {
    const stats = tryLstat(ancestor)
    if (!stats || !mayHaveChangedSince(stats, startedAt)) return false
    // A write in a folder moves both its times, and a rename of the folder only one.
    return stats.isSymbolicLink() || (stats.mtimeMs < startedAt && stats.mtimeMs < stats.ctimeMs)
  })
}

/**
 * What was read and missed, as inputs. These files are known only once the command has ended, so their times must show
 * that they did not change while it ran.
 */
export async function inputsFrom(
  { reads, absent, writes, writtenBack, entries }: Omit<Discovered, 'listings'>,
  startedAt: number,
  isOwn: (file: string) => boolean,
  { plan, inputs }: Needs,
): Promise<Input[] | Disturbed> {
  const found: Input[] = []
  const files: string[] = []
  const linked = new Set(writes.map(({ movedFrom }) => movedFrom))
  // The job makes the folders of its targets, and other units' commands make theirs. A script has neither.
  const isMadeByJob = (folder: string) => !plan.policy.isScript && inputs.listings.comesWithProducts(folder)
  for (const [kind, name] of reads) {
    const file = namesFile(kind) ? plan.workspace.resolve(name) : undefined
    if (file !== undefined && (isOwn(file) || (kind !== 'content' && isMadeByJob(file)))) continue
    const entry = file === undefined ? undefined : entries?.get(file)
    const known = file && entry && inputs.stateBy(kind, file, entry)
    const state = known || (await inputs.stateOf(kind, name))
    found.push([kind, name, state])
    // A file that cannot be read may lie in a folder where its times cannot be seen either.
    if (file === undefined || state === OPAQUE || state === UNKNOWN) continue
    // A new hard link moves a file's time of change, but not its time of writing.
    const isOnlyLinked = linked.has(file) && (statOf(file)?.mtimeMs ?? Infinity) < startedAt
    const mustHoldStill = kind !== 'kind' && !writtenBack.has(file) && !isOnlyLinked
    // A file that had to be read is looked at anew, since it may have changed since its `lstat`.
    if (state === MISSING || (mustHoldStill && wasTouched(file, kind, startedAt, known ? entry : undefined)))
      return { disturbed: file }
    files.push(file)
  }
  const replaced = replacedAncestorOf(files, startedAt)
  entries?.clear()
  if (replaced !== undefined) return { disturbed: replaced }
  for (const [kind, name] of absent) {
    const file = plan.workspace.resolve(name)
    if (isOwn(file) || isMadeByJob(file)) continue
    if ((await inputs.stateOf(kind, name)) !== MISSING) return { disturbed: file }
    found.push([kind, name, MISSING])
  }
  return found
}

/** The listings as inputs, if each folder still has the entries that the command saw. */
export function listingInputs(
  { listings }: Discovered,
  kind: ListingKind,
  { plan, inputs, products }: Needs,
): Input[] | Disturbed {
  const found: Input[] = []
  for (const [name, { names, whole }] of listings) {
    const folder = plan.workspace.resolve(name)
    const entries = inputs.listings.entriesOf(folder, kind)
    if (!entries) return { disturbed: folder }
    const now = new Map(entries.map(entry => [entry.name, entryKindOf(entry)]))
    const isGone = (seen: string) => {
      const file = path.join(folder, seen)
      return (
        !now.has(seen) &&
        !products.written.has(file) &&
        [true, false].every(is => inputs.listings.counts(file, is, kind))
      )
    }
    const isNew = (one: string) => (names.has(one) ? ![now.get(one), 'unknown'].includes(names.get(one)) : whole)
    const changed = [...names.keys()].find(isGone) ?? [...now.keys()].find(isNew)
    if (changed !== undefined) return { disturbed: path.join(folder, changed) }
    found.push([kind, name, listingDigest(entries)])
  }
  return found
}

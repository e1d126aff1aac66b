// The files that a command turned out to use. A depfile tells of some and a trace of all, and both are recorded from here.
import path from 'node:path'
import { mayHaveChangedSince, MISSING, UNKNOWN } from '../../cache/file-states.js'
import type { Input, InputKind } from '../../cache/records.js'
import { addAncestors, statOf, tryLstat } from '../../util/paths.js'
import { listingDigest, namesFile, OPAQUE } from './inputs.js'
import type { JobCache } from '../job-cache.js'

/** How something was used, and its recorded name. */
export type Read = readonly [kind: InputKind, name: string]

/** The names that a command saw in a folder, and whether it read them to their end. */
export interface Listing {
  readonly names: ReadonlyMap<string, string>
  readonly whole: boolean
}

export interface Write {
  readonly file: string
  /** Something stood there before the command. */
  readonly existed: boolean
  /** The command read what stood there, or kept some of it. */
  readonly read: boolean
}

export interface Discovered {
  readonly reads: readonly Read[]
  /** Recorded names at which nothing was found. */
  readonly absent: readonly string[]
  readonly listings: ReadonlyMap<string, Listing>
  /** What the command left changed, or removed though it stood there. */
  readonly writes: readonly Write[]
}

export const NOTHING_DISCOVERED: Discovered = { reads: [], absent: [], listings: new Map(), writes: [] }

export function merged(all: readonly Discovered[]): Discovered {
  if (all.length < 2) return all[0] ?? NOTHING_DISCOVERED
  return {
    reads: [...new Map(all.flatMap(one => one.reads).map(read => [read.join(' '), read])).values()],
    absent: [...new Set(all.flatMap(one => one.absent))],
    listings: new Map(all.flatMap(one => [...one.listings])),
    writes: all.flatMap(one => one.writes),
  }
}

/** A folder's own time moves whenever anything is written in it, and says nothing of its being there. */
function wasTouched(file: string, kind: InputKind, startedAt: number): boolean {
  const entry = tryLstat(file)
  const followed = entry?.isSymbolicLink() && kind !== 'entry' ? statOf(file) : undefined
  return [entry, followed].some(stats => stats && !stats.isDirectory() && mayHaveChangedSince(stats, startedAt))
}

/** Whether a link or a folder on the way to any of these files was put there while the command ran. */
function wasWayChanged(files: readonly string[], startedAt: number): boolean {
  const ways = new Set<string>()
  for (const file of files) addAncestors(file, ways)
  return [...ways].some(way => {
    const stats = tryLstat(way)
    if (!stats || !mayHaveChangedSince(stats, startedAt)) return false
    // A write in a folder moves both its times, and a rename only one.
    return stats.isSymbolicLink() || (stats.mtimeMs < startedAt && stats.mtimeMs < stats.ctimeMs)
  })
}

/**
 * What was read and missed, as inputs. They are known only now, so their times must show that they held still while the
 * command ran. Undefined if one did not.
 */
export async function inputsFrom(
  { reads, absent }: Discovered,
  startedAt: number,
  isOwn: (file: string) => boolean,
  { plan, inputs, products }: JobCache,
): Promise<Input[] | undefined> {
  const found: Input[] = []
  const files: string[] = []
  const comesWithProducts = (file: string) => products.holdsProducts(file) && !plan.holdsSource(file)
  for (const [kind, name] of reads) {
    const file = namesFile(kind) ? plan.workspace.resolve(name) : undefined
    if (file !== undefined && (isOwn(file) || (kind !== 'content' && comesWithProducts(file)))) continue
    const state = await inputs.stateOf(kind, name)
    found.push([kind, name, state])
    // Such a file may lie where not even its times can be seen.
    if (file === undefined || state === OPAQUE || state === UNKNOWN) continue
    if (state === MISSING || wasTouched(file, kind, startedAt)) return undefined
    files.push(file)
  }
  if (wasWayChanged(files, startedAt)) return undefined
  for (const name of absent) {
    const file = plan.workspace.resolve(name)
    if (isOwn(file) || comesWithProducts(file)) continue
    if ((await inputs.stateOf('found', name)) !== MISSING) return undefined
    found.push(['found', name, MISSING])
  }
  return found
}

/** The listings as inputs. Undefined if a folder no longer has the names that the command saw. */
export function listingInputs({ listings }: Discovered, { plan, inputs, products }: JobCache): Input[] | undefined {
  const found: Input[] = []
  for (const [name, { names, whole }] of listings) {
    const folder = plan.workspace.resolve(name)
    const entries = inputs.namesIn(folder)
    const now = new Set(entries?.map(entry => entry.name))
    const isGone = (seen: string) => {
      const file = path.join(folder, seen)
      return (
        !now.has(seen) && !products.written.has(file) && [true, false].every(is => inputs.countsInListing(file, is))
      )
    }
    if (!entries || [...names.keys()].some(isGone) || (whole && [...now].some(one => !names.has(one)))) return undefined
    found.push(['listing', name, listingDigest(entries)])
  }
  return found
}

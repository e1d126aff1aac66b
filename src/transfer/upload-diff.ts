// Compares this run's results with those of a cache on another machine, and finds what is worth saving there.
import type { CacheFolder } from '../cache/folder.js'
import type { Journal } from '../cache/journal.js'
import { DAY_MS, isUnitKey, KEYS, objectsOf, readModified, type CachedResult } from '../cache/records.js'
import { resultsIn } from '../cache/result-cache.js'
import { packedSize } from './format/pack.js'
import type { PackTable } from './format/pack-table.js'

/** A result's time of use is saved again only after this long. That keeps it alive without an upload from every run. */
export const REFRESH_MS = 7 * DAY_MS

export function* valuesIn(journals: readonly Journal[], key: string): Generator<unknown> {
  for (const journal of journals) if (journal.has(key)) yield* journal.valuesOf(key)
}

export const resultsUnder = (journals: readonly Journal[], key: string): Generator<CachedResult> =>
  resultsIn(valuesIn(journals, key), () => undefined)

/** The keys of a result's sets of inputs, without which it cannot be checked. */
export const setKeysOf = ({ sets = [] }: CachedResult): string[] => sets.map(KEYS.inputs)

/** The results and notes in this machine's cache folder, for the sources of this run. */
export class LocalResults {
  readonly folder: CacheFolder
  readonly keys: () => Iterable<string>
  private readonly fingerprint: string | undefined
  private readonly journals: Journal[]

  constructor(folder: CacheFolder, keys: () => Iterable<string>, fingerprint: string | undefined) {
    this.folder = folder
    this.keys = keys
    this.fingerprint = fingerprint
    folder.results.catchUp()
    this.journals = [folder.results.local.journal].filter(journal => journal !== undefined)
  }

  /** The result that was last made or used here. */
  resultOf(key: string): CachedResult | undefined {
    for (const result of resultsUnder(this.journals, key))
      if (this.fingerprint === undefined || result.fingerprint === this.fingerprint) return result
    return undefined
  }

  noteOf(key: string) {
    return readModified(this.journals[0]?.get(key))
  }

  fileOf(hash: string): string | undefined {
    return this.folder.store.copiesOf(hash)[0]
  }
}

export interface UploadDiff {
  /** Whether anything is worth an upload. */
  any: boolean
  /** The keys whose local result or note becomes the latest, should an index be saved. */
  readonly renewed: Set<string>
  /** The objects of this run's results, with the bytes that each takes in a pack. */
  readonly objects: Map<string, number>
}

const outcomeOf = ({ products, texts, logs }: CachedResult) => JSON.stringify([products, texts, logs])

/** `held` are the other cache's journals that the next run of this step is sure to read. What they hold is not new. */
export function diffForUpload(local: LocalResults, held: readonly Journal[], table: PackTable): UploadDiff {
  const diff: UploadDiff = { any: false, renewed: new Set(), objects: new Map() }
  const isOld = ({ used }: { used: number }) => Date.now() - used > REFRESH_MS
  const isWhole = (result: CachedResult) =>
    objectsOf(result).every(({ hash }) => table.packOf(hash)) &&
    setKeysOf(result).every(key => held.some(journal => journal.has(key)))

  function compareNotes(key: string): void {
    const ours = local.noteOf(key)
    const [theirs] = [...valuesIn(held, key)].map(readModified)
    if (!ours || (theirs?.hash === ours.hash && !isOld(theirs))) return
    diff.any = true
    diff.renewed.add(key)
  }

  function compareResults(key: string): void {
    const ours = local.resultOf(key)
    if (!ours) return
    const all = [...resultsUnder(held, key)]
    const theirs = all.find(({ id }) => id === ours.id)
    const isSame = theirs !== undefined && outcomeOf(theirs) === outcomeOf(ours)
    const isHeld = theirs !== undefined && isWhole(theirs) && !isOld(theirs)
    // A tool may write other bytes for the same inputs. The later result wins, so that `force` replaces what is stored.
    if (isHeld && !isSame && theirs.used >= ours.used) return
    const objects = objectsOf(ours)
    if (!objects.every(({ hash }) => table.packOf(hash) ?? local.fileOf(hash))) return
    for (const { hash, size } of objects) diff.objects.set(hash, packedSize(size))
    diff.any ||= !(isHeld && isSame)
    if (!(isHeld && isSame) || theirs !== all[0]) diff.renewed.add(key)
  }

  for (const key of local.keys()) {
    if (isUnitKey(key)) compareResults(key)
    else compareNotes(key)
  }
  return diff
}

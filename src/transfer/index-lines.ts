// Merges this run's results with those of the indexes that it read, and gives the lines of the next index.
import { LIMITS } from '../util/limits.js'
import { withinLimits } from '../cache/eviction.js'
import type { Journal } from '../cache/journal.js'
import type { Entry } from '../cache/journal-lines.js'
import { companionsOf, DAY_MS, isUnitKey, objectsOf, readModified, type CachedResult } from '../cache/records.js'
import { PACK_KEY, packLinesOf, type PackLine } from './format/index-file.js'
import { resultsUnder, setKeysOf, valuesIn, type LocalResults } from './upload-diff.js'
import { objectsIn, PackTable } from './format/pack-table.js'
import { ShortHashMap } from './format/short-hash-map.js'

export interface Merging {
  readonly local: LocalResults
  readonly renewed: ReadonlySet<string>
  readonly table: PackTable
  /** The pack that this run has uploaded. */
  readonly pack: PackLine | undefined
  /** The journals of the indexes that the new one replaces. Their lines are carried over. */
  readonly carried: readonly Journal[]
}

function* keysOf({ renewed, carried }: Merging): Generator<string> {
  const seen = new Set(renewed)
  yield* renewed
  for (const journal of carried) {
    for (const key of journal.keys()) {
      if (seen.has(key)) continue
      if (journal !== carried.at(-1)) seen.add(key)
      yield key
    }
  }
}

const latestFirst = <T extends { used: number }>(lines: (T | undefined)[]): T[] =>
  lines.filter(line => line !== undefined).sort((a, b) => b.used - a.used)

/** A key's results, the last used first. One whose pack or set of inputs is lost is dropped. */
function resultsToKeep(key: string, { local, renewed, table, carried }: Merging): CachedResult[] {
  const ours = renewed.has(key) ? local.resultOf(key) : undefined
  const theirs = latestFirst(carried.flatMap(journal => (journal.has(key) ? [...resultsUnder([journal], key)] : [])))
  const all = ours ? [{ ...ours, used: Math.max(Date.now(), (theirs[0]?.used ?? 0) + 1) }, ...theirs] : theirs
  const whole = all.filter(
    result =>
      objectsOf(result).every(({ hash }) => table.packOf(hash)) &&
      setKeysOf(result).every(set => local.folder.results.has(set)),
  )
  return withinLimits(
    whole.filter((result, at) => whole.findIndex(({ id }) => id === result.id) === at),
    false,
  )
}

function noteToKeep(key: string, { local, renewed, carried }: Merging) {
  const ours = renewed.has(key) ? local.noteOf(key) : undefined
  const [note] = ours ? [{ ...ours, used: Date.now() }] : latestFirst([...valuesIn(carried, key)].map(readModified))
  return note && Date.now() - note.used < LIMITS.resultDays * DAY_MS ? note : undefined
}

function* packLines(objects: Iterable<string>, table: PackTable, known: PackTable): Generator<Entry> {
  const listed = new Map<PackLine, string>()
  for (const object of objects) {
    const pack = table.packOf(object)
    if (pack && pack.name !== known.packOf(object)?.name) listed.set(pack, (listed.get(pack) ?? '') + object)
  }
  for (const [pack, objects] of listed) yield [PACK_KEY + pack.name, { ...pack, objects }]
}

/**
 * Leaves out what the `assumed` journals say, since whoever reads the new one reads them too. `overBase` says that a base
 * is among them, whose objects may since have moved to other packs.
 */
export function* indexLines(merging: Merging, assumed: readonly Journal[], overBase: boolean): Generator<Entry> {
  const { local, table, pack, carried } = merging
  const companions = new Set<string>()
  const objects = new ShortHashMap()
  for (const key of keysOf(merging)) {
    if (isUnitKey(key)) {
      const known = [...resultsUnder(assumed, key)]
      for (const result of resultsToKeep(key, merging).reverse()) {
        if (known.some(({ id, used }) => id === result.id && used >= result.used)) continue
        for (const companion of companionsOf(result)) companions.add(companion)
        for (const { hash } of objectsOf(result)) objects.set(hash, 0)
        yield [key, result]
      }
    } else if (key.startsWith('modified ')) {
      const note = noteToKeep(key, merging)
      const [known] = [...valuesIn(assumed, key)].map(readModified)
      if (note && !(known && known.used >= note.used)) yield [key, note]
    }
  }
  for (const key of companions) {
    const isKnown = assumed.some(journal => journal.has(key))
    const value = isKnown ? undefined : local.folder.results.find(key, value => value)
    if (value !== undefined) yield [key, value]
  }
  const moves = overBase ? [...carried.flatMap(journal => [...packLinesOf(journal)]), pack] : []
  for (const line of moves) for (const object of line ? objectsIn(line) : []) objects.set(object, 0)
  yield* packLines(objects.keys(), table, PackTable.of(assumed, objects))
}

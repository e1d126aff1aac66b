// Opens what format v1 stored. The old folder is only read, so an older release can go on using it, and a migration that
// is killed is simply done again.
import path from 'node:path'
import * as v from 'valibot'
import { tryLstat } from '../util/paths.js'
import type { Scratch } from '../util/scratch.js'
import { isMissing } from '../util/system-error.js'
import type { CacheFolder } from './folder.js'
import { Journal } from './journal.js'
import { writeJournal, type Entry } from './journal-lines.js'
import { isUnitKey, KEYS, objectsOf, readerOf, readResult, resultId, type CachedResult } from './records.js'

const Seen = v.object({ path: v.string(), hash: v.string(), stamp: v.optional(v.string()) })
const OldProduct = v.looseObject({ ...Seen.entries, created: v.optional(v.boolean()), stored: v.boolean() })
const readOldRecord = readerOf(
  v.looseObject({
    job: v.string(),
    settings: v.string(),
    sources: v.array(Seen),
    inputs: v.array(Seen),
    products: v.array(OldProduct),
  }),
)
const readOldMark = readerOf(v.object({ job: v.string(), mark: v.string() }))
const readOldModified = readerOf(v.object({ hash: v.string() }))

const SETTINGS = 'settings '
const journalIn = (folder: string) => path.join(folder, 'records')

function resultFrom(key: string, value: unknown, used: number): CachedResult | undefined {
  const old = readOldRecord(value)
  if (!old) return undefined
  const inputs = old.inputs.map(({ path, hash }) => ['content', path, hash])
  // No command ran for a target that was taken as fresh for its time.
  const basis = old['ms'] === 0 && !old.products.length && key.startsWith(KEYS.target('')) ? 'time' : undefined
  const result = readResult({ ...old, id: '', used, fingerprint: old.settings, inputs, basis })
  return result && { ...result, id: resultId(result) }
}

function* resultEntries(old: Journal, onResult: (result: CachedResult) => void): Generator<Entry> {
  const used = Date.now()
  for (const key of old.keys()) {
    const value = old.get(key)
    const result = isUnitKey(key) && resultFrom(key, value, used)
    const modified = key.startsWith('modified ') && readOldModified(value)
    if (result) {
      onResult(result)
      yield [key, result]
    } else if (modified) yield [key, { ...modified, used }]
    else if (key.startsWith(SETTINGS)) yield [KEYS.fingerprint(key.slice(SETTINGS.length)), value]
  }
}

/** v1 did not say which checkout a line came from. Each takes all: a mark costs a run, and a claim holds only by content. */
function* stateEntries(old: Journal, isKnown: (key: string) => boolean): Generator<Entry> {
  for (const key of old.keys()) {
    if (!isUnitKey(key) || isKnown(key)) continue
    const value = old.get(key)
    const record = readOldRecord(value)
    const mark = readOldMark(value)
    const dirty = mark?.mark === 'member' ? undefined : mark?.mark
    const left = (record?.products ?? []).map(({ path, kind, hash, mode, stamp, created, stored }) => {
      const claim = created ? 'made' : stored ? 'changed' : 'none'
      return { path, kind, hash, mode, stamp, claim }
    })
    yield [key, { by: '', job: (record ?? mark)?.job ?? '', dirty, sources: record?.sources ?? [], left }]
  }
}

function withJournal(folder: string, { health }: CacheFolder, use: (old: Journal) => void): void {
  let old: Journal | undefined
  try {
    old = new Journal(journalIn(folder), 'read')
    if (old.damaged) health.noteDamage('some records of an earlier release cannot be read')
    use(old)
  } catch (error) {
    if (!isMissing(error)) health.noteDamage('the records of an earlier release cannot be read')
  } finally {
    old?.close()
  }
}

function takeResults(old: Journal, folder: string, cache: CacheFolder, scratch: Scratch): void {
  const { health, results, store } = cache
  store.others.push(folder)
  const adopt = (result: CachedResult) => objectsOf(result).forEach(({ hash }) => store.adopt(hash))
  results.local.add(resultEntries(old, adopt))
  results.changed = true
  results.catchUp()
  if (health.writable) return
  const file = scratch.newPath()
  writeJournal(
    file,
    resultEntries(old, () => undefined),
  )
  results.layUnder(file)
}

/** Takes in the results of a v1 entry of the Actions cache. The folder must stay until the run ends. */
export function migrateEntry(folder: string, cache: CacheFolder, scratch: Scratch): void {
  withJournal(folder, cache, old => takeResults(old, folder, cache, scratch))
}

/** Takes in a v1 folder, unless it has been and has not changed since. A run that may not write keeps it to itself. */
export function migrateFolder(folder: string, cache: CacheFolder, scratch: Scratch): void {
  const { health, results, state } = cache
  const size = tryLstat(journalIn(folder))?.size
  if (state.file.journal?.get(KEYS.migrated) === size) return
  withJournal(folder, cache, old => {
    if (results.local.journal?.get(KEYS.migrated) !== size) {
      takeResults(old, folder, cache, scratch)
      results.add([[KEYS.migrated, size]])
    }
    state.file.add(stateEntries(old, key => state.has(key)))
    state.put([[KEYS.migrated, size]])
    state.file.journal?.catchUp()
    if (health.writable || state.file.journal) return
    state.file.close()
    state.file.path = scratch.newPath()
    writeJournal(
      state.file.path,
      stateEntries(old, () => false),
    )
  })
}

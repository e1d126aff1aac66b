// Keeps the cache folder within its limits of age and size. Only a process that is alone there removes anything.
import fs from 'node:fs'
import path from 'node:path'
import { LIMITS } from '../util/limits.js'
import { tryLstat } from '../util/paths.js'
import { CHECKOUTS, OLD_FORMAT, type CacheFolder } from './folder.js'
import { Journal } from './journal.js'
import type { Entry } from './journal-lines.js'
import { companionsOf, DAY_MS, isUnitKey, KEYS, objectsOf, readModified, readUnitState } from './records.js'
import type { CachedResult } from './records.js'
import { resultsIn } from './result-cache.js'
import type { Workspace } from './workspace.js'

/** Holds the size that the results had when they were last tidied, and has that day as its time. */
const TIDIED = 'tidied'
/** Tidying a journal of this size costs next to nothing. */
const SMALL_BYTES = 256 * 1024

export interface Tidying {
  readonly workspace: Workspace
  /** The keys of this run's units, whose latest results count as used now. */
  readonly current: () => Iterable<string>
  /** Bytes that this run has put in the store. */
  readonly addedBytes: number
  /** Tidy even if little has changed. */
  readonly thorough: boolean
}

const isOlderThan = (days: number, time: number) => Date.now() - time > days * DAY_MS
const namesIn = (folder: string) => (tryLstat(folder)?.isDirectory() ? fs.readdirSync(folder) : [])
const remove = (file: string) => fs.rmSync(file, { recursive: true, force: true })

/** Of a unit's results, the last used first, those that the limits of age and count let it keep. */
export function withinLimits(results: Iterable<CachedResult>, latestIsInUse: boolean): CachedResult[] {
  const kept: CachedResult[] = []
  for (const result of results) {
    const isInUse = latestIsInUse && !kept.length
    const siblings = kept.filter(({ fingerprint }) => fingerprint === result.fingerprint).length
    if (isInUse || (siblings < LIMITS.resultsPerFingerprint && !isOlderThan(LIMITS.resultDays, result.used)))
      kept.push(result)
    if (kept.length === LIMITS.resultsPerUnit) break
  }
  return kept
}

type Ranked = [key: string, result: CachedResult, used: number]

/** Each result that the limits of age and count leave, the oldest of a unit first, with when it counts as last used. */
function* rankedResults(journal: Journal, current: ReadonlySet<string>): Generator<Ranked> {
  for (const key of journal.keys()) {
    if (!isUnitKey(key)) continue
    const all = resultsIn(journal.valuesOf(key), () => undefined)
    const kept = withinLimits(all, current.has(key)).reverse()
    for (const result of kept) yield [key, result, current.has(key) && result === kept.at(-1) ? Infinity : result.used]
  }
}

/** The last use at or before which results must go, so that the objects of the rest fit. */
function sizeCutoff(ranked: Iterable<Ranked>): number {
  const objects = new Map<string, { size: number; used: number }>()
  for (const [, result, used] of ranked)
    for (const { hash, size } of objectsOf(result))
      objects.set(hash, { size, used: Math.max(used, objects.get(hash)?.used ?? 0) })
  let bytes = 0
  const newestFirst = [...objects.values()].sort((a, b) => (a.used === b.used ? 0 : b.used - a.used))
  const firstOut = newestFirst.find(({ size }) => (bytes += size) > LIMITS.cacheBytes)
  return Math.min(firstOut?.used ?? -1, Number.MAX_VALUE)
}

/** The objects that some results need. */
interface Needed {
  readonly hashes: Set<string>
  bytes: number
}

/** The lines to keep, of results last used after `cutoff`. Their objects are added to `needed`. */
function* liveResults(
  journal: Journal,
  current: ReadonlySet<string>,
  cutoff: number,
  needed: Needed,
): Generator<Entry> {
  const companions = new Set([KEYS.migrated])
  for (const [key, result, used] of rankedResults(journal, current)) {
    if (used <= cutoff) continue
    for (const { hash, size } of objectsOf(result)) {
      if (!needed.hashes.has(hash)) needed.bytes += size
      needed.hashes.add(hash)
    }
    for (const companion of companionsOf(result)) companions.add(companion)
    yield [key, result]
  }
  for (const key of journal.keys()) {
    if (isUnitKey(key)) continue
    const value = journal.get(key)
    if (companions.has(key) || !isOlderThan(LIMITS.resultDays, readModified(value)?.used ?? 0)) yield [key, value]
  }
}

/** Returns the hashes of the objects that are still needed. Most folders are within the limit of size, and take one pass. */
function dropResults({ results: { local }, store }: CacheFolder, journal: Journal, current: ReadonlySet<string>) {
  const rewrite = (lines: Journal, cutoff: number) => {
    const needed: Needed = { hashes: new Set(), bytes: 0 }
    local.replace(liveResults(lines, current, cutoff, needed), store.temporaryPath())
    return needed
  }
  const { hashes, bytes } = rewrite(journal, -1)
  const rest = bytes > LIMITS.cacheBytes && local.journal
  return rest ? rewrite(rest, sizeCutoff(rankedResults(rest, current))).hashes : hashes
}

function evictResults(cache: CacheFolder, { current }: Tidying): void {
  const { path: folder, results } = cache
  const { journal } = results.local
  if (!journal) return
  journal.catchUp()
  const needed = dropResults(cache, journal, new Set(current()))
  for (const group of namesIn(path.join(folder, 'objects'))) {
    const groupFolder = path.join(folder, 'objects', group)
    for (const name of namesIn(groupFolder)) if (!needed.has(name)) remove(path.join(groupFolder, name))
  }
}

/** A line about files that are all gone says nothing. A failure is kept for as long as its target or its source is there. */
function* liveState(journal: Journal, unread: ReadonlySet<string>, workspace: Workspace): Generator<Entry> {
  const exists = (name: string) => tryLstat(workspace.resolve(name)) !== undefined
  for (const key of journal.keys()) {
    const value = journal.get(key)
    // The quick check writes such a line again when it needs it.
    if (unread.has(key) && key.startsWith(KEYS.further(''))) continue
    const name = /^(?:target|file|folder|state|(?:check|modified) \S+) ([^\0]*)$/.exec(key)?.[1]
    const isLive = !unread.has(key) || name === undefined || exists(name)
    if (isLive || readUnitState(value)?.left.some(left => exists(left.path))) yield [key, value]
  }
}

function removeAbandoned({ path: folder, state }: CacheFolder): void {
  const oldFolder = path.join(path.dirname(folder), OLD_FORMAT)
  const lastUsed = tryLstat(path.join(oldFolder, 'users'))?.mtimeMs ?? Infinity
  if (state.has(KEYS.migrated) && isOlderThan(LIMITS.checkoutDays, lastUsed)) remove(oldFolder)
  for (const name of namesIn(path.join(folder, CHECKOUTS))) {
    const file = path.join(folder, CHECKOUTS, name)
    const stats = tryLstat(file)
    if (!stats?.isFile() || !isOlderThan(LIMITS.checkoutDays, stats.mtimeMs)) continue
    const journal = new Journal(file, 'read')
    const root = journal.get(KEYS.checkout)
    journal.close()
    if (typeof root === 'string' && !fs.existsSync(path.resolve(path.dirname(folder), root))) remove(file)
  }
}

function resultsAreDue({ path: folder, results, health }: CacheFolder, { addedBytes, thorough }: Tidying): boolean {
  const marker = path.join(folder, TIDIED)
  const stats = tryLstat(marker)
  if (thorough || health.damaged) return true
  // A new folder has nothing to spare.
  if (!stats?.isFile()) return (noteTidied(folder, results.local.path), false)
  if (isOlderThan(1, stats.mtimeMs)) return true
  if (!results.changed) return false
  const { journal } = results.local
  const bytes = journal?.bytes ?? 0
  if (bytes < SMALL_BYTES || addedBytes > LIMITS.cacheBytes / 64) return true
  const hasGrown = !(bytes <= 1.5 * Number(fs.readFileSync(marker, 'latin1')))
  // With no new object, only the limits of count can have been passed since the day's first run.
  return hasGrown && (addedBytes > 0 || (journal?.mostLines ?? 0) >= LIMITS.resultsPerFingerprint)
}

function noteTidied(folder: string, journal: string): void {
  remove(path.join(folder, TIDIED))
  fs.writeFileSync(path.join(folder, TIDIED), String(tryLstat(journal)?.size ?? 0))
}

/** It is the last thing that a run does with the folder. */
export function tidy(cache: CacheFolder, tidying: Tidying): void {
  const { state, store, lock } = cache
  state.flush()
  const { journal } = state.file
  const evicts = resultsAreDue(cache, tidying)
  // Every later run reads all of the state's lines. Those that this run has replaced are counted by the next.
  const compacts = journal && (journal.damaged || journal.superseded > 100 + journal.size / 4)
  if (!evicts && !compacts) return
  lock.whileAlone(() => {
    if (evicts) {
      evictResults(cache, tidying)
      removeAbandoned(cache)
      noteTidied(cache.path, cache.results.local.path)
    }
    if (compacts) {
      const unread = journal.unreadKeys()
      journal.catchUp()
      state.file.replace(liveState(journal, unread, tidying.workspace), store.temporaryPath())
    }
    remove(path.join(cache.path, 'tmp'))
  })
}

// An index is a journal of results, with a header and a line for each pack. A large one is a base, which is uploaded
// seldom, and a small file with the lines since. docs/cache-format.md describes it.
import * as v from 'valibot'
import { chunksOf } from '../../util/bytes.js'
import { LIMITS } from '../../util/limits.js'
import type { Journal } from '../../cache/journal.js'
import { readerOf } from '../../cache/records.js'
import { DamagedEntry } from '../transport.js'

export const HEADER_KEY = 'index'
export const PACK_KEY = 'pack '
/** The share of a run that is no shard. */
export const WHOLE = 'all'

/** Names become parts of keys and addresses. */
const Name = v.pipe(v.string(), v.regex(/^[\da-f]{32}$/))
const Amount = v.pipe(v.number(), v.safeInteger(), v.minValue(0))

const Header = v.object({
  /** `fingerprint` and `share` repeat those parts of the index's label. */
  fingerprint: v.string(),
  share: v.string(),
  saved: Amount,
  /** When the job first saved in this format. */
  since: Amount,
  base: v.optional(Name),
  /** Packs that the base or the whole run's index lists, but that were found gone or damaged. */
  lost: v.array(Name),
  /** For a shard: the count of shards, and then the earlier count if it read the indexes that were saved under that. */
  counts: v.pipe(v.array(v.pipe(Amount, v.maxValue(LIMITS.shards))), v.maxLength(2)),
})

const PackLine = v.object({
  name: Name,
  bytes: Amount,
  saved: Amount,
  /** The short hashes, one after the other, of those of its objects that the index has a use for. */
  objects: v.string(),
})

export type Header = v.InferOutput<typeof Header>
export type PackLine = v.InferOutput<typeof PackLine>
export const readHeader = readerOf(Header)
const readPackLine = readerOf(PackLine)

export interface Index {
  readonly header: Header
  readonly own: Journal
  /** Undefined if the index has no base, or if that is lost. */
  readonly base: Journal | undefined
}

/** The journals of these indexes, each once, and those whose lines count most first. */
export function journalsOf(indexes: readonly Index[]): Journal[] {
  const newestFirst = indexes.toSorted((a, b) => b.header.saved - a.header.saved)
  // A base that several share goes after the last of them.
  const all = newestFirst.flatMap(({ own, base }) => (base ? [own, base] : [own]))
  return [...new Set(all.reverse())].reverse()
}

export function* packLinesOf(journal: Journal): Generator<PackLine> {
  for (const key of journal.keys()) {
    const line = key.startsWith(PACK_KEY) && readPackLine(journal.get(key))
    if (line) yield line
  }
}

/** Counts a file's lines before it is opened as a journal, which holds a whole line, and every key, in memory. */
export function countLines(file: string, mostLines: number): number {
  let lines = 0
  let lineBytes = 0
  for (const chunk of chunksOf(file)) {
    let start = 0
    for (let end; (end = chunk.indexOf(0x0a, start)) >= 0; start = end + 1) lines++
    lineBytes = start ? chunk.length - start : lineBytes + chunk.length
    if (lines > mostLines || lineBytes > LIMITS.indexLineBytes) throw new DamagedEntry('it is larger than it may be')
  }
  return lines
}

// What the trace of one independent batch says of the claim that its sources do not affect each other.
import path from 'node:path'
import { isSettingsFile } from './names.js'

export interface BatchOpens {
  /** The batch's own sources. */
  readonly members: ReadonlyMap<string, unknown>
  /** How often each source of the job was opened, if it was. */
  readonly opens: ReadonlyMap<string, number>
  readonly written: ReadonlySet<string>
  readonly listedFolders: ReadonlySet<string>
  readonly usedWarmCache: boolean
}

/** How often the tool opens a source for that source's own sake. One that its settings ignore is never opened. */
export function usualOpens({ members, opens }: BatchOpens): number {
  let least = Infinity
  for (const file of members.keys()) least = Math.min(least, opens.get(file) ?? Infinity)
  return least === Infinity ? 0 : least
}

/**
 * A source is compared only with those that the tool treated alike, since rewriting one may take a further open. So may
 * a crawler's look at a file that has changed since its cache was made.
 */
export function openedMoreOften(batch: BatchOpens, crawls: boolean): string[] {
  return [true, false].flatMap(wasWritten => {
    const members = new Map([...batch.members].filter(([file]) => batch.written.has(file) === wasWritten))
    // A crawler also opens, once, a source that its settings then ignore.
    const used = new Map([...members].filter(([file]) => (batch.opens.get(file) ?? 0) > 1))
    const usual = usualOpens({ ...batch, members: crawls && used.size > members.size / 2 ? used : members })
    const most = usual + Number(crawls && batch.usedWarmCache)
    return [...members.keys()].filter(file => (batch.opens.get(file) ?? 0) > most)
  })
}

/** The sources outside the batch that it read. A crawler may read each of them once, or each that has changed. */
export function readOutside(batch: BatchOpens, sourceCount: number, crawls: boolean): string[] {
  const outside = [...batch.opens].filter(([file]) => !batch.members.has(file))
  const readsAll = outside.length === sourceCount - batch.members.size
  const crawled = Number(crawls && (readsAll || batch.usedWarmCache))
  return outside.filter(([, opens]) => opens > crawled).map(([file]) => file)
}

/** Whether the tool lists folders and reads most of the sources in them, whatever it was given, as a type checker does. */
export function readsWholeFolders(
  { members, opens, listedFolders }: BatchOpens,
  sources: Iterable<string>,
  least: number,
): boolean {
  const listed = [...sources].filter(
    file => !members.has(file) && !isSettingsFile(file) && listedFolders.has(path.dirname(file)),
  )
  const read = listed.filter(file => opens.has(file)).length
  return read >= least && read > listed.length / 2
}

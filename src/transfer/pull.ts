// Which indexes a step looks for. Each label has a look-up of its own: in one look-up with several keys, a worse match in
// the run's own branch would hide a better one in the default branch.
import { DAY_MS } from '../cache/records.js'
import { WHOLE, type Index } from './format/index-file.js'
import { inLanes, type Peer, type Share } from './peer.js'
import type { Label } from './transport.js'

/** GitHub drops an entry that has not been read for this long. Looking for longer would only keep an old one alive. */
const V1_MS = 7 * DAY_MS

export const shareName = (shard: Share | undefined): string => (shard ? `${shard.index}of${shard.count}` : WHOLE)

/** Undefined if the step has no use for the shards that saved this index, or for those before them. */
export function otherCount({ header }: Index, fingerprint: string, shard: Share | undefined): number | undefined {
  return header.fingerprint === fingerprint ? header.counts.find(count => count !== shard?.count) : undefined
}

async function pullV1(peer: Peer): Promise<void> {
  const { v1Key, folder, scratch } = peer.step
  if (!v1Key || peer.indexes.some(({ header }) => Date.now() - header.since > V1_MS)) return
  const entry = await peer.unlessDamaged('an entry of an earlier release', async () =>
    peer.transport.downloadV1?.(v1Key),
  )
  if (entry === undefined) return
  peer.entries.fetched++
  peer.hasV1Entry = true
  const { migrateEntry } = await import('../cache/v1.js')
  migrateEntry(entry, folder, scratch)
}

export async function pull(peer: Peer, fingerprint: string): Promise<void> {
  const { transport, step } = peer
  const { job, sources, shard } = step
  const labelOf = (share: Share | undefined): Label => [job, fingerprint, shareName(share), sources]
  const take = (label: Label) => peer.take(transport.findIndex(label))
  let own: Index | undefined

  const lookUps: (() => Promise<unknown>)[] = [
    async () => (own = await take(labelOf(shard))),
    // A step that is given a list of files has other sources in each run.
    () => take([job, fingerprint, WHOLE]),
    () => peer.take(transport.findUpstreamIndex?.(labelOf(undefined))),
    ...step.gather.map(share => () => take(labelOf(share))),
  ]
  if (shard) {
    lookUps.push(
      () => take(labelOf(undefined)),
      () => take([job, fingerprint, shareName(shard)]),
      () => peer.take(transport.findUpstreamIndex?.(labelOf(shard))),
    )
  }
  await inLanes(lookUps, lookUp => lookUp())
  if (own) return

  if (!peer.indexes.some(({ header }) => header.share === shareName(shard))) {
    // An index of another fingerprint gives reasons and times, and its packs may hold what this run will make.
    const nearest = (await take([job, fingerprint])) ?? (await take([job]))
    const count = (nearest && otherCount(nearest, fingerprint, shard)) ?? 0
    await inLanes(Array(count).keys(), at => take(labelOf({ index: at + 1, count })))
  }
  await pullV1(peer)
}

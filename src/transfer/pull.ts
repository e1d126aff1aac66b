// Which indexes a step looks for. Each label has a look-up of its own: in one look-up with several keys, a worse match in
// the run's own branch would hide a better one in the default branch. The look-ups of a round go out side by side.
import { DAY_MS } from '../cache/records.js'
import { WHOLE, type Index } from './format/index-file.js'
import { sideBySide, type Peer, type Share } from './peer.js'
import type { FoundEntry, Label } from './transport.js'

/** GitHub drops an entry that has not been read for this long. Reading one for longer would only keep it alive. */
const V1_MS = 7 * DAY_MS

export const shareName = (shard: Share | undefined): string => (shard ? `${shard.index}of${shard.count}` : WHOLE)

/** How many shards saved this index or came before it, if that is not this step's count. Their results are of use too. */
export function otherShardCount({ header }: Index, fingerprint: string, shard: Share | undefined): number | undefined {
  return header.fingerprint === fingerprint ? header.counts.find(count => count !== shard?.count) : undefined
}

const inOneRound = (lookUps: readonly (() => Promise<unknown>)[]) => sideBySide(lookUps, lookUp => lookUp())

class Pull {
  private readonly peer: Peer
  private readonly fingerprint: string

  constructor(peer: Peer, fingerprint: string) {
    this.peer = peer
    this.fingerprint = fingerprint
  }

  private labelOf(share: Share | undefined): Label {
    const { job, sources } = this.peer.step
    return [job, this.fingerprint, shareName(share), sources]
  }

  private load(label: Label): Promise<Index | undefined> {
    return this.peer.loadNewest(label, this.peer.step.signal)
  }

  /** The first round, which is all that most steps need. Tells whether the step has an index under its exact label. */
  async loadUsual(): Promise<boolean> {
    const { peer, fingerprint } = this
    const { job, shard, gather, signal } = peer.step
    let own: Index | undefined
    const lookUpsFor = (share: Share | undefined) => [
      async () => {
        const index = await this.load(this.labelOf(share))
        if (share === shard) own = index
      },
      // A step that is given a list of files has other sources in each run.
      () => this.load([job, fingerprint, shareName(share)]),
      () => peer.load(peer.transport.findUpstreamIndex?.(this.labelOf(share), signal), signal),
    ]
    const ofGather = gather.map(share => () => this.load(this.labelOf(share)))
    await inOneRound([...(shard ? lookUpsFor(shard) : []), ...lookUpsFor(undefined), ...ofGather])
    return own !== undefined
  }

  /** An index of another fingerprint gives reasons and times, and its packs may hold what this run will make. */
  async loadNearest(): Promise<void> {
    const { peer, fingerprint } = this
    const { job, shard, signal } = peer.step
    if (peer.indexes.some(({ header }) => header.share === shareName(shard))) return
    const ofAnyFingerprint = peer.transport.findIndex([job], signal)
    // It is awaited only if the closer look-up finds nothing.
    ofAnyFingerprint.catch(() => undefined)
    const nearest = (await this.load([job, fingerprint])) ?? (await peer.load(ofAnyFingerprint, signal))
    const count = (nearest && otherShardCount(nearest, fingerprint, shard)) ?? 0
    await sideBySide(Array(count).keys(), at => this.load(this.labelOf({ index: at + 1, count })))
  }

  private get isPastV1(): boolean {
    return this.peer.indexes.some(({ header }) => Date.now() - header.since > V1_MS)
  }

  async findV1(): Promise<FoundEntry | undefined> {
    const { v1Key, signal } = this.peer.step
    return v1Key && !this.isPastV1 ? this.peer.transport.findV1?.(v1Key, signal) : undefined
  }

  async loadV1(found: FoundEntry): Promise<void> {
    const { peer } = this
    if (this.isPastV1) return
    const entry = await peer.unlessDamaged('an entry of an earlier release', () => found.download())
    if (entry === undefined) return
    peer.entries.fetched++
    peer.hasV1Entry = true
    const { migrateEntry } = await import('../cache/v1.js')
    migrateEntry(entry, peer.step.folder, peer.step.scratch)
  }
}

export async function pull(peer: Peer, fingerprint: string): Promise<void> {
  const pulling = new Pull(peer, fingerprint)
  if (await pulling.loadUsual()) return
  let v1: FoundEntry | undefined
  await inOneRound([() => pulling.loadNearest(), async () => (v1 = await pulling.findV1())])
  if (v1) await pulling.loadV1(v1)
}

// Saves a step's new results in three entries at most: a pack, now and then a base, and the index that names them. They
// travel side by side, but nobody can find the index until the others have arrived.
import fs from 'node:fs'
import type { Journal } from '../cache/journal.js'
import { journalLine, writeJournal } from '../cache/journal-lines.js'
import { clockMs } from '../util/clock.js'
import { LIMITS } from '../util/limits.js'
import { maxOf, minOf } from '../util/lists.js'
import { HEADER_KEY, journalsOf, WHOLE, type Header, type Index } from './format/index-file.js'
import { PackTable } from './format/pack-table.js'
import { indexLines, type Merging } from './index-lines.js'
import { sideBySide, type Peer } from './peer.js'
import { otherShardCount, shareName } from './pull.js'
import { objectsToPack } from './repack.js'
import type { Label } from './transport.js'
import { diffForUpload, type LocalResults } from './upload-diff.js'
import { startPackUpload, startUpload } from './upload.js'

/** An index up to this size is not worth a base, which costs every reader one more download. */
const SMALL_INDEX_BYTES = 256 * 1024

/** Each save uploads the lines since the base again. At about this size, a new base is cheaper over time. */
const mostBytesOver = (base: Journal) => Math.sqrt(base.bytes * 4096)

/** A look-up is repeated once its answer is this many times as old as it took to get, so repeating adds little time. */
const LOOK_UP_LIFE = 4

const sizeOf = (file: string) => fs.statSync(file).size

/** What this run adds to the index. */
type Additions = Pick<Merging, 'renewed' | 'pack'>

export class Push {
  private readonly peer: Peer
  private readonly local: LocalResults
  private readonly fingerprint: string
  private readonly share: string
  /** The pack and the base, which must arrive before the index. */
  private readonly uploads: Promise<void>[] = []

  constructor(peer: Peer, local: LocalResults, fingerprint: string) {
    this.peer = peer
    this.local = local
    this.fingerprint = fingerprint
    this.share = shareName(peer.step.shard)
  }

  /** The indexes of this fingerprint: all, or those with one of the shares. */
  private indexes(...shares: string[]): Index[] {
    const ours = this.peer.indexes.filter(({ header }) => header.fingerprint === this.fingerprint)
    return ours.filter(({ header }) => !shares.length || shares.includes(header.share))
  }

  /** For a shard, the journals of whole runs. Its index does not repeat their lines, and it does not merge their packs. */
  private get wholeJournals(): Journal[] {
    return this.share === WHOLE ? [] : journalsOf(this.indexes(WHOLE))
  }

  /** `assumed` are the journals that every reader of the new index will read too. */
  private headerOver(assumed: readonly Journal[], base: string | undefined): Header {
    const { indexes, table, step } = this.peer
    const { fingerprint, share } = this
    const known = PackTable.of(assumed)
    const ofOtherShares = indexes.filter(({ header }) => header.share !== share)
    const earlier = ofOtherShares.map(index => otherShardCount(index, fingerprint, step.shard)).find(Boolean)
    const counts = step.shard ? [step.shard.count, earlier ?? []].flat() : []
    return {
      fingerprint,
      share,
      saved: maxOf([Date.now(), ...indexes.map(({ header }) => header.saved + 1)]),
      since: minOf([Date.now(), ...indexes.map(({ header }) => header.since)]),
      base,
      lost: [...table.lost].filter(name => known.lists(name)),
      counts: counts.filter(count => count <= LIMITS.shards),
    }
  }

  /** The lines since a base that this run has read. Undefined if there is none, or if they have grown too many. */
  private linesOverBase(merging: Merging): { file: string; header: Header } | undefined {
    const [latest] = this.indexes(this.share).sort((a, b) => b.header.saved - a.header.saved)
    const base = latest?.base
    // The damage may be in the base.
    if (!base || this.local.folder.health.damaged) return undefined
    const file = this.peer.step.scratch.newPath()
    const assumed = [base, ...this.wholeJournals]
    const carried = merging.carried.filter(journal => journal !== base)
    writeJournal(file, indexLines({ ...merging, carried }, assumed, true))
    return sizeOf(file) > mostBytesOver(base)
      ? undefined
      : { file, header: this.headerOver(assumed, latest.header.base) }
  }

  /** Every line, in the index itself if they are few, and else in a new base. */
  private allLines(merging: Merging): { file: string; header: Header } {
    const { scratch } = this.peer.step
    const assumed = this.wholeJournals
    const file = scratch.newPath()
    writeJournal(file, indexLines(merging, assumed, false))
    if (sizeOf(file) <= SMALL_INDEX_BYTES) return { file, header: this.headerOver(assumed, undefined) }
    const base = startUpload(this.peer, 'base', file)
    this.uploads.push(base.done)
    return { file: scratch.newPath(), header: this.headerOver(assumed, base.name) }
  }

  /** Undefined if nothing is worth saving. It returns only what the index needs, since a large job's diff is large. */
  private async startPack(): Promise<Additions | undefined> {
    const { peer, local, share } = this
    const diff = diffForUpload(local, journalsOf(this.indexes(share, WHOLE)), peer.table)
    const journals = { all: journalsOf(this.indexes()), leftAlone: this.wholeJournals }
    const objects = objectsToPack(diff, local, peer.table, journals)
    // A rerun after damage may make the very result that an index has. The index must still be saved, to replace the
    // damaged entry.
    const hasMended = local.folder.health.damaged && diff.objects.size + diff.renewed.size > 0
    if (!diff.any && !objects.length && !hasMended) return undefined
    const upload = objects.length ? await startPackUpload(peer, objects) : undefined
    if (upload) this.uploads.push(upload.done)
    return { renewed: diff.renewed, pack: upload?.pack }
  }

  private get label(): Label {
    return [this.peer.step.job, this.fingerprint, this.share, this.peer.step.sources]
  }

  /**
   * Another run may have saved an index since this one last looked. Ours is about to hide it, so ours must carry its
   * lines. Tells whether there was one.
   */
  private async loadNewerIndexes(): Promise<boolean> {
    const { peer } = this
    const known = peer.indexes.length
    const labels: Label[] = [this.label, [peer.step.job, this.fingerprint, this.share]]
    await sideBySide(labels, label => peer.loadNewest(label, peer.step.impatient))
    return peer.indexes.length > known
  }

  /** `isCurrent` is asked once the other uploads have arrived. Tells whether the index was published. */
  private async saveIndex(additions: Additions, isCurrent: () => Promise<boolean> | boolean): Promise<boolean> {
    const { peer, local, share, label, uploads } = this
    const carried = journalsOf(share === WHOLE ? this.indexes() : this.indexes(share))
    const merging = { ...additions, local, table: peer.table, carried }
    const { file, header } = this.linesOverBase(merging) ?? this.allLines(merging)
    fs.appendFileSync(file, journalLine(HEADER_KEY, header))
    const mayPublish = Promise.all(uploads).then(isCurrent)
    const index = { label, file, base: header.base, mayCopy: uploads.length < 2, mayPublish }
    const [isPublished] = await Promise.all([mayPublish, peer.transport.saveIndex(index, peer.step.impatient)])
    if (isPublished) peer.entries.saved++
    return isPublished
  }

  async run(): Promise<void> {
    const additions = await this.startPack()
    if (!additions) return
    const asked = clockMs()
    await this.loadNewerIndexes()
    const answered = clockMs()
    const isRecent = () => clockMs() - answered < LOOK_UP_LIFE * (answered - asked)
    if (await this.saveIndex(additions, async () => isRecent() || !(await this.loadNewerIndexes()))) return
    // Another run saved while the pack was on its way, so the index is written again with that run's lines.
    await this.saveIndex(additions, () => true)
  }
}

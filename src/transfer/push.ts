// Saves a step's new results in three entries at most: a pack, now and then a base, and last the index that names them.
import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import { LIMITS } from '../util/limits.js'
import type { Journal } from '../cache/journal.js'
import { journalLine, writeJournal } from '../cache/journal-lines.js'
import { isUnitKey, objectsOf } from '../cache/records.js'
import { HEADER_KEY, journalsOf, WHOLE, type Header, type Index, type PackLine } from './format/index-file.js'
import { indexLines, type Merging } from './index-lines.js'
import { diffForUpload, REFRESH_MS, resultsUnder, type LocalResults, type UploadDiff } from './upload-diff.js'
import { packedSize, writePack } from './format/pack.js'
import { PackTable } from './format/pack-table.js'
import { inLanes, type Peer } from './peer.js'
import { otherCount, shareName } from './pull.js'
import { isMostlyDead, packsToMerge, TOO_MANY_PACKS } from './repack.js'
import { shortHash } from './format/short-hash-map.js'
import type { Label } from './transport.js'

/** An index up to this size is not worth a base, which costs every reader one more download. */
const SMALL_INDEX_BYTES = 256 * 1024

/** Each save uploads the lines since the base again. At about this size, a new base is cheaper over time. */
const mostBytesOver = (base: Journal) => Math.sqrt(base.bytes * 4096)

const newName = () => randomBytes(16).toString('hex')
const sizeOf = (file: string) => fs.statSync(file).size

interface Use {
  readonly bytes: number
  readonly hashes: string[]
  neededBytes: number
  liveBytes: number
}

export class Push {
  private readonly peer: Peer
  private readonly local: LocalResults
  private readonly fingerprint: string
  private readonly share: string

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

  /** A shard's index leaves out what the whole run's has, and a shard leaves that one's packs alone. */
  private get wholeJournals(): Journal[] {
    return this.share === WHOLE ? [] : journalsOf(this.indexes(WHOLE))
  }

  /** A source that no run has selected for two weeks is taken to be gone. */
  private countUnselected(uses: ReadonlyMap<PackLine | undefined, Use>, diff: UploadDiff): void {
    const journals = journalsOf(this.indexes())
    const seen = new Set([...this.local.keys(), ...diff.objects.keys()])
    for (const key of journals.flatMap(journal => [...journal.keys()])) {
      if (seen.has(key) || !isUnitKey(key)) continue
      seen.add(key)
      const [latest] = resultsUnder(journals, key)
      if (!latest || Date.now() - latest.used > 2 * REFRESH_MS) continue
      for (const { hash, size } of objectsOf(latest)) {
        const use = uses.get(this.peer.table.packOf(hash))
        if (use && !seen.has(hash)) use.liveBytes += packedSize(size)
        seen.add(hash)
      }
    }
  }

  /** This run's objects by the pack that has them. Those that none has are under undefined. */
  private usesOf({ objects }: UploadDiff): Map<PackLine | undefined, Use> {
    const ofWhole = PackTable.of(this.wholeJournals)
    const uses = new Map<PackLine | undefined, Use>()
    for (const [hash, bytes] of objects) {
      const pack = this.peer.table.packOf(hash)
      if (pack && ofWhole.lists(pack.name)) continue
      const use = uses.get(pack) ?? { bytes: pack?.bytes ?? 0, hashes: [], neededBytes: 0, liveBytes: 0 }
      use.hashes.push(hash)
      use.liveBytes = use.neededBytes += bytes
      uses.set(pack, use)
    }
    return uses
  }

  /** The hashes for the new pack. A merge takes only objects that are here, so it downloads nothing. */
  private objectsToPack(diff: UploadDiff): string[] {
    const uses = this.usesOf(diff)
    const fresh = uses.get(undefined)
    uses.delete(undefined)
    if (!diff.any && uses.size <= TOO_MANY_PACKS) return []
    if ([...uses.values()].some(use => isMostlyDead(use.bytes, use.liveBytes))) this.countUnselected(uses, diff)
    const merged = packsToMerge([...uses.values()], fresh?.neededBytes ?? 0)
    const movable = merged.filter(({ hashes }) => hashes.every(hash => this.local.fileOf(hash)))
    if (!diff.any && movable.length < 2) return []
    return [fresh, ...movable].flatMap(use => use?.hashes ?? [])
  }

  private *withFiles(hashes: readonly string[]): Generator<[string, string]> {
    for (const hash of hashes) {
      const file = this.local.fileOf(hash)
      if (file) yield [hash, file]
    }
  }

  private async upload(kind: 'pack' | 'base', file: string): Promise<string> {
    const name = newName()
    await this.peer.transport.upload(`${kind}/${name}`, file)
    this.peer.entries.saved++
    return name
  }

  private async uploadPack(objects: readonly string[], signal: AbortSignal): Promise<PackLine> {
    const { step, table } = this.peer
    const file = step.scratch.newPath()
    const { bytes, hashes } = await writePack(file, this.withFiles(objects), signal)
    const name = await this.upload('pack', file)
    const pack = { name, bytes, saved: table.nextTime(), objects: hashes.map(shortHash).join('') }
    table.add(pack)
    return pack
  }

  private headerOver(assumed: readonly Journal[], base: string | undefined): Header {
    const { indexes, table, step } = this.peer
    const { fingerprint, share } = this
    const known = PackTable.of(assumed)
    const tookIn = indexes.filter(({ header }) => header.share !== share)
    const earlier = tookIn.map(index => otherCount(index, fingerprint, step.shard)).find(Boolean)
    const counts = step.shard ? [step.shard.count, earlier ?? []].flat() : []
    return {
      fingerprint,
      share,
      saved: Math.max(Date.now(), ...indexes.map(({ header }) => header.saved + 1)),
      since: Math.min(Date.now(), ...indexes.map(({ header }) => header.since)),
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

  private async allLines(merging: Merging): Promise<{ file: string; header: Header }> {
    const { scratch } = this.peer.step
    const assumed = this.wholeJournals
    const file = scratch.newPath()
    writeJournal(file, indexLines(merging, assumed, false))
    if (sizeOf(file) <= SMALL_INDEX_BYTES) return { file, header: this.headerOver(assumed, undefined) }
    return { file: scratch.newPath(), header: this.headerOver(assumed, await this.upload('base', file)) }
  }

  /** Undefined if nothing is worth saving. It keeps only what the index needs, since a large job has much of the rest. */
  private async saveObjects(signal: AbortSignal): Promise<Pick<Merging, 'renewed' | 'pack'> | undefined> {
    const { peer, local, share } = this
    const diff = diffForUpload(local, journalsOf(this.indexes(share, WHOLE)), peer.table)
    const objects = this.objectsToPack(diff)
    // A rerun for damage may have made the very result that an index has, and only mended what that refers to.
    const hasMended = local.folder.health.damaged && diff.objects.size + diff.renewed.size > 0
    if (!diff.any && !objects.length && !hasMended) return undefined
    return { renewed: diff.renewed, pack: objects.length ? await this.uploadPack(objects, signal) : undefined }
  }

  async run(signal: AbortSignal): Promise<void> {
    const { peer, local, share } = this
    const { transport, table, step } = peer
    const saved = await this.saveObjects(signal)
    if (!saved) return

    // Another run may have saved since this one looked. Its index is about to be hidden, so its lines must live on.
    const label: Label = [step.job, this.fingerprint, share, step.sources]
    await inLanes([label, [step.job, this.fingerprint, share] as const], each => peer.take(transport.findIndex(each)))

    const carried = journalsOf(share === WHOLE ? this.indexes() : this.indexes(share))
    const merging = { ...saved, local, table, carried }
    const { file, header } = this.linesOverBase(merging) ?? (await this.allLines(merging))
    fs.appendFileSync(file, journalLine(HEADER_KEY, header))
    await transport.saveIndex(label, file, peer.entries.saved < 2)
    peer.entries.saved++
  }
}

// Brings objects from a cache's packs into the store, and downloads only the packs that hold them.
import { LIMITS } from '../util/limits.js'
import type { ObjectStore } from '../cache/store.js'
import { appendTo } from '../util/lists.js'
import type { PackLine } from './format/index-file.js'
import { PackFile } from './format/pack.js'
import { sideBySide, type Peer } from './peer.js'
import { DamagedEntry } from './transport.js'

export class Fetcher {
  readonly peer: Peer
  /** Kept for the step's later restores. */
  private readonly files = new Map<string, PackFile>()
  private bytesLeft: number = LIMITS.cacheBytes

  constructor(peer: Peer) {
    this.peer = peer
  }

  has(hash: string): boolean {
    return !this.peer.hasFailed.reading && this.peer.table.packOf(hash) !== undefined
  }

  private async fileOf({ name, bytes }: PackLine): Promise<PackFile | undefined> {
    if (this.files.has(name)) return this.files.get(name)
    if ((this.bytesLeft -= bytes) < 0)
      throw new Error(`its packs come to more than ${LIMITS.cacheBytes / 2 ** 30} GiB, which is the limit for a step`)
    const file = await this.peer.download('a pack', `pack/${name}`, bytes, this.peer.step.signal)
    if (file !== undefined) this.files.set(name, new PackFile(file))
    return this.files.get(name)
  }

  /** Deletes from `hashes` each object that it stores. A pack that does not give them all counts as lost. */
  private async unpack(pack: PackLine, hashes: Set<string>, store: ObjectStore): Promise<void> {
    await this.peer.unlessDamaged('a pack', async () => {
      const file = await this.fileOf(pack)
      await file?.unpack(hashes, () => store.draft(), this.peer.step.signal)
      if (file && hashes.size) throw new DamagedEntry('files are missing from it')
    })
    if (hashes.size) this.peer.table.lose(pack.name)
  }

  /** Gets `hashes` from the packs that the table names for them, and deletes from `wanted` each that it stores. */
  async fetch(hashes: readonly string[], wanted: Set<string>, store: ObjectStore): Promise<void> {
    const byPack = new Map<PackLine, Set<string>>()
    for (const hash of hashes) {
      const pack = this.peer.table.packOf(hash)
      if (pack) byPack.set(pack, (byPack.get(pack) ?? new Set<string>()).add(hash))
    }
    await sideBySide(byPack, async ([pack, inPack]) => {
      const missing = new Set(inPack)
      await this.unpack(pack, missing, store)
      for (const hash of inPack) if (!missing.has(hash)) wanted.delete(hash)
    })
  }
}

/**
 * Asks for each object the first cache that has it, and all the caches side by side. Where a pack is lost or a cache fails,
 * a further round tries older packs and the other caches.
 */
export async function fetchAll(fetchers: readonly Fetcher[], hashes: ReadonlySet<string>, store: () => ObjectStore) {
  const wanted = new Set(hashes)
  for (;;) {
    const asked = new Map<Fetcher, string[]>()
    for (const hash of wanted) {
      const fetcher = fetchers.find(each => each.has(hash))
      if (fetcher) appendTo(asked, fetcher, hash)
    }
    if (!asked.size) return
    await sideBySide(asked, ([fetcher, its]) =>
      fetcher.peer.attempt('reading', () => fetcher.fetch(its, wanted, store())),
    )
  }
}

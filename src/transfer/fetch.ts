// Brings objects from a cache's packs into the store, and downloads only the packs that hold them.
import { LIMITS } from '../util/limits.js'
import type { ObjectStore } from '../cache/store.js'
import type { PackLine } from './format/index-file.js'
import { PackFile } from './format/pack.js'
import { inLanes, type Peer } from './peer.js'
import { DamagedEntry } from './transport.js'

export class Fetcher {
  readonly peer: Peer
  /** Kept for the step's later restores. */
  private readonly files = new Map<string, PackFile>()
  private bytesLeft: number = LIMITS.cacheBytes

  constructor(peer: Peer) {
    this.peer = peer
  }

  private async fileOf({ name, bytes }: PackLine): Promise<PackFile | undefined> {
    if (this.files.has(name)) return this.files.get(name)
    if ((this.bytesLeft -= bytes) < 0)
      throw new Error(`its packs come to more than ${LIMITS.cacheBytes / 2 ** 30} GiB, which is the limit for a step`)
    const file = await this.peer.download('a pack', `pack/${name}`, bytes)
    if (file !== undefined) this.files.set(name, new PackFile(file))
    return this.files.get(name)
  }

  /** Takes what it gets out of `hashes`. A pack that does not give them all is lost. */
  private async unpack(pack: PackLine, hashes: Set<string>, store: ObjectStore): Promise<void> {
    await this.peer.unlessDamaged('a pack', async () => {
      const file = await this.fileOf(pack)
      await file?.unpack(hashes, () => store.draft(), this.peer.step.signal)
      if (file && hashes.size) throw new DamagedEntry('files are missing from it')
    })
    if (hashes.size) this.peer.table.lose(pack.name)
  }

  /** Takes what it gets out of `wanted`. Where a pack is lost, an older one may still have the object. */
  async fetch(wanted: Set<string>, store: ObjectStore): Promise<void> {
    for (;;) {
      const byPack = new Map<PackLine, Set<string>>()
      for (const hash of wanted) {
        const pack = this.peer.table.packOf(hash)
        if (pack) byPack.set(pack, (byPack.get(pack) ?? new Set<string>()).add(hash))
      }
      if (!byPack.size) return
      await inLanes(byPack, async ([pack, hashes]) => {
        const missing = new Set(hashes)
        await this.unpack(pack, missing, store)
        for (const hash of hashes) if (!missing.has(hash)) wanted.delete(hash)
      })
    }
  }
}

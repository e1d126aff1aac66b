// Starts the upload of a pack or a base. Its name is chosen first, so that an index can be written while it travels.
import { randomBytes } from 'node:crypto'
import type { ObjectStore } from '../cache/store.js'
import type { PackLine } from './format/index-file.js'
import { writePack } from './format/pack.js'
import { shortHash } from './format/short-hash-map.js'
import type { Peer } from './peer.js'

export interface Upload {
  readonly name: string
  /** Settles when the entry can be downloaded. */
  readonly done: Promise<void>
}

export function startUpload(peer: Peer, kind: 'pack' | 'base', file: string): Upload {
  const name = randomBytes(16).toString('hex')
  const done = peer.transport.upload(`${kind}/${name}`, file, peer.step.impatient).then(() => void peer.entries.saved++)
  // The caller awaits it later, and Node would end the process for a failure that nobody handles until then.
  done.catch(() => undefined)
  return { name, done }
}

function* withFiles(hashes: Iterable<string>, store: ObjectStore): Generator<[string, string]> {
  for (const hash of hashes) {
    const [file] = store.copiesOf(hash)
    if (file) yield [hash, file]
  }
}

/** Packs those of the objects that the store has, and enters the pack in the peer's table. */
export async function startPackUpload(peer: Peer, objects: Iterable<string>): Promise<Upload & { pack: PackLine }> {
  const { step, table } = peer
  const file = step.scratch.newPath()
  const { bytes, hashes } = await writePack(file, withFiles(objects, step.folder.store), step.impatient)
  const upload = startUpload(peer, 'pack', file)
  const pack = { name: upload.name, bytes, saved: table.nextTime(), objects: hashes.map(shortHash).join('') }
  table.add(pack)
  return { ...upload, pack }
}

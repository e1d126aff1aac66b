// Which objects a repository holds. An object's id fixes its content, but a server packs the same objects in another
// way for each clone, and the packs are named after their bytes.
import fs from 'node:fs'
import path from 'node:path'
import { digestOf } from '../../util/hash.js'
import { isFolder } from '../../util/paths.js'

const PACK_INDEX_HEADER = 'ff744f6300000002'
/** After the header stand 256 running counts, and then the ids. */
const FIRST_ID = 8 + 256 * 4

function idsInPack(file: string, hashBytes: number): Buffer {
  const index = fs.readFileSync(file)
  if (index.toString('hex', 0, 8) !== PACK_INDEX_HEADER) throw new Error('the format of a pack is unknown')
  return index.subarray(FIRST_ID, FIRST_ID + index.readUInt32BE(FIRST_ID - 4) * hashBytes)
}

function* idsIn(store: string, hashBytes: number): Generator<Buffer> {
  for (const folder of fs.readdirSync(store).filter(name => /^[\da-f]{2}$/.test(name)))
    for (const name of fs.readdirSync(path.join(store, folder)))
      if (/^[\da-f]+$/.test(name) && name.length === 2 * hashBytes - 2) yield Buffer.from(folder + name, 'hex')
  const packs = path.join(store, 'pack')
  const names = new Set(isFolder(packs) ? fs.readdirSync(packs) : [])
  for (const name of names)
    if (name.endsWith('.idx') && names.has(name.replace(/idx$/, 'pack')))
      yield idsInPack(path.join(packs, name), hashBytes)
}

/** The ids are added up word by word, which needs no sorting. They are hashes already, so sums do not meet by chance. */
export function objectsDigest(store: string, hashBytes: number): string {
  const sums = new Uint32Array(hashBytes / 4)
  let bytes = 0
  for (const ids of idsIn(store, hashBytes)) {
    for (let at = 0; at < ids.length; at += 4) {
      const word = (at % hashBytes) / 4
      sums[word] = (sums[word] ?? 0) + ids.readUInt32BE(at)
    }
    bytes += ids.length
  }
  return digestOf([bytes, ...sums])
}

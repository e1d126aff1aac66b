// What git's index means: its entries, without the times and inodes by which git spares itself reading files.
import { readIndex } from '../../sources/git-index.js'
import { sha256 } from '../../util/hash.js'

/** Extensions that only make git faster, or that say how the entries are stored. */
const WITHOUT_MEANING = new Set(['TREE', 'UNTR', 'FSMN', 'EOIE', 'IEOT', 'link', 'sdir'])

export interface IndexMeaning {
  readonly digest: string
  /** Git takes a folder's names from the index for as long as the folder's time holds, and does not list it. */
  readonly cachesListings: boolean
}

/** Throws for an index that is damaged or of a later version. */
export function meaningOfIndex(index: Buffer, gitDir: string, hashBytes: number): IndexMeaning {
  const { entries, extensions } = readIndex(index, gitDir, hashBytes)
  const hash = sha256()
  for (const { name, stage, mode, id, flags } of entries)
    hash.update(`${mode} ${id} ${stage} ${flags} ${name}\0`, 'latin1')
  for (const [signature, data] of extensions)
    if (!WITHOUT_MEANING.has(signature)) hash.update(`\0${signature} ${data.length} `).update(data)
  return { digest: hash.digest('hex'), cachesListings: extensions.has('UNTR') }
}

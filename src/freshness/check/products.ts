// Holds a result's products against the disk, and works out what a restore would have to do. It changes nothing.
import fs from 'node:fs'
import path from 'node:path'
import type { CachedResult, OwnedFile, Product } from '../../cache/records.js'
import { because, type Reason } from '../../plan/reasons.js'
import { isFolder, tryLstat } from '../../util/paths.js'
import type { UnitDescription } from '../unit/description.js'
import type { ProductUses } from '../inputs/compare.js'
import type { JobCache } from '../job-cache.js'
import { outputAround, placeProducts } from '../products/allowed-paths.js'
import { isOurs } from '../products/claims.js'
import { diskEntryAt, looksAlike, ownedAs, type DiskEntry } from '../products/disk-entry.js'
import { isAdopted, mayHoldDownloads, removableEntry } from '../products/removal.js'
import type { CheckoutState } from '../unit/state.js'

export interface Changes {
  /** What has to go, children first, each with the stamp that it must still have by then. */
  readonly remove: ReadonlyMap<string, string>
  /** What has to be written, parents first. */
  readonly write: ReadonlyMap<string, Product>
  /** What the checkout will then know of the unit's products. */
  readonly left: readonly OwnedFile[]
}

/** A product that was written over someone's file may hold some of it, so it is no stand-in for a clean build's. */
const canWrite = (product: Product, standing: DiskEntry | undefined) =>
  product.stored && (!product.over || standing?.claim === 'changed')

export async function checkProducts(
  result: CachedResult,
  { outputs, keys }: UnitDescription,
  known: CheckoutState,
  uses: readonly ProductUses[],
  cache: Pick<JobCache, 'plan' | 'products' | 'isTracked' | 'isIgnored'>,
): Promise<Changes | Reason> {
  const { plan } = cache
  const { workspace, label, cacheDir } = plan
  const placed = placeProducts(result.products, outputs, plan)
  const standing = (file: string) =>
    diskEntryAt(file, known.left.get(workspace.recordedName(file)), outputs.get(file), plan)
  const read = new Set(result.inputs.map(([, name]) => name))
  const readProducts = new Set(known.left.size ? uses.flatMap(one => one.read) : [])
  const remove = new Map<string, string>()
  const write = new Map<string, Product>()
  const left: OwnedFile[] = []
  /** Folders in which nothing may stand that is not accounted for. */
  const closed: string[] = []

  for (const [name, owned] of known.left) {
    const file = workspace.resolve(name)
    const found = placed.has(file) ? undefined : await removableEntry(owned, { outputs, key: keys[0] }, cache)
    if (!found || mayHoldDownloads(known, plan)) continue
    // A clean build would not have had this file to read.
    if (read.has(name) || readProducts.has(file)) return because('new', label(file))
    remove.set(file, found.rawStamp)
    if (found.kind === 'folder' && outputAround(file, outputs)) closed.push(file)
  }

  for (const { path: file, required } of outputs.values()) {
    if (placed.has(file) || read.has(workspace.recordedName(file))) continue
    if (!remove.has(file) && tryLstat(file)) return because('new', label(file))
    // By time, a target can be absent only if its source is too, and to Ant such a source is never stale.
    if (required && result.basis !== 'time') return because('missing', label(file))
  }

  const replaced = new Set<string>()
  for (const [file, product] of placed) {
    // What stands behind a link that is about to go is not at this path.
    const found = replaced.has(path.dirname(file)) ? undefined : await standing(file)
    const isDeclared = outputAround(file, outputs) !== undefined
    const isSideFolder = !isDeclared && product.kind === 'folder' && found?.kind === 'folder'
    // A script may list or empty a folder that it makes, and its trace does not show what it would have found there.
    const isOwnFolder = plan.policy.isScript && !product.over
    if (found?.kind === 'folder' && (!isSideFolder || isOwnFolder)) closed.push(file)
    if (found && plan.policy.isScript && product.missed && !result.edits && found.claim !== 'made')
      return because('new', label(file))
    // A side folder that the command found there and changed, as by chmod, must be as it left it.
    if (found && ((isSideFolder && !product.over) || looksAlike(found, product))) {
      left.push({ ...ownedAs(product, found.claim, found.stamp), linkOf: known.left.get(product.path)?.linkOf })
      continue
    }
    if (found && (!isOurs(found.claim) || isAdopted(file, found, cache))) return because('not-ours', label(file))
    if (!canWrite(product, found)) return because(found ? 'changed' : 'missing', label(file))
    const keepsFolder = found?.kind === 'folder' && product.kind === 'folder'
    if (found && !keepsFolder) remove.set(file, found.rawStamp)
    if (!keepsFolder) replaced.add(file)
    write.set(file, product)
    // Beside an edit, a product may be the only copy of the content before, as the backup of `sed -i.bak` is.
    left.push(ownedAs(product, result.edits ? 'none' : (found?.claim ?? 'made')))
  }

  for (const folder of closed) {
    const children = fs.readdirSync(folder).map(name => path.join(folder, name))
    const isIgnored = (child: string) =>
      child === cacheDir || (plan.policy.isScript && cache.isIgnored(child, isFolder(child)))
    const added = children.find(child => !placed.has(child) && !remove.has(child) && !isIgnored(child))
    if (added) return because('new', label(added))
  }
  return { remove: new Map([...remove].sort(([a], [b]) => b.length - a.length)), write, left }
}

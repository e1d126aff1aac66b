// What a folder's listing counts as: the names and kinds of its entries, less the job's own products and what is ignored.
import fs from 'node:fs'
import path from 'node:path'
import { MISSING, type LeftOut } from '../../cache/file-states.js'
import type { Plan } from '../../plan/plan.js'
import type { EntryKind } from '../../trace/tracer.js'
import { decodePath } from '../../trace/byte-names.js'
import { digestOf } from '../../util/hash.js'
import { isMissing } from '../../util/system-error.js'
import { isSettingsFile } from '../batches/names.js'
import type { JobProducts } from '../products/job-products.js'

/** `non-sources` also leaves out the sources of an independent batch, so that adding or removing one runs no other. */
export type ListingKind = 'listing' | 'non-sources'

export const entryKindOf = (entry: fs.Dirent | fs.Stats): EntryKind =>
  entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : entry.isSymbolicLink() ? 'link' : 'other'

const MARKS: Record<EntryKind, string> = { file: '', folder: '/', link: '/@', other: '/?' }

export const listingDigest = (entries: readonly fs.Dirent[] | undefined): string =>
  entries ? digestOf(entries.map(entry => entry.name + MARKS[entryKindOf(entry)]).sort()) : MISSING

function entriesIn(folder: string): fs.Dirent[] | undefined {
  try {
    const entries = fs.readdirSync(folder, { withFileTypes: true })
    if (!entries.some(entry => entry.name.includes('\ufffd'))) return entries
    // Node decodes all bytes that are not UTF-8 alike, which would hide a rename from one such name to another.
    const exact = fs.readdirSync(folder, { withFileTypes: true, encoding: 'latin1' })
    return exact.map(entry => Object.assign(entry, { name: decodePath(Buffer.from(entry.name, 'latin1')) }))
  } catch (error) {
    if (isMissing(error)) return undefined
    throw error
  }
}

export class Listings {
  private readonly plan: Pick<Plan, 'holdsSource' | 'isSource' | 'writers'>
  private readonly products: JobProducts
  private readonly isIgnored: LeftOut

  constructor(plan: Plan, products: JobProducts, isIgnored: LeftOut) {
    this.plan = plan
    this.products = products
    this.isIgnored = isIgnored
  }

  private holdsAnything(folder: string, kind: ListingKind): boolean {
    return (
      entriesIn(folder)?.some(entry => this.counts(path.join(folder, entry.name), entry.isDirectory(), kind)) ?? false
    )
  }

  /** Whether a folder is there only for the job's products, and so is absent from a clean checkout. */
  comesWithProducts(folder: string): boolean {
    const { plan, products } = this
    if (plan.holdsSource(folder)) return false
    return products.holdsDeclared(folder) || (products.holdsSideFiles(folder) && !this.holdsAnything(folder, 'listing'))
  }

  /** Whether a folder holds sources and nothing else that counts. */
  comesWithSources(folder: string): boolean {
    return this.plan.holdsSource(folder) && !this.holdsAnything(folder, 'non-sources')
  }

  /** Whether a name in a folder counts for those who list it. */
  counts(file: string, isDirectory: boolean, kind: ListingKind): boolean {
    const { plan, products } = this
    if (this.isIgnored(file, isDirectory)) return false
    if (kind === 'non-sources' && (plan.isSource(file) ? !isSettingsFile(file) : this.comesWithSources(file)))
      return false
    if (plan.holdsSource(file)) return true
    if (plan.writers(file) || this.comesWithProducts(file)) return false
    return isDirectory || !products.isSideFile(file)
  }

  /** Undefined where there is no folder. One that would hold only products or sources is as good as empty. */
  entriesOf(folder: string, kind: ListingKind): fs.Dirent[] | undefined {
    const entries = entriesIn(folder)
    if (entries) return entries.filter(entry => this.counts(path.join(folder, entry.name), entry.isDirectory(), kind))
    return kind === 'non-sources' || this.plan.writers(folder) || this.comesWithProducts(folder) ? [] : undefined
  }
}

// Finds what a unit's commands left, by holding its outputs against how they stood before, and stores it.
import fs from 'node:fs'
import { rawStamp, trustedStamp } from '../../cache/file-states.js'
import type { OwnedFile, Product } from '../../cache/records.js'
import type { Plan } from '../../plan/plan.js'
import { addAncestors, tryLstat } from '../../util/paths.js'
import type { Outputs, UnitDescription } from '../unit/description.js'
import type { Write } from '../inputs/discovered.js'
import type { JobCache } from '../job-cache.js'
import { contentOf, kindOf, ownedAs, permissionsOf, treeAt } from '../products/disk-entry.js'
import { outputAround } from '../products/allowed-paths.js'
import type { CheckoutState } from '../unit/state.js'

/** The stamp of everything at a unit's declared outputs before its commands ran, by path. */
export type Before = ReadonlyMap<string, string>

export const NOTHING_BEFORE: Before = new Map()

export interface Saving {
  readonly description: UnitDescription
  readonly known: CheckoutState
  readonly before: Before
  /** What a trace shows that the commands changed, by path. */
  readonly traced: ReadonlyMap<string, Write> | undefined
  /** Without it, products are only noted as ours. */
  readonly stores: boolean
}

export interface SavedOutputs {
  readonly products: Product[]
  readonly left: OwnedFile[]
  /** Declared outputs that the commands did not write, or that cannot be stored whole. They count as inputs. */
  readonly untouched: string[]
  /** Declared outputs at which nothing stands. */
  readonly absent: string[]
  holdsWorkspacePath: boolean
}

const isOnlyRead = (file: string, plan: Plan) => plan.holdsSource(file) && tryLstat(file)?.isDirectory() === true

export function stampsAt(outputs: Outputs, plan: Plan): Before {
  const stamps = new Map<string, string>()
  for (const top of outputs.keys())
    if (!isOnlyRead(top, plan))
      for (const [file, stats] of treeAt(top, plan.cacheDir)) stamps.set(file, rawStamp(stats))
  return stamps.size ? stamps : NOTHING_BEFORE
}

interface Found {
  readonly file: string
  readonly stats: fs.Stats
  readonly existed: boolean
  readonly written: boolean
}

function claimFor({ file, stats, existed, written }: Found, saving: Saving, { plan }: JobCache): OwnedFile['claim'] {
  if (!existed) return 'made'
  const earlier = saving.known.left.get(plan.workspace.recordedName(file))?.claim ?? 'none'
  const output = saving.description.outputs.get(file)
  if (!written) return stats.isDirectory() ? earlier : 'none'
  if (earlier === 'made' || saving.known.wasFresh) return 'made'
  const isSurelyWritten = saving.traced?.has(file) || output?.redirected || output?.depfile || stats.isDirectory()
  return earlier !== 'none' || isSurelyWritten ? 'changed' : 'unsure'
}

async function saveOne(found: Found, saving: Saving, saved: SavedOutputs, cache: JobCache): Promise<void> {
  const { plan, saver } = cache
  const { file, stats, existed, written } = found
  const kind = kindOf(stats)
  if (!kind) throw new Error(`${file} is not a file, a folder or a link`)
  const output = saving.description.outputs.get(file)
  // Such a file holds more than this run wrote.
  const isAppended = existed && output?.redirected === true && plan.job.redirection.append
  const isRestorable = written && !isAppended && saving.stores
  const isOverwritten = output?.redirected || output?.depfile || saving.traced?.get(file)?.read === false
  const stamp = kind === 'file' ? trustedStamp(stats) : undefined
  const link = kind === 'link' ? fs.readlinkSync(file) : ''
  const { hash, stored, holdsWorkspacePath } =
    kind === 'file'
      ? await saver.save(contentOf(file, stats.size, output, plan), isRestorable ? stats.size : undefined)
      : { hash: link, stored: isRestorable, holdsWorkspacePath: link !== plan.workspace.portable(link) }
  const product = {
    path: plan.workspace.recordedName(file),
    mode: permissionsOf(stats),
    size: kind === 'file' ? stats.size : 0,
    stored,
    over: (existed && written && kind !== 'folder' && !isOverwritten) || undefined,
    kind,
    hash,
  } as Product
  saved.holdsWorkspacePath ||= holdsWorkspacePath
  saved.products.push(product)
  saved.left.push(ownedAs(product, claimFor(found, saving, cache), stamp))
}

function foundAt(top: string, { before }: Saving, plan: Plan): Found[] {
  const tree = treeAt(top, plan.cacheDir).map(([file, stats]) => {
    const stamp = before.get(file)
    const existed = stamp !== undefined
    return { file, stats, existed, written: kindOf(stats) !== undefined && (!existed || stamp !== rawStamp(stats)) }
  })
  if (!tree.some(({ written }) => written)) return []
  if (tree.length === 1) return tree
  // A folder comes back for the sake of what is in it.
  const around = new Set<string>()
  for (const { file, written } of tree) if (written) addAncestors(file, around)
  return tree.map(found => (around.has(found.file) ? { ...found, written: true } : found))
}

export async function saveOutputs(saving: Saving, cache: JobCache): Promise<SavedOutputs> {
  const { plan } = cache
  const { outputs, files } = saving.description
  const saved: SavedOutputs = { products: [], left: [], untouched: [], absent: [], holdsWorkspacePath: false }
  const sources = new Set(files.sources)
  const done = new Set<string>()
  // In order of length, a folder comes before any output inside it.
  for (const top of [...outputs.keys()].sort((a, b) => a.length - b.length)) {
    if (done.has(top)) continue
    const tree = sources.has(top) || isOnlyRead(top, plan) ? [] : foundAt(top, saving, plan)
    if (!tree.length) saved[tryLstat(top) ? 'untouched' : 'absent'].push(top)
    for (const found of tree) {
      done.add(found.file)
      await saveOne(found, saving, saved, cache)
    }
  }
  const sideFiles = [...(saving.traced?.values() ?? [])].filter(({ file }) => !outputAround(file, outputs))
  for (const { file, existed } of sideFiles.sort((a, b) => (a.file < b.file ? -1 : 1))) {
    const stats = tryLstat(file)
    if (stats) await saveOne({ file, stats, existed, written: true }, saving, saved, cache)
  }
  return saved
}

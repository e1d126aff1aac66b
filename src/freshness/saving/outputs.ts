// Finds what a unit's commands left, by holding its outputs against how they stood before, and stores it.
import fs from 'node:fs'
import path from 'node:path'
import { TICK_MS, trustedStamp } from '../../cache/file-states.js'
import type { OwnedFile, Product } from '../../cache/records.js'
import { addAncestors, tryLstat } from '../../util/paths.js'
import type { JobCache } from '../job-cache.js'
import { outputAround } from '../products/allowed-paths.js'
import { claimFor, isOurs, type Evidence } from '../products/claims.js'
import { contentOf, isHardLinkOf, kindOf, ownedAs, permissionsOf, treeAt } from '../products/disk-entry.js'
import { wasOurSideFile } from '../traced/writes.js'
import type { UnitDescription } from '../unit/description.js'
import type { RunningUnit } from '../record/running-unit.js'
import type { Observation } from '../record/observation.js'
import { changedSince, isOnlyRead, stampOf } from './stamps.js'

export interface Saving extends Pick<Observation, 'trace' | 'edits' | 'consumesFiles'> {
  readonly description: UnitDescription
  readonly start: Pick<RunningUnit, 'known' | 'before' | 'claims' | 'startedAt' | 'fault'>
  /** Without it, products are only noted as ours. */
  readonly stores: boolean
}

export interface SavedOutputs {
  readonly products: Product[]
  readonly left: OwnedFile[]
  /** The files at whose paths nothing stood. */
  readonly made: string[]
  /** Declared outputs that the commands did not write, or that cannot be stored whole. They count as inputs. */
  readonly untouched: string[]
  /** Declared outputs at which nothing stands. */
  readonly absent: string[]
  /** Files that stood there and changed, with no trace or earlier run to show that the commands write them. */
  readonly unconfirmed: string[]
  /** A file that changed though a whole trace shows no write, as when the user saves one during the command. */
  intruder: string | undefined
  setIdProduct: string | undefined
  holdsWorkspacePath: boolean
}

interface Found {
  readonly file: string
  readonly stats: fs.Stats
  readonly existed: boolean
  readonly changed: boolean
}

/** A new folder takes the set-group-id bit from its parent, and so it does in a restore. */
function hasSetIdBit(file: string, stats: fs.Stats): boolean {
  const inherited = stats.isDirectory() && stats.mode & 0o2000 ? fs.statSync(path.dirname(file)).mode & 0o2000 : 0
  return (stats.mode & 0o6000 & ~inherited) !== 0
}

class OutputSaver {
  readonly saved: SavedOutputs = {
    products: [],
    left: [],
    made: [],
    untouched: [],
    absent: [],
    unconfirmed: [],
    intruder: undefined,
    setIdProduct: undefined,
    holdsWorkspacePath: false,
  }
  private readonly saving: Saving
  private readonly cache: JobCache
  /** With no trace, a command that changed someone's file at an output may have read it first, as for a backup. */
  private readonly mayHaveConsumed: boolean
  private cleanProducts: Set<string> | undefined

  constructor(saving: Saving, cache: JobCache) {
    const { trace, start, description } = saving
    this.saving = saving
    this.cache = cache
    const isSuspect = (file: string) => {
      const output = description.outputs.get(file)
      return !isOurs(start.claims.get(file)) && !output?.redirected && !output?.depfile && !trace?.writes.has(file)
    }
    this.mayHaveConsumed = (!trace || trace.gaps.length > 0) && changedSince(start.before).some(isSuspect)
  }

  private howWritten({ file, existed, changed }: Found): Evidence['written'] {
    const { trace, description } = this.saving
    const output = description.outputs.get(file)
    const write = trace?.writes.get(file)
    if (!changed) return 'no'
    if (output?.redirected) return existed && this.cache.plan.job.redirection.append ? 'amended' : 'whole'
    if (write) return existed && write.kept ? 'amended' : 'whole'
    // A server that the command talked to may have written its target. Any other file could be anybody's.
    if (trace && !(trace.gaps.length && (output || existed))) return 'no'
    return output?.depfile ? 'whole' : 'unknown'
  }

  /** Whether a stored result has this very file from a clean start, which proves that the commands made all of it. */
  private isCleanProduct({ path: name, hash }: Product): boolean {
    const results = this.cleanProducts ? [] : [...this.cache.folder.results.resultsOf(this.saving.description.keys[0])]
    const clean = results.flatMap(({ products, edits }) =>
      edits ? [] : products.filter(one => one.stored && !one.over),
    )
    return (this.cleanProducts ??= new Set(clean.map(one => `${one.hash} ${one.path}`))).has(`${hash} ${name}`)
  }

  /** Without a trace, only its time of birth shows that a file was moved here. Other systems give a new file an old one. */
  private isOlderThanRun({ stats }: Found): boolean {
    const isLinux = this.cache.plan.job.platform.os === 'linux'
    // A hard link is as old as its original, which still stands.
    return (
      isLinux && stats.nlink === 1 && stats.birthtimeMs > 0 && stats.birthtimeMs < this.saving.start.startedAt - TICK_MS
    )
  }

  private originalOf({ file, stats }: Found): string | undefined {
    const { trace, description } = this.saving
    if (stats.nlink < 2 || !stats.isFile()) return undefined
    const candidates = trace
      ? [trace.writes.get(file)?.movedFrom ?? [], description.files.sources].flat()
      : description.files.sources
    return candidates.find(original => isHardLinkOf(stats, original))
  }

  private ownershipOf(
    found: Found,
    product: Product,
    written: Evidence['written'],
    stamp: string | undefined,
  ): OwnedFile {
    const { start, trace, consumesFiles } = this.saving
    const { file, existed } = found
    const write = trace?.writes.get(file)
    const original = this.originalOf(found)
    const lastClaim = start.known.left.get(product.path)?.claim ?? 'none'
    const isInDoubt = written === 'unknown' && (existed || this.mayHaveConsumed)
    const isProven = isInDoubt && product.kind !== 'folder' && this.isCleanProduct(product)
    const wasMovedHere =
      original === undefined && (write ? write.movedFrom !== undefined : !existed && this.isOlderThanRun(found))
    const claim = claimFor({
      isFolder: product.kind === 'folder',
      existed,
      claimAtStart: start.claims.get(file) ?? (write && wasOurSideFile(write, this.cache) ? 'made' : 'none'),
      // A job that was killed had no time to note what it left, but it knew that nothing stood there before.
      lastClaim: start.known.wasFresh ? 'made' : lastClaim,
      written: isProven ? 'whole' : written,
      mayHoldOthersWork: consumesFiles || wasMovedHere || (this.mayHaveConsumed && written === 'unknown' && !isProven),
    })
    if (
      existed &&
      written === 'unknown' &&
      !isProven &&
      product.kind !== 'folder' &&
      lastClaim === 'none' &&
      !start.known.wasFresh
    )
      this.saved.unconfirmed.push(file)
    // State that had to stay is still state.
    const missed = product.missed ?? (existed ? start.known.left.get(product.path)?.missed : undefined)
    const owned = { ...ownedAs(product, claim, stamp), missed }
    return original === undefined ? owned : { ...owned, linkOf: this.cache.plan.workspace.recordedName(original) }
  }

  private async saveOne(found: Found): Promise<void> {
    const { saved, saving } = this
    const { plan, saver } = this.cache
    const { file, stats, existed, changed } = found
    const kind = kindOf(stats)
    if (!kind) throw new Error(`${file} is not a file, a folder or a link`)
    const output = saving.description.outputs.get(file)
    const written = this.howWritten(found)
    const isRestorable = changed && saving.stores && !(output?.redirected && written === 'amended')
    const stamp = kind === 'file' ? trustedStamp(stats) : undefined
    const link = kind === 'link' ? fs.readlinkSync(file) : ''
    const { hash, stored, holdsWorkspacePath } =
      kind === 'file'
        ? await saver.save(contentOf(file, stats.size, output, plan), isRestorable ? stats.size : undefined)
        : { hash: link, stored: isRestorable, holdsWorkspacePath: link !== plan.workspace.portable(link) }
    const isOver = kind === 'folder' ? plan.policy.isScript : written !== 'whole' && !output?.redirected
    const write = saving.trace?.writes.get(file)
    const product = {
      path: plan.workspace.recordedName(file),
      mode: permissionsOf(stats),
      size: kind === 'file' ? stats.size : 0,
      stored,
      over: (existed && changed && isOver) || undefined,
      missed: write?.wasMissed || (plan.policy.isScript && write?.wasNew) || undefined,
      kind,
      hash,
    } as Product
    if (changed && hasSetIdBit(file, stats)) saved.setIdProduct ??= file
    if (changed && kind !== 'folder' && written === 'no' && !saving.trace?.gaps.length) saved.intruder ??= file
    if (!existed && kind !== 'folder') saved.made.push(file)
    saved.holdsWorkspacePath ||= holdsWorkspacePath
    saved.products.push(product)
    saved.left.push(this.ownershipOf(found, product, written, stamp))
  }

  /** Empty if nothing at or below an output has changed. */
  private foundAt(top: string): Found[] {
    const { start, trace } = this.saving
    const tree = treeAt(top, this.cache.plan.cacheDir).map(([file, stats]) => {
      const stamp = start.before.get(file)
      // The trace also knows of a file that someone saved there after the start, and that the command then found.
      const existed = stamp !== undefined || (!stats.isDirectory() && trace?.writes.get(file)?.existed === true)
      const differs = stamp === undefined || (stamp !== stampOf(stats) && !trace?.wasWrittenBack(file))
      return { file, stats, existed, changed: differs && kindOf(stats) !== undefined }
    })
    if (!tree.some(({ changed }) => changed)) return []
    if (tree.length === 1) return tree
    // A folder is restored for the sake of what is in it.
    const around = new Set<string>()
    for (const { file, changed } of tree) if (changed) addAncestors(file, around)
    return tree.map(found => (around.has(found.file) ? { ...found, changed: true } : found))
  }

  /** Products that could not be cleared, and that the commands then left alone, keep their claims for a later run. */
  private keepUncleared(): void {
    const { known, claims } = this.saving.start
    const noted = new Set(this.saved.left.map(owned => owned.path))
    for (const [name, owned] of known.left) {
      const file = this.cache.plan.workspace.resolve(name)
      if (!noted.has(name) && tryLstat(file)) this.saved.left.push({ ...owned, claim: claims.get(file) ?? 'none' })
    }
  }

  async saveAll(): Promise<void> {
    const { plan } = this.cache
    const { description, trace, edits } = this.saving
    const { outputs, files } = description
    const sources = new Set(files.sources)
    const done = new Set<string>()
    // In order of length, a folder comes before any output inside it.
    for (const top of [...outputs.keys()].sort((a, b) => a.length - b.length)) {
      if (done.has(top) || edits.has(top)) continue
      const tree = sources.has(top) || isOnlyRead(top, plan) ? [] : this.foundAt(top)
      if (!tree.length) this.saved[tryLstat(top) ? 'untouched' : 'absent'].push(top)
      for (const found of tree) {
        done.add(found.file)
        await this.saveOne(found)
      }
    }
    const isSideFile = (file: string) => !sources.has(file) && !edits.has(file) && !outputAround(file, outputs)
    for (const file of [...(trace?.writes.keys() ?? [])].filter(isSideFile).sort()) {
      const stats = tryLstat(file)
      if (stats) await this.saveOne({ file, stats, existed: trace?.writes.get(file)?.existed === true, changed: true })
    }
    if (this.saving.start.fault?.code === 'unclean') this.keepUncleared()
  }
}

export async function saveOutputs(saving: Saving, cache: JobCache): Promise<SavedOutputs> {
  const saver = new OutputSaver(saving, cache)
  await saver.saveAll()
  return saver.saved
}

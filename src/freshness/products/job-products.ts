// Tells which unit makes a file: by what the job declares, and by the side files that its commands were seen to leave.
import fs from 'node:fs'
import path from 'node:path'
import type { OwnedFile } from '../../cache/records.js'
import type { WorkspaceState } from '../../cache/workspace-state.js'
import type { Plan } from '../../plan/plan.js'
import type { Unit } from '../../plan/units.js'
import { addAncestors, ancestorsOf, tryLstat } from '../../util/paths.js'
import { quickEntryOf } from '../check/quick.js'
import { Orphans } from '../unit/orphans.js'
import type { RecordedUnits } from '../unit/recorded-units.js'
import { isOtherStepsScript } from '../unit/state.js'

const MOST_LINKS = 40

export class JobProducts {
  /** What this run's commands have written, even for a moment. */
  readonly written = new Set<string>()
  /** The files that stood there before, and that this run's commands or restores have given other content. */
  readonly edited = new Set<string>()
  readonly orphans: Orphans
  private readonly plan: Plan
  private readonly units: RecordedUnits
  /** Only a trace or a depfile can show that a command read a side file. */
  private readonly tracksSideFiles: boolean
  /** For each side file and each content, the keys that list it so. Thousands of units may share one file. */
  private readonly sideFiles = new Map<string, Map<string, Map<string, OwnedFile['claim']>>>()
  private readonly sideFilesByKey = new Map<string, [file: string, hash: string][]>()
  private readonly sideFolders = new Set<string>()
  private readonly realFolders = new Map<string, string>()
  private declaredFolders: Set<string> | undefined
  private targetFolders: Set<string> | undefined
  private unitsByKey: Map<string, Unit> | undefined

  constructor(plan: Plan, units: RecordedUnits, state: WorkspaceState) {
    const { job, outputs, identity, policy } = plan
    this.plan = plan
    this.units = units
    this.orphans = new Orphans(plan, units, state)
    this.tracksSideFiles = policy.wantsTrace || (job.depfile !== undefined && outputs.namesOthers)
    for (const key of this.tracksSideFiles && (plan.writesFiles || policy.isScript) ? state.unitKeys() : []) {
      // A line that has a digest lists only declared files.
      const line = !outputs.namesOthers && quickEntryOf(state, key) ? undefined : state.unit(key)
      if (line?.job === identity.owner && !isOtherStepsScript(line, plan)) this.noteLeft(key, line.left)
    }
  }

  /** Takes what a key now lists in the place of what it listed. */
  noteLeft(key: string, left: readonly OwnedFile[]): void {
    if (!this.tracksSideFiles) return
    for (const [file, hash] of this.sideFilesByKey.get(key) ?? []) {
      const byHash = this.sideFiles.get(file)
      byHash?.get(hash)?.delete(key)
      if (byHash?.get(hash)?.size === 0) byHash.delete(hash)
    }
    const listed: [string, string][] = []
    for (const { path: name, hash, kind, claim } of left) {
      const file = this.plan.workspace.resolve(name)
      if (this.plan.writers(file)) continue
      const byHash = this.sideFiles.get(file) ?? new Map<string, Map<string, OwnedFile['claim']>>()
      this.sideFiles.set(
        file,
        byHash.set(hash, (byHash.get(hash) ?? new Map<string, OwnedFile['claim']>()).set(key, claim)),
      )
      addAncestors(file, this.sideFolders)
      if (kind === 'folder') this.sideFolders.add(file)
      listed.push([file, hash])
    }
    if (listed.length) this.sideFilesByKey.set(key, listed)
    else this.sideFilesByKey.delete(key)
  }

  private unitAt(key: string): Unit | undefined {
    const { units } = this
    this.unitsByKey ??= new Map([...units.all()].flatMap(unit => units.keysOf(unit).map(one => [one, unit] as const)))
    return this.unitsByKey.get(key)
  }

  /**
   * Whether another unit lists a side file, or with `unlessHash` lists it with other content than that. `ownKey` is any
   * of a unit's keys. A source that is gone does not count.
   */
  isLeftByOthers(file: string, ownKey: string, unlessHash?: string): boolean {
    const isOwn = (key: string) => key === ownKey || (this.unitAt(key) && this.unitAt(key) === this.unitAt(ownKey))
    for (const [hash, keys] of this.sideFiles.get(file) ?? [])
      if (hash !== unlessHash)
        for (const key of keys.keys()) if (!isOwn(key) && !this.orphans.lines.has(key)) return true
    return false
  }

  /** Whether some unit made a side file with this content. */
  wasMade(file: string, hash: string): boolean {
    for (const claim of this.sideFiles.get(file)?.get(hash)?.values() ?? []) if (claim === 'made') return true
    return false
  }

  isSideFile(file: string): boolean {
    return Boolean(this.sideFiles.get(file)?.size)
  }

  sideFilesOf(unit: Unit): string[] {
    if (!this.sideFilesByKey.size) return []
    return this.units.keysOf(unit).flatMap(key => this.sideFilesByKey.get(key)?.map(([file]) => file) ?? [])
  }

  /** Whether a folder is a side file or lies above one. */
  holdsSideFiles(folder: string): boolean {
    return this.sideFolders.has(folder)
  }

  holdsDeclared(folder: string): boolean {
    if (!this.declaredFolders) {
      this.declaredFolders = new Set()
      for (const file of this.plan.writtenFiles()) addAncestors(file, this.declaredFolders)
    }
    return this.declaredFolders.has(folder)
  }

  /** The unit that declares a file, or a folder around it. */
  declarerOf(file: string): Unit | undefined {
    const task = this.plan.writers(file)
    return task && this.units.of(task)
  }

  private isProduct(file: string): boolean {
    return this.plan.writers(file) !== undefined || this.isSideFile(file)
  }

  /** The product that this name leads to, through any links. */
  productAt(file: string): string | undefined {
    if (this.isProduct(file)) return file
    const real = this.plan.writesFiles ? this.realNameOf(file) : file
    return real !== file && this.isProduct(real) ? real : undefined
  }

  /** The name under which a file that is absent could become a product of some unit. */
  futureProductAt(file: string): string | undefined {
    const { tasks, writesFiles } = this.plan
    if (!writesFiles) return undefined
    const folders = (this.targetFolders ??= new Set(
      tasks.flatMap(task => task.targets.map(one => path.dirname(one.path))),
    ))
    const isAmongTargets = (name: string) => [...ancestorsOf(name)].some(folder => folders.has(folder))
    return this.productAt(file) ?? [file, this.realNameOf(file)].find(isAmongTargets)
  }

  /** Where a path leads, even if nothing is there yet. A path in the workspace is named as the job names it. */
  realNameOf(file: string): string {
    try {
      return this.plan.workspace.asGiven(this.resolveLinks(file, 0))
    } catch {
      return file
    }
  }

  private resolveLinks(file: string, depth: number): string {
    const parent = path.dirname(file)
    if (parent === file) return file
    const folder = this.realFolders.get(parent) ?? this.resolveLinks(parent, depth)
    this.realFolders.set(parent, folder)
    const joined = folder === parent ? file : path.join(folder, path.basename(file))
    if (depth > MOST_LINKS || !tryLstat(joined)?.isSymbolicLink()) return joined
    return this.resolveLinks(path.resolve(folder, fs.readlinkSync(joined)), depth + 1)
  }
}

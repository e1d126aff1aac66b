// Tells which unit makes a file: by what the job declares, and by the side files that its commands were seen to leave.
import fs from 'node:fs'
import path from 'node:path'
import { KEYS, type OwnedFile } from '../../cache/records.js'
import type { WorkspaceState } from '../../cache/workspace-state.js'
import type { Plan } from '../../plan/plan.js'
import type { Unit } from '../../plan/units.js'
import { addAncestors, tryLstat } from '../../util/paths.js'
import { Orphans } from '../unit/orphans.js'
import type { RecordedUnits } from '../unit/recorded-units.js'

const MOST_LINKS = 40

export class JobProducts {
  /** What this run's commands have written, even for a moment. */
  readonly written = new Set<string>()
  readonly orphans: Orphans
  private readonly plan: Plan
  private readonly units: RecordedUnits
  private readonly state: WorkspaceState
  /** Only a trace or a depfile can show that a command read a side file. */
  private readonly tracksSideFiles: boolean
  /** For each side file, its hash under each key that lists it. */
  private readonly sideFiles = new Map<string, Map<string, string>>()
  private readonly sideFilesByKey = new Map<string, string[]>()
  private readonly sideFolders = new Set<string>()
  private readonly realFolders = new Map<string, string>()
  private declaredFolders: Set<string> | undefined
  private unitsByKey: Map<string, Unit> | undefined

  constructor(plan: Plan, units: RecordedUnits, state: WorkspaceState) {
    const { job, outputs, identity } = plan
    this.plan = plan
    this.units = units
    this.state = state
    this.orphans = new Orphans(plan, units, state)
    this.tracksSideFiles = job.trace !== 'false' || (job.depfile !== undefined && outputs.namesOthers)
    for (const key of this.tracksSideFiles ? state.unitKeys() : []) {
      const line = state.unit(key)
      if (line?.job === identity.owner) this.noteLeft(key, line.left)
    }
  }

  /** Takes what a key now lists in the place of what it listed. */
  noteLeft(key: string, left: readonly Pick<OwnedFile, 'path' | 'hash'>[]): void {
    if (!this.tracksSideFiles) return
    for (const file of this.sideFilesByKey.get(key) ?? []) this.sideFiles.get(file)?.delete(key)
    const files: string[] = []
    for (const { path: name, hash } of left) {
      const file = this.plan.workspace.resolve(name)
      if (this.plan.writers(file)) continue
      this.sideFiles.set(file, (this.sideFiles.get(file) ?? new Map<string, string>()).set(key, hash))
      addAncestors(file, this.sideFolders)
      files.push(file)
    }
    this.sideFilesByKey.set(key, files)
  }

  /** The hashes under which other units list a side file. `ownKey` is any of a unit's keys. A source that is gone has no say. */
  othersHashesOf(file: string, ownKey: string): string[] {
    const isOwn = (key: string) => key === ownKey || (this.unitAt(key) && this.unitAt(key) === this.unitAt(ownKey))
    const listed = [...(this.sideFiles.get(file) ?? [])]
    return listed.flatMap(([key, hash]) => (isOwn(key) || this.orphans.lines.has(key) ? [] : [hash]))
  }

  /** Whether it is a product of the job, or a folder that is there for one. */
  isJobs(file: string): boolean {
    const { writers, holdsSource } = this.plan
    if (holdsSource(file)) return false
    return writers(file) !== undefined || Boolean(this.sideFiles.get(file)?.size) || this.holdsProducts(file)
  }

  holdsProducts(folder: string): boolean {
    if (!this.declaredFolders) {
      this.declaredFolders = new Set()
      for (const file of this.plan.writtenFiles()) addAncestors(file, this.declaredFolders)
    }
    return this.declaredFolders.has(folder) || this.sideFolders.has(folder)
  }

  private unitAt(key: string): Unit | undefined {
    const { units } = this
    this.unitsByKey ??= new Map([...units.all()].flatMap(unit => units.keysOf(unit).map(one => [one, unit] as const)))
    return this.unitsByKey.get(key)
  }

  /** The units that have left a side file. */
  listersOf(file: string): Unit[] {
    const keys = this.sideFiles.get(file)?.keys()
    return keys ? [...keys].flatMap(key => this.unitAt(key) ?? []) : []
  }

  private writersByName(file: string): Unit[] {
    const task = this.plan.writers(file)
    const unit = task && this.units.of(task)
    return unit ? [unit] : this.listersOf(file)
  }

  /** The units that make the file that this name leads to, through any links. */
  writersOf(file: string): Unit[] {
    const direct = this.writersByName(file)
    if (direct.length || !this.plan.writesFiles) return direct
    const real = this.realNameOf(file)
    return real === file ? direct : this.writersByName(real)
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

  /** Makes a folder, and notes each one that this makes, so that it can go again once it is empty. */
  makeFolder(folder: string): void {
    const missing: string[] = []
    for (let at = folder; !fs.existsSync(at) && at !== path.dirname(at); at = path.dirname(at)) missing.push(at)
    if (!missing.length) return
    fs.mkdirSync(folder, { recursive: true })
    for (const made of missing) this.noteMadeFolder(made)
  }

  noteMadeFolder(folder: string): void {
    this.state.putSoon([[KEYS.folder(this.plan.workspace.recordedName(folder)), true]])
  }

  /** Removes the folders above a removed product, as far as the job made them and they are empty. */
  removeEmptyFoldersAbove(file: string): void {
    for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
      const key = KEYS.folder(this.plan.workspace.recordedName(folder))
      if (this.state.file.journal?.get(key) !== true || !tryLstat(folder)?.isDirectory()) return
      try {
        fs.rmdirSync(folder)
      } catch {
        return
      }
      this.state.putSoon([[key, false]])
    }
  }
}

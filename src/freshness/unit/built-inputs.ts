// The declared inputs that the job itself builds: targets that `dependencies` matches or an argument names. They count
// for every unit but the one that writes them. They change as the job goes, so they cannot be in its fingerprint.
import { isUntouched, type FileState } from '../../cache/file-states.js'
import type { Plan } from '../../plan/plan.js'
import type { Unit } from '../../plan/units.js'
import type { PathMatcher } from '../../sources/github-glob.js'
import { digestOf } from '../../util/hash.js'
import { isFile } from '../../util/paths.js'
import { namedPaths } from './fingerprint.js'
import { treeAt } from '../products/disk-entry.js'
import type { RecordedUnits } from './recorded-units.js'
import type { SharedFiles } from '../inputs/shared-files.js'

interface Share {
  readonly files: ReadonlyMap<string, FileState>
  readonly digest: bigint
}

export class BuiltInputs {
  private readonly plan: Plan
  private readonly units: RecordedUnits
  private readonly shared: SharedFiles
  private readonly dependencies: PathMatcher | undefined
  private readonly named = new Map<Unit, string[]>()
  private readonly shares = new Map<Unit, Share>()
  /** All shares joined by XOR, so that any one can be taken out at once. */
  private total = 0n

  constructor(plan: Plan, units: RecordedUnits, shared: SharedFiles, dependencies: PathMatcher | undefined) {
    this.plan = plan
    this.units = units
    this.shared = shared
    this.dependencies = dependencies
  }

  private byWriter(files: readonly string[]): Map<Unit, string[]> {
    const groups = new Map<Unit, string[]>()
    for (const file of files) {
      const task = this.plan.writers(file)
      const unit = task && this.units.of(task)
      if (unit)
        groups
          .set(unit, groups.get(unit) ?? [])
          .get(unit)
          ?.push(file)
    }
    return groups
  }

  /** `matched` are the files that `dependencies` matches now. */
  async take(matched: readonly string[]): Promise<void> {
    const { possible, certain } = namedPaths(this.plan)
    for (const [unit, files] of this.byWriter([...possible, ...certain])) this.named.set(unit, files)
    const present = [...matched, ...[...this.named.values()].flat().filter(isFile)]
    for (const [unit, files] of this.byWriter(present)) await this.setShare(unit, files)
  }

  private async setShare(unit: Unit, names: readonly string[]): Promise<void> {
    const files = new Map<string, FileState>()
    for (const file of names.toSorted()) files.set(file, await this.shared.look(file))
    const hashes = [...files].map(([file, { hash }]) => [this.plan.workspace.recordedName(file), hash])
    const digest = files.size ? BigInt(`0x${digestOf(hashes)}`) : 0n
    this.total ^= digest ^ (this.shares.get(unit)?.digest ?? 0n)
    if (files.size) this.shares.set(unit, { files, digest })
    else this.shares.delete(unit)
  }

  private writtenBy({ tasks }: Unit): string[] {
    return [...new Set(tasks.flatMap(task => this.plan.outputs.writtenBy(task)))]
  }

  /** Looks again at a unit's share, after its commands or a restore. */
  async refresh(unit: Unit): Promise<void> {
    const { dependencies } = this
    if (!dependencies && !this.named.has(unit)) return
    const inOutputs = dependencies ? this.writtenBy(unit).flatMap(top => treeAt(top, this.plan.cacheDir)) : []
    const matched = inOutputs.flatMap(([file]) => (dependencies?.matches(file, false) ? [file] : []))
    await this.setShare(unit, [...matched, ...(this.named.get(unit) ?? [])].filter(isFile))
  }

  /** Empty if no other unit has built any. */
  digestFor(unit: Unit): string {
    const others = this.shares.size ? this.total ^ (this.shares.get(unit)?.digest ?? 0n) : 0n
    return others ? others.toString(16) : ''
  }

  /** A file or folder of this unit that the others read, or will once it is there. */
  firstOf(unit: Unit): string | undefined {
    const { dependencies } = this
    const [known] = this.shares.get(unit)?.files.keys() ?? this.named.get(unit) ?? []
    if (known !== undefined || !dependencies) return known
    return this.writtenBy(unit).find(top => dependencies.willMatch(top))
  }

  isDependency(file: string): boolean {
    return this.dependencies?.matches(file, false) ?? false
  }

  get mayExist(): boolean {
    return this.dependencies !== undefined || this.named.size > 0
  }

  /** The files that count for a unit. */
  filesFor(unit: Unit): string[] {
    return [...this.shares].flatMap(([writer, { files }]) => (writer === unit ? [] : [...files.keys()]))
  }

  /** One that has been touched by something other than its own unit's commands. */
  async firstTouched(isRunning: (unit: Unit) => boolean): Promise<string | undefined> {
    for (const [unit, share] of this.shares) {
      for (const [file, before] of share.files) {
        const now = await this.shared.look(file)
        if (!isRunning(unit) && this.shares.get(unit) === share && !isUntouched(before, now)) return file
      }
    }
    return undefined
  }
}

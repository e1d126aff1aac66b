// The restores that have been decided on but not made yet. A unit that reads one of their files cannot be checked until then.
import { because, type Reason } from '../../plan/reasons.js'
import type { Unit } from '../../plan/units.js'
import type { ProductUses } from '../inputs/compare.js'
import type { JobCache } from '../job-cache.js'

export class AwaitedRestores {
  private readonly needs: Pick<JobCache, 'plan' | 'products'>
  private readonly units = new Set<Unit>()
  private readonly files = new Set<string>()

  constructor(needs: Pick<JobCache, 'plan' | 'products'>) {
    this.needs = needs
  }

  add(unit: Unit, touched: readonly string[]): void {
    this.units.add(unit)
    for (const file of touched) this.files.add(file)
  }

  clear(): void {
    this.units.clear()
    this.files.clear()
  }

  private awaits(reader: Unit, file: string | undefined): boolean {
    const declarer = file === undefined ? undefined : this.needs.products.declarerOf(file)
    return declarer ? declarer !== reader && this.units.has(declarer) : this.files.has(file ?? '')
  }

  private reasonFor(file: string | undefined): Reason | undefined {
    return file === undefined ? undefined : because('awaits-restore', this.needs.plan.label(file))
  }

  /** Any restored file may lie in a source that is a folder, so with `foldersWait` such a source waits for them all. */
  forSourcesOf(unit: Unit, foldersWait: boolean): Reason | undefined {
    if (!this.units.size) return undefined
    const { products } = this.needs
    const task = unit.tasks.find(
      ({ source }) => (foldersWait && source.isDirectory) || this.awaits(unit, products.productAt(source.path)),
    )
    return this.reasonFor(task?.source.path)
  }

  forUses(unit: Unit, uses: readonly ProductUses[]): Reason | undefined {
    const files = this.units.size ? uses.flatMap(({ read, missed }) => read.concat(missed)) : []
    return this.reasonFor(files.find(file => this.awaits(unit, file)))
  }
}

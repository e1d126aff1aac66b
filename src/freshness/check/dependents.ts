// Finds the units that must run after all, because they read or looked for a file that another unit's command writes.
import { because, type Reason } from '../../plan/reasons.js'
import { settle, type TaskState } from '../../plan/task.js'
import type { Unit } from '../../plan/units.js'
import { appendTo } from '../../util/lists.js'
import { ancestorsOf } from '../../util/paths.js'
import type { ProductUses } from '../inputs/compare.js'
import type { JobCache } from '../job-cache.js'

type Needs = Pick<JobCache, 'plan' | 'units' | 'products' | 'built'>
/** The units that have one set of inputs in common. */
type Readers = Unit[]

const DONE: readonly TaskState[] = ['skipped', 'restorable', 'restored', 'passed']
const isDone = ({ tasks }: Unit) => tasks.every(({ state }) => DONE.includes(state))

export class Dependents {
  private readonly needs: Needs
  private readonly readersOf = new WeakMap<ProductUses, Readers>()
  /** By the unit that declares the file, or by the path of a side file, which many units may write. */
  private readonly reading = new Map<Unit | string, [Readers, file: string][]>()
  private readonly missing = new Map<string, Readers[]>()
  /** By a folder that is a source, or that a link in such a folder leads to. */
  private readonly readingFolder = new Map<string, Unit[]>()
  /** A file makes its readers run again only once, so that a job always ends. */
  private readonly appeared = new Set<string>()

  constructor(needs: Needs) {
    this.needs = needs
  }

  private newReaders(uses: ProductUses): Readers {
    const { products } = this.needs
    const readers: Readers = []
    this.readersOf.set(uses, readers)
    for (const file of uses.read.concat(uses.missed)) {
      const key = products.declarerOf(file) ?? (products.isSideFile(file) ? file : undefined)
      if (key) appendTo(this.reading, key, [readers, file])
    }
    for (const file of uses.missed) appendTo(this.missing, file, readers)
    return readers
  }

  /** Notes a unit that was skipped or has passed. */
  add(unit: Unit, uses: readonly ProductUses[]): void {
    if (this.needs.plan.writesFiles)
      for (const one of uses) (this.readersOf.get(one) ?? this.newReaders(one)).push(unit)
  }

  /** Notes the sources of a skipped unit, which may be products too. `linked` is where the links in its folders lead. */
  addSources(unit: Unit, linked: readonly string[]): void {
    const { plan, products } = this.needs
    for (const { source } of unit.tasks) {
      const product = products.productAt(source.path)
      if (product !== undefined) this.add(unit, [{ read: [product], missed: [] }])
      if (source.isDirectory) appendTo(this.readingFolder, products.realNameOf(source.path), unit)
    }
    for (const file of linked) appendTo(this.readingFolder, plan.workspace.asGiven(file), unit)
  }

  /** The readers of what a unit writes, each with the file. `seen` has the shared files whose readers were given before. */
  private *readersOfUnit(writer: Unit, seen: Set<string>): Generator<[Iterable<Unit>, string]> {
    const { plan, units, products, built } = this.needs
    const readByAll = built.firstOf(writer)
    if (readByAll !== undefined && !seen.has('')) {
      seen.add('')
      yield [[...units.all()].filter(({ tasks }) => tasks[0]?.state !== 'passed'), readByAll]
    }
    yield* this.reading.get(writer) ?? []
    for (const file of products.sideFilesOf(writer)) {
      if (!seen.has(file)) yield* this.reading.get(file) ?? []
      seen.add(file)
    }
    for (const file of this.readingFolder.size ? writer.tasks.flatMap(task => plan.outputs.writtenBy(task)) : [])
      for (const folder of [file, ...ancestorsOf(file)]) yield [this.readingFolder.get(folder) ?? [], file]
  }

  private markStale(unit: Unit, reason: Reason): void {
    settle(unit.tasks, 'stale', reason)
    for (const task of unit.tasks) task.replay = undefined
  }

  /** Marks the readers of these units' products as stale, and the readers of theirs in turn. Returns those it marked. */
  rerunReadersOf(writers: readonly Unit[]): Unit[] {
    const { plan } = this.needs
    const queue = plan.writesFiles ? [...writers] : []
    const seen = new Set<string>()
    for (const writer of queue) {
      for (const [readers, file] of this.readersOfUnit(writer, seen)) {
        for (const reader of readers) {
          if (!isDone(reader)) continue
          this.markStale(reader, because('rebuilt', plan.label(file)))
          queue.push(reader)
        }
      }
    }
    return queue.slice(writers.length)
  }

  /** Marks the units that looked in vain for a file which a command has made since. Returns all that must run for it. */
  rerunWhoMissed(made: ReadonlyMap<string, Unit>): Unit[] {
    const marked: Unit[] = []
    for (const [file, groups] of this.missing) {
      if (!made.has(file) || this.appeared.has(file)) continue
      this.appeared.add(file)
      for (const unit of groups.flat()) {
        if (unit === made.get(file) || !isDone(unit)) continue
        this.markStale(unit, because('appeared', this.needs.plan.label(file)))
        marked.push(unit)
      }
    }
    return marked.concat(this.rerunReadersOf(marked))
  }
}

import type { CacheFolder } from '../cache/folder.js'
import type { Task } from '../commands/task.js'
import type { Plan } from '../plan.js'
import { checksumOf } from './hash.js'
import { Keeper } from './keeper.js'
import type { Seen } from './observe.js'
import { KEYS, type Mark, type Passed } from './records.js'
import { sealed } from './seal.js'
import { Settings } from './settings.js'
import type { Unit } from './units.js'

/** One job's view of the records: where a unit's record stands, and the parts of it that judging and recording share. */
export class Ledger {
  readonly plan: Plan
  readonly cache: CacheFolder
  readonly settings: Settings
  readonly keeper: Keeper
  /** Whether a record was replaced, so that objects may be left over. */
  replaced = false
  private readonly whole: Unit | undefined

  constructor(plan: Plan, cache: CacheFolder) {
    this.plan = plan
    this.cache = cache
    this.settings = new Settings(plan, cache)
    this.keeper = new Keeper(plan, cache)
    this.whole = plan.isOneUnit ? { tasks: plan.tasks, sharesFiles: false } : undefined
  }

  /** Undefined for a source that has no record: one that the mapper does not match, run by force. */
  unitOf(task: Task): Unit | undefined {
    if (this.whole) return this.whole
    return this.plan.job.mapper && !task.unit?.tasks.some(({ targets }) => targets.length) ? undefined : task.unit
  }

  *units(): Generator<Unit> {
    for (const task of this.plan.tasks) {
      const unit = this.unitOf(task)
      if (unit?.tasks[0] === task) yield unit
    }
  }

  /** One key for each target, or for each source of a check. The record stands under the first. */
  keysOf({ tasks }: Unit): string[] {
    const { workspace, identity } = this.plan
    const keys: string[] = []
    for (const { source, targets } of tasks) {
      if (!targets.length) keys.push(KEYS.check(identity.owner, workspace.label(source.path)))
      for (const { path } of targets) keys.push(KEYS.target(workspace.label(path)))
    }
    return keys.length > 1 ? [...new Set(keys)].sort() : keys
  }

  /** The names that stand in a unit's commands and its redirection, as one text. */
  namesIn({ tasks }: Unit): string {
    const { line, slots, router } = this.plan
    let names = ''
    for (const task of tasks) {
      names += `${line.sourceName(task)}\0`
      for (const target of task.targets) names += `${line.targetName(target)}\0`
      names += `\0${slots.writtenBy(task).join('\0')}\0\0${router.inputFor(task).join('\0')}\0\0`
    }
    return names
  }

  namesOf(unit: Unit): string {
    return checksumOf(this.plan.workspace.portable(this.namesIn(unit)))
  }

  /** The files that are mapped to these sources' standard input. */
  inputFilesOf({ tasks }: Unit): string[] {
    const { job, router } = this.plan
    return job.redirection.input.mapper ? [...new Set(tasks.flatMap(task => router.inputFor(task)))] : []
  }

  /** A folder is looked at without what its own command writes into it. */
  observeSource(task: Task, hint = task.seen): Promise<Seen> {
    const { observer, slots } = this.plan
    return observer.observe(task.source.path, hint, task.source.isDirectory ? [...slots.of([task]).keys()] : undefined)
  }

  mark(mark: Mark['mark']): Mark {
    return { job: this.plan.identity.owner, mark }
  }

  /** The journal's entries for a unit with this record. */
  entriesFor(unit: Unit, record: Passed | Mark): [string, Passed | Mark][] {
    const [first, others] = 'mark' in record ? [record, record] : [sealed(record, unit, this), this.mark('member')]
    return this.keysOf(unit).map((key, index) => [key, index ? others : first])
  }
}

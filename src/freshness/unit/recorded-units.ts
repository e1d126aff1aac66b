// Which units have records, and the keys under which those stand.
import { KEYS } from '../../cache/records.js'
import type { Plan } from '../../plan/plan.js'
import type { Task } from '../../plan/task.js'
import type { Unit } from '../../plan/units.js'

type Needs = Pick<Plan, 'job' | 'tasks' | 'policy' | 'workspace' | 'identity'>

export class RecordedUnits {
  private readonly plan: Needs
  private readonly whole: Unit | undefined

  constructor(plan: Needs) {
    this.plan = plan
    this.whole = plan.policy.isOneUnit ? { tasks: plan.tasks, sharesFiles: false } : undefined
  }

  /** Undefined for a source that has no record: one that the mapper does not match, run by force. */
  of(task: Task): Unit | undefined {
    if (this.whole) return this.whole
    return this.plan.job.mapper && !task.unit?.tasks.some(({ targets }) => targets.length) ? undefined : task.unit
  }

  *all(): Generator<Unit> {
    for (const task of this.plan.tasks) {
      const unit = this.of(task)
      if (unit?.tasks[0] === task) yield unit
    }
  }

  /** One key for each target, or the source's own where it has none. */
  keysOfTask({ source, targets }: Task): string[] {
    const { workspace, identity } = this.plan
    if (!targets.length) return [KEYS.check(identity.owner, workspace.recordedName(source.path))]
    return targets.map(({ path }) => KEYS.target(workspace.recordedName(path)))
  }

  /** Each has a line of workspace state. The unit's results stand under the first. */
  keysOf({ tasks }: Unit): [string, ...string[]] {
    const keys = tasks.length === 1 ? this.keysOfTask(tasks[0] as Task) : tasks.flatMap(task => this.keysOfTask(task))
    return (keys.length > 1 ? [...new Set(keys)].sort() : keys) as [string, ...string[]]
  }

  *resultKeys(): Generator<string> {
    for (const unit of this.all()) yield this.keysOf(unit)[0]
  }
}

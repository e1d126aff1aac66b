// The job's lines of state whose sources are all gone. Finding them takes a pass over all lines, so that waits for a need.
import type { Entry } from '../../cache/journal-lines.js'
import type { OwnedFile, UnitState } from '../../cache/records.js'
import type { WorkspaceState } from '../../cache/workspace-state.js'
import type { Plan } from '../../plan/plan.js'
import type { Unit } from '../../plan/units.js'
import { tryLstat } from '../../util/paths.js'
import type { RecordedUnits } from './recorded-units.js'

export class Orphans {
  private readonly plan: Plan
  private readonly units: RecordedUnits
  private readonly state: WorkspaceState
  private found: Map<string, UnitState> | undefined
  private byHeir: Map<Unit, Map<string, UnitState>> | undefined

  constructor(plan: Plan, units: RecordedUnits, state: WorkspaceState) {
    this.plan = plan
    this.units = units
    this.state = state
  }

  /** By their keys. */
  get lines(): ReadonlyMap<string, UnitState> {
    return (this.found ??= new Map(this.find()))
  }

  private *find(): Generator<[string, UnitState]> {
    const { plan, units, state } = this
    const others = new Set(state.unitKeys())
    for (const unit of units.all()) for (const key of units.keysOf(unit)) others.delete(key)
    for (const key of others) {
      const line = state.unit(key)
      if (line?.job !== plan.identity.owner || !line.sources.length) continue
      if (!line.sources.some(source => tryLstat(plan.workspace.resolve(source.path)))) yield [key, line]
    }
  }

  /** The lines, cut down to the files that this unit writes now. Those stay ours, though their first source has gone. */
  leftTo(heir: Unit): UnitState[] {
    const lines = (this.byHeir ??= this.groupByHeir()).get(heir) ?? []
    return [...lines].map(([, line]) => ({ ...line, left: line.left.filter(left => this.heirOf(left) === heir) }))
  }

  /** The lines that a unit has inherited from, without what they passed on. Should a source come back, that would be out of date. */
  passedOnTo(heir: Unit): Entry[] {
    const lines = this.byHeir?.get(heir) ?? []
    this.byHeir?.delete(heir)
    const by = this.state.run
    const rest = ({ left }: UnitState) => left.filter(one => !this.heirOf(one))
    return [...lines].map(([key, line]) => [key, { ...line, digest: undefined, by, left: rest(line) }])
  }

  private heirOf({ path }: OwnedFile): Unit | undefined {
    const task = this.plan.writers(this.plan.workspace.resolve(path))
    return task && this.units.of(task)
  }

  private groupByHeir(): Map<Unit, Map<string, UnitState>> {
    const byHeir = new Map<Unit, Map<string, UnitState>>()
    for (const [key, line] of this.lines)
      for (const heir of line.left.flatMap(left => this.heirOf(left) ?? []))
        byHeir.set(heir, (byHeir.get(heir) ?? new Map<string, UnitState>()).set(key, line))
    return byHeir
  }
}

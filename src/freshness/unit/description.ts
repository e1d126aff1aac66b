// All that is known of a unit before its commands run. The full check, the quick check and the record all start from this.
import type { DeclaredOutput } from '../../plan/declared-outputs.js'
import type { Plan } from '../../plan/plan.js'
import type { Unit } from '../../plan/units.js'
import { checksumOf } from '../../util/hash.js'
import { isFolder } from '../../util/paths.js'
import type { JobCache } from '../job-cache.js'
import { outputAround } from '../products/allowed-paths.js'

export type Outputs = ReadonlyMap<string, DeclaredOutput>

export interface UnitDescription {
  readonly unit: Unit
  readonly keys: readonly [string, ...string[]]
  /** The inputs that are not files. */
  readonly facts: {
    readonly fingerprint: string
    /** The names that stand in its commands and its redirection. */
    readonly names: string
    /** A digest of the declared inputs that other units build. */
    readonly built: string
  }
  readonly files: {
    readonly sources: readonly string[]
    /** What is mapped to its commands' standard input, and what their arguments name in their own folder. */
    readonly others: readonly string[]
  }
  readonly outputs: Outputs
}

const NONE: readonly never[] = []

function namesIn({ tasks }: Unit, { line, outputs, router }: Plan): string {
  let names = ''
  for (const task of tasks) {
    names += `${line.sourceName(task)}\0`
    for (const target of task.targets) names += `${line.targetName(target)}\0`
    names += `\0${outputs.writtenBy(task).join('\0')}\0\0${router.inputFor(task).join('\0')}\0\0`
  }
  return names
}

function othersOf({ tasks }: Unit, outputs: Outputs, { job, router, line, jobFiles }: Plan): readonly string[] {
  if (!job.redirection.input.mapper && !line.namesByFolder) return NONE
  const stdin = job.redirection.input.mapper ? tasks.flatMap(task => router.inputFor(task)) : NONE
  const isRead = (file: string) => !outputAround(file, outputs) && !jobFiles.has(file) && !isFolder(file)
  return [...new Set([...stdin, ...tasks.flatMap(task => line.namedInFolder(task)).filter(isRead)])]
}

export function describeUnit(unit: Unit, { plan, units, fingerprint, built }: JobCache): UnitDescription {
  const { tasks } = unit
  const outputs = plan.outputs.of(tasks)
  return {
    unit,
    keys: units.keysOf(unit),
    facts: { fingerprint: fingerprint.id, names: namesIn(unit, plan), built: built.digestFor(unit) },
    files: { sources: tasks.map(task => task.source.path), others: othersOf(unit, outputs, plan) },
    outputs,
  }
}

/** The names in the form in which a result holds them. */
export const recordedNames = ({ facts }: UnitDescription, { workspace }: Pick<Plan, 'workspace'>): string =>
  checksumOf(workspace.portable(facts.names))

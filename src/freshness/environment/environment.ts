// What a job's commands get from the machine other than through files: variables, the processor and the runner's files.
import path from 'node:path'
import type { Plan } from '../../plan/plan.js'
import { variable } from '../../process/environment.js'
import { RunnerFiles, type RunnerFile } from './runner-files.js'
import { TracedEnvironment } from './traced-environment.js'
import { ValueSearch } from './value-search.js'
import { VariableRules } from './variable-rules.js'

export class Environment {
  readonly rules: VariableRules
  readonly runnerFiles: RunnerFiles
  private readonly plan: Plan
  private ofTraces: TracedEnvironment | undefined
  private search: ValueSearch | undefined

  constructor(plan: Plan) {
    const { job, policy, variables, environment, scratch } = plan
    const own = Object.keys(variables)
    const ignoresCase = job.platform.os === 'win32'
    this.plan = plan
    this.rules = new VariableRules({ patterns: job.envInputs, isTraced: policy.wantsTrace, own, ignoresCase })
    this.runnerFiles = new RunnerFiles(name => (own.includes(name) ? undefined : environment[name]), scratch)
  }

  /** The variables that count for every command. */
  get shared(): [name: string, value: string][] {
    return this.rules.sharedIn(this.plan.environment)
  }

  /** Undefined for a job in which a value does not count by standing in a product. */
  get valueSearch(): ValueSearch | undefined {
    const { policy, environment } = this.plan
    if (!policy.wantsTrace) return undefined
    return (this.search ??= new ValueSearch(
      Object.entries(environment).filter(([name]) => this.rules.countsByValue(name)),
    ))
  }

  get traced(): TracedEnvironment {
    return (this.ofTraces ??= new TracedEnvironment(this.plan, this))
  }

  valueOf(name: string): string | undefined {
    const { environment, job } = this.plan
    // A script may well name `$constructor`.
    const own = Object.hasOwn(environment, name) ? environment[name] : undefined
    return job.platform.os === 'win32' ? variable(environment, name, job.platform.os) : own
  }

  /** Values are stored only in this form. */
  digestOf(name: string): string {
    return this.plan.workspace.portableDigest([this.valueOf(name)])
  }

  /** The path outside the workspace that a variable holds, if it holds one. */
  outsidePathIn(name: string): string | undefined {
    const value = this.valueOf(name) ?? ''
    return path.isAbsolute(value) && !this.plan.workspace.holds(path.resolve(value)) ? value : undefined
  }

  /** The state of a variable that only told a command where to write. Any such place is as good as another. */
  destinationOf(name: string): string {
    if (this.runnerFiles.ofStep.has(name as RunnerFile)) return 'runner'
    return this.outsidePathIn(name)?.startsWith('/dev/') === false ? 'outside' : this.digestOf(name)
  }
}

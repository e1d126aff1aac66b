// Works out which variables a traced command may have read, and whether it asked about the processor.
import fs from 'node:fs'
import path from 'node:path'
import type { Input } from '../../cache/records.js'
import type { Plan } from '../../plan/plan.js'
import type { Task } from '../../plan/task.js'
import type { Trace } from '../../trace/tracer.js'
import { isFile } from '../../util/paths.js'
import type { Environment } from './environment.js'
import { NamedVariables } from './named-variables.js'
import { asksForNative, processorDigest } from './processor.js'
import { isRunnerFile } from './runner-files.js'
import { variablesNamedIn } from './variable-names.js'

export interface EnvironmentUse {
  /** These count for all the command's sources. */
  readonly inputs: readonly Input[]
  /** The variables that name a file outside the workspace which the command wrote and did not read, such as a log. */
  readonly destinations: readonly string[]
}

/** Compilers take more arguments from a file that is given as `@file`. */
function argumentFilesIn(args: readonly string[], opened: readonly string[]): string[] {
  const names = new Set(args.flatMap(argument => (argument.startsWith('@') ? [path.basename(argument.slice(1))] : [])))
  return names.size ? opened.filter(file => names.has(path.basename(file)) && isFile(file)) : []
}

export class TracedEnvironment {
  private readonly plan: Plan
  private readonly environment: Environment
  private readonly named: NamedVariables
  private readonly outsidePaths: readonly (readonly [name: string, file: string])[]
  private readonly isAlwaysNative: boolean
  private readonly digests = new Map<string, string>()

  constructor(plan: Plan, environment: Environment) {
    this.plan = plan
    this.environment = environment
    this.named = new NamedVariables(plan.workspace)
    this.outsidePaths = Object.entries(plan.environment).filter(([name]) => environment.outsidePathIn(name))
    this.isAlwaysNative = [...environment.shared, ...Object.entries(plan.variables)].some(([, value]) =>
      asksForNative(value),
    )
  }

  private inputsFor(names: Iterable<string>, destinations: readonly string[], isNative = false): Input[] {
    const { environment, digests } = this
    const inputs: Input[] = []
    for (const name of new Set(names)) {
      if (isRunnerFile(name) || destinations.includes(name)) {
        inputs.push(['destination', name, environment.destinationOf(name)])
        continue
      }
      const digest = digests.get(name) ?? environment.digestOf(name)
      digests.set(name, digest)
      inputs.push(['variable', name, digest])
      isNative ||= asksForNative(environment.valueOf(name) ?? '')
    }
    return isNative ? [...inputs, ['processor', '', processorDigest()]] : inputs
  }

  private namesIn(files: readonly string[], areShared: boolean): string[] {
    const { named, environment } = this
    const names = files.flatMap(file => (named.isOfProject(file) ? named.in(file, areShared) : []))
    return names.filter(name => environment.rules.countsByName(name))
  }

  /** `opened` are the files that the command read, less the sources that count each for itself. `implied` count as named. */
  useIn(
    { paths, processes }: Trace,
    tasks: readonly Task[],
    opened: readonly string[],
    implied: readonly string[],
  ): EnvironmentUse {
    const { job, line, router } = this.plan
    const args = [...line.argumentsFor(tasks), ...processes.flatMap(process => process.args)]
    const text = [...args, job.script ?? '', job.redirection.input.text ?? ''].join('\n')
    const inArguments = [...variablesNamedIn(text), ...implied].filter(name =>
      this.environment.rules.countsByName(name),
    )
    // A file on standard input is open before the command starts, and so is not in its trace.
    const inFiles = this.namesIn([...opened, ...router.inputFor(undefined)], true)
    const isOnlyWritten = (file: string) => paths.get(file)?.changed === true && paths.get(file)?.opens === 0
    const destinations = this.outsidePaths.flatMap(([name, file]) => (isOnlyWritten(file) ? [name] : []))
    const isNative =
      this.isAlwaysNative ||
      asksForNative(text) ||
      argumentFilesIn(args, opened).some(file => asksForNative(fs.readFileSync(file, 'latin1')))
    return { inputs: this.inputsFor([...inArguments, ...inFiles], destinations, isNative), destinations }
  }

  /** The inputs that come of these sources' text, given the commands that they went to. */
  namedBy(sources: readonly string[], uses: readonly EnvironmentUse[], areShared = false): Input[] {
    const names = this.namesIn(sources, areShared)
    return names.length
      ? this.inputsFor(
          names,
          uses.flatMap(use => use.destinations),
        )
      : []
  }

  /** The inputs for variables whose values stand in a product. */
  byValue(names: readonly string[]): Input[] {
    return names.length ? this.inputsFor(names, []) : []
  }
}

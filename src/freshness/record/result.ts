// Makes the result of a unit whose run has earned one: all that its commands depended on, and all that they left.
import { textObjectsOf, type CachedResult, type Input } from '../../cache/records.js'
import { tryLstat } from '../../util/paths.js'
import { ALL_SOURCES } from '../batches/source-groups.js'
import { readDepfile } from '../inputs/depfile.js'
import { inputsFrom, merged, NOTHING_DISCOVERED, type Discovered, type Disturbed } from '../inputs/discovered.js'
import { joinedInputs, storeInputs, type StoredInputs } from '../inputs/sets.js'
import type { JobCache } from '../job-cache.js'
import { outputAround } from '../products/allowed-paths.js'
import { saveEdits } from '../saving/edits.js'
import type { SavedOutputs } from '../saving/outputs.js'
import { reportedBy } from '../saving/reported.js'
import { isToolCache } from '../traced/ignores.js'
import { recordedNames, type UnitDescription } from '../unit/description.js'
import type { Observation } from './observation.js'
import type { RunningUnit } from './running-unit.js'
import type { TracedCommand, UnitTrace } from './traced-command.js'
import { gapsIn } from './why-not-stored.js'

export type NewResult = Omit<CachedResult, 'id' | 'used'>

/** A unit whose commands have passed, and whose products have been stored. */
export interface Passed extends Observation {
  readonly description: UnitDescription
  readonly running: RunningUnit
  readonly saved: SavedOutputs
  readonly toolState: readonly string[]
}

/** A cache with more new files than this names them by their content, and so cannot mislead its tool. */
const MOST_STORED_STATE = 20
const NONE: readonly never[] = []

const inOrder = <T>(turns: [number, T][]) => turns.sort(([a], [b]) => a - b).map(([, item]) => item)

/** Variables, the processor and git's files, each once. */
function unseenInputsOf(commands: readonly TracedCommand[]): Input[] {
  const inputs = commands.flatMap(({ environment, gitInputs }) => [...environment.inputs, ...gitInputs])
  return commands.length > 1 ? [...new Map(inputs.map(input => [input.join(' '), input])).values()] : inputs
}

export class ResultMaker {
  private readonly cache: JobCache
  /** The units of an independent batch share one trace. */
  private readonly storedInputs = new WeakMap<Discovered, StoredInputs | Disturbed>()

  constructor(cache: JobCache) {
    this.cache = cache
  }

  discoveredFor({ unit }: UnitDescription, running: RunningUnit): Discovered {
    const { job, line, outputs, workspace } = this.cache.plan
    if (!job.depfile && !running.traced) return NOTHING_DISCOVERED
    // A depfile's names start from the folder of the last command that wrote it.
    const folders = new Map(
      unit.tasks.flatMap(task => outputs.depfilesOf(task).map(file => [file, line.folderOf(task)])),
    )
    const listed = [...folders].map(([file, dir]) => ({
      ...NOTHING_DISCOVERED,
      reads: readDepfile(file, dir, workspace),
    }))
    return merged([...(running.traced ?? []).map(({ traced }) => traced), ...listed])
  }

  private async furtherInputs(
    discovered: Discovered,
    { outputs, files }: UnitDescription,
    running: RunningUnit,
    trace: UnitTrace | undefined,
  ) {
    const { cache, storedInputs } = this
    const known = discovered === NOTHING_DISCOVERED ? { inputs: [] } : storedInputs.get(discovered)
    if (known) return known
    const sources = new Set(files.sources)
    const isOwn = (file: string) =>
      sources.has(file) ||
      trace?.writes.has(file) === true ||
      (outputAround(file, outputs) !== undefined && !cache.plan.holdsSource(file))
    const inputs = await inputsFrom(discovered, running.startedAt, isOwn, cache)
    const stored =
      'disturbed' in inputs ? inputs : storeInputs([...inputs, ...unseenInputsOf(running.traced ?? NONE)], cache)
    storedInputs.set(discovered, stored)
    return stored
  }

  /** The inputs that belong to this unit alone, whatever batch it ran in. */
  private async ownInputs(
    { files, facts }: UnitDescription,
    running: RunningUnit,
    saved: SavedOutputs,
  ): Promise<Input[]> {
    const { plan, inputs } = this.cache
    const nameOf = (file: string) => plan.workspace.recordedName(file)
    const own: Input[] = facts.built ? [['built', '', facts.built]] : []
    const sources = new Set(files.sources)
    for (const [index, file] of files.others.entries())
      if (!sources.has(file))
        own.push(['content', nameOf(file), running.declared[files.sources.length + index]?.hash ?? ''])
    for (const name of saved.untouched.map(nameOf)) own.push(['content', name, await inputs.stateOf('content', name)])
    // A tool looks for other files beside the real one, so it matters where a source that is a link leads.
    // A script's source is its folder, which is never looked at as a source.
    const isLink = (file: string, index: number) =>
      plan.policy.isScript ? tryLstat(file)?.isSymbolicLink() : running.declared[index]?.linkStamp
    const links = running.traced ? files.sources.filter(isLink) : NONE
    for (const name of links.map(nameOf)) own.push(['entry', name, await inputs.stateOf('entry', name)])
    for (const group of this.groupsFor(files.sources, running))
      own.push(['sources', group, await inputs.stateOf('sources', group)])
    return own
  }

  /** The groups in which a new source would have changed what this unit's independent batch said. */
  private groupsFor(sources: readonly string[], { reported }: RunningUnit): string[] {
    const { plan, inputs } = this.cache
    if (!plan.policy.splitsBatches) return []
    if (reported?.appended.some(({ file }) => file === 'GITHUB_OUTPUT')) return [ALL_SOURCES]
    return plan.job.crawls ? sources.flatMap(source => inputs.sourceGroups.moduleOf(source) ?? []) : []
  }

  /** Adds the variables that the unit's own files name or hold, and the inputs that come with what it reported. */
  private withOwnEnvironment(
    result: NewResult,
    { files }: UnitDescription,
    { traced, reported }: RunningUnit,
  ): NewResult {
    const { environment, saver } = this.cache
    const parts = [...(reported?.inputs ?? NONE)]
    if (traced) {
      const uses = traced.map(command => command.environment)
      const made = [...result.products, ...(result.edits ?? NONE), ...textObjectsOf({ ...result, logs: undefined })]
      const inputs = [
        ...environment.traced.namedBy([...files.sources, ...files.others], uses),
        ...environment.traced.byValue(made.flatMap(({ hash }) => saver.variablesIn(hash))),
      ]
      if (inputs.length) parts.push({ inputs })
    }
    return parts.length ? { ...result, ...parts.reduce(joinedInputs, result) } : result
  }

  async resultOf(passed: Passed, discovered: Discovered): Promise<NewResult | Disturbed> {
    const { description, running, saved, trace, seen } = passed
    const { workspace, identity, job } = this.cache.plan
    const further = await this.furtherInputs(discovered, description, running, trace)
    if ('disturbed' in further) return further
    const { edits, holdsWorkspacePath } = await saveEdits(passed.edits, trace, this.cache)
    const inCaches = passed.toolState.filter(name => isToolCache(workspace.resolve(name), workspace))
    const result: NewResult = {
      job: identity.owner,
      fingerprint: description.facts.fingerprint,
      names: recordedNames(description, this.cache.plan),
      sources: description.files.sources.map((file, index) => ({
        path: workspace.recordedName(file),
        hash: running.declared[index]?.hash ?? '',
      })),
      inputs: [...(await this.ownInputs(description, running, saved)), ...further.inputs],
      sets: further.sets,
      products: saved.products,
      edits,
      toolState: inCaches.length > 0 && inCaches.length <= MOST_STORED_STATE ? inCaches : undefined,
      texts: running.texts && inOrder(running.texts),
      logs: job.replayLog ? inOrder(running.logs ?? []) : undefined,
      ...reportedBy(running),
      pinned: running.pinned || saved.holdsWorkspacePath || holdsWorkspacePath ? workspace.digest : undefined,
      basis: running.traced && (gapsIn(seen, String).length ? 'partial-trace' : 'trace'),
      ms: Math.round(running.ms * 10) / 10,
    }
    return this.withOwnEnvironment(result, description, running)
  }
}

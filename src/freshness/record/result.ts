// Gathers what was seen of a unit whose commands have ended, and drafts its result if they earned one.
import { FileStates, isSame, type FileState } from '../../cache/file-states.js'
import { textObjectsOf, type CachedResult, type Input, type OwnedFile } from '../../cache/records.js'
import { JobError } from '../../config/errors.js'
import { tryLstat } from '../../util/paths.js'
import { describeError } from '../../util/system-error.js'
import { declaredDifference } from '../check/check.js'
import { readDepfile } from '../inputs/depfile.js'
import { inputsFrom, merged, NOTHING_DISCOVERED, type Discovered, type Disturbed } from '../inputs/discovered.js'
import { joinedInputs, storeInputs, type StoredInputs } from '../inputs/sets.js'
import type { JobCache } from '../job-cache.js'
import { outputAround } from '../products/allowed-paths.js'
import { isToolCache } from '../traced/ignores.js'
import { wasOurSideFile } from '../traced/writes.js'
import { describeUnit, recordedNames, type UnitDescription } from '../unit/description.js'
import { reportedBy } from './reported.js'
import type { RunningUnit } from './running-unit.js'
import { editsIn, saveEdits } from './save-edits.js'
import { saveOutputs, type SavedOutputs } from './save-outputs.js'
import { unitTraceOf, type TracedCommand, type UnitTrace } from './traced-command.js'
import { showerFor, warnOf } from './warnings.js'
import { gapsIn, whyNotStored, type DeclaredFile, type NotStored, type Seen } from './why-not-stored.js'

export type NewResult = Omit<CachedResult, 'id' | 'used'>

/** How a unit's run has ended. The commit queue writes it once all that it shares with other units has been looked at. */
export interface Draft {
  readonly description: UnitDescription
  readonly sources: readonly FileState[]
  readonly left: readonly OwnedFile[]
  readonly toolState: readonly string[]
  /** What it left could not be looked at, but none of it stood there before. */
  readonly fresh: boolean
  readonly refuted: readonly string[]
  readonly outcome: NewResult | NotStored
  /** Its listings, and the sources that its batch shares, are not among the result's inputs yet. */
  readonly discovered: Discovered
  readonly traced: readonly TracedCommand[]
  readonly saved: Pick<SavedOutputs, 'made' | 'unconfirmed'> | undefined
  /** What its commands did to its targets, which is evidence of what the job's other commands do to theirs. */
  readonly targets: 'made' | 'changed' | 'read' | undefined
}

const MOST_REFUTED = 8
/** A cache with more new files than this names them by their content, and so cannot mislead its tool. */
const MOST_STORED_STATE = 20
const NONE: readonly never[] = []

const inOrder = <T>(turns: [number, T][]) => turns.sort(([a], [b]) => a - b).map(([, item]) => item)

/** Variables, the processor and git's files, each once. */
function unseenInputsOf(commands: readonly TracedCommand[]): Input[] {
  const inputs = commands.flatMap(({ environment, gitInputs }) => [...environment.inputs, ...gitInputs])
  return commands.length > 1 ? [...new Map(inputs.map(input => [input.join(' '), input])).values()] : inputs
}

function targetsIn(
  { untouched }: SavedOutputs,
  { outputs }: UnitDescription,
  { before }: RunningUnit,
): Draft['targets'] {
  const targets = [...outputs.values()].filter(output => output.target).map(output => output.path)
  if (!targets.length) return undefined
  const wereRead = new Set(untouched)
  if (targets.some(target => wereRead.has(target))) return 'read'
  return targets.some(target => before.has(target)) ? 'changed' : 'made'
}

export class Drafter {
  private readonly cache: JobCache
  /** Unlike the plan's, these go on for a moment after a cancel. */
  private readonly files: FileStates
  /** The units of an independent batch share one trace. */
  private readonly storedInputs = new WeakMap<Discovered, StoredInputs | Disturbed>()

  constructor(cache: JobCache) {
    this.cache = cache
    this.files = new FileStates(cache.plan.jobFiles, cache.saver.signal)
  }

  /** The results that hold for the inputs on which the commands have just failed. */
  private async refutedBy(description: UnitDescription, { declared, known }: RunningUnit): Promise<string[]> {
    const { cache } = this
    const ids: string[] = []
    for (const result of cache.folder.results.resultsOf(description.keys[0])) {
      if (declaredDifference(result, description, declared, cache)) continue
      const compared = await cache.comparer.compare(result).catch(() => undefined)
      if (!compared?.difference) ids.push(result.id)
    }
    return [...new Set([...ids, ...known.refuted])].slice(0, MOST_REFUTED)
  }

  /** The unit's sources first. */
  private async declaredFiles({ files }: UnitDescription, running: RunningUnit, trace: UnitTrace | undefined) {
    const { cache } = this
    const declared: DeclaredFile[] = []
    for (const [index, file] of [...files.sources, ...files.others].entries()) {
      const before = running.declared[index] as FileState
      const task = running.unit.tasks[index]
      const after = await (task ? cache.lookAtSource(task, before, this.files) : this.files.look(file, before))
      // The trace names a file that was written in a folder, or through a link, by another path.
      const isShown = trace?.writes.has(file) || trace?.wasWrittenBack(file)
      const isPlain = trace !== undefined && !after.linkStamp && !task?.source.isDirectory && !trace.gaps.length
      const isPresumed = task !== undefined && !isPlain && (cache.plan.job.inPlace || !isSame(before, after))
      declared.push({ file, before, after, wasWritten: isShown || isPresumed })
    }
    return declared
  }

  private discoveredFor({ unit }: UnitDescription, running: RunningUnit): Discovered {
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
    return own
  }

  /** Adds the variables that the unit's own files name or hold, and the inputs that come with what it reported. */
  private completed(result: NewResult, { files }: UnitDescription, { traced, reported }: RunningUnit): NewResult {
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

  private resultOf(description: UnitDescription, running: RunningUnit, seen: Seen, toolState: readonly string[]) {
    const { plan } = this.cache
    const { workspace, identity, job } = plan
    const inCaches = toolState.filter(name => isToolCache(workspace.resolve(name), workspace))
    return {
      job: identity.owner,
      fingerprint: description.facts.fingerprint,
      names: recordedNames(description, plan),
      sources: description.files.sources.map((file, index) => ({
        path: workspace.recordedName(file),
        hash: running.declared[index]?.hash ?? '',
      })),
      toolState: inCaches.length > 0 && inCaches.length <= MOST_STORED_STATE ? inCaches : undefined,
      texts: running.texts && inOrder(running.texts),
      logs: job.replayLog ? inOrder(running.logs ?? []) : undefined,
      ...reportedBy(running),
      basis: running.traced && (gapsIn(seen, String).length ? 'partial-trace' : 'trace'),
      ms: Math.round(running.ms * 10) / 10,
    } satisfies Partial<NewResult>
  }

  cannotRecord(error: unknown): NotStored {
    const { signal, warn } = this.cache.plan
    const subject = describeError(error)
    if (!signal.aborted) warn(`a command's result cannot be recorded, so it will run again. ${subject}`, 'record')
    return error instanceof JobError ? { code: 'incomplete' } : { code: 'unstorable', subject }
  }

  /** Notes what the commands left, and with each thing that it learns asks again whether their run can be stored. */
  private async fill(draft: { -readonly [Key in keyof Draft]: Draft[Key] }, running: RunningUnit): Promise<void> {
    const { cache } = this
    const { plan, products } = cache
    const { description } = draft
    const { outputs, keys, facts } = description
    const commands = running.traced ?? NONE
    const trace = running.traced && unitTraceOf(running.unit, commands)
    const judge = (facts: Seen) => whyNotStored(facts, plan.policy, showerFor(plan))
    const declared = await this.declaredFiles(description, running, trace)
    const sources = declared.slice(0, running.unit.tasks.length)
    draft.sources = sources.map(({ after }) => after)
    if (running.ending === 'failed') draft.refuted = await this.refutedBy(description, running)
    if (running.isBlind)
      return void (draft.outcome = judge({ ending: running.ending, fault: running.fault }) ?? draft.outcome)

    const edits = editsIn(sources, trace, cache)
    const rewritten = [...(trace?.writes.values() ?? [])].filter(write => write.kept)
    const ofCommands = (list: 'rewritten' | 'strays' | 'leftOutside' | 'appendedTo') =>
      commands.length === 1 ? commands[0]?.[list] : commands.flatMap(one => one[list])
    const early: Seen = {
      ending: running.ending,
      fault: running.fault,
      declared: declared.filter(({ file }) => !edits.has(file)),
      gaps: trace?.gaps,
      rewritten: [
        ...rewritten.map(({ file }) => file).filter(file => !edits.has(file)),
        ...(ofCommands('rewritten')?.slice(0, 1) ?? []),
      ],
      strays: ofCommands('strays'),
      leftOutside: ofCommands('leftOutside'),
      appendedTo: [...(ofCommands('appendedTo') ?? NONE), ...(running.reported?.unreplayed ?? NONE)],
      disturbed: facts.built === running.built ? undefined : (cache.built.filesFor(running.unit)[0] ?? plan.job.dest),
    }
    const wasOurs = (file: string) => ['made', 'changed'].includes(running.claims.get(file) ?? '')
    const consumesFiles =
      sources.some(({ before, after, wasWritten }) => wasWritten && !isSame(before, after)) ||
      rewritten.some(write => write.opened && !wasOurs(write.file) && !wasOurSideFile(write, cache)) ||
      commands.some(command => command.consumesFiles)
    const saving = {
      description,
      start: running,
      trace,
      consumesFiles,
      edited: new Set(edits.keys()),
      stores: !judge(early),
    }
    const saved = await saveOutputs(saving, cache)
    Object.assign(draft, {
      left: saved.left,
      fresh: false,
      saved: { made: saved.made, unconfirmed: saved.unconfirmed },
    })
    products.noteLeft(keys[0], saved.left)
    // State matters only as the tool's notes of products. A test run that has none keeps its caches.
    if (running.ending === 'passed' && !saved.left.length) draft.toolState = NONE

    const hashes = saved.left.map(({ path, hash }) => [plan.workspace.resolve(path), hash] as const)
    const seen: Seen = {
      ...early,
      missingOutput: saved.absent.find(file => outputs.get(file)?.required),
      setIdProduct: saved.setIdProduct,
      foughtOver:
        trace && hashes.filter(([file, hash]) => products.isLeftByOthers(file, keys[0], hash)).map(([file]) => file),
      disturbed: early.disturbed ?? saved.intruder,
    }
    const notStored = judge(seen)
    if (notStored) return void (draft.outcome = notStored)
    draft.discovered = this.discoveredFor(description, running)
    draft.targets = targetsIn(saved, description, running)
    const further = await this.furtherInputs(draft.discovered, description, running, trace)
    if ('disturbed' in further) return void (draft.outcome = judge({ ...seen, ...further }) ?? draft.outcome)
    for (const gap of gapsIn(seen, showerFor(plan))) warnOf(gap, true, plan)
    const savedEdits = await saveEdits(edits, trace, cache)
    const result: NewResult = {
      ...this.resultOf(description, running, seen, draft.toolState),
      inputs: [...(await this.ownInputs(description, running, saved)), ...further.inputs],
      sets: further.sets,
      products: saved.products,
      edits: savedEdits.edits,
      pinned:
        running.pinned || saved.holdsWorkspacePath || savedEdits.holdsWorkspacePath ? plan.workspace.digest : undefined,
    }
    draft.outcome = this.completed(result, description, running)
  }

  async draftOf(running: RunningUnit): Promise<Draft> {
    const { plan, toolState } = this.cache
    const { unit, known, before, traced = NONE } = running
    const draft = {
      description: describeUnit(unit, this.cache),
      sources: NONE,
      left: [...known.left.values()],
      toolState: known.toolState,
      fresh: before.size === 0 && !running.isBlind,
      refuted: known.refuted,
      outcome: { code: running.ending === 'failed' ? 'failed' : 'unstorable' } as Draft['outcome'],
      discovered: NOTHING_DISCOVERED,
      traced,
      saved: undefined,
      targets: undefined,
    }
    try {
      toolState.putBack(running.setAside)
      const names = traced.length ? new Set([...known.toolState, ...traced.flatMap(one => one.toolState)]) : NONE
      if (traced.length) draft.toolState = [...names].filter(name => tryLstat(plan.workspace.resolve(name)))
      await this.fill(draft, running)
    } catch (error) {
      if (running.ending === 'passed') draft.outcome = running.fault ?? this.cannotRecord(error)
    }
    return draft
  }
}

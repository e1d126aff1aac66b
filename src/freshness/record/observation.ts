// Gathers what was seen of a unit whose commands have ended, for the rules of storing and of ownership to judge.
import { isSame, type FileState, type FileStates } from '../../cache/file-states.js'
import type { JobCache } from '../job-cache.js'
import { isOurs } from '../products/claims.js'
import { editsIn } from '../saving/edits.js'
import type { SavedOutputs } from '../saving/outputs.js'
import { wasOurSideFile } from '../traced/writes.js'
import type { UnitDescription } from '../unit/description.js'
import type { RunningUnit } from './running-unit.js'
import { unitTraceOf, type UnitTrace } from './traced-command.js'
import type { DeclaredFile, Seen } from './why-not-stored.js'

export interface Observation {
  readonly seen: Seen
  readonly trace: UnitTrace | undefined
  /** As the commands left them. */
  readonly sources: readonly FileState[]
  /** Under `in-place`, each edited file with its hash before. */
  readonly edits: ReadonlyMap<string, string>
  /** The commands read a source, or another file that is not ours, and then changed or removed it. */
  readonly consumesFiles: boolean
}

type Needs = Pick<JobCache, 'plan' | 'products' | 'built' | 'lookAtSource'>

/** The unit's sources first. */
async function declaredFiles(
  { files }: UnitDescription,
  running: RunningUnit,
  trace: UnitTrace | undefined,
  states: FileStates,
  needs: Needs,
) {
  const declared: DeclaredFile[] = []
  for (const [index, file] of [...files.sources, ...files.others].entries()) {
    const before = running.declared[index] as FileState
    const task = running.unit.tasks[index]
    const after = await (task ? needs.lookAtSource(task, before, states) : states.look(file, before))
    // The trace names a file that was written in a folder, or through a link, by another path.
    const isShown = trace?.writes.has(file) || trace?.wasWrittenBack(file)
    const isPlain = trace !== undefined && !after.linkStamp && !task?.source.isDirectory && !trace.gaps.length
    const isPresumed = task !== undefined && !isPlain && (needs.plan.job.inPlace || !isSame(before, after))
    declared.push({ file, before, after, wasWritten: isShown || isPresumed })
  }
  return declared
}

/** All that can be told before the unit's outputs are looked at. */
export async function observe(
  description: UnitDescription,
  running: RunningUnit,
  states: FileStates,
  needs: Needs,
): Promise<Observation> {
  const { unit, traced: commands = [], claims } = running
  const trace = running.traced && unitTraceOf(unit, commands)
  const declared = await declaredFiles(description, running, trace, states, needs)
  const sources = declared.slice(0, unit.tasks.length)
  const edits = editsIn(sources, trace, needs)
  const rewritten = [...(trace?.writes.values() ?? [])].filter(write => write.kept)
  // The units of a batch share their command's lists, which may be long.
  const ofCommands = (list: 'rewritten' | 'strays' | 'leftOutside' | 'appendedTo') =>
    (commands.length === 1 ? commands[0]?.[list] : undefined) ?? commands.flatMap(one => one[list])
  const seen: Seen = {
    ending: running.ending,
    fault: running.fault,
    declared: declared.filter(({ file }) => !edits.has(file)),
    gaps: trace?.gaps,
    rewritten: rewritten.find(({ file }) => !edits.has(file))?.file ?? ofCommands('rewritten')[0],
    strays: ofCommands('strays'),
    leftOutside: ofCommands('leftOutside'),
    appendedTo: [...ofCommands('appendedTo'), ...(running.reported?.unreplayed ?? [])],
    disturbed:
      description.facts.built === running.built ? undefined : (needs.built.filesFor(unit)[0] ?? needs.plan.job.dest),
  }
  const consumesFiles =
    sources.some(({ before, after, wasWritten }) => wasWritten && !isSame(before, after)) ||
    rewritten.some(write => write.opened && !isOurs(claims.get(write.file)) && !wasOurSideFile(write, needs)) ||
    commands.some(command => command.consumesFiles)
  return { seen, trace, sources: sources.map(({ after }) => after), edits, consumesFiles }
}

/** Adds what a look at the outputs has shown. */
export function withOutputs(
  { seen, trace }: Observation,
  saved: SavedOutputs,
  { outputs, keys }: UnitDescription,
  { plan, products }: Needs,
): Seen {
  const left = trace ? saved.left.map(({ path, hash }) => ({ file: plan.workspace.resolve(path), hash })) : []
  return {
    ...seen,
    missingOutput: saved.absent.find(file => outputs.get(file)?.required),
    setIdProduct: saved.setIdProduct,
    foughtOver: left.find(({ file, hash }) => products.isLeftByOthers(file, keys[0], hash))?.file,
    disturbed: seen.disturbed ?? saved.intruder,
  }
}

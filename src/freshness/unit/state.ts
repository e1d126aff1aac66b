// Reads and writes what this checkout knows of a unit, which stands in one line for each of its keys.
import path from 'node:path'
import type { FileState } from '../../cache/file-states.js'
import type { Entry } from '../../cache/journal-lines.js'
import { KEYS, type OwnedFile, type UnitState } from '../../cache/records.js'
import { disowned } from '../../cache/workspace-state.js'
import type { NotStored } from '../record/why-not-stored.js'
import type { Plan } from '../../plan/plan.js'
import type { Unit } from '../../plan/units.js'
import { nearestIn, tryLstat } from '../../util/paths.js'
import type { UnitDescription } from './description.js'
import type { JobCache } from '../job-cache.js'
import { SideFileOwners } from '../products/side-file-owners.js'

/** What the lines of a unit's keys say together. Files stand under their recorded names. */
export interface CheckoutState {
  readonly hasLines: boolean
  readonly notStored: NotStored | undefined
  readonly toolState: readonly string[]
  /** It was killed, and none of its declared outputs stood there when it began. */
  readonly wasFresh: boolean
  readonly refuted: readonly string[]
  readonly sources: ReadonlyMap<string, FileState>
  readonly left: ReadonlyMap<string, OwnedFile>
}

const NOTHING_KNOWN: CheckoutState = {
  hasLines: false,
  notStored: undefined,
  toolState: [],
  wasFresh: false,
  refuted: [],
  sources: new Map(),
  left: new Map(),
}

/**
 * A later step may strip, sign or add to what an earlier one built, and must find it there. So a target that another
 * tool made, or that was made from quite other sources, is someone else's file.
 */
function isOfAnotherStep(line: UnitState, own: ReadonlySet<string>, { identity, workspace }: Plan): boolean {
  if (line.tool !== undefined && line.tool !== identity.tool) return true
  const isOthers = (name: string) => !own.has(name) && tryLstat(workspace.resolve(name)) !== undefined
  return line.sources.length > 0 && line.sources.every(source => isOthers(source.path))
}

/** A script's key holds the line of whichever step ran that script last, and the other steps have nothing to do with it. */
export const isOtherStepsScript = (line: UnitState, { policy, identity }: Plan): boolean =>
  policy.isScript && line.tool !== identity.tool

/**
 * An output that several sources write stands in the line of one of them, which may have been deleted since. It is taken
 * from that line even if the file is gone, or the line would speak for the new file should its source come back.
 */
function inheritedBy({ unit, outputs }: UnitDescription, lines: readonly UnitState[], { plan, products }: JobCache) {
  const further: string[] = []
  outputs.forEach(output => output.target || further.push(output.path))
  if (!further.length) return []
  const listed = new Set(lines.flatMap(line => line.left.map(left => left.path)))
  const isUnlisted = (file: string) => !listed.has(plan.workspace.recordedName(file))
  return further.some(isUnlisted) ? products.orphans.leftTo(unit) : []
}

export function checkoutStateOf(description: UnitDescription, cache: JobCache): CheckoutState {
  const { keys, files } = description
  const { plan, folder } = cache
  const hasLines = keys.some(key => folder.state.has(key))
  const found = hasLines ? keys.flatMap(key => folder.state.unit(key) ?? []) : []
  const lines = found.filter(line => !isOtherStepsScript(line, plan))
  const inherited = inheritedBy(description, lines, cache)
  if (!hasLines && !inherited.length) return NOTHING_KNOWN
  const names = new Set(files.sources.map(file => plan.workspace.recordedName(file)))
  const ifOurs = (line: UnitState) => (isOfAnotherStep(line, names, plan) ? disowned(line) : line)
  const own = lines.map(ifOurs)
  const refuted: string[] = []
  const sources = new Map<string, FileState>()
  const left = new Map<string, OwnedFile>()
  for (const line of inherited.map(ifOurs).concat(own)) for (const one of line.left) left.set(one.path, one)
  for (const line of own) {
    for (const source of line.sources) sources.set(source.path, source)
    for (const id of line.refuted ?? []) refuted.push(id)
  }
  const wasFresh = own.length === keys.length && own.every(line => line.fresh)
  const { dirty, subject } = own.find(line => line.dirty) ?? {}
  const holders = [...new Set(own.flatMap(line => line.toolStateIn ?? []))].map(key => folder.state.unit(key))
  const toolState = [...new Set([...own, ...holders].flatMap(line => line?.toolState ?? []))]
  return { hasLines, notStored: dirty && { code: dirty, subject }, toolState, wasFresh, refuted, sources, left }
}

export interface NewState {
  readonly digest?: string | undefined
  readonly notStored?: NotStored | undefined
  readonly toolState: readonly string[]
  readonly fresh?: boolean | undefined
  readonly refuted: readonly string[]
  /** One for each task. */
  readonly sources: readonly FileState[]
  readonly left: readonly OwnedFile[]
}

/**
 * A product goes with the source that declares it, so that it stays ours when sources are grouped anew. A side file goes
 * with the target that it is named after, or else with the first in the nearest folder around it.
 */
function keyFinder({ tasks }: Unit, { plan, units }: JobCache): (name: string) => string | undefined {
  const { workspace, outputs, policy } = plan
  const declared = new Map<string, string | undefined>()
  const byFolder = new Map<string, string | undefined>()
  const sideFileOwners = new SideFileOwners<string | undefined>()
  for (const task of tasks) {
    const own = units.keysOfTask(task)
    for (const { path: file, target } of outputs.of([task]).values()) {
      const asTarget = KEYS.target(workspace.recordedName(file))
      const key = own.includes(asTarget) ? asTarget : own[0]
      declared.set(file, key)
      if (!target || !policy.wantsTrace) continue
      sideFileOwners.add(file, key)
      if (!byFolder.has(path.dirname(file))) byFolder.set(path.dirname(file), key)
    }
  }
  return name => {
    const file = workspace.resolve(name)
    return nearestIn(declared, file) ?? sideFileOwners.ownerOf(file) ?? nearestIn(byFolder, file)
  }
}

export function stateEntries({ unit, keys }: UnitDescription, next: NewState, cache: JobCache): Entry[] {
  const { plan, folder, units, products } = cache
  const lineFor = (isFirst: boolean): UnitState => ({
    digest: isFirst ? next.digest : undefined,
    by: folder.state.run,
    job: plan.identity.owner,
    tool: plan.identity.tool,
    dirty: next.notStored?.code,
    subject: next.notStored?.subject,
    toolState: isFirst && next.toolState.length ? [...next.toolState] : undefined,
    toolStateIn: !isFirst && next.toolState.length ? keys[0] : undefined,
    fresh: next.fresh || undefined,
    refuted: isFirst && next.refuted.length ? [...next.refuted] : undefined,
    sources: [],
    left: [],
  })
  const lines = new Map<string, UnitState>()
  for (const key of keys) lines.set(key, lineFor(key === keys[0]))
  unit.tasks.forEach((task, index) => {
    const seen = next.sources[index]
    const source = { path: plan.workspace.recordedName(task.source.path), hash: seen?.hash ?? '', stamp: seen?.stamp }
    for (const key of keys.length > 1 ? units.keysOfTask(task) : keys) lines.get(key)?.sources.push(source)
  })
  const keyOf = keys.length > 1 && next.left.length ? keyFinder(unit, cache) : undefined
  for (const left of next.left) lines.get(keyOf?.(left.path) ?? keys[0])?.left.push(left)
  const entries: Entry[] = []
  lines.forEach((line, key) => {
    products.noteLeft(key, line.left)
    entries.push([key, line])
  })
  return entries.concat(products.orphans.passedOnTo(unit))
}

// Says in words what a skip of one source checks and stores, or why its command would run.
import path from 'node:path'
import { MISSING } from '../cache/file-states.js'
import type { CachedResult, Input } from '../cache/records.js'
import { fileResultOf, nameOf, type Task } from '../plan/task.js'
import { count } from '../util/phrases.js'
import { ALL_SOURCES } from './batches/source-groups.js'
import { AwaitedRestores } from './check/awaited.js'
import { checkUnit } from './check/check.js'
import { describeUnit } from './unit/description.js'
import { FOLDER, namesFile } from './inputs/inputs.js'
import type { JobCache } from './job-cache.js'

/** More names than this under one folder stand as one line. */
const LONGEST_RUN = 10

/** Keeps the names in the order given. A folder is folded at the deepest level that leaves its parent few lines. */
export function folded(names: readonly string[], depth = 0): string[] {
  const groups = new Map<string, string[]>()
  for (const name of names) {
    const folder = name.split('/', depth + 1).join('/')
    if (!groups.get(folder)?.push(name)) groups.set(folder, [name])
  }
  return [...groups].flatMap(([folder, members]) => {
    if (members.length <= LONGEST_RUN) return members
    const lines = folded(members, depth + 1)
    return lines.length <= LONGEST_RUN || folder === '' ? lines : [`${folder}/… (${members.length} paths)`]
  })
}

function headingOf([kind, , state]: Input): string | undefined {
  if (kind === 'twin' || kind === 'built') return undefined
  if (kind === 'variable') return 'Variables that it may have read'
  if (kind === 'destination') return 'Variables that only tell it where to write'
  if (kind === 'processor') return 'It was told to build for this machine, which must have the same'
  if (kind === 'git') return "Git's own files, which must mean the same"
  if (kind === 'program') return 'Programs to which PATH must still lead'
  if (kind === 'listing') return 'Folders that must hold the same names'
  if (kind === 'non-sources') return 'Folders that must hold the same names, sources aside'
  if (kind === 'sources') return 'No source may be added or removed among'
  if (kind === 'asked') return 'Files that it asked about and did not open'
  if (kind === 'kind') return 'Paths that must stay, whatever they hold'
  if (state === MISSING) return 'Paths that must stay absent'
  return state === FOLDER ? 'Folders that must stay' : 'Files that it read'
}

function textOf([kind, name]: Input, shown: (name: string) => string): string {
  if (kind === 'processor') return 'processor model and features'
  if (kind === 'sources') return name === ALL_SOURCES ? 'all sources' : `those of the Python module ${name}`
  return namesFile(kind) ? shown(name) : name
}

const section = (heading: string, names: readonly string[]) =>
  names.length ? [`${heading}:`, ...folded([...new Set(names)].sort()).map(name => `  ${name}`)] : []

function recordedLines(result: CachedResult, cache: JobCache): string[] {
  const { workspace, label } = cache.plan
  const shown = (name: string) => (path.isAbsolute(name) ? name : label(workspace.resolve(name)))
  const groups = new Map<string, string[]>()
  for (const input of [...result.inputs, ...(result.sets ?? []).flatMap(id => cache.comparer.findSet(id) ?? [])]) {
    const heading = headingOf(input)
    const text = textOf(input, shown)
    if (heading !== undefined && !groups.get(heading)?.push(text)) groups.set(heading, [text])
  }
  const products = (stored: boolean) => result.products.filter(one => one.stored === stored).map(one => shown(one.path))
  const texts = (result.texts?.length ?? 0) + (result.logs?.length ?? 0)
  return [
    ...[...groups].sort().flatMap(([heading, names]) => section(heading, names)),
    ...section('It stores and restores', products(true)),
    ...section('It stores and restores its edit of', result.edits?.map(one => shown(one.path)) ?? []),
    ...section('It checks but cannot restore', products(false)),
    ...section('It appends again to', result.appended?.map(one => one.file) ?? []),
    ...(texts ? [`It replays ${count(texts, 'text')} that its commands printed.`] : []),
  ]
}

function basisLine({ basis }: CachedResult): string {
  if (basis === 'trace') return 'Its command was traced, so these are all the files that it used.'
  if (basis === 'partial-trace') return 'Its command was traced, but did something that a trace cannot follow.'
  if (basis === 'time') return 'No command has run: its targets were taken as fresh for their times.'
  return 'Its command was not traced, so only declared inputs are checked. Set strict to have the rest found.'
}

/** The verdict is the one that the job's check has given the task. Its result is then looked up for the details. */
export async function explanationOf(task: Task, cache: JobCache | undefined): Promise<string[]> {
  const { source, reason } = fileResultOf(task)
  const verdict = task.state === 'stale' ? `${source} would run: ${reason}.` : `${source} would not run: ${reason}.`
  const unit = cache?.units.of(task)
  if (!cache || !unit) return [verdict]
  const { plan, fingerprint, built, folder, units } = cache
  const shown = (file: string) => (plan.workspace.holds(file) ? plan.label(file) : file)
  const checked =
    task.state === 'stale' ? undefined : await checkUnit(describeUnit(unit, cache), cache, new AwaitedRestores(cache))
  const hit = checked?.kind === 'run' ? undefined : checked
  const [latest] = hit ? [hit.result] : folder.results.resultsOf(units.keysOf(unit)[0])
  const sources = plan.policy.isScript ? [] : unit.tasks.map(nameOf)
  const declared = [
    ...section(sources.length > 1 ? 'Sources that run together' : 'Its source', sources),
    `Settings of the job: ${Object.keys(fingerprint.record.parts).join(', ')}.`,
    ...section('Files that count for every source', [...fingerprint.files.keys(), ...built.filesFor(unit)].map(shown)),
  ]
  if (!latest) return [verdict, ...declared]
  return [
    verdict,
    ...declared,
    ...(hit ? [] : ['The rest is from its last result.']),
    basisLine(latest),
    ...recordedLines(latest, cache),
  ]
}

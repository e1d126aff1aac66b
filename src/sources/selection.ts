// Joins the five inputs that name sources into one selection.
import { readImplied } from '../config/elements.js'
import { JobError } from '../config/errors.js'
import { itemsOf, valueOf, type Node } from '../config/node.js'
import type { Scope } from '../config/scope.js'
import { systemText } from '../config/values.js'
import { pushAll } from '../util/lists.js'
import { asFolder, isWithin } from '../util/paths.js'
import { describeError, errorCode } from '../util/system-error.js'
import { readCollection } from './collections/read.js'
import { readBareNames, readFileList } from './file-list.js'
import { fileSetIn, readFileSet, type FileSet } from './file-set.js'
import { packagesHint, wholeFoldersHint } from './findings.js'
import { foldersTakenWhole, readGlobSearch } from './github-glob.js'
import { filledLines, splitNames } from './listed-names.js'
import { typeOf, withoutRepeats, type Collection, type Resource } from './resource.js'
import type { Selection, SelectionContext, Source } from './source.js'

type SourceInputs = Partial<Record<'filesets' | 'dirsets' | 'files' | 'filelists' | 'resources', Node[]>>
type Part = (context: SelectionContext) => Source[] | Promise<Source[]>
type SetName = 'fileset' | 'dirset'

const SET_NAMES = ['fileset', 'dirset'] as const

function sourcesOfSet(set: FileSet, element: SetName): Part {
  return context => set(element === 'dirset' ? { ...context, type: 'dir' } : context)
}

const readSet = (node: Node, element: SetName, scope: Scope): Part =>
  sourcesOfSet(
    readImplied(node, element, scope, body => readFileSet(body, element, scope)),
    element,
  )

/** A lone line is split, as any string of patterns is. One of several lines, or an item of a list, is one pattern. */
function barePatternsIn(node: Node): string[] {
  if (node.kind !== 'text') return itemsOf(node).flatMap(item => (item.kind === 'text' ? [systemText(item)] : []))
  const lines = filledLines(systemText(node))
  const patterns = lines.filter(line => !/^#(\s|$)/.test(line))
  return lines.length === 1 ? patterns.flatMap(splitNames) : patterns
}

/** The bare patterns of an input form one set, which stands where the first of them does. */
function readSets(nodes: readonly Node[], element: SetName, scope: Scope): Part[] {
  const items = nodes.flatMap(itemsOf)
  const firstBare = items.find(item => item.kind === 'text')
  const bare = nodes.flatMap(barePatternsIn)
  const includes = bare.filter(pattern => !pattern.startsWith('!'))
  const excludes = bare.filter(pattern => pattern.startsWith('!')).map(pattern => pattern.slice(1).trimStart())
  return items.flatMap(item => {
    if (item.kind !== 'text') return [readSet(item, element, scope)]
    if (item !== firstBare || !bare.length) return []
    return [sourcesOfSet(fileSetIn(scope.basedir, { includes, excludes }, item.at, scope), element)]
  })
}

function readGlobbed(nodes: readonly Node[], scope: Scope): Part {
  const search = readGlobSearch(nodes, scope)
  const prefix = asFolder(scope.basedir, scope.platform.path)
  const source = (path: string, isDirectory: boolean): Source => ({
    path,
    name: path.startsWith(prefix) ? path.slice(prefix.length) : scope.platform.path.relative(scope.basedir, path),
    isDirectory,
  })
  return async context => {
    const found = await search(context)
    const { files, dirs, lines } = found
    const sources = files.map(path => source(path, false)).concat(dirs.map(path => source(path, true)))
    const patterns = lines.map(line => line.text)
    const at = { input: 'files' }
    if (lines.length)
      context.findings?.searches.push({ patterns, dir: scope.basedir, matches: sources.length, isOptional: false, at })
    for (const hint of packagesHint(sources, patterns)) context.warn(hint)
    const folders = foldersTakenWhole(found, scope.platform.path).map(path => source(path, true).name)
    for (const hint of wholeFoldersHint(folders)) context.warn(hint)
    return sources
  }
}

function readLists(node: Node, scope: Scope): Collection[] {
  if (node.kind === 'text') return [readBareNames(node, false, scope)]
  return itemsOf(node).flatMap(item => {
    if (item.kind !== 'text') return [readImplied(item, 'filelist', scope, body => readFileList(body, scope))]
    return item.text === '' ? [] : [readBareNames(item, true, scope)]
  })
}

/** What is no file on disk reaches the command as a name from `basedir`. */
function sourceOf(resource: Resource, scope: Scope, context: SelectionContext): Source[] {
  const type = typeOf(resource)
  const isDirectory = type === 'dir'
  const path = resource.kind === 'file' ? resource.path : scope.platform.path.resolve(scope.basedir, resource.name)
  const name = resource.kind === 'file' && !resource.hasBase ? path : resource.name
  if (context.findings) context.findings.listed++
  if (type === 'missing' && context.ignoreMissing) {
    context.findings?.missing.push({ path, name })
    return []
  }
  const isWanted = context.type !== (isDirectory ? 'file' : 'dir') && !isWithin(context.hidden, path)
  if (!isWanted || context.ignored?.(path, isDirectory)) return []
  const isFileThere = type === 'file' && resource.kind === 'file'
  return [{ path, name, isDirectory: isFileThere ? false : isDirectory || undefined }]
}

/** Lists and resources form one union. As in Ant, a set that stands directly among the resources is no part of it. */
function readUnion({ filelists = [], resources = [] }: SourceInputs, scope: Scope): Part {
  const lists = filelists.flatMap(node => readLists(node, scope))
  const sets: Part[] = []
  const others: Collection[] = []
  for (const item of resources.flatMap(itemsOf)) {
    const element = item.kind === 'map' && item.entries.length === 1 && SET_NAMES.find(name => valueOf(item, name))
    if (element) sets.push(readSet(valueOf(item, element) ?? item, element, scope))
    else others.push(readCollection(item, scope))
  }
  return async context => {
    const seen = new Set<string>()
    const nested = { ...context, isNested: true }
    const unseen = (collection: Collection) =>
      withoutRepeats(collection(nested), seen).flatMap(resource => sourceOf(resource, scope, context))
    return lists.flatMap(unseen).concat(await inTurn(sets, context), others.flatMap(unseen))
  }
}

async function inTurn(parts: readonly Part[], context: SelectionContext): Promise<Source[]> {
  let sources: Source[] = []
  for (const part of parts) {
    const more = await part(context)
    // Most jobs have one part, whose list may be long. A slice copies it quickest.
    if (sources.length) pushAll(sources, more)
    else sources = more.slice()
  }
  return sources
}

/** Reads the inputs that name sources. Only the selection that it returns looks at the disk. */
export function readSelection(inputs: SourceInputs, scope: Scope): Selection {
  const parts = [
    ...readSets(inputs.filesets ?? [], 'fileset', scope),
    ...readSets(inputs.dirsets ?? [], 'dirset', scope),
    ...(inputs.files ? [readGlobbed(inputs.files, scope)] : []),
    readUnion(inputs, scope),
  ]
  return context =>
    inTurn(parts, context).catch((error: unknown) => {
      throw errorCode(error) ? new JobError(`cannot select the sources: ${describeError(error)}.`) : error
    })
}

// Ant's sets of files and folders, which patterns and selectors choose from a scan.
import { JobError, type Origin } from '../config/errors.js'
import { atMostOne, readFields, shortFor, type Fields } from '../config/fields.js'
import { quote } from '../config/names.js'
import { itemsOf, type Node } from '../config/node.js'
import type { Scope } from '../config/scope.js'
import { boolean, listOf, oneOf, systemText } from '../config/values.js'
import { asFolder, tryLstat, isWithin, statOf } from '../util/paths.js'
import { packagesHint } from './findings.js'
import { loadPatterns, patternAttributes, PatternGuide, patternSetOf, type PatternLists } from './pattern-set.js'
import type { Collection, FileResource } from './resource.js'
import { scan } from './scanner.js'
import { readSelector } from './selectors/for-files.js'
import type { SelectionContext } from './source.js'

/** Gives what `context.type` asks for: first the files, then the directories. */
export type FileSet = (context: SelectionContext) => FileResource[]

const scanAttributes = (scope: Scope) => ({
  ...patternAttributes(scope),
  selectors: listOf(node => readSelector(node, scope)),
  defaultexcludes: boolean,
  casesensitive: boolean,
  followsymlinks: boolean,
})

type Settings = Partial<Fields<ReturnType<typeof scanAttributes>>> & { erroronmissingdir?: boolean | undefined }

const patternsIn = (settings: Settings, context: SelectionContext): PatternLists =>
  loadPatterns(patternSetOf(settings), settings.defaultexcludes ?? true, context.warn)

const isSelected = ({ selectors = [] }: Settings, resource: FileResource, context: SelectionContext) =>
  selectors.every(selector => selector(resource, context))

function scanFolder(dir: string, guide: PatternGuide, settings: Settings, scope: Scope, context: SelectionContext) {
  const followLinks = settings.followsymlinks ?? true
  if (isWithin(context.hidden, dir) || (!followLinks && tryLstat(dir)?.isSymbolicLink())) return []
  const { files, dirs, broken } = scan(dir, guide, { ...context, followLinks })
  if (context.type !== 'file' && guide.selectsItself && !context.ignored?.(dir, true)) dirs.unshift(dir)
  const { sep } = scope.platform.path
  const prefix = asFolder(dir, scope.platform.path)
  const resource = (found: string, isDirectory: boolean | undefined): FileResource => {
    const path = sep === '/' ? found : found.replaceAll('/', sep)
    return { kind: 'file', path, name: path.slice(prefix.length), hasBase: true, isDirectory }
  }
  const resources = files.map(found => resource(found, broken.size && broken.has(found) ? undefined : false))
  for (const found of dirs) resources.push(resource(found, true))
  return resources
}

const isAbsolute = (pattern: string, scope: Scope) => scope.platform.path.isAbsolute(pattern)

const NO_ALTERNATIVES =
  'in the patterns of a fileset or dirset, { } is plain text. Give each alternative a pattern, or use the files input.'

/** A line of patterns is split at commas, so `*.{c,h}` may have become `*.{c` and `h}`. */
const hasIdleBraces = (patterns: readonly string[], found: readonly FileResource[]) =>
  patterns.some(pattern => /\{[^}]*(,|$)/.test(pattern)) && !found.some(({ name }) => name.includes('{'))

export function fileSetIn(dir: string, settings: Settings, at: Origin, scope: Scope): FileSet {
  return context => {
    const stats = statOf(dir)
    const isOptional = settings.erroronmissingdir === false || context.isNested === true
    if (!stats && settings.erroronmissingdir === false) {
      context.findings?.searches.push({ patterns: ['**'], dir, matches: 0, isOptional, at })
      return []
    }
    if (!stats) throw new JobError(`${quote(dir)} does not exist. Correct it, or set erroronmissingdir: false.`, at)
    if (!stats.isDirectory()) throw new JobError(`${quote(dir)} is not a folder. Name one file with "file".`, at)
    const patterns = patternsIn(settings, context)
    const outside = patterns.includes.find(pattern => isAbsolute(pattern, scope) || /(^|\/)\.\.(\/|$)/.test(pattern))
    if (outside) context.warn(`${quote(outside)} matches nothing: a pattern names files below its set's dir.`)
    const found = scanFolder(dir, PatternGuide.of(patterns, settings.casesensitive ?? true), settings, scope, context)
    const includes = patterns.includes.length ? patterns.includes : ['**']
    context.findings?.searches.push({ patterns: includes, dir, matches: found.length, isOptional, at })
    if (context.findings && !context.isNested) for (const hint of packagesHint(found, includes)) context.warn(hint)
    if (hasIdleBraces(includes, found)) context.warn(NO_ALTERNATIVES)
    return settings.selectors ? found.filter(resource => isSelected(settings, resource, context)) : found
  }
}

export function readFileSet(body: Node, element: 'fileset' | 'dirset', scope: Scope): FileSet {
  const spec = { dir: scope.file, file: scope.file, ...scanAttributes(scope), erroronmissingdir: boolean }
  const { dir, file, ...settings } = readFields(body, `a ${element}`, spec)
  const paths = scope.platform.path
  if (file === undefined) {
    if (dir === undefined) throw new JobError(`a ${element} needs "dir" or "file". For basedir, use dir: .`, body.at)
    return fileSetIn(dir, settings, body.at, scope)
  }
  atMostOne(body, `a ${element}`, { dir, file })
  const includes = [paths.basename(file), ...(settings.includes ?? [])]
  return fileSetIn(paths.dirname(file), { ...settings, includes }, body.at, scope)
}

export function readMultiRootFileSet(body: Node, scope: Scope): Collection {
  const folders = (node: Node) =>
    node.kind === 'text'
      ? systemText(node)
          .split(',')
          .flatMap(name => (name.trim() ? [scope.resolve(name.trim())] : []))
      : itemsOf(node).map(scope.file)
  const {
    basedirs = [],
    type,
    ...settings
  } = readFields(body, 'multirootfileset', {
    basedirs: folders,
    cache: boolean,
    type: oneOf('file', 'dir', 'both'),
    ...scanAttributes(scope),
    erroronmissingdir: boolean,
  })
  const sets = basedirs.map(dir => fileSetIn(dir, settings, body.at, scope))
  // Here alone Ant puts the directories first.
  const types = type === 'both' ? (['dir', 'file'] as const) : [type ?? 'file']
  return context => sets.flatMap(set => types.flatMap(each => set({ ...context, type: each })))
}

/** Ant's `files`: a fileset with no folder of its own, whose patterns are absolute. */
export function readAbsoluteFiles(body: Node, scope: Scope): Collection {
  const settings = readFields(shortFor('includes', body), 'files', scanAttributes(scope))
  const paths = scope.platform.path
  const rootOf = (pattern: string) => paths.resolve(scope.basedir, paths.parse(pattern).root)
  return context => {
    const { includes, excludes } = patternsIn(settings, context)
    const relative = includes.find(pattern => !isAbsolute(pattern, scope))
    if (relative) context.warn(`${quote(relative)} matches nothing: "files" takes absolute patterns. Use a fileset.`)
    const from = (root: string, patterns: readonly string[]) =>
      patterns
        .filter(pattern => isAbsolute(pattern, scope) && rootOf(pattern) === root)
        .map(pattern => `./${pattern.slice(paths.parse(pattern).root.length)}`)
    const anywhere = excludes.filter(pattern => pattern.startsWith('**'))
    const roots = new Set(includes.filter(pattern => isAbsolute(pattern, scope)).map(rootOf))
    const found = [...roots].flatMap(root => {
      const patterns = { includes: from(root, includes), excludes: [...from(root, excludes), ...anywhere] }
      const guide = PatternGuide.of(patterns, settings.casesensitive ?? true)
      return scanFolder(root, guide, settings, scope, { ...context, type: 'both' })
    })
    context.findings?.searches.push({
      patterns: includes,
      dir: scope.basedir,
      matches: found.length,
      isOptional: true,
      at: body.at,
    })
    return found
      .filter(resource => isSelected(settings, { ...resource, name: resource.path }, context))
      .map(resource => ({ ...resource, name: paths.basename(resource.path), hasBase: false }))
  }
}

// The patterns of `files`, `dependencies` and `trace-ignore`: those of @actions/glob, with `{a,b}` added.
import type { PlatformPath } from 'node:path'
import { JobError } from '../config/errors.js'
import { quote } from '../config/names.js'
import { itemsOf, textNode, type Node, type TextNode } from '../config/node.js'
import type { Scope } from '../config/scope.js'
import { linesOf } from '../config/shorthand.js'
import { systemText } from '../config/values.js'
import { pushAll } from '../util/lists.js'
import { ancestorsOf, asFolder, isWithin, statOf } from '../util/paths.js'
import { someOf } from '../util/phrases.js'
import { alternativesOf } from './braces.js'
import { scan, SPECIAL, type Guide } from './scanner.js'
import type { SelectionContext } from './source.js'

/**
 * A pattern as @actions/glob compiles it. The toolkit parses and matches, but the walk is ours: its own prints to
 * standard output, enters excluded folders and throws at a looping link. Its types call the list of these private.
 */
interface Glob {
  readonly negate: boolean
  readonly segments: readonly string[]
  readonly trailingSeparator: boolean
  /** A segment with wildcards is a regular expression. */
  readonly minimatch: { set: unknown[][] }
  /** A mask of DIRECTORY and FILE. */
  match(path: string): number
  partialMatch(path: string): boolean
}

const DIRECTORY = 1
const FILE = 2

/** The last pattern that matches a path, or a folder above it, decides. */
class GlobGuide implements Guide {
  readonly isEndless = true
  private readonly globs: readonly Glob[]
  private readonly prefix: string
  /** The index of the pattern that decided on this folder. */
  private readonly inherited: number
  private readonly paths: PlatformPath

  constructor(globs: readonly Glob[], folder: string, inherited: number, paths: PlatformPath) {
    this.globs = globs
    this.prefix = asFolder(folder, paths)
    this.inherited = inherited
    this.paths = paths
  }

  private decider(name: string, kind: number): number {
    const own = this.globs.findLastIndex((glob, i) => i > this.inherited && glob.match(this.prefix + name) & kind)
    return Math.max(own, this.inherited)
  }

  selects(name: string, isDirectory: boolean): boolean {
    return this.globs[this.decider(name, isDirectory ? DIRECTORY : FILE)]?.negate === false
  }

  enter(name: string): GlobGuide | undefined {
    const decider = this.decider(name, DIRECTORY)
    const folder = this.prefix + name
    const mayHold = (glob: Glob, i: number) =>
      !glob.negate && (i === decider || (i > decider && glob.partialMatch(folder)))
    return this.globs.some(mayHold) ? new GlobGuide(this.globs, folder, decider, this.paths) : undefined
  }
}

/** The toolkit knows no base but the current directory, and no `..`. */
function fromBasedir(line: string, { basedir, platform }: Scope): string {
  const windows = platform.os === 'win32'
  const [, negation = '', pattern = ''] = /^([!\s]*)(.*)$/s.exec(windows ? line.replaceAll('\\', '/') : line) ?? []
  if (pattern === '' || platform.path.isAbsolute(pattern) || /^~(\/|$)/.test(pattern)) return line
  const [steps = ''] = /^(\.\.?(\/+|$))*/.exec(pattern) ?? []
  const base = platform.path.resolve(basedir, steps)
  const literal = (windows ? base : base.replaceAll('\\', '\\\\')).replace(/[[?*]/g, '[$&]')
  return negation + asFolder(literal, platform.path) + pattern.slice(steps.length)
}

const STAR = '[^/]*?'

/**
 * The toolkit tries every way to share a name among the stars, so ten of them take seconds. What stands between two
 * stars has a fixed length, which makes its first place the best. A lookahead finds that place and is never retried.
 */
function withoutRetries(segment: unknown): unknown {
  if (!(segment instanceof RegExp)) return segment
  const [head, ...middle] = segment.source.split(STAR)
  const tail = middle.pop()
  if (!middle.length) return segment
  const settled = middle.map((piece, i) => `(?=(?<s${i}>${STAR}${piece}))\\k<s${i}>`)
  return new RegExp([head, ...settled, STAR, tail].join(''), segment.flags)
}

interface Compiled {
  readonly globs: Glob[]
  /** Those of each line. */
  readonly byLine: Glob[][]
  readonly roots: string[]
}

const globsOf = (globber: unknown) => (globber as { patterns: Glob[] }).patterns

async function compile(lines: readonly TextNode[], scope: Scope): Promise<Compiled> {
  const { create } = await import('@actions/glob')
  const accepted: string[] = []
  const byLine: Glob[][] = []
  for (const line of lines) {
    const alternatives = await alternativesOf(line, scope.platform.os === 'win32')
    const globs: Glob[] = []
    // The line as it stands counts too where it can, since a name may hold braces.
    for (const text of [line.text, ...alternatives]) {
      const pattern = fromBasedir(text, scope)
      const globber = await create(pattern).catch(() => undefined)
      if (globber) {
        accepted.push(pattern)
        pushAll(globs, globsOf(globber))
      } else if (text !== line.text || !alternatives.length) {
        const remedy = 'It needs a name, and may have "." and ".." only at its start.'
        throw new JobError(`${quote(text)} is not a valid pattern. ${remedy}`, line.at)
      }
    }
    byLine.push(globs)
  }
  const globs = byLine.flat()
  for (const { minimatch } of globs) minimatch.set = minimatch.set.map(segments => segments.map(withoutRetries))
  return { globs, byLine, roots: (await create(accepted.join('\n'))).getSearchPaths() }
}

type GlobContext = Pick<SelectionContext, 'type' | 'hidden' | 'warn' | 'ignored'>

interface Globbed extends Compiled {
  readonly lines: readonly TextNode[]
  readonly files: string[]
  readonly dirs: string[]
}

const patternLines = (nodes: readonly Node[]): TextNode[] =>
  nodes
    .flatMap(itemsOf)
    .flatMap(item => linesOf(textNode(systemText(item), item.at)))
    .filter(line => !line.text.startsWith('#'))

/** Gives absolute paths, sorted. Links to nothing are left out, as the toolkit leaves them out. */
export function readGlobSearch(nodes: readonly Node[], scope: Scope) {
  const lines = patternLines(nodes)
  const paths = scope.platform.path
  const slashed = (path: string) => (paths.sep === '/' ? path : path.replaceAll(paths.sep, '/'))
  const inOrder = (found: string[][]) => {
    const sorted = found.length > 1 ? [...new Set(found.flat())].sort() : (found[0] ?? [])
    return paths.sep === '/' ? sorted : sorted.map(path => path.replaceAll('/', paths.sep))
  }

  return async (context: GlobContext): Promise<Globbed> => {
    const compiled = await compile(lines, scope)
    const { globs, roots } = compiled
    const files: string[][] = []
    const dirs: string[][] = []
    for (const root of roots) {
      const stats = statOf(root)
      if (!stats || isWithin(context.hidden, root) || context.ignored?.(root, stats.isDirectory())) continue
      const [top = root, ...between] = [...ancestorsOf(root)].reverse()
      const around = between.reduce<GlobGuide | undefined>(
        (guide, folder) => guide?.enter(paths.basename(folder)),
        new GlobGuide(globs, top, -1, paths),
      )
      const [name, isDirectory] = [paths.basename(root), stats.isDirectory()]
      if (context.type !== (isDirectory ? 'file' : 'dir') && around?.selects(name, isDirectory)) {
        if (isDirectory || stats.isFile()) (isDirectory ? dirs : files).push([slashed(root)])
        else context.warn(`${SPECIAL}: ${quote(root)}.`)
      }
      const guide = isDirectory && around?.enter(name)
      if (!guide) continue
      const found = scan(root, guide, { ...context, followLinks: true })
      files.push(found.files.filter(file => !found.broken.has(file)))
      dirs.push(found.dirs)
    }
    return { ...compiled, lines, files: inOrder(files), dirs: inOrder(dirs) }
  }
}

/** Answers for absolute paths, whether or not anything is there. */
export interface PathMatcher {
  matches(file: string, isDirectory: boolean): boolean
  /** Whether it matches as a file, or is singled out as a folder. `**` alone could match below any path, so it does not count. */
  willMatch(file: string): boolean
}

function matcherOf(globs: readonly Glob[], paths: PlatformPath): PathMatcher {
  const guides = new Map<string, GlobGuide | undefined>()
  const enter = (folder: string): GlobGuide | undefined => {
    const parent = paths.dirname(folder)
    return parent === folder ? new GlobGuide(globs, folder, -1, paths) : guideIn(parent)?.enter(paths.basename(folder))
  }
  const guideIn = (folder: string) => {
    if (!guides.has(folder)) guides.set(folder, enter(folder))
    return guides.get(folder)
  }
  const matches = (file: string, isDirectory: boolean) =>
    guideIn(paths.dirname(file))?.selects(paths.basename(file), isDirectory) ?? false
  return { matches, willMatch: file => matches(file, false) || (enter(file) !== undefined && !enter(`${file}~`)) }
}

/** `*.js` and `*.[ch]` do, and `*`, `lib` and `*.app/` do not. */
const namesFileKind = ({ negate, segments, trailingSeparator }: Glob) =>
  !negate && !trailingSeparator && /\*.*\.[^*]+$/.test(segments.at(-1) ?? '')

/**
 * The folders that a pattern for a kind of file matches by their name, as `*.js` matches `chart.js`, and from which it
 * thereby takes files that no pattern asks for.
 */
export function foldersTakenWhole({ globs, files }: Globbed, paths: PlatformPath): string[] {
  const byKind = globs.filter(namesFileKind)
  if (!byKind.length) return []
  const outermost = new Map<string, string | undefined>()
  const takenAbove = (path: string): string | undefined => {
    const folder = path.slice(0, Math.max(0, path.lastIndexOf(paths.sep)))
    if (folder && !outermost.has(folder)) {
      const isTaken = paths.basename(folder).includes('.') && byKind.some(glob => glob.match(folder))
      outermost.set(folder, takenAbove(folder) ?? (isTaken ? folder : undefined))
    }
    return outermost.get(folder)
  }
  const forFilesOnly = (glob: Glob): Glob => ({
    ...glob,
    match: path => glob.match(path) & FILE,
    partialMatch: path => glob.partialMatch(path),
  })
  const meant = matcherOf(
    globs.map(glob => (byKind.includes(glob) ? forFilesOnly(glob) : glob)),
    paths,
  )
  const folders = new Set<string>()
  for (const file of files) {
    const folder = takenAbove(file)
    if (folder !== undefined && !folders.has(folder) && !meant.matches(file, false)) folders.add(folder)
  }
  return [...folders]
}

function idleLines({ lines, byLine, files }: Globbed, paths: PlatformPath, toCome = (): string[] => []): TextNode[] {
  return lines.filter((_, index) => {
    const globs = byLine[index] ?? []
    const matcher = matcherOf(globs, paths)
    if (globs[0]?.negate || files.some(file => matcher.matches(file, false))) return false
    return !toCome().some(file => matcher.willMatch(file))
  })
}

/** The patterns of `dependencies` or `trace-ignore`. */
export interface FilePatterns {
  /** Warns of each pattern that matches no file, and none of those that are `toCome`. */
  files(context: Pick<GlobContext, 'hidden' | 'warn'>, toCome: () => string[]): Promise<string[]>
  matcher(): Promise<PathMatcher>
}

export function readGlobs(nodes: readonly Node[], scope: Scope): FilePatterns {
  const search = readGlobSearch(nodes, scope)
  return {
    async files({ hidden, warn }, toCome) {
      const found = await search({ type: 'file', hidden, warn })
      const idle = idleLines(found, scope.platform.path, toCome)
      const patterns = someOf(
        idle.map(line => quote(line.text)),
        20,
      )
      if (idle[0]) warn(`in ${idle[0].at.input}, no file matches ${patterns}. Its patterns start from basedir.`)
      return found.files
    },
    matcher: async () => matcherOf((await compile(patternLines(nodes), scope)).globs, scope.platform.path),
  }
}

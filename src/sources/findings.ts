// What a selection met on its way, so that a job with nothing to do can say why.
import path from 'node:path'
import { JobError, type Origin } from '../config/errors.js'
import { quote } from '../config/names.js'
import { isWithin, namesFrom, tryLstat } from '../util/paths.js'
import { count, someOf } from '../util/phrases.js'
import type { Source } from './source.js'

/** One look at the disk by patterns. */
export interface Search {
  readonly patterns: readonly string[]
  readonly dir: string
  /** Before any selector has had its say. */
  readonly matches: number
  /** It may find nothing without a warning, as long as another search finds something. */
  readonly isOptional: boolean
  readonly at: Origin
}

export class Findings {
  readonly searches: Search[] = []
  /** How many sources were named outright, or came from a collection. */
  listed = 0
  /** Those of them that do not exist, and were dropped. */
  readonly missing: Pick<Source, 'path' | 'name'>[] = []
  /** A selector went by what earlier runs did, so finding nothing to do is its purpose. */
  wentByEarlierRuns = false
}

interface Circumstances {
  readonly basedir: string
  /** The repository's root. */
  readonly root: string
  readonly strict: boolean
  readonly gitignore: boolean
  readonly warn: (message: string) => void
}

const quoted = (texts: readonly string[]) => someOf(texts.map(quote))

function nothingMatches(searches: readonly Search[], gitignore: boolean): string {
  const places = searches.map(({ patterns, dir }) => `${quoted(patterns)} in ${dir}`)
  const less = gitignore ? 'the excludes and what git ignores' : 'the excludes'
  return `nothing matches ${someOf(places)}, less ${less}. In a pattern, * stays in one folder and ** crosses folders.`
}

function checkPatterns({ searches }: Findings, { strict, gitignore, warn }: Circumstances): void {
  const empty = searches.filter(search => !search.matches)
  const allAreEmpty = empty.length === searches.length
  const reported = allAreEmpty ? empty : empty.filter(search => !search.isOptional)
  const [first] = reported
  if (!first) return
  if (strict && allAreEmpty)
    throw new JobError(`${nothingMatches(reported, gitignore)} With strict, that fails the job.`, first.at)
  warn(nothingMatches(reported, gitignore))
}

/** Lists of changed files start from the repository's root, which a job with a `basedir` easily forgets. */
function checkNames({ listed, missing }: Findings, { basedir, root, warn }: Circumstances): void {
  const [first] = missing
  if (!first) return
  // Node puts this character for the bytes of an argument or a variable that it cannot decode.
  const garbled = missing.map(({ name }) => name).filter(name => name.includes('\uFFFD'))
  if (garbled.length)
    warn(`these listed names are not UTF-8, and are left out: ${quoted(garbled)}. Give the list in UTF-8.`)
  const fromRoot = missing.map(({ name }) => path.resolve(root, name)).filter(file => tryLstat(file))
  const noneExists = missing.length === listed
  if (!noneExists && !fromRoot.some(file => isWithin(basedir, file))) return
  const share = noneExists ? 'no listed name exists' : `${missing.length} of ${listed} listed names do not exist`
  const looked = `${share}: ${quoted(missing.map(({ name }) => name))}. The first was looked for at ${first.path}.`
  if (first.path === path.resolve(root, first.name)) return warn(`${looked} That is from the repository's root.`)
  if (!fromRoot.length) return warn(`${looked} They do not fit from the repository's root either.`)
  const remedy = `Give the list "dir: ${namesFrom(basedir)(root)}", or leave basedir out.`
  warn(`${looked} From the repository's root, ${count(fromRoot.length, 'name fits', 'names fit')}. ${remedy}`)
}

/** Warns of patterns and lists that gave nothing. Under `strict`, patterns that together match nothing are an error. */
export function checkFindings(findings: Findings, sources: readonly Source[], circumstances: Circumstances): void {
  checkPatterns(findings, circumstances)
  checkNames(findings, circumstances)
  const foundSome = findings.listed > findings.missing.length || findings.searches.some(search => search.matches)
  if (sources.length || !foundSome || findings.wentByEarlierRuns) return
  const causes = circumstances.gitignore ? 'gitignore, type, selectors' : 'type, selectors'
  circumstances.warn(`no source is left: ${causes} or collections left out all that was found.`)
}

const MANY_PACKAGE_FILES = 10
const IN_PACKAGES = /(^|[\\/])node_modules[\\/]/

/** `names` are what `patterns` found. A pattern that names the folder means it. */
export function packagesHint(names: readonly { readonly name: string }[], patterns: readonly string[]): string[] {
  const inPackages = names.filter(({ name }) => name.includes('node_modules') && IN_PACKAGES.test(name)).length
  if (inPackages < MANY_PACKAGE_FILES || patterns.some(pattern => /^[^!]*node_modules/.test(pattern))) return []
  const remedy = 'set gitignore to true, or add the pattern !**/node_modules/** (in excludes, without the !)'
  return [`${inPackages} of the files found are under node_modules. To leave them out, ${remedy}.`]
}

/** `folders` are those that a pattern such as `*.js` has matched by their name, and that hold files of other kinds. */
export function wholeFoldersHint(folders: readonly string[]): string[] {
  const [first] = folders.map(folder => folder.replaceAll('\\', '/'))
  if (first === undefined) return []
  const cause = `a pattern in files matches the ${folders.length > 1 ? 'folders' : 'folder'} ${quoted(folders)}`
  const remedy = `To leave a folder out, add a pattern such as ${quote(`!${first}`)}. To take it without this warning, add ${quote(first)}.`
  return [`${cause}, and so selects every file below, of whatever kind. ${remedy}`]
}

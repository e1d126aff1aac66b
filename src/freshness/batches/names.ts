// Signs that a tool uses one source for others where a trace cannot show it: the source's name, and the others' text.
import fs from 'node:fs'
import path from 'node:path'
import { appendTo } from '../../util/lists.js'
import { statOf } from '../../util/paths.js'

const SETTINGS = /^\.|\.config\.|^(conftest|__init__)\.py$/
/** These settings also name the project's entry points, which no linter loads for that reason. */
const MANIFEST = /^(package\.(json|yaml)|[jt]sconfig.*\.json|pyproject\.toml|setup\.cfg)$/

export const isSettingsFile = (file: string): boolean =>
  [SETTINGS, MANIFEST].some(pattern => pattern.test(path.basename(file)))

/** A file that is larger holds data, and imports nothing. */
const MOST_BYTES = 4 * 2 ** 20
const MOST_PARTS = 6
const PATH = /(?<![\p{L}\p{N}_@+./-])[\p{L}\p{N}_@+-]*[./][\p{L}\p{N}_@+./-]*/gu
const WORD = /\/?[\p{L}\p{N}_@+.-]+/gu

function textOf(file: string): string {
  try {
    const stats = statOf(file)
    return stats?.isFile() && stats.size <= MOST_BYTES ? fs.readFileSync(file, 'utf8') : ''
  } catch {
    return ''
  }
}

/** `tests.test_a.helper` gives each run of its parts, `test_a` among them. */
function* runsIn(word: string): Generator<string> {
  const parts = word.split('.', MOST_PARTS)
  for (let from = 0; from < parts.length; from++)
    for (let to = from + 1; to <= parts.length; to++) yield parts.slice(from, to).join('.')
}

/**
 * For each source that some text names, the files with such a text. A source is named by its file name, by its stem at the
 * end of a path (`./a.test`), or, if it is Python, by its module's name anywhere.
 */
export function namersOf(sources: Iterable<string>, texts: Iterable<string>): Map<string, Set<string>> {
  const anywhere = new Map<string, string[]>()
  const inPaths = new Map<string, string[]>()
  for (const source of sources) {
    const { dir, base, name, ext } = path.parse(source)
    appendTo(anywhere, base, source)
    appendTo(ext === '.py' ? anywhere : inPaths, name, source)
    if (name === 'index') appendTo(inPaths, path.basename(dir), source)
  }
  const namers = new Map<string, Set<string>>()
  for (const file of texts) {
    const named = new Set<string[] | undefined>()
    for (const written of new Set(textOf(file).match(WORD))) {
      const word = written.replace('/', '')
      if (word !== written) named.add(inPaths.get(word)).add(inPaths.get(word.replace(/\.[cm]?js$/, '')))
      for (const name of word.includes('.') ? runsIn(word) : [word]) named.add(anywhere.get(name))
    }
    for (const source of [...named].flat())
      if (source !== undefined && source !== file)
        namers.set(source, (namers.get(source) ?? new Set<string>()).add(file))
  }
  return namers
}

const withoutEnding = (file: string) => file.slice(0, file.length - path.extname(file).length)

/**
 * Gives a function that finds those of these files to which a path in some file's text leads, from its own folder or from
 * `root`. As in an import, the path may have another ending or none, or name the folder of an `index` file.
 */
export function linkFinder(files: readonly string[], root: string): (from: string) => string[] {
  const byStem = new Map<string, string[]>()
  for (const file of files) {
    const stem = withoutEnding(file)
    for (const name of path.basename(stem) === 'index' ? [stem, path.dirname(stem)] : [stem])
      appendTo(byStem, name, file)
  }
  const byName = new Set([...byStem.keys()].map(stem => path.basename(stem)))
  return from => {
    const words = [...new Set(textOf(from).match(PATH))].filter(
      word => byName.has(path.parse(word).name) || byName.has(path.basename(word)),
    )
    const places = words.flatMap(word => [path.join(path.dirname(from), word), path.join(root, word)])
    return places
      .flatMap(place => byStem.get(place) ?? byStem.get(withoutEnding(place)) ?? [])
      .filter(other => other !== from)
  }
}

/**
 * Those of the `used` files that these settings may load, at one or more removes. If the settings also ignore such a file,
 * it is opened only once, like any source.
 */
export function loadedBy(settings: readonly string[], used: readonly string[], root: string): Set<string> {
  const linksOf = linkFinder(used, root)
  const loaded = new Set(settings.filter(file => !MANIFEST.test(path.basename(file))))
  for (const file of loaded) for (const other of linksOf(file)) loaded.add(other)
  return loaded
}

// Two signs that a tool uses one source for others, where a trace shows it opened only once: its name, and others' text.
import fs from 'node:fs'
import path from 'node:path'
import { statOf } from '../../util/paths.js'

const SETTINGS =
  /^\.|\.config\.|^(conftest\.py|__init__\.py|package\.(json|yaml)|[jt]sconfig.*\.json|pyproject\.toml|setup\.cfg)$/

export const isSettingsFile = (file: string): boolean => SETTINGS.test(path.basename(file))

/** A file that is larger holds data, and imports nothing. */
const MOST_BYTES = 4 * 2 ** 20
const MOST_PARTS = 6
const WORD = /(\/?)([\p{L}\p{N}_@+.-]+)/gu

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
  const index = (names: Map<string, string[]>, name: string, source: string) =>
    names.get(name)?.push(source) ?? names.set(name, [source])
  for (const source of sources) {
    const { dir, base, name, ext } = path.parse(source)
    index(anywhere, base, source)
    index(ext === '.py' ? anywhere : inPaths, name, source)
    if (name === 'index') index(inPaths, path.basename(dir), source)
  }
  const namers = new Map<string, Set<string>>()
  for (const file of texts) {
    const named = new Set<string[] | undefined>()
    for (const [, slash, word = ''] of textOf(file).matchAll(WORD)) {
      if (slash) named.add(inPaths.get(word)).add(inPaths.get(word.replace(/\.[cm]?js$/, '')))
      for (const name of word.includes('.') ? runsIn(word) : [word]) named.add(anywhere.get(name))
    }
    for (const source of [...named].flat())
      if (source !== undefined && source !== file)
        namers.set(source, (namers.get(source) ?? new Set<string>()).add(file))
  }
  return namers
}

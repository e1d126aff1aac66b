// Reads the Makefile-style dependency files that compilers write.
import fs from 'node:fs'
import path from 'node:path'
import type { Workspace } from '../../cache/workspace.js'
import { JobError } from '../../config/errors.js'
import { quote } from '../../config/names.js'
import { readTextFile } from '../../config/text/read.js'
import type { Read } from './discovered.js'

/** A whole word in double quotes, a run of backslashes with what follows it, `$$`, white space, or any other character. */
const TOKEN = /(?<=^|[ \t:])"[^"]+"(?=[ \t:]|$)|(\\+)([ \t#:]?)|\$\$|[ \t]+|[^]/g

const COLON = Symbol('colon')

/** The words of a logical line, with COLON for the colon that ends the rule's targets. */
function wordsOf(line: string): (string | typeof COLON)[] {
  const words: (string | typeof COLON)[] = []
  let word = ''
  let divided = false
  const endWord = () => {
    if (word) words.push(word)
    word = ''
  }
  const spacedColon = /(?<!\\):(\s|\||$)/.test(line)
  for (const { 0: token, 1: slashes, 2: escaped = '', index } of line.matchAll(TOKEN)) {
    const next = line[index + 1] ?? ' '
    if (slashes && /\s/.test(escaped)) {
      // Before a space, backslashes come in pairs, and an odd one keeps the space in the name.
      word += '\\'.repeat(slashes.length >> 1) + (slashes.length % 2 ? escaped : '')
      if (slashes.length % 2 === 0) endWord()
    } else if (slashes) word += escaped ? slashes.slice(1) + escaped : slashes
    else if (token.length > 2 && token.startsWith('"')) word += token.slice(1, -1)
    else if (token === '$$') word += '$'
    else if (/^[ \t]/.test(token)) endWord()
    else if (token === '#' && !word) break
    else if (
      token === ':' &&
      !divided &&
      (spacedColon ? /[\s|]/.test(next) : !(word.length === 1 && /[\\/]/.test(next)))
    ) {
      endWord()
      words.push(COLON)
      divided = true
    } else word += token
  }
  endWord()
  return words
}

/** g++ notes a module's imports in a variable of make, and names each module by a file that does not exist. */
const ASSIGNMENT = /^\s*[A-Za-z_]\w*\s+[+:?]?=(\s|$)/
const MODULE_NAME = /\.c\+\+(m|-module|-header-unit)$/
/** rustc's note of a variable that the source read, whether or not it was set. */
const VARIABLE = /^# env-dep:([^=\n]+)/gm

interface Depfile {
  /** The prerequisites of every rule. */
  readonly files: string[]
  readonly variables: string[]
}

export function parseDepfile(text: string, file?: string): Depfile {
  const files = new Set<string>()
  const lines = text.replace(/\r\n?/g, '\n')
  // A value at the end of a comment may end in a backslash, which does not join the next line to it.
  const rules = lines.replace(/^#.*/gm, '')
  for (const line of rules.replace(/\\[ \t]*\n(?:[ \t]*\n)*(?=[ \t])|\\[ \t]*(\n|$)/g, ' ').split('\n')) {
    if (ASSIGNMENT.test(line)) continue
    const words = wordsOf(line)
    const colon = words.indexOf(COLON)
    if (words.length && colon < 0)
      throw new JobError(`${quote(line.trim())} is not a rule such as "a.o: a.c a.h".`, { input: 'depfile', file })
    if (words[0] === '.PHONY') continue
    const isOrderOnly = words[colon + 1] === '|' && words.slice(0, colon).some(word => /\.gcm$/.test(String(word)))
    for (const word of isOrderOnly ? [] : words.slice(colon + 1))
      if (typeof word === 'string' && word !== '|') files.add(word)
  }
  return { files: [...files], variables: [...lines.matchAll(VARIABLE)].map(([, name = '']) => name) }
}

/** g++ keeps a module's compiled interface here, unless it is given a mapper. */
function compiledModule(name: string, dir: string): string | undefined {
  const stem = name.replace(MODULE_NAME, '').replace(':', '-')
  const header = stem.startsWith('./') ? `,${stem.slice(1)}` : stem
  return [stem, header].map(one => path.join(dir, 'gcm.cache', `${one}.gcm`)).find(file => fs.existsSync(file))
}

/** What a depfile says that its command read. */
export function readDepfile(file: string, dir: string, workspace: Workspace): Read[] {
  const { files, variables } = parseDepfile(readTextFile(file, { input: 'depfile' }), file)
  const reads = variables.map((name): Read => ['variable', name])
  for (const listed of files) {
    const name = (MODULE_NAME.test(listed) && compiledModule(listed, dir)) || listed
    const written = path.isAbsolute(name) ? name : dir + path.sep + name
    // The system follows a link before it goes up from it.
    const resolved = name.includes('..') && fs.existsSync(written) ? throughLinks(written) : path.resolve(written)
    if (!fs.existsSync(resolved))
      throw new JobError(`${resolved} is listed but does not exist. Entries start from dir.`, {
        input: 'depfile',
        file,
      })
    // `../lib/a.h` moves with the workspace, and `/usr/include/a.h` does not.
    reads.push([
      'content',
      workspace.holds(written) ? workspace.movingName(resolved) : workspace.recordedName(resolved),
    ])
  }
  return reads
}

function throughLinks(file: string): string {
  const [plain, real] = [path.resolve(file), fs.realpathSync.native(file)]
  return fs.existsSync(plain) && fs.realpathSync.native(plain) === real ? plain : real
}

// What git's configuration means, less its credentials. The syntax is that of `git help config`.
import fs from 'node:fs'
import path from 'node:path'
import { pushAll } from '../../util/lists.js'
import { isFile } from '../../util/paths.js'

/** A key's section and name are in lower case, as in `remote.Origin.url`. A name that stands alone has no value. */
export type Setting = readonly [key: string, value: string | null]

const BLANK = /(?:[ \t\r\n]+|[#;][^\n]*)*/y
const SECTION = /\[([\w.-]+)(?:[ \t]+"((?:[^"\\\n]|\\.)*)")?\]/y
const NAME = /([A-Za-z][A-Za-z\d-]*)[ \t]*(?:(=)|(?=[\n#;]|$))/y
const PIECE_OF_VALUE = /"((?:[^"\\\n]|\\[^])*)"|((?:[^"\\ \t\r\n#;]|\\[^])+)|([ \t\r]+)/y
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', b: '\b', '\n': '' }

/** Throws for a text that git would refuse. */
export function parseConfig(written: string): Setting[] {
  const text = written.replace(/^\xef\xbb\xbf/, '').replaceAll('\r\n', '\n')
  const settings: Setting[] = []
  let at = 0
  const take = (pattern: RegExp) => {
    pattern.lastIndex = at
    const match = pattern.exec(text)
    if (match) at = pattern.lastIndex
    return match
  }
  const takeValue = () => {
    let [value, space] = ['', '']
    for (let piece; (piece = take(PIECE_OF_VALUE)); space = value ? (piece[3] ?? '') : '') {
      const escaped = piece[1] ?? piece[2]
      if (escaped !== undefined) value += space + escaped.replace(/\\([^])/g, (_, one: string) => ESCAPES[one] ?? one)
    }
    return value
  }
  let section = ''
  while (take(BLANK) && at < text.length) {
    const [, title, subsection] = take(SECTION) ?? []
    if (title !== undefined) {
      section = title.toLowerCase() + (subsection === undefined ? '' : `.${subsection.replace(/\\(.)/g, '$1')}`)
      continue
    }
    const [, name, equals] = take(NAME) ?? []
    if (name === undefined) throw new Error(`line ${text.slice(0, at).split('\n').length} is no setting`)
    settings.push([`${section}.${name.toLowerCase()}`, equals ? takeValue() : null])
  }
  return settings
}

/** These matter only to a command that connects, and that is a gap in any case. */
const CREDENTIAL = /^(credential\..*|http\.(.*\.)?(extraheader|cookiefile|sslcert|sslkey)|core\.(sshcommand|askpass))$/s
const INCLUDE = /^include(if\..*)?\.path$/s
/** Git's own limit. */
const DEEPEST_INCLUDE = 10

/** `https://x-access-token:SECRET@github.com/` becomes `https://github.com/`. */
const withoutLogin = (text: string) => text.replace(/\b(https?:\/\/)[^/\s]*@/gi, '$1')

export interface ConfigMeaning {
  readonly settings: readonly Setting[]
  /** The files that it includes, whether they exist or not, and whatever the condition. */
  readonly included: readonly string[]
}

/**
 * An included file's settings follow the line that includes it. actions/checkout includes a file that has a new name in
 * each run and holds only a token, so an include that adds no setting is left out.
 */
export function meaningOfConfig(file: string, home: string | undefined, depth = 0): ConfigMeaning {
  if (depth > DEEPEST_INCLUDE) throw new Error('its includes go round in a circle')
  const settings: Setting[] = []
  const included: string[] = []
  for (const [key, value] of parseConfig(fs.readFileSync(file, 'latin1'))) {
    if (CREDENTIAL.test(key)) continue
    const setting: Setting = [withoutLogin(key), value && withoutLogin(value)]
    const name = value && INCLUDE.test(key) ? Buffer.from(value, 'latin1').toString() : undefined
    // Git knows more ways to start a path, such as `~user/`. Such a file counts by its content, if it is read.
    if (name === undefined || /^(~(?!\/)|%\(|:\()/.test(name)) {
      settings.push(setting)
      continue
    }
    const other = name.startsWith('~/') ? path.join(home ?? '/', name.slice(2)) : path.resolve(path.dirname(file), name)
    const inner = isFile(other) ? meaningOfConfig(other, home, depth + 1) : { settings: [], included: [] }
    pushAll(included, [other, ...inner.included])
    if (inner.settings.length) pushAll(settings, [setting, ...inner.settings, ['', 'end of the include']])
  }
  return { settings, included }
}

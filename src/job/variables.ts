import { JobError } from '../config/errors.js'
import { atMostOne, readFields, required } from '../config/fields.js'
import { findName, quote } from '../config/names.js'
import { itemsOf, textNode, valueOf, type Node } from '../config/node.js'
import type { Scope } from '../config/scope.js'
import { linesOf, wordsOf } from '../config/shorthand.js'
import { systemText, type Reader } from '../config/values.js'
import { readPath, type PathList } from '../sources/path-list.js'

export interface Variable {
  readonly key: string
  readonly value: string | PathList
}

const variableName: Reader<string> = node => {
  const key = systemText(node)
  if (key === '' || key.includes('=')) throw new JobError(`${quote(key)} cannot be the name of a variable.`, node.at)
  return key
}

function fromAssignment(node: Node): Variable {
  const line = systemText(node)
  const [, key, value] = /^([^=\s]+)=(.*)$/s.exec(line) ?? []
  if (key === undefined || value === undefined) throw new JobError(`${quote(line)} is not KEY=value.`, node.at)
  return { key, value }
}

function fromLongForm(node: Node, scope: Scope): Variable {
  const { key, ...forms } = readFields(node, 'a variable', {
    key: required(variableName),
    value: systemText,
    file: scope.file,
    path: path => readPath(path, scope),
  })
  atMostOne(node, 'a variable', forms)
  if (node.kind === 'map' && node.entries.length < 2) {
    throw new JobError(`the variable ${quote(key)} needs a value, a path or a file.`, node.at)
  }
  return { key, value: forms.value ?? forms.file ?? forms.path ?? '' }
}

/** Outside a list, `{KEY: a, PATH: b}` is two variables, so only `key` in lower case begins the long form there. */
function isLongForm(node: Node, inList: boolean): boolean {
  if (node.kind !== 'map' || !valueOf(node, 'key')) return false
  const keys = node.entries.map(entry => entry.key)
  return (
    inList ||
    (keys.length === 2 && keys.includes('key') && keys.every(k => findName(k, ['key', 'value', 'file', 'path'])))
  )
}

export const variablesIn =
  (scope: Scope) =>
  (node: Node): Variable[] => {
    if (node.kind === 'text') {
      return linesOf(node).flatMap(line => (line.text.startsWith('#') ? [] : [fromAssignment(line)]))
    }
    return itemsOf(node).flatMap(item => {
      if (item.kind === 'text') return [fromAssignment(item)]
      if (item.kind === 'list' || isLongForm(item, node.kind === 'list')) return [fromLongForm(item, scope)]
      return item.entries.map(({ key, value, at }) => ({
        key: variableName(textNode(key, at)),
        value: systemText(value),
      }))
    })
  }

/** The names and patterns of `env-inputs`. */
export const variablePatterns: Reader<string[]> = node =>
  wordsOf(node).map(word => {
    const pattern = systemText(word)
    if (/^!?[\p{L}\p{N}_*?.()-]+$/u.test(pattern)) return pattern
    // The text after "=" may be a secret, so it stays out of the message.
    const [name = '', value] = pattern.split('=')
    const remedy = value === undefined ? 'Write NAME, PREFIX_* or !NAME.' : 'To set a variable, use env.'
    const shown = quote(value === undefined ? name : `${name}=...`)
    throw new JobError(`${shown} is neither the name of a variable nor a pattern. ${remedy}`, word.at)
  })

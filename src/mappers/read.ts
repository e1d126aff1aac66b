// Reads a mapper in any of the ways in which it can be written.
import { readImplied } from '../config/elements.js'
import { JobError, type Origin } from '../config/errors.js'
import { shortFor } from '../config/fields.js'
import { findName, foldName, quote, suggest } from '../config/names.js'
import { isAbsent, itemsOf, mapNode, textNode, valueOf, type MapNode, type Node } from '../config/node.js'
import type { Scope } from '../config/scope.js'
import { systemText, text } from '../config/values.js'
import { pushAll } from '../util/lists.js'
import { compositeMapper } from './containers.js'
import { globMapper } from './glob.js'
import { bareNameHint, globHint } from './hints.js'
import type { Mapper } from './mapper.js'
import { MAPPER_TYPES } from './types.js'

const TYPE_NAMES = Object.keys(MAPPER_TYPES) as (keyof typeof MAPPER_TYPES)[]
const INSTEAD = 'Use a regexp, filter or chained mapper in its place.'

/** `FROM -> TO`, or the name of a type that needs no attributes. */
function readShorthand(line: string, node: Node, scope: Scope): Mapper {
  const isWord = /^[\w-]+$/.test(line)
  if (isWord && findName(withoutSuffix(line), [...TYPE_NAMES, 'script']))
    return readOfType(line, node.at, mapNode({}, node.at), scope)
  if (isWord)
    throw new JobError(
      `${quote(line)} is not a type of mapper. ${suggest(line, TYPE_NAMES)} ${bareNameHint(line)}`,
      node.at,
    )
  const [from, to, extra] = line.split('->').map(side => side.trim())
  if (!from || !to || extra !== undefined) {
    const forms = 'Write "FROM -> TO", as in "*.c -> *.o", or a map with a type. Several mappers go in a list.'
    const remedy = /^[^\s:>]+$/.test(line)
      ? `${bareNameHint(line)} A mapper is "FROM -> TO", or a map with a type.`
      : forms
    throw new JobError(`${quote(line)} is not a mapper. ${remedy}`, node.at)
  }
  pushAll(scope.warnings, globHint(from, to))
  // One line serves every system, though names have backslashes on Windows.
  const { sep } = scope.platform.path
  return globMapper({ from, to: to.replaceAll('/', sep), handledirsep: sep !== '/' })
}

/** Ant's elements are named `globmapper` and so on. */
const withoutSuffix = (name: string) => foldName(name).replace(/mapper$/, '')

function readOfType(typed: string, at: Origin, body: Node, scope: Scope): Mapper {
  if (withoutSuffix(typed) === 'script') {
    throw new JobError(`the mapper ${quote(typed)} is not supported, since scripts need Java. ${INSTEAD}`, at)
  }
  const type = findName(withoutSuffix(typed), TYPE_NAMES)
  if (!type) throw new JobError(`${quote(typed)} is not a type of mapper. ${suggest(typed, TYPE_NAMES)}`, at)
  const fields = body.kind === 'list' ? shortFor(type === 'filter' ? 'filters' : 'mappers', body) : body
  return MAPPER_TYPES[type](fields, scope, inner => readMapper(inner, scope))
}

/** `{type, …}`, or `TYPE: …` as any other element is written. */
function readMap(node: MapNode, scope: Scope): Mapper {
  const classname = valueOf(node, 'classname')
  if (classname) {
    throw new JobError(`the mapper classname ${quote(text(classname))} needs Java. ${INSTEAD}`, classname.at)
  }
  const type = valueOf(node, 'type') ?? (valueOf(node, 'mappers') && textNode('composite', node.at))
  if (type && !isAbsent(type)) {
    const body = { ...node, entries: node.entries.filter(({ value }) => value !== type) }
    return readOfType(text(type).trim(), type.at, body, scope)
  }
  const [only, another] = node.entries
  if (only && !another && findName(withoutSuffix(only.key), [...TYPE_NAMES, 'script'])) {
    return readOfType(only.key, only.at, only.value, scope)
  }
  const keys = node.entries.map(({ key }) => quote(key)).join(', ') || 'nothing'
  throw new JobError(`a mapper needs "type", but this has ${keys}. Use one of: ${TYPE_NAMES.join(', ')}.`, node.at)
}

/** Reads `{type, …}`, `FROM -> TO`, `{refid: ID}`, or a list of them, which is a composite. */
export function readMapper(node: Node, scope: Scope): Mapper {
  return readImplied(node, 'mapper', scope, body => {
    if (body.kind === 'map') return readMap(body, scope)
    if (body.kind === 'list') return compositeMapper(itemsOf(body).map(item => readMapper(item, scope)))
    const lines = systemText(body).trim().split('\n')
    const given = lines.map(line => line.trim()).filter((line, index) => line || index === 0)
    return compositeMapper(given.map(line => readShorthand(line, body, scope)))
  })
}

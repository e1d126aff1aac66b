import { readFields, required } from '../config/fields.js'
import type { Node } from '../config/node.js'
import type { Scope } from '../config/scope.js'
import { boolean, integerFrom, listOf, systemText, text, type Reader } from '../config/values.js'
import { readFilterChain } from '../filters/chain.js'
import { applyFilter } from '../filters/streams.js'
import { compileRegex } from '../regex/regex.js'
import { readTargetTemplate } from '../regex/templates.js'
import { pushAll } from '../util/lists.js'
import { chainedMapper, compositeMapper, firstMatchMapper, withFixed } from './containers.js'
import { globMapper } from './glob.js'
import { globHint } from './hints.js'
import type { Mapper } from './mapper.js'

/** Reads a mapper's attributes, `type` apart. `nested` reads a mapper inside it. */
type MapperType = (body: Node, scope: Scope, nested: Reader<Mapper>) => Mapper

const asWritten: Reader<Node> = node => node

/** Ant lets every mapper have these two, whether it uses them or not. */
const UNUSED = { from: text, to: text }
const MATCHING = { casesensitive: boolean, handledirsep: boolean }
const GLOB = { from: required(text), to: required(systemText), ...MATCHING }

const container =
  (type: string, combine: (mappers: readonly Mapper[]) => Mapper): MapperType =>
  (body, _, nested) =>
    combine(readFields(body, `the ${type} mapper`, { ...UNUSED, mappers: listOf(nested) }).mappers ?? [])

export const MAPPER_TYPES = {
  identity(body) {
    readFields(body, 'the identity mapper', UNUSED)
    return name => [name]
  },

  flatten(body, { platform }) {
    readFields(body, 'the flatten mapper', UNUSED)
    return name => [platform.path.basename(name)]
  },

  merge(body) {
    const { to } = readFields(body, 'the merge mapper', { from: text, to: required(systemText) })
    return withFixed(() => [to], [to])
  },

  glob(body, { warnings }) {
    const options = readFields(body, 'the glob mapper', GLOB)
    pushAll(warnings, globHint(options.from, options.to))
    return globMapper(options)
  },

  regexp(body) {
    const spec = { from: required(asWritten), to: required(asWritten), ...MATCHING }
    const { from, to, casesensitive, handledirsep } = readFields(body, 'the regexp mapper', spec)
    systemText(to)
    const regex = compileRegex(text(from), from.at, { casesensitive })
    const target = readTargetTemplate(to, regex)
    return name => {
      const groups = regex.find(handledirsep ? name.replaceAll('\\', '/') : name)
      return groups ? [target(groups)] : []
    }
  },

  package(body, { platform }) {
    const options = readFields(body, 'the package mapper', GLOB)
    const separator = options.handledirsep ? /[\\/]/g : platform.path.sep
    return globMapper(options, matched => matched.replaceAll(separator, '.'))
  },

  unpackage: (body, { platform }) =>
    globMapper(readFields(body, 'the unpackage mapper', GLOB), matched => matched.replaceAll('.', platform.path.sep)),

  cutdirs(body) {
    const { dirs } = readFields(body, 'the cutdirs mapper', { ...UNUSED, dirs: required(integerFrom(1)) })
    return name => {
      const parts = name.split(/[\\/]/)
      return parts.length > dirs ? [name.slice(parts.slice(0, dirs).join('/').length + 1)] : []
    }
  },

  filter(body, scope) {
    const { filters } = readFields(body, 'the filter mapper', { filters: node => readFilterChain(node, scope) })
    return name => {
      const target = filters ? applyFilter(filters, name) : name
      return target ? [target] : []
    }
  },

  composite: container('composite', compositeMapper),
  chained: container('chained', chainedMapper),
  firstmatch: container('firstmatch', firstMatchMapper),
} satisfies Record<string, MapperType>

import { hasHoles, isOpen, visible } from '../holes.js'
import type { Element } from '../xml/element.js'
import { present, type Data, type Fields } from './data.js'
import { filter } from './filters.js'
import type { Translation } from './translation.js'

export const isMapper = ({ name }: Element): boolean => name.endsWith('mapper')

/** The elements whose type is an attribute. The others have it in their name, as `<globmapper>` does. */
const UNTYPED = /^(input|output|error)?mapper$/

/** Ant lets every mapper have `from` and `to`, and most ignore them. */
function ignoredBy(type: string): string[] {
  if (type === 'merge') return ['from']
  return /^(identity|flatten|cutdirs|filter|composite|chained|firstmatch)$/.test(type) ? ['from', 'to'] : []
}

const BUILT_IN = /^org\.apache\.tools\.ant\.util\.(\w+)Mapper$/
const CLASSES = new Map([
  ['Identity', 'identity'],
  ['FlatFileName', 'flatten'],
  ['Merging', 'merge'],
  ['GlobPattern', 'glob'],
  ['RegexpPattern', 'regexp'],
  ['PackageName', 'package'],
  ['UnPackageName', 'unpackage'],
  ['Composite', 'composite'],
  ['Chained', 'chained'],
  ['FirstMatch', 'firstmatch'],
])

export function mapper(written: Element, translation: Translation): Data {
  return translation.visit(written, element => {
    const { name, attributes, children } = element
    const builtIn = CLASSES.get(BUILT_IN.exec(attributes.get('classname') ?? '')?.[1] ?? '')
    const given = UNTYPED.test(name) ? (attributes.get('type') ?? builtIn) : name.replace(/mapper$/, '')
    const type = given ?? (attributes.has('classname') ? undefined : 'composite')
    const fields = translation.attributes(element, 'type', ...(builtIn ? ['classname'] : []), ...ignoredBy(type ?? ''))
    if (type === 'filter') return { type, ...fields, filters: children.map(child => filter(child, translation)) }
    const mappers = children.map(child => mapper(child, translation))
    const [only, second] = mappers
    const bare = !Object.keys(fields).length
    if (type === 'composite' && only !== undefined && bare) return second === undefined ? only : mappers
    if (bare && only === undefined && type !== undefined && /^(identity|flatten)$/.test(type)) return type
    return withArrow(present({ type, ...fields, mappers }))
  })
}

/** `FROM -> TO` where that is all there is to say, and is sure to be read back as it is. */
function withArrow(data: Fields): Data {
  const { type, from, to, ...rest } = data
  if (type !== 'glob' || typeof from !== 'string' || typeof to !== 'string' || Object.keys(rest).length) return data
  const plain = (side: string) => !isOpen(side) && /^[\w*.$][\w*./${}-]*$/.test(visible(side))
  return plain(from) && !hasHoles(from) && plain(to) ? `${from} -> ${to}` : data
}

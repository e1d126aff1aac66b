import type { Text } from '../holes.js'
import type { Element } from '../xml/element.js'
import { isList, named, type Data } from './data.js'
import type { Translation } from './translation.js'

/** Children that stand for one text each, and the attribute that holds it. */
const LISTED = new Map([
  ['contains', 'value'],
  ['comment', 'value'],
  ['regexp', 'pattern'],
])

export function filter(written: Element, translation: Translation): Data {
  return translation.visit(written, element => {
    const lists = new Map<string, Data[]>()
    const tokens = new Map<Text, Text>()
    const add = (key: string, item: Data) => {
      const list = lists.get(key) ?? []
      list.push(item)
      lists.set(key, list)
    }
    const textIn = (child: Element, attribute: string) =>
      translation.visit(child, item => item.attributes.get(attribute) ?? item.text)
    for (const child of element.children) {
      const { name, attributes } = child
      const held = LISTED.get(name)
      if (name === 'token') tokens.set(attributes.get('key') ?? '', attributes.get('value') ?? '')
      else if (held) add(name, textIn(child, held))
      else add('filters', filter(child, translation))
    }
    if (/^(.*\.)?expandproperties$/i.test(element.attributes.get('classname') ?? element.name)) {
      const remedy = 'For any other, use replacetokens with begintoken "${" and endtoken "}".'
      translation.note(element, `in a job, expandproperties knows only basedir and the separators. ${remedy}`)
    }
    const { regexp, ...attributes } = translation.attributes(element)
    if (regexp !== undefined) add('regexp', regexp)
    const fields = {
      ...attributes,
      ...Object.fromEntries(lists),
      tokens: tokens.size ? Object.fromEntries(tokens) : undefined,
    }
    return named(element.name, fields, 'filters')
  })
}

export function filterChain(written: Element, translation: Translation): readonly Data[] {
  const chain = translation.visit(written, ({ children }) => children.map(child => filter(child, translation)))
  return isList(chain) ? chain : [chain]
}

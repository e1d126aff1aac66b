import type { Element } from '../xml/element.js'
import { named, type Data } from './data.js'
import { isMapper, mapper } from './mappers.js'
import type { Translation } from './translation.js'

/** A selector of files or of resources, or a comparator: all have the same shape. */
export function selector(written: Element, translation: Translation): Data {
  return translation.visit(written, element => {
    const { name, children } = element
    if (element.off) return { or: [] }
    const [map] = children.filter(isMapper)
    const selectors = children.filter(child => !isMapper(child)).map(child => selector(child, translation))
    const [only, second] = selectors
    if (name === 'selector' && only !== undefined && second === undefined) return only
    const fields = { ...translation.attributes(element), mapper: map && mapper(map, translation), selectors }
    return named(name, fields, 'selectors')
  })
}

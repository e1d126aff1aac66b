import { childrenNamed, withAttributes, type Element } from '../xml/element.js'
import { collection } from './collections.js'
import { named, type Data } from './data.js'
import { isMapper, mapper } from './mappers.js'
import type { Translation } from './translation.js'

/** A `<param>` is another way to give an attribute, or with a dot in its name sets up Ant's own cache. */
function modified(element: Element, translation: Translation): Data {
  const attributes = new Map(element.attributes)
  for (const child of element.children) {
    const name = child.name === 'param' ? child.attributes.get('name') : undefined
    if (name && !name.includes('.')) attributes.set(name.toLowerCase(), child.attributes.get('value') ?? '')
    else translation.note(child, `${name ?? `<${child.name}>`} is left out: modified goes by the job's own records.`)
  }
  return named('modified', translation.attributes(withAttributes(element, attributes)))
}

function compare(element: Element, translation: Translation): Data {
  const controls = childrenNamed(element, 'control').flatMap(control => control.children)
  return named('compare', {
    ...translation.attributes(element),
    by: element.children.filter(child => child.name !== 'control').map(child => selector(child, translation)),
    control: controls.map(child => collection(child, translation)),
  })
}

/** A selector of files or of resources, or a comparator: all have the same shape. */
export function selector(written: Element, translation: Translation): Data {
  return translation.visit(written, element => {
    const { name, children } = element
    if (element.off) return { or: [] }
    if (name === 'modified') return modified(element, translation)
    if (name === 'compare') return compare(element, translation)
    const [map] = children.filter(isMapper)
    const selectors = children.filter(child => !isMapper(child)).map(child => selector(child, translation))
    const [only, second] = selectors
    if (name === 'selector' && only !== undefined && second === undefined) return only
    const fields = { ...translation.attributes(element), mapper: map && mapper(map, translation), selectors }
    return named(name, fields, 'selectors')
  })
}

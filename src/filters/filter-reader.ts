import { readElement, type Vocabulary } from '../config/elements.js'
import { JobError } from '../config/errors.js'
import { readFields, required } from '../config/fields.js'
import { foldName, quote } from '../config/names.js'
import { mapNode, textNode, type Entry, type Node } from '../config/node.js'
import type { Scope } from '../config/scope.js'
import { listOf, text } from '../config/values.js'
import { appendTo } from '../util/lists.js'

const BUILT_IN = /^org\.apache\.tools\.ant\.filters\.(\w+)$/

/** Parameters that may be given several times. */
const LISTED = ['contains', 'regexp', 'comment']

const readParam = (body: Node) => ({
  ...readFields(body, 'param', { type: text, name: text, value: required(node => node) }),
  at: body.at,
})

const PARAMS: Vocabulary<ReturnType<typeof readParam>> = {
  kind: 'child of filterreader',
  elements: { param: readParam },
  refused: { classpath: "Only Ant's own filter classes work here, and they need none." },
}

/** Turns `filterreader`, the long way to name one of Ant's filters, into that filter's own element. */
export function shortFormOf(body: Node, scope: Scope): Node {
  const { classname, filters: params = [] } = readFields(body, 'filterreader', {
    classname: required(node => {
      const name = BUILT_IN.exec(text(node).trim())?.[1]
      if (name) return name.toLowerCase().replace('fixcrlffilter', 'fixcrlf')
      const remedy = 'Use a built-in filter, or let the command pipe its output through a program.'
      throw new JobError(`the filterreader class ${quote(text(node))} needs Java. ${remedy}`, node.at)
    }),
    filters: listOf(node => readElement(node, PARAMS, scope)),
  })
  const entries: Entry[] = []
  const tokens: Entry[] = []
  const lists = new Map<string, Node[]>()
  for (const { type = '', name, value, at } of params) {
    const key = name ?? type
    if (foldName(type) === 'token') tokens.push({ key, value, at })
    else if (LISTED.includes(type)) appendTo(lists, type, value)
    else entries.push({ key, value, at })
  }
  const { at } = body
  for (const [key, items] of lists) entries.push({ key, value: { kind: 'list', items, at }, at })
  if (tokens.length) entries.push({ key: 'tokens', value: { kind: 'map', entries: tokens, at }, at })
  return entries.length ? mapNode({ [classname]: { kind: 'map', entries, at } }, at) : textNode(classname, at)
}

import { itemsOf, textNode, type Node, type TextNode } from './node.js'

/** Whether text is written as a YAML list or map, rather than as one of an input's shorthands. */
export function looksStructured(text: string): boolean {
  const lines = text.split('\n').filter(line => !/^\s*(#|$)/.test(line))
  const [first, last] = [lines[0]?.trim() ?? '', lines.at(-1)?.trimEnd() ?? '']
  if (/^[[{]/.test(first)) return /^[[{]\s*("|$)|^\{\s*[\w-]+:\s/.test(first) || /[\]}](\s+#.*)?$/.test(last)
  return /^(-(\s|$)|---$|&\S+(\s|$)|["']?[\w.-]+["']?\s*:(\s|$))/.test(first)
}

/** The lines of a text value that are not blank, trimmed, each with its own position. */
export function linesOf({ text, at }: TextNode): TextNode[] {
  return text
    .split(/\r\n|\r|\n/)
    .map((line, index) => textNode(line.trim(), { ...at, line: (at.line ?? 1) + index }))
    .filter(line => line.text !== '')
}

/** The items of a list, or of text that parts them by commas, spaces or lines. A line that starts with `#` is a comment. */
export function wordsOf(node: Node): Node[] {
  return itemsOf(node).flatMap<Node>(item =>
    item.kind === 'text'
      ? linesOf(item)
          .filter(line => !line.text.startsWith('#'))
          .flatMap(({ text, at }) => (text.match(/[^\s,]+/g) ?? []).map(word => textNode(word, at)))
      : [item],
  )
}

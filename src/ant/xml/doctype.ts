/** An entity's replacement text, or the address of one that lies outside the file. */
export type Entity = { readonly text: string } | { readonly address: string }

const LITERAL = `"[^"]*"|'[^']*'`
const COMMENT_OR_ENTITY = new RegExp(
  String.raw`<!--[^]*?(?:-->|$)|<!ENTITY\s+([^\s%"'<]+)\s+(SYSTEM\s+|PUBLIC\s+(?:${LITERAL})\s+)?(${LITERAL})`,
  'g',
)

/** Character references are replaced when an entity is declared, and other entities when it is used. */
const withCharacters = (text: string) =>
  text.replace(/&#(x[\da-f]+|\d+);/gi, (whole, digits: string) => {
    const code = Number(digits.replace(/^x/i, '0x'))
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : whole
  })

/** The general entities that a DOCTYPE declares. The parser leaves its content unread. */
export function entitiesIn(doctype: string): Map<string, Entity> {
  const entities = new Map<string, Entity>()
  for (const [, name, external, literal = ''] of doctype.matchAll(COMMENT_OR_ENTITY)) {
    if (!name || entities.has(name) || /^(amp|lt|gt|quot|apos)$/.test(name)) continue
    const content = literal.slice(1, -1)
    entities.set(name, external ? { address: content } : { text: withCharacters(content) })
  }
  return entities
}

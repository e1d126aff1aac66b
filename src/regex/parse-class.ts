import { codeOf, intersection, literal, not, range, tabulated, union } from './char-sets.js'
import { invalid, unsupported, type Cursor } from './cursor.js'
import { propertySet, shorthandSet } from './named-sets.js'
import type { CharSet } from './syntax.js'

const CONTROLS = new Map(Object.entries({ t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 }))

/** Escapes that give a character by its number: the digits, their base and an example. */
const NUMBERED = new Map<string, readonly [RegExp, number, string]>([
  ['0', [/([0-3][0-7]{2}|[0-7]{1,2})/y, 8, '\\0101']],
  ['x', [/([\da-f]{2})|\{0*((?:10|[\da-f])?[\da-f]{1,4})\}/iy, 16, '\\x41 or \\x{1F600}']],
  ['u', [/([\da-f]{4})/iy, 16, '\\u0041']],
])

function numberedChar(letter: string, cursor: Cursor): number | undefined {
  const [digits, base, example] = NUMBERED.get(letter) ?? []
  if (!digits) return undefined
  const [, plain, braced] = cursor.match(digits) ?? []
  const code = parseInt(plain ?? braced ?? '', base)
  if (Number.isNaN(code)) throw invalid(`\\${letter} needs the number of a character, as in ${example}.`)
  const low = letter === 'u' && code >> 10 === 0x36 && cursor.match(/\\u([dD][c-fC-F][\da-fA-F]{2})/y)?.[1]
  return low ? codeOf(String.fromCharCode(code, parseInt(low, 16))) : code
}

/** What follows a backslash, where it means the same inside a class and outside: one character, or a set. */
export function readEscape(cursor: Cursor): number | CharSet {
  const letter = cursor.next()
  if (!letter) throw invalid('it ends in a backslash. Write \\\\ to match one.')
  if (!/[a-zA-Z\d]/.test(letter)) return codeOf(letter)
  if (letter === 'p' || letter === 'P') {
    const [, braced, single] = cursor.match(/\{([^}]+)\}|(\w)/y) ?? []
    const name = braced ?? single
    if (!name) throw invalid(`\\${letter} needs a name, as in \\${letter}{Alpha}.`)
    const set = propertySet(name, cursor.flags)
    return letter === 'p' ? set : not(set)
  }
  if (letter === 'N') throw unsupported('\\N{name}', 'Write the character itself, or its number as in \\x{1F600}.')
  if (letter === 'X') throw unsupported('\\X', 'Use \\P{M}\\p{M}* for a letter with its accents.')
  const controlled = letter === 'c' && cursor.next()
  if (controlled) return codeOf(controlled) ^ 64
  const meaning = CONTROLS.get(letter) ?? numberedChar(letter, cursor) ?? shorthandSet(letter, cursor.flags)
  if (meaning === undefined) throw invalid(`\\${letter} means nothing here. Write \\\\ to match a backslash.`)
  return meaning
}

function readMember(cursor: Cursor): number | CharSet {
  if (cursor.ended) throw invalid('a "[" is never closed. Add "]", or write \\[ to match one.')
  return cursor.take('\\') ? readEscape(cursor) : codeOf(cursor.next())
}

function readRange(cursor: Cursor): CharSet {
  const first = readMember(cursor)
  if (typeof first !== 'number') return first
  if (cursor.sees('-]') || cursor.sees('-[') || !cursor.take('-')) return literal(first, cursor.flags)
  const last = readMember(cursor)
  if (typeof last === 'number' && first <= last) return range(first, last, cursor.flags)
  throw invalid(`the range from "${String.fromCodePoint(first)}" has no later character as its end. Write \\- for "-".`)
}

/** Reads what follows a `[`. Members join first, then `&&` intersects, and `^` negates the whole. */
export function readClass(cursor: Cursor): CharSet {
  const negated = cursor.match(/\^/y)
  let sets: CharSet[] = []
  const operands = [sets]
  // A "]" that comes first is a member.
  do {
    if (cursor.take('&&')) operands.push((sets = []))
    else sets.push(cursor.take('[') ? cursor.nested(() => readClass(cursor)) : readRange(cursor))
  } while (!cursor.take(']'))
  const given = operands.filter(operand => operand.length)
  if (!given.length) throw invalid('"&&" has nothing to intersect. Write [&] to match "&".')
  const set = intersection(given.map(union))
  return tabulated(negated ? not(set) : set)
}

import { members, not, tabulated } from './char-sets.js'
import { unsupported } from './cursor.js'
import type { CharSet, Flags } from './syntax.js'

const r = String.raw

/** POSIX's classes: in ASCII, and as `(?U)` widens them. */
const POSIX = new Map<string, readonly [ascii: string, unicode: string]>([
  ['Lower', ['a-z', r`\p{Lowercase}`]],
  ['Upper', ['A-Z', r`\p{Uppercase}`]],
  ['ASCII', [r`\0-\x7f`, r`\0-\x7f`]],
  ['Alpha', ['a-zA-Z', r`\p{Alphabetic}`]],
  ['Digit', ['0-9', r`\p{Nd}`]],
  ['Alnum', ['a-zA-Z0-9', r`\p{Alphabetic}\p{Nd}`]],
  ['Punct', [r`!-/:-@\[-\x60{-~`, r`\p{P}`]],
  ['Graph', ['!-~', r`^\p{Z}\p{Cc}\p{Cs}\p{Cn}`]],
  ['Print', [' -~', r`^\p{Zl}\p{Zp}\p{Cc}\p{Cs}\p{Cn}`]],
  ['Blank', [r` \t`, r`\p{Zs}\t`]],
  ['Cntrl', [r`\0-\x1f\x7f`, r`\p{Cc}`]],
  ['XDigit', ['0-9a-fA-F', r`\p{Nd}\p{Hex_Digit}`]],
  ['Space', [r` \t-\r`, r`\p{White_Space}`]],
])

const UNICODE_WORD = r`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`

/** What `Character.isWhitespace` accepts: no space that forbids a line break. */
export const JAVA_WHITESPACE = r`\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000`

const JAVA = new Map([
  ['javaLowerCase', r`\p{Lowercase}`],
  ['javaUpperCase', r`\p{Uppercase}`],
  ['javaTitleCase', r`\p{Lt}`],
  ['javaAlphabetic', r`\p{Alphabetic}`],
  ['javaIdeographic', r`\p{Ideographic}`],
  ['javaDigit', r`\p{Nd}`],
  ['javaDefined', r`\P{Cn}`],
  ['javaLetter', r`\p{L}`],
  ['javaLetterOrDigit', r`\p{L}\p{Nd}`],
  ['javaJavaIdentifierStart', r`\p{L}\p{Nl}\p{Sc}\p{Pc}`],
  ['javaJavaIdentifierPart', r`\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}\0-\x08\x0e-\x1b\x7f-\x9f`],
  ['javaSpaceChar', r`\p{Z}`],
  ['javaWhitespace', JAVA_WHITESPACE],
  ['javaISOControl', r`\p{Cc}`],
  ['javaMirrored', r`\p{Bidi_Mirrored}`],
  ['LD', r`\p{L}\p{Nd}`],
  ['L1', r`\0-\xff`],
  ['all', '^'],
])

/** What may follow `Is`, in any case. */
const BINARY = new Map([
  ...[...POSIX].map(([name, [, unicode]]) => [name.toLowerCase(), unicode] as const),
  ...'Alphabetic Assigned Control Hex_Digit Ideographic Join_Control Letter Lowercase Noncharacter_Code_Point Punctuation Uppercase White_Space'
    .split(' ')
    .map(name => [name.toLowerCase().replaceAll('_', ''), r`\p{${name}}`] as const),
  ['titlecase', r`\p{Lt}`],
  ['word', UNICODE_WORD],
])

/** Where case is ignored, a class of one case takes the others too. */
const CASELESS = new Map([
  ...['a-z', 'A-Z'].map(content => [content, 'a-zA-Z'] as const),
  ...['Ll', 'Lu', 'Lt'].map(name => [r`\p{${name}}`, r`\p{LC}`] as const),
  ...['Lowercase', 'Uppercase'].map(name => [r`\p{${name}}`, r`\p{Cased}`] as const),
])

function ifKnown(property: string): string | undefined {
  try {
    return /^[\w=]+$/.test(property) ? new RegExp(r`\p{${property}}`, 'u').source : undefined
  } catch {
    return undefined
  }
}

const category = (name: string) => JAVA.get(name) ?? (/^[CLMNPSZ][a-zC]?$/.test(name) ? ifKnown(name) : undefined)

const script = (name: string) =>
  ifKnown(`Script=${name.toLowerCase().replace(/(?<=^|_)[a-z]/g, letter => letter.toUpperCase())}`)

function contentOf(name: string, flags: Flags): string | undefined {
  const [, key = '', value = name] = /^(Is|In|\w+=)(.*)$/s.exec(name) ?? []
  if (/^(In|blk=|block=)$/i.test(key)) {
    throw unsupported(r`the Unicode block \p{${name}}`, r`Name a script, as in \p{IsGreek}, or give a range.`)
  }
  if (key === 'Is') return BINARY.get(value.toLowerCase().replaceAll('_', '')) ?? category(value) ?? script(value)
  if (/^(sc|script)=$/i.test(key)) return script(value)
  if (/^(gc|general_category)=$/i.test(key)) return category(value)
  return POSIX.get(name)?.[flags.has('U') ? 1 : 0] ?? category(name)
}

/** The set that `\p{name}` stands for. */
export function propertySet(name: string, flags: Flags): CharSet {
  const content = contentOf(name, flags)
  if (!content) throw unsupported(r`the property \p{${name}}`, r`Use one such as \p{Alpha}, \p{Lu} or \p{IsLatin}.`)
  return tabulated(members((flags.has('i') && CASELESS.get(content)) || content))
}

const SHORTHANDS = new Map<string, readonly [ascii: string, unicode?: string]>([
  ['d', ['0-9', r`\p{Nd}`]],
  ['s', [r` \t-\r`, r`\p{White_Space}`]],
  ['w', [r`\w`, UNICODE_WORD]],
  ['h', [r` \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000`]],
  ['v', [r`\n-\r\x85\u2028\u2029`]],
])

/** The set of `\d`, `\W` and their like, if the letter names one. */
export function shorthandSet(letter: string, flags: Flags): CharSet | undefined {
  const [ascii, unicode] = SHORTHANDS.get(letter.toLowerCase()) ?? []
  if (!ascii) return undefined
  const set = members((flags.has('U') && unicode) || ascii)
  return tabulated(SHORTHANDS.has(letter) ? set : not(set))
}

export const wordSet = (flags: Flags): CharSet => tabulated(members(flags.has('U') ? UNICODE_WORD : r`\p{L}\p{Nd}_`))

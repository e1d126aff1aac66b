import type { CharSet, Flags, Fold } from './syntax.js'

export const codeOf = (char: string): number => char.codePointAt(0) ?? 0

export const not =
  (set: CharSet): CharSet =>
  code =>
    !set(code)

export const union =
  (sets: readonly CharSet[]): CharSet =>
  code =>
    sets.some(set => set(code))

export const intersection =
  (sets: readonly CharSet[]): CharSet =>
  code =>
    sets.every(set => set(code))

/** The characters of a JavaScript class, given without its brackets. */
export function members(content: string): CharSet {
  const expression = new RegExp(`[${content}]`, 'u')
  return code => expression.test(String.fromCodePoint(code))
}

/** The same set, which works out its answer for each Latin-1 character only once. */
export function tabulated(set: CharSet): CharSet {
  const answers: (boolean | undefined)[] = []
  return code => (code < 256 ? (answers[code] ??= set(code)) : set(code))
}

/** Java changes case one character for one, so `ß` stays as it is. */
function recase(code: number, change: (char: string) => string): number {
  const [only = '', more] = change(String.fromCodePoint(code))
  return more ? code : codeOf(only)
}

const upper: Fold = code => recase(code, char => char.toUpperCase())
const unicodeFold: Fold = code => recase(upper(code), char => char.toLowerCase())
const asciiFold: Fold = code => (code >= 65 && code <= 90 ? code + 32 : code)

/** Without `(?u)`, only ASCII letters have another case. */
export function foldFor(flags: Flags): Fold {
  if (!flags.has('i')) return code => code
  return flags.has('u') ? unicodeFold : asciiFold
}

export function literal(wanted: number, flags: Flags): CharSet {
  if (!flags.has('i')) return code => code === wanted
  const fold = foldFor(flags)
  const folded = fold(wanted)
  return tabulated(code => fold(code) === folded)
}

export function range(first: number, last: number, flags: Flags): CharSet {
  const within: CharSet = code => code >= first && code <= last
  if (!flags.has('i')) return within
  const [fold, unicode] = [foldFor(flags), flags.has('u')]
  return code => within(code) || ((unicode || code < 128) && (within(upper(code)) || within(fold(code))))
}

import { members } from './char-sets.js'
import { wordSet } from './named-sets.js'
import type { Anchor, CharSet, Flags } from './syntax.js'

/** Under `(?d)`, which Ant always sets, only a line feed ends a line. */
export const lineBreaks = (flags: Flags): CharSet =>
  flags.has('d') ? code => code === 10 : code => code === 10 || code === 13 || code === 0x85 || (code | 1) === 0x2029

const insideCrLf = (text: string, index: number, flags: Flags) =>
  text[index - 1] === '\r' && text[index] === '\n' && !flags.has('d')

/** The index of the character that ends at `index`. */
export const stepBack = (text: string, index: number): number =>
  (text.codePointAt(index - 2) ?? 0) > 0xffff ? index - 2 : index - 1

export const textStart: Anchor = (_, index) => index === 0

export function lineStart(flags: Flags): Anchor {
  const isBreak = lineBreaks(flags)
  return (text, index) =>
    index < text.length && (index === 0 || (isBreak(text.charCodeAt(index - 1)) && !insideCrLf(text, index, flags)))
}

export function lineEnd(flags: Flags): Anchor {
  const isBreak = lineBreaks(flags)
  return (text, index) => index === text.length || (isBreak(text.charCodeAt(index)) && !insideCrLf(text, index, flags))
}

export function lastLineEnd(flags: Flags): Anchor {
  const endsLine = lineEnd(flags)
  return (text, index, searchStart) =>
    text.length - index <= (insideCrLf(text, index + 1, flags) ? 2 : 1) && endsLine(text, index, searchStart)
}

/** More than Unicode lets stand on one letter in normal text. It keeps a boundary test short. */
const MOST_MARKS = 32

/** As in Java 17, letters of any script make words, and an accent belongs to the letter before it. */
function wordBoundary(flags: Flags, wanted: boolean): Anchor {
  const [isWord, isMark] = [wordSet(flags), members('\\p{Mn}')]
  const inWord = (text: string, index: number, marks = 0): boolean => {
    const code = text.codePointAt(index)
    if (code === undefined) return false
    if (isWord(code)) return true
    return code > 255 && marks < MOST_MARKS && isMark(code) && inWord(text, stepBack(text, index), marks + 1)
  }
  return (text, index) => (inWord(text, stepBack(text, index)) !== inWord(text, index)) === wanted
}

/** By the letter after the backslash. */
export const ESCAPED_ANCHORS = new Map<string, (flags: Flags) => Anchor>([
  ['A', () => textStart],
  ['z', () => (text, index) => index === text.length],
  ['Z', lastLineEnd],
  ['G', () => (_, index, searchStart) => index === searchStart],
  ['b', flags => wordBoundary(flags, true)],
  ['B', flags => wordBoundary(flags, false)],
])

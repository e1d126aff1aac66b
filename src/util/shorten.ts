// Shortens users' text. GitHub's runner masks a secret only where it stands whole, and one of several lines line by
// line, so text is cut between lines, or between words where one line is too long.
import { maxOf } from './lists.js'

const LINE_ENDS = ['\n', '\r']
const SPACES = [' ', '\t']

/** Where to cut so that at most `most` characters stay in front, or -1 if the first word is longer. */
export function lastBreak(text: string, most: number, least = 1): number {
  const last = (marks: readonly string[]) => maxOf(marks.map(mark => text.lastIndexOf(mark, most)))
  return [last(LINE_ENDS), last(SPACES)].find(place => place >= least) ?? -1
}

/** At most the first `most` characters, and `…` for the rest. */
export function headOf(text: string, most: number): string {
  if (text.length <= most) return text
  const cut = lastBreak(text, most)
  return cut < 0 ? '…' : `${text.slice(0, cut)} …`
}

/** At most the last `most` characters. It looks no further back than one character before them. */
export function tailOf(text: string, most: number): string {
  if (text.length <= most) return text
  const end = text.slice(-most - 1)
  const lineEnd = end.search(/[\r\n](?=[\r\n]*[^\r\n])/)
  const cut = lineEnd < 0 ? end.search(/[ \t]/) : lineEnd
  return cut < 0 ? '' : end.slice(cut + 1)
}

/** One word of a command line, quoted for reading. Nothing is escaped, since that would hide a secret from masking. */
export function quotedWord(word: string): string {
  if (/^[\p{L}\p{N}_@%+=:,./\\-]+$/u.test(word)) return word
  if (!word.includes("'")) return `'${word}'`
  return /["$`\\!]/.test(word) ? `«${word}»` : `"${word}"`
}

/** The first words of a command line that `quotedWord` has written. It is never cut inside quotes. */
export function firstArguments(line: string, most: number): string {
  if (line.length <= most) return line
  let end = 0
  for (const { 0: word, index } of line.matchAll(/(?:'[^']*'|"[^"]*"|«[^]*?»(?= |$)|[^ ]+)/g)) {
    if (index + word.length > most) break
    end = index + word.length
  }
  return `${line.slice(0, end)} …`
}

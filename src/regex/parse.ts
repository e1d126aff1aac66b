import { ESCAPED_ANCHORS, lastLineEnd, lineBreaks, lineEnd, lineStart, textStart } from './anchors.js'
import { codeOf, foldFor, literal, members, not } from './char-sets.js'
import { Cursor, invalid, unsupported } from './cursor.js'
import { readClass, readEscape } from './parse-class.js'
import type { CharSet, Flags, Pattern, Term } from './syntax.js'

const EMPTY: Term = { kind: 'sequence', terms: [] }

const char = (set: CharSet): Term => ({ kind: 'char', set })

/** `\R` */
const anyLineBreak = (): Term => ({
  kind: 'choice',
  terms: [
    { kind: 'sequence', terms: [char(code => code === 13), char(code => code === 10)] },
    char(members('\\n-\\r\\x85\\u2028\\u2029')),
  ],
})

function changed(flags: Flags, added: string, removed: string): Flags {
  if (added.includes('c')) throw unsupported('the flag (?c)', 'Write out each form of the character.')
  const letters = (given: string) => (given.includes('U') ? `${given}u` : given)
  return new Set([...flags, ...letters(added)].filter(flag => !letters(removed).includes(flag)))
}

class Parser {
  private readonly cursor: Cursor
  private readonly groupNames = new Map<string, number>()
  private groupCount = 0

  constructor(cursor: Cursor) {
    this.cursor = cursor
  }

  pattern(): Pattern {
    const root = this.choice()
    if (!this.cursor.ended) throw invalid('a ")" closes nothing. Write \\) to match one.')
    return { root, groupCount: this.groupCount, groupNames: this.groupNames }
  }

  private choice(): Term {
    const first = this.sequence()
    const terms = [first]
    while (this.cursor.take('|')) terms.push(this.sequence())
    return terms.length > 1 ? { kind: 'choice', terms } : first
  }

  private sequence(): Term {
    const { cursor } = this
    const terms: Term[] = []
    while (!cursor.ended && !cursor.sees('|') && !cursor.sees(')')) {
      const atom = this.atom()
      if (atom) terms.push(this.repeated(atom))
    }
    return terms.length > 1 ? { kind: 'sequence', terms } : (terms[0] ?? EMPTY)
  }

  private bounds(): readonly [min: number, max: number] | undefined {
    const { cursor } = this
    if (cursor.take('*')) return [0, Infinity]
    if (cursor.take('+')) return [1, Infinity]
    if (cursor.take('?')) return [0, 1]
    if (!cursor.take('{')) return undefined
    const counts = cursor.match(cursor.flags.has('x') ? /(\d+)\s*(?:,\s*(\d*)\s*)?\}/y : /(\d+)(?:,(\d*))?\}/y)
    if (!counts) throw invalid('a "{" starts no count such as {2,5}. Write \\{ to match one.')
    const [, min, max = min] = counts
    if (max && Number(max) < Number(min)) throw invalid(`the count {${min},${max}} runs backwards. Swap its numbers.`)
    return [Number(min), max ? Number(max) : Infinity]
  }

  private repeated(body: Term): Term {
    const bounds = this.bounds()
    if (!bounds) return body
    const lazy = this.cursor.take('?')
    const repeat: Term = { kind: 'repeat', body, min: bounds[0], max: bounds[1], lazy }
    return !lazy && this.cursor.take('+') ? { kind: 'atomic', body: repeat } : repeat
  }

  /** Gives nothing for a group that only sets flags. */
  private atom(): Term | undefined {
    const { cursor } = this
    const { flags } = cursor
    // Java lets a count repeat nothing.
    if (cursor.sees('{')) return EMPTY
    const symbol = cursor.next()
    switch (symbol) {
      case '(':
        return cursor.nested(() => this.group())
      case '[':
        return char(readClass(cursor))
      case '\\':
        return this.escape()
      case '.':
        return char(flags.has('s') ? () => true : not(lineBreaks(flags)))
      case '^':
        return { kind: 'anchor', holds: flags.has('m') ? lineStart(flags) : textStart }
      case '$':
        return { kind: 'anchor', holds: flags.has('m') ? lineEnd(flags) : lastLineEnd(flags) }
      case '*':
      case '+':
      case '?':
        throw invalid(
          `a "${symbol}" has nothing to repeat. Write .${symbol} for any text, or \\${symbol} to match one.`,
        )
      default:
        return char(literal(codeOf(symbol), flags))
    }
  }

  private group(): Term | undefined {
    const { cursor } = this
    if (!cursor.take('?')) return this.capture()
    if (cursor.take('>')) return { kind: 'atomic', body: this.groupBody() }
    const [look, behind, sign] = cursor.match(/(<?)([=!])/y) ?? []
    if (look) return { kind: behind ? 'behind' : 'ahead', negated: sign === '!', body: this.groupBody() }
    const name = cursor.match(/<([a-z][a-z\d]*)>/iy)?.[1]
    if (name) {
      if (this.groupNames.has(name)) throw invalid(`two groups are named "${name}". Rename one.`)
      this.groupNames.set(name, this.groupCount + 1)
      return this.capture()
    }
    const [found, added = '', removed = '', end] = cursor.match(/([idmsuxUc]*)(?:-([idmsuxUc]*))?([:)])/y) ?? []
    if (!found) {
      const forms = '(?:…), (?<name>…) with letters and digits, a lookaround, or flags such as (?i)'
      throw invalid(`"(?${cursor.next()}" starts no group that Java knows. Use ${forms}.`)
    }
    const flags = changed(cursor.flags, added, removed)
    if (end === ':') return this.groupBody(flags)
    cursor.flags = flags
    return undefined
  }

  private capture(): Term {
    return { kind: 'capture', group: ++this.groupCount, body: this.groupBody() }
  }

  /** Flags that are set inside a group end with it. */
  private groupBody(flags = this.cursor.flags): Term {
    const { cursor } = this
    const outer = cursor.flags
    cursor.flags = flags
    const body = this.choice()
    if (!cursor.take(')')) throw invalid('a "(" is never closed. Add ")", or write \\( to match one.')
    cursor.flags = outer
    return body
  }

  private escape(): Term {
    const { cursor } = this
    if (cursor.match(/b\{g\}/y)) throw unsupported('\\b{g}', 'Use (?!\\p{M}) for a place that no accent follows.')
    const anchor = ESCAPED_ANCHORS.get(cursor.match(/[AzZGbB]/y)?.[0] ?? '')
    if (anchor) return { kind: 'anchor', holds: anchor(cursor.flags) }
    if (cursor.match(/R/y)) return anyLineBreak()
    const group = this.referredGroup()
    if (group) return { kind: 'backreference', group, fold: foldFor(cursor.flags) }
    const meaning = readEscape(cursor)
    return char(typeof meaning === 'number' ? literal(meaning, cursor.flags) : meaning)
  }

  private referredGroup(): number {
    const { cursor } = this
    const name = cursor.match(/k<(\w*)>/y)?.[1]
    if (name !== undefined) {
      const named = this.groupNames.get(name)
      if (!named) throw invalid(`no group named "${name}" comes before \\k<${name}>. Write one as (?<${name}>…).`)
      return named
    }
    let group = Number(cursor.match(/[1-9]/y)?.[0] ?? 0)
    // A further digit belongs to the number only if there are that many groups so far.
    while (group && group * 10 <= this.groupCount) {
      const digit = cursor.match(new RegExp(`[0-${Math.min(9, this.groupCount - group * 10)}]`, 'y'))
      if (!digit) break
      group = group * 10 + Number(digit[0])
    }
    return group
  }
}

/** Reads a pattern in the syntax of `java.util.regex`. */
export const parsePattern = (source: string, flags: Flags): Pattern => new Parser(new Cursor(source, flags)).pattern()

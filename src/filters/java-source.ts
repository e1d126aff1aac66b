import type { Filter } from './filter.js'

type Place = 'code' | 'slash' | 'lineComment' | 'blockComment' | 'star' | 'string' | 'character'

/** Follows Java source one character at a time. */
export class JavaSource {
  /** Where the last character left off. After `slash` a comment may start, and after `star` it may end. */
  place: Place = 'code'
  private escaped = false

  get inLiteral(): boolean {
    return this.place === 'string' || this.place === 'character'
  }

  get inComment(): boolean {
    return this.place === 'lineComment' || this.place === 'blockComment' || this.place === 'star'
  }

  advance(char: string): void {
    const { escaped } = this
    this.escaped = !escaped && char === '\\' && !this.inComment
    if (!escaped || char === '/') this.place = this.after(char)
  }

  private after(char: string): Place {
    const endsLine = char === '\n' || char === '\r'
    switch (this.place) {
      case 'lineComment':
        return endsLine ? 'code' : 'lineComment'
      case 'blockComment':
      case 'star':
        if (char === '/' && this.place === 'star') return 'code'
        return char === '*' ? 'star' : 'blockComment'
      case 'string':
        return char === '"' ? 'code' : 'string'
      case 'character':
        return char === "'" || endsLine ? 'code' : 'character'
      default:
        if (char === '/') return this.place === 'slash' ? 'lineComment' : 'slash'
        if (char === '*' && this.place === 'slash') return 'blockComment'
        if (char === '"') return 'string'
        return char === "'" && this.knowsCharacters ? 'character' : 'code'
    }
  }

  private readonly knowsCharacters: boolean

  /** Ant's comment stripper takes an apostrophe for plain text, which suits prose and other languages. */
  constructor(knowsCharacters: boolean) {
    this.knowsCharacters = knowsCharacters
  }
}

export const stripJavaComments: Filter = () => {
  const source = new JavaSource(false)
  return {
    write(piece) {
      let passed = ''
      for (const char of piece) {
        const before = source.place
        source.advance(char)
        if (source.inComment || source.place === 'slash' || before === 'star') continue
        passed += before === 'slash' ? `/${char}` : char
      }
      return passed
    },
    end: () => (source.place === 'slash' ? '/' : ''),
  }
}

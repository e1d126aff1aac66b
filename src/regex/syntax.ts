export type CharSet = (codePoint: number) => boolean

/** A test of a place between characters. `searchStart` is where the previous match ended. */
export type Anchor = (text: string, index: number, searchStart: number) => boolean

/** Maps characters that count as equal to one of them. */
export type Fold = (codePoint: number) => number

/** The letters of the flags in force, as in `(?imsx)`. */
export type Flags = ReadonlySet<string>

export interface Repeat {
  readonly kind: 'repeat'
  readonly body: Term
  readonly min: number
  readonly max: number
  readonly lazy: boolean
}

/** A pattern, with its flags already worked into each part. */
export type Term =
  | { readonly kind: 'char'; readonly set: CharSet }
  | { readonly kind: 'anchor'; readonly holds: Anchor }
  | { readonly kind: 'backreference'; readonly group: number; readonly fold: Fold }
  | { readonly kind: 'sequence' | 'choice'; readonly terms: readonly Term[] }
  | { readonly kind: 'capture'; readonly group: number; readonly body: Term }
  | { readonly kind: 'atomic'; readonly body: Term }
  | { readonly kind: 'ahead' | 'behind'; readonly negated: boolean; readonly body: Term }
  | Repeat

export interface Pattern {
  readonly root: Term
  readonly groupCount: number
  readonly groupNames: ReadonlyMap<string, number>
}

/** What is wrong with a pattern or a match, as words that follow the pattern in a message. */
export class RegexProblem extends Error {}

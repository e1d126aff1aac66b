/** One pass of a filter over one text. Pieces may be cut anywhere but inside a surrogate pair. */
export interface FilterRun {
  /** Takes the next piece and returns what can be let through so far. */
  write(piece: string): string
  /** Returns what was held back. */
  end(): string
}

/** Starts a pass. A chain of filters is a filter too. */
export type Filter = () => FilterRun

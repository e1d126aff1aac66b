const MiB = 2 ** 20

/** The bounds on a regular expression. docs/mappers-and-filters.md explains them. */
export const REGEX_LIMITS = {
  /** Levels of groups and of character classes. */
  depth: 100,
  /** Characters in a pattern, and its parts once counted repeats such as `{3}` are written out. */
  size: 100_000,
  /** Steps in matching one text: this many, and `stepsPerCharacter` for each of its characters. */
  steps: 50_000_000,
  stepsPerCharacter: 100,
  /** Bytes for the choices that a match may come back to. */
  stackBytes: 192 * MiB,
  /** Bytes for remembering dead ends. Past it a match goes on without, until it runs out of steps. */
  memoBytes: 64 * MiB,
} as const

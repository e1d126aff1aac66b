import { compileWildcard, foldCase, hasWildcard } from './wildcard.js'

/** A place in a tree of patterns, which share the segments that they begin with. */
class Branch {
  literals: Map<string, Branch> | undefined
  readonly wildcards: { pattern: string; test: (name: string) => boolean; branch: Branch }[] = []
  /** Where a `**` leads from here. */
  anyDepth: Branch | undefined
  /** Whether a `**` led here, so that any name leads here again. */
  repeats = false
  ends = false

  grow(segment: string): Branch {
    if (segment === '**')
      return this.repeats ? this : (this.anyDepth ??= Object.assign(new Branch(), { repeats: true }))
    const wild = hasWildcard(segment)
    const known = wild ? this.wildcards.find(({ pattern }) => pattern === segment)?.branch : this.literals?.get(segment)
    if (known) return known
    const branch = new Branch()
    if (wild) this.wildcards.push({ pattern: segment, test: compileWildcard(segment), branch })
    else (this.literals ??= new Map()).set(segment, branch)
    return branch
  }
}

const isEnd = (branch: Branch | undefined) => branch !== undefined && (branch.ends || branch.anyDepth?.ends === true)

/** Tells whether a name takes any of these branches to the end of a pattern. */
function lastSegmentMatcher(branches: readonly Branch[]): (name: string) => boolean {
  const tests = branches.flatMap(({ literals, wildcards }) => [
    ...(literals ? [(name: string) => isEnd(literals.get(name))] : []),
    ...wildcards.flatMap(({ branch, test }) => (isEnd(branch) ? [test] : [])),
  ])
  return name => {
    for (const test of tests) if (test(name)) return true
    return false
  }
}

/** Either slash separates, and one at the end stands for `/**`. One at the start is a segment that no name equals. */
function segmentsOf(pattern: string): string[] {
  const slashed = pattern.replaceAll('\\', '/')
  const segments = (slashed.endsWith('/') ? `${slashed}**` : slashed).split('/').filter(Boolean)
  if (slashed === '' || slashed.startsWith('/')) return ['/', ...segments]
  const start = segments.findIndex(segment => segment !== '.')
  return start < 0 ? [] : segments.slice(start)
}

/** Ant's patterns, part of the way down a path. All that may still match advance together, so time stays linear. */
export class Patterns {
  private readonly branches: readonly Branch[]
  private readonly caseSensitive: boolean
  private matcher: ((name: string) => boolean) | undefined

  private constructor(reached: readonly Branch[], caseSensitive: boolean) {
    this.branches = [...new Set(reached.flatMap(branch => (branch.anyDepth ? [branch, branch.anyDepth] : [branch])))]
    this.caseSensitive = caseSensitive
  }

  static of(patterns: readonly string[], caseSensitive: boolean): Patterns {
    const root = new Branch()
    for (const pattern of patterns) {
      const segments = segmentsOf(caseSensitive ? pattern : foldCase(pattern))
      segments.reduce((branch, segment) => branch.grow(segment), root).ends = true
    }
    return new Patterns([root], caseSensitive)
  }

  /** The patterns as they stand inside the folder of this name. */
  below(folder: string): Patterns {
    const name = this.caseSensitive ? folder : foldCase(folder)
    const reached: Branch[] = []
    for (const branch of this.branches) {
      const literal = branch.literals?.get(name)
      if (literal) reached.push(literal)
      if (branch.repeats) reached.push(branch)
      for (const wildcard of branch.wildcards) if (wildcard.test(name)) reached.push(wildcard.branch)
    }
    // Below a `**`, most folders leave the patterns as they were.
    const isSame = reached.length === this.branches.length && reached.every((one, i) => one === this.branches[i])
    return isSame ? this : new Patterns(reached, this.caseSensitive)
  }

  /** The same as `below(entry).matchesHere`, but it allocates nothing: it runs once for every file. */
  matches(entry: string): boolean {
    this.matcher ??= this.matchesAllBelow ? () => true : lastSegmentMatcher(this.branches)
    return this.matcher(this.caseSensitive ? entry : foldCase(entry))
  }

  matchesPath(segments: readonly string[]): boolean {
    return segments.reduce<Patterns>((patterns, segment) => patterns.below(segment), this).matchesHere
  }

  get matchesHere(): boolean {
    return this.branches.some(branch => branch.ends)
  }

  get matchesAllBelow(): boolean {
    return this.branches.some(branch => branch.repeats && branch.ends)
  }

  get mayMatchBelow(): boolean {
    return this.branches.some(branch => branch.repeats || branch.literals !== undefined || branch.wildcards.length > 0)
  }

  get reachesAnyDepth(): boolean {
    return this.branches.some(branch => branch.repeats)
  }
}

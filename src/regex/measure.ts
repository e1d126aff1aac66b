import type { CharSet, Term } from './syntax.js'

type Lengths = readonly [min: number, max: number]

const measured = new WeakMap<Term, Lengths>()

/** The fewest and the most characters that a term can match. */
export function lengthsOf(term: Term): Lengths {
  const lengths = measured.get(term) ?? measure(term)
  measured.set(term, lengths)
  return lengths
}

function measure(term: Term): Lengths {
  switch (term.kind) {
    case 'char':
      return [1, 1]
    case 'backreference':
      return [0, Infinity]
    case 'sequence':
      return term.terms.map(lengthsOf).reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0])
    case 'choice':
      return term.terms.map(lengthsOf).reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])])
    case 'capture':
    case 'atomic':
      return lengthsOf(term.body)
    case 'repeat': {
      const [min, max] = lengthsOf(term.body)
      return [min && min * term.min, max && term.max && max * term.max]
    }
    default:
      return [0, 0]
  }
}

/** Sets that between them hold every character that a term can start with. */
export function firstSets(term: Term): CharSet[] {
  switch (term.kind) {
    case 'char':
      return [term.set]
    case 'backreference':
      return [() => true]
    case 'sequence': {
      const firstNeeded = term.terms.findIndex(part => lengthsOf(part)[0] > 0)
      return term.terms.slice(0, firstNeeded < 0 ? undefined : firstNeeded + 1).flatMap(firstSets)
    }
    case 'choice':
      return term.terms.flatMap(firstSets)
    case 'capture':
    case 'atomic':
    case 'repeat':
      return firstSets(term.body)
    default:
      return []
  }
}

// Deals weights out to bins so that the heaviest bin is light: within 13/11 of the best that can be done.
import { maxOf, minOf } from '../util/lists.js'

interface Deal {
  readonly loads: number[]
  /** The bin of each weight, heaviest weight first. */
  readonly bins: number[]
}

const SEARCH_STEPS = 12

const emptyDeal = (count: number): Deal => ({ loads: new Array<number>(count).fill(0), bins: [] })
const heaviest = ({ loads }: Deal) => maxOf(loads)

function put(deal: Deal, bin: number, weight: number): void {
  deal.loads[bin] = (deal.loads[bin] ?? 0) + weight
  deal.bins.push(bin)
}

function toLightestBins(deal: Deal, weights: readonly number[]): Deal {
  for (const weight of weights) put(deal, deal.loads.indexOf(minOf(deal.loads)), weight)
  return deal
}

/** Each weight goes to the first bin that has room. Undefined if one finds none. */
function firstFit(weights: readonly number[], count: number, capacity: number): Deal | undefined {
  const deal = emptyDeal(count)
  for (const weight of weights) {
    const bin = deal.loads.findIndex(load => load + weight <= capacity)
    if (bin < 0) return undefined
    put(deal, bin, weight)
  }
  return deal
}

/** Longest first can be a third too heavy, so a search for the least capacity that fits (MULTIFIT) improves on it. */
function dealHeavy(weights: readonly number[], count: number): Deal {
  let best = toLightestBins(emptyDeal(count), weights)
  let [low, high] = [heaviest(best) * 0.75, heaviest(best)]
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const capacity = (low + high) / 2
    const deal = firstFit(weights, count, capacity)
    if (deal) [best, high] = [deal, capacity]
    else low = capacity
  }
  return best
}

/** The bin of each weight. Those up to `light` only fill the gaps that the others leave. */
export function balance(weights: readonly number[], count: number, light: number): number[] {
  const sorted = weights.map((weight, at) => ({ weight, at })).sort((a, b) => b.weight - a.weight)
  const descending = sorted.map(({ weight }) => weight)
  const heavy = descending.filter(weight => weight > light)
  const { bins } = toLightestBins(dealHeavy(heavy, count), descending.slice(heavy.length))
  const binOf = new Array<number>(weights.length)
  sorted.forEach(({ at }, rank) => (binOf[at] = bins[rank] ?? 0))
  return binOf
}

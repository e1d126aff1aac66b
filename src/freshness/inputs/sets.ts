// A linter reads nearly the same thousand files for each source. Long lists of inputs are therefore cut into sets, at
// places that depend only on the names there, so that results which differ in a few inputs share all their other sets.
import { KEYS, type CachedResult, type Input } from '../../cache/records.js'
import { checksumOf, digestOf } from '../../util/hash.js'
import type { JobCache } from '../job-cache.js'

const MOST_INLINE = 12
const USUAL_SIZE = 64
/** Every source of a batch lists all the batch's sets, so a longer list gets larger sets and not more of them. */
const MOST_SETS_OF_A_BATCH = 4

export type StoredInputs = Pick<CachedResult, 'inputs' | 'sets'>

export const setIdOf = (inputs: readonly Input[]): string => digestOf(inputs).slice(0, 20)

export const byName = ([kindA, a]: Input, [kindB, b]: Input): number =>
  a === b ? +(kindA > kindB) - 0.5 : +(a > b) - 0.5

/** What belongs to the machine or to installed packages differs least between sources. */
const isInstalled = ([kind, name]: Input) => kind === 'program' || /^\/|^[A-Z]:|(^|\/)node_modules\//.test(name)

function setsOf(inputs: readonly Input[], most: number): Input[][] {
  const sets: Input[][] = [[]]
  let size = USUAL_SIZE
  while (size * most < inputs.length) size *= 2
  for (const input of inputs) {
    sets.at(-1)?.push(input)
    if (parseInt(checksumOf(input[1])) % size === 0) sets.push([])
  }
  return sets.filter(set => set.length)
}

export function joinedInputs(a: StoredInputs, b: StoredInputs): StoredInputs {
  return { inputs: a.inputs.concat(b.inputs), sets: b.sets ? (a.sets ?? []).concat(b.sets) : a.sets }
}

type Needs = Pick<JobCache, 'plan' | 'folder'>

function storeGroup(group: readonly Input[], { plan, folder }: Needs): StoredInputs {
  const sorted = group.toSorted(byName)
  if (sorted.length <= MOST_INLINE) return { inputs: sorted }
  const sets = setsOf(sorted, plan.policy.splitsBatches ? MOST_SETS_OF_A_BATCH : Infinity).map(set => {
    const id = setIdOf(set)
    folder.results.addOnce(KEYS.inputs(id), () => set)
    return id
  })
  return { inputs: [], sets }
}

const areSame = (a: readonly Input[], b: readonly Input[]) =>
  a.length === b.length && a.every((input, index) => input.every((part, at) => part === b[index]?.[at]))

/** One command after another reads the same installed files, so the last such list is kept with its sets. */
const lastInstalled = new WeakMap<Needs['folder'], [readonly Input[], StoredInputs]>()

/** Writes the sets that the result cache does not have yet. The project's own files come first, and so give the reason. */
export function storeInputs(all: readonly Input[], needs: Needs): StoredInputs {
  const [own, installed]: [Input[], Input[]] = [[], []]
  for (const input of all) (isInstalled(input) ? installed : own).push(input)
  const [last = [], lastStored] = lastInstalled.get(needs.folder) ?? []
  const stored = lastStored && areSame(last, installed) ? lastStored : storeGroup(installed, needs)
  if (stored.sets) lastInstalled.set(needs.folder, [installed, stored])
  return joinedInputs(storeGroup(own, needs), stored)
}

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

/** Writes the sets that the result cache does not have yet. The project's own files come first, and so give the reason. */
export function storeInputs(all: readonly Input[], { plan, folder }: Pick<JobCache, 'plan' | 'folder'>): StoredInputs {
  const most = plan.policy.splitsBatches ? MOST_SETS_OF_A_BATCH : Infinity
  const sorted = all.toSorted(byName)
  const groups = [sorted.filter(input => !isInstalled(input)), sorted.filter(isInstalled)]
  const inputs = groups.filter(group => group.length <= MOST_INLINE).flat()
  const sets = groups.filter(group => group.length > MOST_INLINE).flatMap(group => setsOf(group, most))
  const ids = sets.map(set => {
    const id = setIdOf(set)
    folder.results.addOnce(KEYS.inputs(id), () => set)
    return id
  })
  return { inputs, sets: ids.length ? ids : undefined }
}

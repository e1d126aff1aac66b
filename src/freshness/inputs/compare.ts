// Holds a result's inputs against what is there now. While units are checked, each input is looked at once.
import { MISSING, UNKNOWN } from '../../cache/file-states.js'
import { DamagedCache } from '../../cache/health.js'
import { KEYS, readInputs, type Input } from '../../cache/records.js'
import type { ResultCache } from '../../cache/result-cache.js'
import type { Plan } from '../../plan/plan.js'
import { because, type Reason } from '../../plan/reasons.js'
import type { JobProducts } from '../products/job-products.js'
import { isListing, namesFile, type Inputs } from './inputs.js'
import { setIdOf, type StoredInputs } from './sets.js'

/** The inputs that the job's own commands write, or may come to write. */
export interface ProductUses {
  readonly read: readonly string[]
  readonly missed: readonly string[]
}

export interface Comparison {
  readonly difference: Reason | undefined
  /** Nothing differs but the content of files that the command never opened. */
  readonly onlyUnopened: boolean
  /** One for each set of inputs that has any. Results that share a set share its object, which keeps memory linear. */
  readonly uses: readonly ProductUses[]
}

interface Look {
  readonly state: string
  readonly product: string | undefined
}

function joined(a: Comparison, b: Comparison): Comparison {
  if (!b.difference && !b.uses.length) return a
  const onlyUnopened = a.onlyUnopened && b.onlyUnopened
  // A file that was opened gives the better reason.
  const difference = a.onlyUnopened && !b.onlyUnopened ? b.difference : (a.difference ?? b.difference)
  return { difference, onlyUnopened, uses: a.uses.concat(b.uses) }
}

export class Comparer {
  private readonly plan: Pick<Plan, 'workspace' | 'label'>
  private readonly inputs: Inputs
  private readonly results: ResultCache
  private readonly products: JobProducts
  private readonly looks = new Map<string, Look>()
  private readonly comparisons = new Map<string, Comparison>()
  private readonly files = new Set<string>()

  constructor(plan: Plan, inputs: Inputs, results: ResultCache, products: JobProducts) {
    this.plan = plan
    this.inputs = inputs
    this.results = results
    this.products = products
  }

  private reasonFor([kind, name, before]: Input, now: string): Reason {
    const { workspace, label } = this.plan
    if (kind === 'program') return because('other-program', name)
    if (kind === 'variable' || kind === 'destination') return because('changed', name)
    if (kind === 'sources') return because('regrouped')
    if (kind === 'processor') return because('changed', 'the processor')
    const file = workspace.resolve(name)
    const shown = workspace.holds(file) || name.startsWith('..') ? label(file) : name
    if (now === UNKNOWN) return because('incomparable', shown)
    if (now === MISSING) return because('missing', shown)
    if (before === MISSING) return because('new', shown)
    return because('changed', isListing(kind) ? `the list of files in ${shown}` : shown)
  }

  private async lookAt([kind, name]: Input): Promise<Look> {
    const { plan, products } = this
    const state = await this.inputs.stateOf(kind, name)
    const file = namesFile(kind) && !isListing(kind) ? plan.workspace.resolve(name) : undefined
    if (file === undefined) return { state, product: undefined }
    const product = state === MISSING ? products.futureProductAt(file) : products.productAt(file)
    this.files.add(file).add(product ?? file)
    return { state, product }
  }

  private async compareAll(inputs: readonly Input[]): Promise<Comparison> {
    const uses = { read: [] as string[], missed: [] as string[] }
    let opened: Reason | undefined
    let unopened: Reason | undefined
    for (const input of inputs) {
      const [kind, name, before] = input
      if (kind === 'built') continue
      const look = this.looks.get(`${kind} ${name}`) ?? (await this.lookAt(input))
      this.looks.set(`${kind} ${name}`, look)
      if (look.product !== undefined) uses[look.state === MISSING ? 'missed' : 'read'].push(look.product)
      if ((look.state === before && before !== UNKNOWN) || (kind === 'twin' && look.state === MISSING)) continue
      if (kind === 'asked' && look.state !== MISSING) unopened ??= this.reasonFor(input, look.state)
      else opened ??= this.reasonFor(input, look.state)
    }
    const hasUses = uses.read.length + uses.missed.length > 0
    return { difference: opened ?? unopened, onlyUnopened: !opened, uses: hasUses ? [uses] : [] }
  }

  /** Undefined if the set is missing or altered. */
  findSet(id: string): Input[] | undefined {
    const isSound = (inputs: Input[] | undefined) => (inputs && setIdOf(inputs) === id ? inputs : undefined)
    return this.results.find(KEYS.inputs(id), value => isSound(readInputs(value)))
  }

  private inputsOfSet(id: string): Input[] {
    const inputs = this.findSet(id)
    if (!inputs) throw new DamagedCache()
    return inputs
  }

  /** With an `id`, the answer is kept for `recall`. */
  async compare({ inputs, sets = [] }: StoredInputs, id?: string): Promise<Comparison> {
    let whole = await this.compareAll(inputs)
    for (const setId of sets) {
      const set = this.comparisons.get(setId) ?? (await this.compareAll(this.inputsOfSet(setId)))
      this.comparisons.set(setId, set)
      whole = joined(whole, set)
    }
    if (id !== undefined) this.comparisons.set(id, whole)
    return whole
  }

  recall(id: string): Comparison | undefined {
    return this.comparisons.get(id)
  }

  hasLookedAt(file: string): boolean {
    return this.files.has(file)
  }

  /** For when the job itself changes the disk. */
  forget(): void {
    for (const memo of [this.looks, this.comparisons, this.files]) memo.clear()
  }
}

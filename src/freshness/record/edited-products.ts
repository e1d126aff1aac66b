// A tool that has its state leaves an edited product alone, and one that has lost it would write over the edit. This
// finds the edits for whose sake a tool's state must stay where it is.
import { isStale } from '../../plan/task.js'
import { tryLstat } from '../../util/paths.js'
import type { JobCache } from '../job-cache.js'
import { diskEntryAt, type Claim } from '../products/disk-entry.js'
import { isAdopted } from '../products/removal.js'
import { describeUnit, type UnitDescription } from '../unit/description.js'
import { checkoutStateOf, type CheckoutState } from '../unit/state.js'

/** What stands where the unit's old products were left, with the claim that each has now. */
export async function claimsOn({ outputs }: UnitDescription, { left }: CheckoutState, cache: JobCache) {
  const claims = new Map<string, Claim>()
  for (const [name, owned] of left) {
    const file = cache.plan.workspace.resolve(name)
    const entry = owned.claim === 'none' ? undefined : await diskEntryAt(file, owned, outputs.get(file), cache.plan)
    if (!entry) continue
    const isEdited = entry.claim === 'none' && entry.kind !== 'folder'
    claims.set(file, isEdited ? 'unsure' : isAdopted(file, entry, cache) ? 'none' : entry.claim)
  }
  return claims
}

export class EditedProducts {
  private readonly cache: JobCache
  /** By a file of state, an edited product of some unit that has to run. */
  private byState: Map<string, string> | undefined

  constructor(cache: JobCache) {
    this.cache = cache
  }

  private async ownEdit(description: UnitDescription, known: CheckoutState): Promise<string | undefined> {
    const { workspace } = this.cache.plan
    // State may also be one of the products, as a `.tsbuildinfo` in the target folder is.
    const amongProducts = [...known.left.values()].filter(
      ({ missed, kind, claim }) => missed && kind === 'file' && claim === 'made',
    )
    if (!amongProducts.length && !known.toolState.some(name => tryLstat(workspace.resolve(name)))) return undefined
    const claims = await claimsOn(description, known, this.cache)
    const [edited] = [...claims].find(([, claim]) => claim === 'unsure') ?? []
    const wouldLoseState =
      known.toolState.length > 0 || amongProducts.some(({ path }) => claims.get(workspace.resolve(path)) === 'made')
    return wouldLoseState ? edited : undefined
  }

  private async editsByState(): Promise<Map<string, string>> {
    const { cache } = this
    const byState = new Map<string, string>()
    for (const unit of cache.units.all()) {
      if (!unit.tasks.some(isStale)) continue
      const description = describeUnit(unit, cache)
      const known = checkoutStateOf(description, cache)
      const edited = known.toolState.length ? await this.ownEdit(description, known) : undefined
      if (edited !== undefined) for (const name of known.toolState) byState.set(name, edited)
    }
    return byState
  }

  /** The edited product that keeps a unit's state in place. It may be another unit's, since a batch shares its state. */
  async holdingStateOf(description: UnitDescription, known: CheckoutState): Promise<string | undefined> {
    const own = await this.ownEdit(description, known)
    if (own !== undefined || !known.toolState.length) return own
    const byState = (this.byState ??= await this.editsByState())
    return known.toolState.map(name => byState.get(name)).find(Boolean)
  }
}

// Where a unit may write and remove. Stored paths may be forged, so each is held against these rules before it is used.
import path from 'node:path'
import { DamagedCache } from '../../cache/health.js'
import type { Product } from '../../cache/records.js'
import type { Plan } from '../../plan/plan.js'
import { ancestorsOf, isWithin, tryLstat } from '../../util/paths.js'
import type { Outputs } from '../unit/description.js'

type Needs = Pick<
  Plan,
  'workspace' | 'cacheDir' | 'writers' | 'holdsSource' | 'isSource' | 'jobFiles' | 'policy' | 'job'
>

const GIT_FOLDER = /(^|[\\/])\.git[. ]*([\\/]|$)/i

/** The declared output that a path is or lies in. */
export function outputAround(file: string, outputs: Outputs): string | undefined {
  if (outputs.has(file)) return file
  // Most units have one output, and ask this of each of their hundreds of inputs.
  if (outputs.size === 1) for (const only of outputs.keys()) return isWithin(only, file) ? only : undefined
  for (const folder of ancestorsOf(file)) if (outputs.has(folder)) return folder
  return undefined
}

/** Whether the way down from `top` to a file passes through a link. */
function passesLink(top: string, file: string): boolean {
  for (const folder of ancestorsOf(file)) {
    if (folder.length <= top.length) return false
    if (tryLstat(folder)?.isSymbolicLink()) return true
  }
  return false
}

/** The folders in and below which a unit's side files may lie: those of its targets, or for a script the workspace. */
export function sideFoldersOf(outputs: Outputs, { policy, workspace }: Needs): Set<string> {
  if (policy.isScript) return new Set([workspace.root])
  return new Set([...outputs.values()].flatMap(output => (output.target ? [path.dirname(output.path)] : [])))
}

/** Whether a file that is not declared can be a product of a unit whose targets lie in these folders. */
export function isSidePlace(file: string, targetFolders: ReadonlySet<string>, plan: Needs): boolean {
  const top = [...ancestorsOf(file)].find(folder => targetFolders.has(folder))
  if (top === undefined || GIT_FOLDER.test(file.slice(top.length)) || passesLink(top, file)) return false
  const isTaken = plan.writers(file) !== undefined || plan.isSource(file) || plan.holdsSource(file)
  return !isTaken && !plan.jobFiles.has(file) && !isWithin(plan.cacheDir, file)
}

/** Whether a file that workspace state lists for a unit is one that the unit could have made. */
export function couldHaveMade(file: string, outputs: Outputs, plan: Needs): boolean {
  const top = outputAround(file, outputs)
  if (top === undefined) return isSidePlace(file, sideFoldersOf(outputs, plan), plan)
  return !plan.holdsSource(file) && (top === file || !passesLink(path.dirname(top), file))
}

/** Whether an `in-place` command's edit of a file can be stored: that of its own source, or of a script's in the workspace. */
export function mayEdit(file: string, isOwnSource: boolean, plan: Needs): boolean {
  if (!plan.job.inPlace) return false
  return plan.policy.isScript ? isSidePlace(file, new Set([plan.workspace.root]), plan) : isOwnSource
}

/** A result's products by absolute path, parents first. Throws if any lies where no command of this job leaves one. */
export function placeProducts(products: readonly Product[], outputs: Outputs, plan: Needs): Map<string, Product> {
  const placed = new Map<string, Product>()
  const targetFolders = plan.policy.wantsTrace ? sideFoldersOf(outputs, plan) : new Set<string>()
  const isAllowed = (file: string, { kind }: Product) => {
    const output = outputs.get(file)
    if (kind !== 'file' && (output?.redirected || output?.depfile)) return false
    if (kind === 'folder' && (plan.holdsSource(file) || file === plan.cacheDir)) return false
    if (output) return true
    // Below an output, every step must be a folder of this result, so that no link leads anywhere else.
    if (outputAround(file, outputs)) return placed.get(path.dirname(file))?.kind === 'folder'
    return isSidePlace(file, targetFolders, plan)
  }
  for (const product of products) {
    const file = plan.workspace.resolve(product.path)
    if (placed.has(file) || !isAllowed(file, product)) throw new DamagedCache()
    placed.set(file, product)
  }
  const isBelowLink = (file: string) => [...ancestorsOf(file)].some(folder => placed.get(folder)?.kind === 'link')
  const hasLinks = products.some(({ kind }) => kind === 'link')
  if (hasLinks && [...outputs.keys(), ...placed.keys()].some(isBelowLink)) throw new DamagedCache()
  return placed
}

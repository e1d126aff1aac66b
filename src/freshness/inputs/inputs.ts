// Looks at each kind of input that a result can depend on. While units are checked, each is looked at once.
import fs from 'node:fs'
import path from 'node:path'
import { MISSING, UNKNOWN, type LeftOut } from '../../cache/file-states.js'
import { DamagedCache } from '../../cache/health.js'
import { KEYS, readInputs, type CachedResult, type Input, type InputKind } from '../../cache/records.js'
import type { ResultCache } from '../../cache/result-cache.js'
import type { Plan } from '../../plan/plan.js'
import { because, type Reason } from '../../plan/reasons.js'
import type { Unit } from '../../plan/units.js'
import { variable } from '../../process/environment.js'
import { digestOf } from '../../util/hash.js'
import { statOf, tryLstat } from '../../util/paths.js'
import { isMissing } from '../../util/system-error.js'
import { setIdOf } from './sets.js'
import type { JobProducts } from '../products/job-products.js'
import { SearchPath } from './search-path.js'
import type { SharedFiles } from './shared-files.js'

export const FOLDER = 'folder'
/** Something that is there and has no content to compare: a socket, or a file that may not be read. */
export const OPAQUE = 'opaque'

/** A file that one unit depends on and another makes. */
export interface BuiltRead {
  readonly file: string
  readonly writer: Unit
}

export interface Comparison {
  readonly difference: Reason | undefined
  readonly built: readonly BuiltRead[]
}

interface Parts {
  readonly plan: Plan
  readonly results: ResultCache
  readonly shared: SharedFiles
  readonly products: JobProducts
  readonly isIgnored: LeftOut
}

export const namesFile = (kind: InputKind): boolean => kind !== 'variable' && kind !== 'program' && kind !== 'built'

export class Inputs {
  readonly searchPath: SearchPath
  private readonly parts: Parts
  private readonly looks = new Map<string, { readonly state: string; readonly built: readonly BuiltRead[] }>()
  private readonly sets = new Map<string, Comparison>()
  private readonly files = new Set<string>()

  constructor(parts: Parts) {
    this.parts = parts
    this.searchPath = new SearchPath(parts.plan.environment, parts.plan.job.dir)
  }

  private async found(file: string): Promise<string> {
    const stats = statOf(file)
    if (!stats) return MISSING
    if (stats.isDirectory()) return FOLDER
    const { hash } = await this.parts.shared.look(file)
    return hash === UNKNOWN ? OPAQUE : hash
  }

  /** Whether a name in a folder counts for those who list it. */
  countsInListing(file: string, isDirectory: boolean): boolean {
    const { products, isIgnored } = this.parts
    return !products.isJobs(file) && !isIgnored(file, isDirectory)
  }

  /** Undefined where there is no folder. One that the job makes is as good as empty until then. */
  namesIn(folder: string): fs.Dirent[] | undefined {
    try {
      const entries = fs.readdirSync(folder, { withFileTypes: true })
      return entries.filter(entry => this.countsInListing(path.join(folder, entry.name), entry.isDirectory()))
    } catch (error) {
      if (!isMissing(error)) throw error
      return this.parts.products.isJobs(folder) ? [] : undefined
    }
  }

  private async lookAt(kind: InputKind, name: string): Promise<string> {
    const { plan, shared } = this.parts
    const { workspace, environment, job } = plan
    const file = workspace.resolve(name)
    switch (kind) {
      // A declared input: a file, or a folder with all that is in it.
      case 'content':
        return (await shared.look(file)).hash
      case 'found':
      case 'twin':
        return this.found(file)
      // The command did not follow a link there.
      case 'entry':
        return tryLstat(file)?.isSymbolicLink() ? `-> ${workspace.portable(fs.readlinkSync(file))}` : this.found(file)
      case 'listing':
        return listingDigest(this.namesIn(file))
      case 'program': {
        const program = this.searchPath.find(name)
        return program === undefined ? MISSING : workspace.recordedName(program)
      }
      case 'variable':
        return workspace.portableDigest([variable(environment, name, job.platform.os)])
      // `BuiltInputs` has these, since they differ by unit.
      case 'built':
        return UNKNOWN
    }
  }

  /** What is there now. */
  stateOf(kind: InputKind, name: string): Promise<string> {
    return this.lookAt(kind, name).catch(() => (kind === 'found' || kind === 'entry' ? OPAQUE : UNKNOWN))
  }

  private reasonFor([kind, name, before]: Input, now: string): Reason {
    const { workspace, label } = this.parts.plan
    if (kind === 'program') return because('other-program', name)
    if (kind === 'variable') return because('changed', name)
    const shown =
      workspace.holds(workspace.resolve(name)) || name.startsWith('..') ? label(workspace.resolve(name)) : name
    if (now === UNKNOWN) return because('incomparable', shown)
    if (now === MISSING) return because('missing', shown)
    if (before === MISSING) return because('new', shown)
    return because('changed', kind === 'listing' ? `the list of files in ${shown}` : shown)
  }

  private async lookOnce([kind, name]: Input) {
    const { plan, products } = this.parts
    const known = this.looks.get(`${kind} ${name}`)
    if (known) return known
    const file = namesFile(kind) && kind !== 'listing' ? plan.workspace.resolve(name) : undefined
    const built = file === undefined ? [] : products.writersOf(file).map(writer => ({ file, writer }))
    const look = { state: await this.stateOf(kind, name), built }
    this.looks.set(`${kind} ${name}`, look)
    if (file !== undefined) this.files.add(file).add(products.realNameOf(file))
    return look
  }

  private async compareAll(inputs: readonly Input[]): Promise<Comparison> {
    const built: BuiltRead[] = []
    let difference: Reason | undefined
    for (const input of inputs) {
      const [kind, , before] = input
      if (kind === 'built') continue
      const look = await this.lookOnce(input)
      const holds = (look.state === before && before !== UNKNOWN) || (kind === 'twin' && look.state === MISSING)
      if (!holds) difference ??= this.reasonFor(input, look.state)
      built.push(...look.built)
    }
    return { difference, built }
  }

  inputsOfSet(id: string): Input[] {
    const isSound = (inputs: Input[] | undefined) => (inputs && setIdOf(inputs) === id ? inputs : undefined)
    const inputs = this.parts.results.find(KEYS.inputs(id), value => isSound(readInputs(value)))
    if (!inputs) throw new DamagedCache()
    return inputs
  }

  /** Holds a result's further inputs against what is there now. */
  async compare({ inputs, sets = [] }: CachedResult): Promise<Comparison> {
    let { difference, built } = await this.compareAll(inputs)
    for (const id of sets) {
      const set = this.sets.get(id) ?? (await this.compareAll(this.inputsOfSet(id)))
      this.sets.set(id, set)
      difference ??= set.difference
      if (set.built.length) built = [...built, ...set.built]
    }
    return { difference, built }
  }

  hasLookedAt(file: string): boolean {
    return this.files.has(file)
  }

  /** For when the job itself changes the disk. */
  forget(): void {
    for (const memo of [this.looks, this.sets, this.files]) memo.clear()
  }
}

export function listingDigest(entries: readonly fs.Dirent[] | undefined): string {
  return entries ? digestOf(entries.map(entry => entry.name + (entry.isDirectory() ? '/' : '')).sort()) : MISSING
}

// Checks the claim of `independent` against the traces of all the batches of a run. It says which sources count as inputs
// of others, and which skips can no longer be trusted.
import path from 'node:path'
import { readResult, type CachedResult, type Input } from '../../cache/records.js'
import { because } from '../../plan/reasons.js'
import { settle } from '../../plan/task.js'
import type { Unit } from '../../plan/units.js'
import { isFile } from '../../util/paths.js'
import { inputsFrom, type Disturbed, type Read } from '../inputs/discovered.js'
import { namesFile } from '../inputs/inputs.js'
import type { ListingKind } from '../inputs/listings.js'
import type { JobCache } from '../job-cache.js'
import type { Traced } from '../traced/files.js'
import { isSettingsFile, linkFinder, loadedBy, namersOf } from './names.js'
import { openedMoreOften, readOutside, readsWholeFolders, usualOpens, type BatchOpens } from './signals.js'

/**
 * A trace shows a use of a source for another only as one more open, and some tools open each file once for all uses.
 * That comes to light when a batch reads a source that is not in it. From then on, results count as inputs every source
 * that some text names (`named`), or if that does not explain the read, every source (`any`).
 */
type CrossReads = CachedResult['crossReads']

const LEVELS: readonly CrossReads[] = [undefined, 'named', 'any']
const isBelow = (a: CrossReads, b: CrossReads) => LEVELS.indexOf(a) < LEVELS.indexOf(b)

interface Batch extends BatchOpens {
  /** With the hash of each before the command. */
  readonly members: ReadonlyMap<string, string>
  readonly units: readonly Unit[]
  readonly startedAt: number
  linksOf?: (source: string) => string[]
}

const wasSkipped = ({ tasks }: Unit) => tasks.every(({ state }) => state === 'skipped' || state === 'restored')

export class BatchReview {
  crossReads: CrossReads
  /** The units that had to run because their skips were in doubt. */
  readonly doubted = new Set<Unit>()
  private readonly cache: JobCache
  private readonly batches = new Map<Traced, Batch>()
  private readonly openedMore = new Set<string>()
  /** A source that the log can name as the one that showed the claim to be false. */
  private witness: string | undefined
  private namers: Map<string, Set<string>> | undefined

  constructor(cache: JobCache) {
    this.cache = cache
  }

  /** A batch that has failed tells as much as one that has passed. */
  add(traced: Traced, members: ReadonlyMap<string, string>, units: readonly Unit[], startedAt: number): void {
    const { job, workspace } = this.cache.plan
    const listedFolders = new Set([...traced.listings.keys()].map(name => workspace.resolve(name)))
    const batch = {
      members,
      units,
      startedAt,
      listedFolders,
      written: new Set([...traced.writes.map(({ file }) => file), ...traced.writtenBack]),
      opens: traced.sourceOpens,
      usedWarmCache: traced.usedWarmCache,
    }
    this.batches.set(traced, batch)
    for (const file of openedMoreOften(batch, job.crawls)) this.openedMore.add(file)
  }

  private keyOf(unit: Unit): string {
    return this.cache.units.keysOf(unit)[0]
  }

  private latestOf(unit: Unit): CachedResult | undefined {
    const { folder, fingerprint } = this.cache
    for (const result of folder.results.resultsOf(this.keyOf(unit)))
      if (result.fingerprint === fingerprint.id) return result
    return undefined
  }

  private raiseTo(level: CrossReads, witness: string | undefined): void {
    if (!isBelow(this.crossReads, level)) return
    this.crossReads = level
    this.witness = witness
  }

  private takeEarlierFindings(): void {
    const { units, folder, fingerprint } = this.cache
    for (const unit of units.all()) {
      for (const value of folder.results.valuesOf(this.keyOf(unit), text => text.includes('"crossReads"'))) {
        const result = readResult(value)
        if (result?.fingerprint === fingerprint.id) this.raiseTo(result.crossReads, undefined)
      }
      if (this.crossReads === 'any') return
    }
  }

  /** The sources that the latest results already have as inputs. */
  private sharedEarlier(): Set<string> {
    const { plan, units, comparer } = this.cache
    const shared = new Set<string>()
    const sets = new Set<string>()
    const take = (inputs: readonly Input[]) => {
      for (const [kind, name] of inputs) if (kind === 'found') shared.add(plan.workspace.resolve(name))
    }
    for (const unit of units.all()) {
      const latest = this.latestOf(unit)
      take(latest?.inputs ?? [])
      for (const id of latest?.sets ?? []) sets.add(id)
    }
    for (const id of sets) take(comparer.findSet(id) ?? [])
    return shared
  }

  /** The files of the project, other than its sources and installed packages, that a batch found. */
  private projectFilesIn({ reads }: Traced): string[] {
    const isOfProject = (name: string) => !path.isAbsolute(name) && !/-packages\/|(^|\/)node_modules\//.test(name)
    const names = reads.flatMap(([kind, name]) => (namesFile(kind) && isOfProject(name) ? [name] : []))
    return names.map(name => this.cache.plan.workspace.resolve(name))
  }

  /** A Python module that is no source can import a test module too, so those that the batches read have a say. */
  private get named(): Map<string, Set<string>> {
    const { allSources } = this.cache.plan
    if (this.namers) return this.namers
    const files = [...this.batches.keys()].flatMap(traced => this.projectFilesIn(traced))
    const modules = files.filter(file => file.endsWith('.py'))
    return (this.namers = namersOf(allSources(), new Set([...allSources(), ...modules])))
  }

  private get goesByText(): boolean {
    return this.cache.plan.job.crawls || this.crossReads === 'named'
  }

  private takeFindings(): void {
    const { job, allSources } = this.cache.plan
    let sharedEarlier: Set<string> | undefined
    for (const batch of this.batches.values()) {
      const outside = readOutside(batch, allSources().size, job.crawls).filter(file => !isSettingsFile(file))
      if (this.crossReads === 'any' || !outside.length) continue
      const surprises = outside.filter(
        file => !this.openedMore.has(file) && !(sharedEarlier ??= this.sharedEarlier()).has(file),
      )
      const unnamed = surprises.find(file => !this.named.has(file))
      const readsAll = !job.crawls && readsWholeFolders(batch, allSources(), surprises.length ? 1 : 2)
      if (readsAll || unnamed !== undefined) this.raiseTo('any', unnamed ?? outside[0])
      else if (surprises.length && !job.crawls) this.raiseTo('named', surprises[0])
    }
  }

  /** For each source whose text names a new source, at one or more removes, that new source. */
  private namersOfNew(newSources: readonly string[]): Map<string, string> {
    const reached = new Map(newSources.map(file => [file, file]))
    for (const [file, origin] of reached)
      for (const namer of this.named.get(file) ?? []) if (!reached.has(namer)) reached.set(namer, origin)
    return reached
  }

  /** Marks as stale, and returns, the skipped units whose results may lack one of this run's sources as an input. */
  doubt(): Unit[] {
    const { plan, units, folder, inform } = this.cache
    if (!this.batches.size) return []
    folder.results.catchUp()
    this.takeEarlierFindings()
    this.takeFindings()
    const ran = [...new Set([...this.batches.values()].flatMap(batch => batch.units))]
    const added = ran.filter(unit => !folder.results.has(this.keyOf(unit)))
    // A source that was only added changes nothing for the others, unless the tool reads all that it finds.
    const findingsMatter = this.crossReads === 'any' || (this.crossReads !== undefined && added.length < ran.length)
    const isOutdated = (unit: Unit) => findingsMatter && isBelow(this.latestOf(unit)?.crossReads, this.crossReads)
    const skipped = [...units.all()].filter(wasSkipped)
    const newSources =
      skipped.length && this.goesByText ? added.flatMap(unit => unit.tasks.map(task => task.source.path)) : []
    const namers = this.namersOfNew(newSources)
    const doubted = skipped.filter(unit => {
      const named = unit.tasks.map(task => namers.get(task.source.path)).find(Boolean)
      const used = named ?? (isOutdated(unit) ? (this.witness ?? ran[0]?.tasks[0]?.source.path) : undefined)
      if (used === undefined) return false
      settle(unit.tasks, 'stale', because('not-independent', plan.label(used)))
      inform(
        `The sources are not independent: the tool reads ${plan.label(used)} for others. Those that were up to date run too.`,
        'independent',
      )
      this.doubted.add(unit)
      return true
    })
    // A revert must not bring back a result that lacks those inputs.
    const outdated = [...doubted, ...ran.filter(unit => this.latestOf(unit) && isOutdated(unit))]
    folder.results.add(outdated.map(unit => [this.keyOf(unit), { dropped: plan.identity.owner }]))
    return doubted
  }

  get listingKind(): ListingKind {
    return this.crossReads === 'any' ? 'listing' : 'non-sources'
  }

  /** Goes by the settings that the tool took as its own. Another tool's, such as a bundler's, are sources like any other. */
  private loadedBySettings(traced: Traced, { opens }: Batch, outside: ReadonlySet<string>): Set<string> {
    const { job, workspace } = this.cache.plan
    // A crawler opens every script, and what it then loads is opened once more.
    if (job.crawls) return new Set()
    const others = this.projectFilesIn(traced).filter(isFile)
    const settings = [...others, ...this.openedMore, ...outside].filter(isSettingsFile)
    return loadedBy(settings, [...others, ...opens.keys()], workspace.root)
  }

  /** The sources that count as inputs of all the sources of a batch. */
  async sharedIn(traced: Traced): Promise<Input[] | Disturbed> {
    const { cache } = this
    const { job, workspace, allSources } = cache.plan
    const batch = this.batches.get(traced)
    if (!batch) return []
    const outside = new Set(readOutside(batch, allSources().size, job.crawls))
    const loaded = this.loadedBySettings(traced, batch, outside)
    const isShared = (file: string) =>
      outside.has(file) ||
      loaded.has(file) ||
      this.crossReads === 'any' ||
      this.openedMore.has(file) ||
      isSettingsFile(file) ||
      (this.goesByText && this.named.has(file))
    const shared = [...batch.opens.keys()].filter(
      file => isShared(file) && (batch.members.size > 1 || !batch.members.has(file)),
    )
    const reads = shared
      .filter(file => !batch.members.has(file))
      .map((file): Read => ['found', workspace.recordedName(file)])
    const others = await inputsFrom({ ...traced, reads, absent: [] }, batch.startedAt, () => false, cache)
    const members = shared.filter(file => batch.members.has(file))
    return 'disturbed' in others
      ? others
      : others.concat(members.map(file => ['found', workspace.recordedName(file), batch.members.get(file) ?? '']))
  }

  /**
   * A tool that lists its sources' folder and opens every source twice may be reading them all for each, as typed linting
   * does. Only a smaller batch can show that, and removing a source starts none. So two units of the batch run again if
   * any other is removed: two, because the one that is removed may be among them.
   */
  private probedBy(batch: Batch, unit: Unit): string[] {
    if (this.crossReads || (unit !== batch.units[0] && unit !== batch.units[1])) return []
    const listed = [...batch.members].filter(
      ([file]) => batch.opens.has(file) && batch.listedFolders.has(path.dirname(file)),
    )
    return usualOpens({ ...batch, members: new Map(listed) }) > 1 ? listed.map(([file]) => file) : []
  }

  /**
   * The sources of its batch that must stay, whatever they hold, for a unit's result to hold. A link checker only asks
   * whether a source is there, and the trace cannot tell that from the look that the source got for its own sake.
   */
  presenceFor(traced: Traced, unit: Unit): Input[] {
    const { job, workspace } = this.cache.plan
    const batch = this.batches.get(traced)
    if (!batch || job.crawls || this.crossReads === 'any' || batch.members.size < 2) return []
    const linksOf = (batch.linksOf ??= linkFinder([...batch.members.keys()].filter(isFile), workspace.root))
    const linked = unit.tasks.flatMap(({ source }) => linksOf(source.path))
    return [...new Set([...linked, ...this.probedBy(batch, unit)])].map(file => [
      'kind',
      workspace.recordedName(file),
      'file',
    ])
  }
}

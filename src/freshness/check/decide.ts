// Takes every unit through its check, and restores those that need no more than that. A run, a dry run, a plan and an
// explanation all ask here.
import type { Exchange } from '../../cache/exchange.js'
import type { Entry } from '../../cache/journal-lines.js'
import { because, type Reason } from '../../plan/reasons.js'
import { isStale, recallExitCodes, settle } from '../../plan/task.js'
import type { Unit } from '../../plan/units.js'
import { yieldIfBusy } from '../../util/yield.js'
import { hintForVariable } from '../environment/variable-rules.js'
import type { Comparison } from '../inputs/compare.js'
import type { JobCache } from '../job-cache.js'
import { objectsFor, restoreUnit } from '../products/restore.js'
import { describeUnit, type UnitDescription } from '../unit/description.js'
import { AwaitedRestores } from './awaited.js'
import { checkUnit, reasonForFault, type Hit } from './check.js'
import { noteHit } from './note-hit.js'
import { compareFurther, savingsOf, untouchedEntry, type Savings } from './quick.js'

const UP_TO_DATE = because('up-to-date')
const BY_TIME = because('by-time')
const RESTORED = because('restored')
const RESTORABLE = because('restorable')
const NONE: readonly never[] = []
const NO_FURTHER_INPUTS: Comparison = { difference: undefined, onlyUnopened: true, uses: NONE }

/** Hits wait to have their objects fetched together, but not so many that they fill the memory. */
const MOST_WAITING = 2000

export interface Deciding {
  readonly exchange: Exchange | undefined
  /** Nothing is fetched, restored or noted. */
  readonly checksOnly: boolean
}

export class Decision {
  private readonly cache: JobCache
  private readonly options: Deciding
  private readonly awaited: AwaitedRestores
  private readonly waiting: Hit[] = []
  /** The units that were skipped or restored, and for each the time that its commands took when they last ran. */
  private readonly skipped: Unit[] = []
  private readonly skippedMs: number[] = []
  /** Lines for the result cache, which are written many at a time. */
  private readonly uses: Entry[] = []
  /** With `checksOnly`: a declared input of all other units that is not back yet. */
  private unrestored: Reason | undefined

  constructor(cache: JobCache, options: Deciding) {
    this.cache = cache
    this.options = options
    this.awaited = new AwaitedRestores(cache)
  }

  /** The time that skips have saved. A unit that had to run after all has saved none. */
  get savedMs(): number {
    const ran = ({ tasks }: Unit) => tasks.some(({ state }) => ['stale', 'passed', 'failed'].includes(state))
    return this.skipped.reduce((sum, unit, index) => (ran(unit) ? sum : sum + (this.skippedMs[index] ?? 0)), 0)
  }

  private count(unit: Unit, { ms, bytes }: Savings, uses: Comparison['uses']): void {
    this.skipped.push(unit)
    this.skippedMs.push(ms)
    this.cache.saver.count(bytes)
    this.cache.dependents.add(unit, uses)
  }

  private accept(hit: Hit): void {
    const { plan, dependents, folder } = this.cache
    const { job } = plan
    const { description, result, kind, origin, sources } = hit
    const { unit } = description
    if (kind === 'skip') settle(unit.tasks, 'skipped', origin === 'by-time' ? BY_TIME : UP_TO_DATE)
    else if (!this.options.checksOnly) settle(unit.tasks, 'restored', RESTORED)
    this.count(unit, savingsOf(result), hit.uses)
    if (sources.some(source => source.linked))
      dependents.addSources(
        unit,
        sources.flatMap(source => source.linked ?? []),
      )
    if (this.options.checksOnly) return
    if (result.exitCodes) recallExitCodes(unit.tasks, result.exitCodes)
    if (result.appended) this.cache.runnerText.noteSkipped(unit.tasks, result.appended)
    for (const line of noteHit(hit, this.cache)) this.uses.push(line)
    if (this.uses.length > 200) folder.results.add(this.uses.splice(0))
    const { texts = NONE } = result
    const logs = (job.replayLog && result.logs) || NONE
    if (!result.texts && !logs.length) return
    unit.tasks.forEach((task, index) => {
      const own = job.parallel ? (index ? NONE : texts) : texts.slice(index, index + 1)
      task.replay = { texts: own, logs: index ? NONE : logs }
    })
  }

  private async restoreWaiting(): Promise<void> {
    const { cache, options } = this
    const { plan, folder, built, comparer } = cache
    const hits = this.waiting.splice(0)
    const needed = hits.flatMap(hit => objectsFor(hit, plan.job.replayLog))
    const absent = options.exchange ? needed.filter(hash => !folder.store.copiesOf(hash).length) : []
    if (absent.length) await options.exchange?.fetch(new Set(absent))
    for (const hit of hits) {
      if (plan.signal.aborted) return
      const { unit, keys } = hit.description
      try {
        if (hit.kind === 'restore' && folder.state.isContested(keys)) settle(unit.tasks, 'stale', because('contested'))
        else {
          await restoreUnit(hit, cache)
          this.accept(hit)
        }
        if (hit.kind === 'restore') await built.refresh(unit)
      } catch (error) {
        settle(unit.tasks, 'stale', reasonForFault(error, unit, cache))
      }
    }
    if (hits.length) comparer.forget()
    this.awaited.clear()
    folder.results.add(this.uses.splice(0))
  }

  private async enqueue(hit: Hit): Promise<void> {
    const { plan, products, comparer, built } = this.cache
    const { description, changes, kind } = hit
    const touched = [...changes.write.keys(), ...changes.remove.keys()]
    if (kind === 'restore') {
      settle(description.unit.tasks, 'restorable', RESTORABLE)
      products.noteLeft(description.keys[0], [...hit.known.left.values(), ...changes.left])
      this.awaited.add(description.unit, touched)
      if (touched.some(file => comparer.hasLookedAt(file))) comparer.forget()
    }
    const isReadByAll = kind === 'restore' && built.mayExist
    const shared = isReadByAll
      ? (built.firstOf(description.unit) ?? touched.find(file => built.isDependency(file)))
      : undefined
    if (this.options.checksOnly) {
      if (shared !== undefined) this.unrestored ??= because('awaits-restore', plan.label(shared))
      return this.accept(hit)
    }
    this.waiting.push(hit)
    if (shared !== undefined || this.waiting.length >= MOST_WAITING) await this.restoreWaiting()
  }

  /** Returns a promise unless the quick check settles the unit at once, as it does most units of a large job. */
  private decide(unit: Unit): Promise<void> | undefined {
    const { cache } = this
    const awaited = this.unrestored ?? this.awaited.forSourcesOf(unit, this.waiting.length > 0)
    if (awaited) return this.decideAfterRestores(unit, awaited)
    const description = describeUnit(unit, cache)
    const entry = untouchedEntry(description, cache)
    if (!entry) return this.checkInFull(description)
    const conclude = (compared: Comparison | undefined) => {
      if (!compared || compared.difference || this.awaited.forUses(unit, compared.uses))
        return this.checkInFull(description)
      settle(unit.tasks, 'skipped', UP_TO_DATE)
      return void this.count(unit, entry, compared.uses)
    }
    if (entry.further === undefined) return conclude(NO_FURTHER_INPUTS)
    const recalled = cache.comparer.recall(entry.further)
    return recalled ? conclude(recalled) : compareFurther(entry.further, cache).then(conclude)
  }

  private async decideAfterRestores(unit: Unit, reason: Reason): Promise<void> {
    if (!this.waiting.length) return settle(unit.tasks, 'stale', reason)
    await this.restoreWaiting()
    return this.decide(unit)
  }

  private async checkInFull(description: UnitDescription): Promise<void> {
    const { unit } = description
    const verdict = await checkUnit(description, this.cache, this.awaited)
    if (verdict.kind !== 'run') {
      const needsObjects = verdict.kind === 'restore' || objectsFor(verdict, this.cache.plan.job.replayLog).length > 0
      return needsObjects ? this.enqueue(verdict) : this.accept(verdict)
    }
    if (verdict.reason.code === 'awaits-restore') return this.decideAfterRestores(unit, verdict.reason)
    settle(unit.tasks, 'stale', verdict.reason)
    if (verdict.onlyUnopened) this.cache.inform(crawlsHint(verdict.reason), 'crawls')
    const hint = this.cache.tracer && hintForVariable(verdict.reason.text)
    if (hint) this.cache.inform(hint, 'variable of a run')
  }

  /** Marks the sources that need no command, and restores their files. */
  async decideAll(): Promise<void> {
    const { plan, units, folder, dependents } = this.cache
    const { tasks, signal } = plan
    const reasonForAll = whyNothingIsSkipped(this.cache)
    if (reasonForAll) return settle(tasks, 'stale', reasonForAll)
    for (const unit of units.all()) {
      const turn = yieldIfBusy()
      if (turn) await turn
      if (signal.aborted) break
      const deciding = this.decide(unit)
      if (deciding) await deciding
    }
    await this.restoreWaiting()
    if (!plan.writesFiles || !this.skipped.length || !tasks.some(isStale)) return
    for (const unit of this.skipped) dependents.addSources(unit, NONE)
    const reruns = dependents.rerunReadersOf([...units.all()].filter(unit => unit.tasks.some(isStale)))
    // A unit that was restored and must run after all has to find its new products known.
    if (reruns.length) folder.state.catchUp()
  }
}

function whyNothingIsSkipped({ plan, tracer, fingerprint }: JobCache): Reason | undefined {
  const { job, policy } = plan
  if (job.force) return because('force')
  return (policy.needsWholeTrace || policy.isScript) && !tracer ? because('no-tracer') : fingerprint.incomparable
}

const crawlsHint = ({ text }: Reason) =>
  `A command runs only because ${text}, a file that it asked about but never opened. If the tool asks about every file in a folder, as test runners do, set crawls.`

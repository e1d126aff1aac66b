// Takes every unit through its check, and restores those that need no more than that.
import type { Exchange } from '../../cache/exchange.js'
import type { Entry } from '../../cache/journal-lines.js'
import { because, type Reason } from '../../plan/reasons.js'
import { isStale, settle } from '../../plan/task.js'
import type { Unit } from '../../plan/units.js'
import { yieldIfBusy } from '../../util/yield.js'
import { checkUnit, isAwaited, reasonForFault, type Hit, type Verdict } from './check.js'
import { describeUnit } from '../unit/description.js'
import type { JobCache } from '../job-cache.js'
import { noteHit } from './note-hit.js'
import { rerunReaders, type Skipped } from './dependents.js'
import { objectsFor, restoreUnit } from '../products/restore.js'
import { quickCheck, savingsOf, type Savings } from './quick.js'

const UP_TO_DATE = because('up-to-date')
const BY_TIME = because('by-time')
const RESTORED = because('restored')
const RESTORABLE = because('restorable')
const NONE: readonly never[] = []

/** Hits wait to have their objects fetched together, but not so many that they fill the memory. */
const MOST_WAITING = 2000

interface Deciding {
  readonly exchange: Exchange | undefined
  /** Nothing is fetched, restored or noted. */
  readonly checksOnly: boolean
  /** Sees each verdict. With it, no unit is settled by its stamps alone. */
  readonly onVerdict?: ((unit: Unit, verdict: Verdict) => void) | undefined
}

class Decision {
  readonly skipped: Skipped[] = []
  savedMs = 0
  private readonly cache: JobCache
  private readonly options: Deciding
  private readonly waiting: Hit[] = []
  private hasRestorable = false
  /** Lines for the result cache, which are written many at a time. */
  private readonly uses: Entry[] = []
  /** With `checksOnly`: a declared input of all other units that is not back yet. */
  private unrestored: Reason | undefined

  constructor(cache: JobCache, options: Deciding) {
    this.cache = cache
    this.options = options
  }

  private count(unit: Unit, { ms, bytes }: Savings, hit?: Hit): void {
    this.savedMs += ms
    this.cache.saver.count(bytes)
    const linked = hit?.sources.some(source => source.linked) ? hit.sources.flatMap(one => one.linked ?? []) : NONE
    this.skipped.push({ unit, ms, built: hit?.built.length ? hit.built : NONE, linked })
  }

  private accept(hit: Hit): void {
    const { job } = this.cache.plan
    const { description, result, kind, rank } = hit
    const { unit } = description
    if (kind === 'skip') settle(unit.tasks, 'skipped', rank < 0 ? BY_TIME : UP_TO_DATE)
    else if (!this.options.checksOnly) settle(unit.tasks, 'restored', RESTORED)
    this.count(unit, savingsOf(result), hit)
    if (this.options.checksOnly) return
    this.uses.push(...noteHit(hit, this.cache))
    if (this.uses.length > 200) this.cache.folder.results.add(this.uses.splice(0))
    const { texts = NONE } = result
    const logs = (job.replayLog && result.logs) || NONE
    if (!result.texts && !logs.length) return
    unit.tasks.forEach((task, index) => {
      const own = job.parallel ? (index ? NONE : texts) : texts.slice(index, index + 1)
      task.replay = { texts: own, logs: index ? NONE : logs }
    })
  }

  async restoreWaiting(): Promise<void> {
    const { cache, options } = this
    const { plan, folder, built, inputs } = cache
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
    if (hits.length) inputs.forget()
    folder.results.add(this.uses.splice(0))
  }

  private async enqueue(hit: Hit): Promise<void> {
    const { plan, products, inputs, built } = this.cache
    const { description, changes, kind } = hit
    const touched = [...changes.write.keys(), ...changes.remove.keys()]
    if (kind === 'restore') {
      settle(description.unit.tasks, 'restorable', RESTORABLE)
      products.noteLeft(description.keys[0], [...hit.known.left.values(), ...changes.left])
      if (touched.some(file => inputs.hasLookedAt(file))) inputs.forget()
    }
    const isReadByAll = kind === 'restore' && built.mayExist
    const shared = isReadByAll
      ? (built.firstOf(description.unit) ?? touched.find(f => built.isDependency(f)))
      : undefined
    if (this.options.checksOnly) {
      if (shared !== undefined) this.unrestored ??= because('awaits-restore', plan.label(shared))
      return this.accept(hit)
    }
    this.waiting.push(hit)
    if (shared !== undefined || this.waiting.length >= MOST_WAITING) await this.restoreWaiting()
  }

  /** Why the sources cannot be looked at until waiting restores are done. Any of them may lie in a folder. */
  private awaitedSource({ tasks }: Unit): Reason | undefined {
    const { plan, products } = this.cache
    const hasFolder = this.waiting.length > 0 && tasks.some(({ source }) => source.isDirectory)
    const task = hasFolder ? tasks[0] : tasks.find(({ source }) => products.writersOf(source.path).some(isAwaited))
    return task && because('awaits-restore', plan.label(task.source.path))
  }

  /** Returns a promise unless the unit's stamps settle it. */
  decide(unit: Unit): Promise<void> | undefined {
    const { cache, options } = this
    const awaited = this.unrestored ?? (this.hasRestorable ? this.awaitedSource(unit) : undefined)
    if (awaited) return this.decideLater(unit, awaited)
    const description = describeUnit(unit, cache)
    const savings = options.onVerdict ? undefined : quickCheck(description, cache)
    if (!savings) return checkUnit(description, cache).then(verdict => this.follow(unit, verdict))
    settle(unit.tasks, 'skipped', UP_TO_DATE)
    this.count(unit, savings)
    return undefined
  }

  private async decideLater(unit: Unit, reason: Reason): Promise<void> {
    if (!this.waiting.length) {
      this.options.onVerdict?.(unit, { kind: 'run', reason })
      return settle(unit.tasks, 'stale', reason)
    }
    await this.restoreWaiting()
    this.hasRestorable = false
    return this.decide(unit)
  }

  private follow(unit: Unit, verdict: Verdict): Promise<void> | undefined {
    if (verdict.kind === 'run' && verdict.reason.code === 'awaits-restore')
      return this.decideLater(unit, verdict.reason)
    this.options.onVerdict?.(unit, verdict)
    if (verdict.kind === 'run') return void settle(unit.tasks, 'stale', verdict.reason)
    this.hasRestorable ||= verdict.kind === 'restore'
    const needsObjects = verdict.kind === 'restore' || objectsFor(verdict, this.cache.plan.job.replayLog).length > 0
    return needsObjects ? this.enqueue(verdict) : void this.accept(verdict)
  }
}

/** Marks the sources that need no command and restores their files. Returns the time that this saves. */
export async function decideByRecords(cache: JobCache, options: Deciding): Promise<number> {
  const { plan, units, tracer, folder } = cache
  const { job, tasks, signal } = plan
  if (job.force || (job.trace === 'true' && !tracer)) {
    settle(tasks, 'stale', because(job.force ? 'force' : 'no-tracer'))
    return 0
  }
  const decision = new Decision(cache, options)
  for (const unit of units.all()) {
    const turn = yieldIfBusy()
    if (turn) await turn
    if (signal.aborted) break
    const deciding = decision.decide(unit)
    if (deciding) await deciding
  }
  await decision.restoreWaiting()
  const reruns = tasks.some(isStale) ? rerunReaders(decision.skipped, cache) : []
  // A unit that was restored and must run after all has to find its new products known.
  if (reruns.length) folder.state.catchUp()
  return reruns.reduce((saved, { ms }) => saved - ms, decision.savedMs)
}

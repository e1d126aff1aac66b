// Follows units through their commands. Each is marked as started on disk first, so a kill at any point is safe.
import type { Entry } from '../../cache/journal-lines.js'
import type { StoredStream } from '../../cache/records.js'
import { isCaptured, STREAMS, type Routes } from '../../plan/routes.js'
import type { Task } from '../../plan/task.js'
import type { Unit } from '../../plan/units.js'
import type { CommandText } from '../../redirect/files.js'
import type { Content } from '../../redirect/spool.js'
import type { Trace } from '../../trace/tracer.js'
import { yieldIfBusy } from '../../util/yield.js'
import type { Write } from '../inputs/discovered.js'
import { Drafter } from './result.js'
import { Drafts } from './commit-queue.js'
import type { JobCache } from '../job-cache.js'
import { prepareUnit, type RunningUnit } from './running-unit.js'
import { TracedFiles } from '../traced/files.js'
import { sortWrites, warnOfGap, warnOfStrays } from '../traced/writes.js'

export interface Ended {
  readonly tasks: readonly Task[]
  readonly place: number
  readonly passed: boolean
  readonly durationMs: number
  readonly routes: Routes
  readonly text: CommandText
  /** What it printed to the log, if that is to be stored. */
  readonly log: Content | undefined
  /** One for each try, if it was traced. */
  readonly traces: readonly Trace[]
}

export class Recorder {
  private readonly cache: JobCache
  private readonly running = new Map<Unit, RunningUnit>()
  private readonly drafter: Drafter
  private readonly drafts: Drafts
  private readonly traced: TracedFiles | undefined
  /** Old products that were not written again. The folders above them may be empty by the end. */
  private readonly dropped: string[] = []
  private beginning = Promise.resolve()

  constructor(cache: JobCache) {
    this.cache = cache
    this.drafter = new Drafter(cache)
    this.drafts = new Drafts(cache, this.running)
    this.traced = cache.tracer && new TracedFiles(cache)
  }

  /** How many of these tasks each unit has. */
  private sharesOf(tasks: readonly Task[]): Map<Unit, number> {
    const shares = new Map<Unit, number>()
    for (const task of tasks) {
      const unit = this.cache.units.of(task)
      if (unit) shares.set(unit, (shares.get(unit) ?? 0) + 1)
    }
    return shares
  }

  /** Commands begin one after another. Two that share a unit would each clear it, and one might clear the other's work. */
  begin(tasks: readonly Task[]): Promise<void> {
    return (this.beginning = this.beginning.then(() => this.beginUnits(tasks)))
  }

  private async beginUnits(tasks: readonly Task[]): Promise<void> {
    const { cache } = this
    const isAlone = cache.plan.job.jobs === 1
    const begun: RunningUnit[] = []
    const marks: Entry[] = []
    for (const unit of this.sharesOf(tasks).keys()) {
      if (this.running.has(unit)) continue
      const [running, entries] = await prepareUnit(unit, isAlone, cache)
      this.running.set(unit, running)
      begun.push(running)
      for (const entry of entries) marks.push(entry)
      if (marks.length > 200) cache.folder.state.put(marks.splice(0))
    }
    cache.folder.state.put(marks)
    // A file written in this very millisecond was written before the command.
    for (const running of begun) running.startedAt = Date.now() + 1
  }

  private async keep(content: Content, units: readonly RunningUnit[]): Promise<StoredStream | undefined> {
    if (!content.size) return undefined
    const saved = await this.cache.saver.save(content.chunks(), content.size).catch(() => undefined)
    for (const running of units) {
      if (!saved?.stored) running.dirty ??= 'unstorable'
      running.pinned ||= saved?.holdsWorkspacePath === true
    }
    return saved && { hash: saved.hash, size: content.size }
  }

  private async keepPrinted({ routes, text, log, place }: Ended, units: readonly RunningUnit[]): Promise<void> {
    const { job, router } = this.cache.plan
    const logged = log && (await this.keep(log, units))
    if (logged) for (const running of units) (running.logs ??= []).push([place, logged])
    if (!router.captures && !job.resultProperty) return
    const stored: { output?: StoredStream | undefined; error?: StoredStream | undefined } = {}
    for (const stream of STREAMS) if (isCaptured(routes[stream])) stored[stream] = await this.keep(text[stream], units)
    for (const running of units) (running.texts ??= []).push([place, stored])
  }

  private takeTrace(trace: Trace, { tasks, passed }: Ended, units: readonly RunningUnit[]): void {
    const { cache } = this
    const [first] = units
    if (!this.traced || !first) return
    const discovered = this.traced.discoveredIn(trace, tasks, first.startedAt)
    const members = units.map(({ unit }) => unit)
    const { byUnit, strays } = sortWrites(discovered.writes, members, cache)
    // A rewritten source says so itself.
    const others = strays.filter(({ file }) => !tasks.some(task => task.source.path === file))
    if (passed) for (const gap of trace.gaps) warnOfGap(gap, cache)
    if (passed && others.length)
      warnOfStrays(
        others.map(({ file }) => file),
        cache,
      )
    for (const running of units) {
      const writes = (running.writes ??= new Map<string, Write>())
      for (const write of byUnit.get(running.unit) ?? []) if (!writes.has(write.file)) writes.set(write.file, write)
      ;(running.discovered ??= []).push(discovered)
      running.hasGap ||= trace.gaps.length > 0 || others.length > 0
      if (trace.gaps.some(({ kind }) => kind === 'unreadable')) running.dirty ??= 'unseen'
      if (others.some(({ read }) => read)) running.dirty ??= 'rewrote'
    }
  }

  /** Notes what a command printed and did. Returns the units whose last command it was. */
  private async takeIn(ended: Ended): Promise<RunningUnit[]> {
    const shares = this.sharesOf(ended.tasks)
    const units = [...shares.keys()].flatMap(unit => this.running.get(unit) ?? [])
    for (const running of ended.passed ? [] : units) running.dirty = 'failed'
    await this.attempt(units, async () => {
      if (ended.passed) await this.keepPrinted(ended, units)
      for (const trace of ended.traces) this.takeTrace(trace, ended, units)
    })
    // Only now, or another command of the unit could end meanwhile and make a result that lacks this one's part.
    for (const running of units) {
      const share = shares.get(running.unit) ?? 0
      running.left -= share
      running.ms += (ended.durationMs * share) / ended.tasks.length
    }
    return units.filter(running => running.left === 0)
  }

  private async attempt(units: readonly RunningUnit[], work: () => Promise<void>): Promise<void> {
    try {
      await work()
    } catch (error) {
      for (const running of units) running.dirty ??= this.drafter.cannotRecord(error)
    }
  }

  async end(ended: Ended): Promise<void> {
    const { built } = this.cache
    const units = await this.takeIn(ended)
    await this.attempt(units, async () => {
      for (const { unit } of built.mayExist ? units : []) await built.refresh(unit)
    })
    for (const running of units.splice(0)) {
      const draft = await this.drafter.draftOf(running)
      this.running.delete(running.unit)
      if (running.cleared.length > draft.left.length) this.dropped.push(...running.cleared)
      for (const task of running.unit.tasks) task.seen = undefined
      await this.drafts.add(draft)
      await yieldIfBusy()
    }
    await this.drafts.commitIfDue()
  }

  /** For when no command is running any more. */
  async finish(): Promise<void> {
    const { plan, products } = this.cache
    // Some of a unit's commands may never have started. What the others left is ours all the same.
    for (const running of [...this.running.values()]) {
      running.dirty ??= 'started'
      await this.drafts.add(await this.drafter.draftOf(running))
    }
    await this.drafts.commit(true)
    for (const file of this.dropped) if (!plan.writers(file)) products.removeEmptyFoldersAbove(file)
  }
}

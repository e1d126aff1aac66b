// Follows units through their commands. Each is marked as started on disk first, so a kill at any point is safe.
import type { Entry } from '../../cache/journal-lines.js'
import { nameOf, type Task } from '../../plan/task.js'
import type { Unit } from '../../plan/units.js'
import type { Trace } from '../../trace/tracer.js'
import { yieldIfBusy } from '../../util/yield.js'
import { BatchReview } from '../batches/review.js'
import type { Appended } from '../environment/runner-files.js'
import type { Indexes } from '../git/git-files.js'
import type { JobCache } from '../job-cache.js'
import { CommitQueue } from './commit-queue.js'
import { clearFailedTry } from './failed-try.js'
import { keepPrinted, type Printed } from '../saving/printed.js'
import { keepReported } from '../saving/reported.js'
import { Drafter } from './draft.js'
import { EditedProducts } from './edited-products.js'
import { prepareUnit, type RunningUnit } from './running-unit.js'
import { NO_STAMPS, stampsAt } from '../saving/stamps.js'
import { TraceReader, type TracedCommand } from './traced-command.js'

export interface Ended extends Printed {
  readonly passed: boolean
  readonly durationMs: number
  readonly trace: Trace | undefined
  readonly appended: Appended
}

/** One try of one command. Exactly one of the two is called. */
export interface Attempt {
  end(ended: Ended): Promise<void>
  /** The try has failed, and its sources may run again, together or in parts. Their next try starts clean. */
  discard(trace: Trace | undefined): Promise<void>
}

export class Recorder {
  private readonly cache: JobCache
  private readonly running = new Map<Unit, RunningUnit>()
  private readonly drafter: Drafter
  private readonly edits: EditedProducts
  private readonly review: BatchReview | undefined
  private readonly queue: CommitQueue
  private readonly traces: TraceReader | undefined
  /** Old products that were cleared. The folders above them may be empty by the end. */
  private readonly cleared: (readonly string[])[] = []
  /** The files that traced commands have made, which others may have looked for in vain. */
  private readonly made = new Map<string, Unit>()
  private turns: Promise<unknown> = Promise.resolve()

  constructor(cache: JobCache) {
    this.cache = cache
    this.drafter = new Drafter(cache)
    this.edits = new EditedProducts(cache)
    this.review = cache.tracer && cache.plan.policy.splitsBatches ? new BatchReview(cache) : undefined
    this.queue = new CommitQueue(cache, this.running, this.review)
    this.traces = cache.tracer && new TraceReader(cache, cache.tracer.paths)
  }

  /** Two commands that share a unit would each clear it, and one might clear the other's work. So they take turns. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const turn = this.turns.then(work)
    this.turns = turn
    return turn
  }

  /** For each unit, how many of these tasks are its own. */
  private async beginUnits(tasks: readonly Task[]): Promise<Map<RunningUnit, number>> {
    const { cache } = this
    const shares = new Map<RunningUnit, number>()
    const marks: Entry[] = []
    for (const task of tasks) {
      const unit = cache.units.of(task)
      if (unit && !this.running.has(unit)) {
        const [running, entries] = await prepareUnit(unit, this.edits, cache)
        this.running.set(unit, running)
        for (const entry of entries) marks.push(entry)
        if (marks.length > 200) cache.folder.state.put(marks.splice(0))
      }
      const running = unit && this.running.get(unit)
      if (running) shares.set(running, (shares.get(running) ?? 0) + 1)
    }
    cache.folder.state.put(marks)
    // A file written in this very millisecond was written before the command.
    for (const running of shares.keys()) if (running.attempts++ === 0) running.startedAt = Date.now() + 1
    return shares
  }

  async begin(tasks: readonly Task[]): Promise<Attempt> {
    const { plan } = this.cache
    const shares = await this.inTurn(() => this.beginUnits(tasks))
    const units = [...shares.keys()]
    const mayClearPart =
      plan.job.retries > 0 && units.some(running => running.unit.tasks.length > (shares.get(running) ?? 0))
    const before = mayClearPart ? stampsAt(plan.outputs.of(tasks), plan) : NO_STAMPS
    const indexes = this.traces && this.cache.inputs.git.indexes()
    return {
      end: ended => this.end(ended, tasks, shares, indexes),
      discard: trace =>
        this.inTurn(async () => {
          const command = await this.takeTrace(trace, tasks, units, indexes)
          const whole = units.filter(running => running.attempts === 1)
          for (const running of units) {
            const own = () => tasks.filter(task => this.cache.units.of(task) === running.unit)
            if (running.attempts === 1) running.ending = 'failed'
            else await this.guarded([running], () => clearFailedTry(running, own(), before, command, this.cache))
          }
          await this.conclude(whole)
          this.cache.folder.state.catchUp()
        }),
    }
  }

  /** A fault on our side costs these units their result, and never fails the job. */
  private async guarded<T>(units: readonly RunningUnit[], work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work()
    } catch (error) {
      const fault = this.drafter.cannotRecord(error)
      for (const running of units) running.fault ??= fault
      return undefined
    }
  }

  private async takeTrace(
    trace: Trace | undefined,
    tasks: readonly Task[],
    units: readonly RunningUnit[],
    indexes: Indexes | undefined,
  ) {
    const { traces, review } = this
    const [first] = units
    if (!trace || !traces || !first) return undefined
    const members = units.map(({ unit }) => unit)
    // Until its trace has been read, nothing that the command left is shown to be ours.
    for (const running of units) running.traced ??= []
    return this.guarded(units, async (): Promise<TracedCommand> => {
      const command = await traces.read(trace, tasks, members, { startedAt: first.startedAt, indexes })
      for (const running of units) running.traced?.push(command)
      this.queue.noteWrittenBack(
        command.traced.writtenBack,
        this.cache.plan.job.jobs === 1 || units.length === this.running.size,
      )
      const hashesOf = ({ unit, declared }: RunningUnit) =>
        unit.tasks.map(({ source }, i) => [source.path, declared[i]?.hash ?? ''] as const)
      review?.add(command.traced, new Map(units.flatMap(hashesOf)), members, first.startedAt)
      return command
    })
  }

  private async end(
    ended: Ended,
    tasks: readonly Task[],
    shares: ReadonlyMap<RunningUnit, number>,
    indexes: Indexes | undefined,
  ): Promise<void> {
    const units = [...shares.keys()]
    const keep = async () => {
      await keepPrinted(ended, units, this.cache)
      await keepReported(ended, tasks, units, this.cache)
    }
    if (ended.passed) await this.guarded(units, keep)
    else for (const running of units) running.ending = 'failed'
    await this.takeTrace(ended.trace, tasks, units, indexes)
    // Only now, or another command of the unit could end meanwhile and make a result that lacks this one's part.
    for (const [running, share] of shares) {
      running.pendingSources -= share
      running.ms += (ended.durationMs * share) / tasks.length
    }
    await this.conclude(units.filter(running => running.pendingSources === 0))
    await this.queue.commitIfDue()
  }

  /** For units whose last command has ended. */
  private async conclude(units: readonly RunningUnit[]): Promise<void> {
    const { built, comparer, dependents } = this.cache
    await this.guarded(units, async () => {
      for (const { unit } of built.mayExist ? units : []) await built.refresh(unit)
    })
    // A failure is held against the results whose inputs are the same now.
    if (units.some(({ ending }) => ending === 'failed')) comparer.forget()
    for (const running of units) {
      const { unit, traced } = running
      const draft = await this.drafter.draftOf(running)
      this.running.delete(unit)
      if (running.cleared.length > draft.left.length) this.cleared.push(running.cleared)
      for (const task of unit.tasks) task.seen = undefined
      for (const { uses } of running.ending === 'passed' ? (traced ?? []) : []) dependents.add(unit, uses)
      for (const file of traced ? (draft.saved?.made ?? []) : []) this.made.set(file, unit)
      await this.queue.add(draft)
      await yieldIfBusy()
    }
  }

  /** These sources passed in a part of their batch, but count as failed all the same. */
  async withhold(tasks: readonly Task[]): Promise<void> {
    const units = new Set(tasks.map(task => this.cache.units.of(task)))
    await this.queue.withdraw(unit => (units.has(unit) ? { code: 'failed' } : undefined))
  }

  /** For when no command is running. Marks as stale, and returns, the sources that must run because of what has been seen. */
  async reruns(): Promise<Task[]> {
    const { plan, folder, dependents, comparer } = this.cache
    const doubted = this.review?.doubt() ?? []
    const units = new Set([...doubted, ...dependents.rerunReadersOf(doubted), ...dependents.rerunWhoMissed(this.made)])
    if (!units.size) return []
    await this.queue.withdraw(unit => (units.has(unit) ? { code: 'started' } : undefined))
    folder.state.catchUp()
    comparer.forget()
    return plan.tasks.filter(task => units.has(this.cache.units.of(task) as Unit))
  }

  /** For when the job starts no more commands. */
  async finish(): Promise<void> {
    const { cache, queue, review } = this
    // Some of a unit's commands may never have started. What the others left is ours all the same.
    const unfinished = [...this.running.values()]
    for (const running of unfinished) if (running.ending === 'passed') running.ending = 'unfinished'
    await this.conclude(unfinished)
    if (review) {
      review.doubt()
      await queue.commit(unit => review.doubted.has(unit))
      // Elsewhere, the old result of a doubted source may still be found. Only a run of the others would doubt it again.
      const [unsettled] = [...review.doubted].filter(unit => !queue.stored.has(unit)).flatMap(unit => unit.tasks)
      if (unsettled) await queue.withdraw(() => ({ code: 'doubted', subject: nameOf(unsettled) }))
    }
    await queue.commit(() => true)
    cache.toolState.putBackAll()
    cache.madeFolders.removeEmptyAbove(this.cleared.flat().filter(file => !cache.plan.writers(file)))
  }
}

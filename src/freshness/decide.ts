import { isStale, type Task } from '../commands/task.js'
import type { Plan } from '../plan.js'
import type { Status } from '../result.js'
import { breathe } from './hash.js'
import { Judge } from './judge.js'
import type { Ledger } from './ledger.js'
import { objectsOf, type Mark, type Passed } from './records.js'
import { FRESH_BY_TIME, staleByTime } from './timestamps.js'
import type { Unit } from './units.js'

function settle(tasks: readonly Task[], status: Status, reason: string): void {
  for (const task of tasks) {
    task.result.status = status
    task.result.reason = reason
  }
}

/** Marks the sources that need no command, for a job that keeps no records. */
export function decideWithoutRecords({ job, tasks }: Plan): void {
  if (job.force) return settle(tasks, 'not-run', 'force is set')
  if (!job.mapper) return settle(tasks, 'not-run', 'no mapper, so nothing is skipped')
  if (job.upToDate === 'content') return settle(tasks, 'not-run', 'no record')
  for (const task of tasks) {
    const reason = staleByTime(task, job.platform.granularityMs)
    settle([task], reason ? 'not-run' : 'skipped', reason ?? FRESH_BY_TIME)
  }
}

/** A unit that reads what another unit of the same job writes. */
interface Reader {
  readonly unit: Unit
  readonly writer: Task
  readonly file: string
  readonly ms: number
}

/** What is about to be written anew cannot count as unchanged. Returns the time that is no longer saved. */
function rerunReaders(readers: readonly Reader[], { label }: Plan): number {
  let lostMs = 0
  for (let found = true; found;) {
    found = false
    for (const { unit, writer, file, ms } of readers) {
      if (!isStale(writer) || unit.tasks.every(isStale)) continue
      settle(unit.tasks, 'not-run', `${label(file)} is about to be rebuilt`)
      lostMs += ms
      found = true
    }
  }
  return lostMs
}

/** Marks the sources that need no command and restores their files. Returns the time that this saves. */
export async function decideByRecords(ledger: Ledger): Promise<number> {
  const { plan, cache, keeper } = ledger
  if (plan.job.force) {
    decideWithoutRecords(plan)
    return 0
  }
  const judge = new Judge(ledger)
  const readers: Reader[] = []
  const updates: [string, Passed | Mark][] = []
  let savedMs = 0
  for (const unit of ledger.units()) {
    const turn = breathe()
    if (turn) await turn
    if (plan.signal.aborted) break
    const verdict = await judge.judge(unit)
    settle(unit.tasks, verdict.kind === 'run' ? 'not-run' : verdict.kind, verdict.reason)
    if (verdict.kind === 'run') continue

    const { record } = verdict
    savedMs += record.ms
    for (const { size } of objectsOf(record)) keeper.count(size)
    if (verdict.isNew) for (const entry of ledger.entriesFor(unit, record)) updates.push(entry)
    if (updates.length > 200) cache.put(updates.splice(0))
    const { texts } = record
    if (texts)
      unit.tasks.forEach((task, i) => (task.replay = plan.job.parallel ? (i ? [] : texts) : texts.slice(i, i + 1)))
    const inputs = record.inputs.map(input => plan.workspace.resolve(input.path))
    for (const file of [...unit.tasks.map(task => task.source.path), ...inputs]) {
      const writer = plan.writers(file)
      if (writer && ledger.unitOf(writer) !== unit) readers.push({ unit, writer, file, ms: record.ms })
    }
  }
  cache.put(updates)
  return savedMs - rerunReaders(readers, plan)
}

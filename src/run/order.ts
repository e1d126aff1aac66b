// With several jobs, keeps a command that reads another's product from overlapping it. They then go in source order.
import type { JobCache } from '../freshness/job-cache.js'
import type { Unit } from '../plan/units.js'
import type { Command } from './steps.js'

/** The products that a unit is known to read: as its source, or when it last ran. */
async function productsReadBy(unit: Unit, { plan, units, folder, comparer }: JobCache): Promise<string[]> {
  const discovers = plan.job.depfile !== undefined || plan.policy.wantsTrace
  const [latest] = discovers ? folder.results.resultsOf(units.keysOf(unit)[0]) : []
  const compared = latest && (await comparer.compare(latest).catch(() => undefined))
  return [
    ...unit.tasks.map(({ source }) => source.path),
    ...(compared?.uses ?? []).flatMap(({ read, missed }) => read.concat(missed)),
  ]
}

export async function orderCommands(commands: readonly Command[], cache: JobCache): Promise<void> {
  const unitsOf = ({ tasks }: Command) => new Set(tasks.flatMap(task => cache.units.of(task) ?? []))
  const indexes = new Map<Unit, number[]>()
  commands.forEach((command, index) => {
    for (const unit of unitsOf(command)) if (!indexes.get(unit)?.push(index)) indexes.set(unit, [index])
  })
  const order = (a: number, b: number) => {
    const [earlier, later] = [commands[Math.min(a, b)], commands[Math.max(a, b)]]
    if (earlier && later && a !== b) (later.after ??= []).push(earlier)
  }
  const sideWriters = new Map<string, Unit[]>()
  for (const unit of indexes.keys())
    for (const file of cache.products.sideFilesOf(unit))
      if (!sideWriters.get(file)?.push(unit)) sideWriters.set(file, [unit])
  const writersOf = (file: string) => cache.products.declarerOf(file) ?? sideWriters.get(file) ?? []
  const lastWithState = new Map<string, number>()
  for (const [unit, own] of indexes) {
    for (const writer of new Set((await productsReadBy(unit, cache)).flatMap(writersOf)))
      for (const other of writer === unit ? [] : (indexes.get(writer) ?? []))
        for (const index of own) order(index, other)
    // One command could write back a state file that the other has just had set aside.
    const state = cache.tracer ? (cache.folder.state.unit(cache.units.keysOf(unit)[0])?.toolState ?? []) : []
    for (const name of state) {
      order(lastWithState.get(name) ?? own[0] ?? 0, own[0] ?? 0)
      lastWithState.set(name, own.at(-1) ?? 0)
    }
  }

  // A command that builds a declared input of all the others runs alone.
  let lastAlone = -1
  for (const [index, command] of cache.built.mayExist ? commands.entries() : []) {
    if (lastAlone >= 0) order(lastAlone, index)
    if (![...unitsOf(command)].some(unit => cache.built.firstOf(unit) !== undefined)) continue
    for (let earlier = lastAlone + 1; earlier < index; earlier++) order(earlier, index)
    lastAlone = index
  }
}

// Under `up-to-date: auto`, a unit of which nothing is known goes by Ant's rule, where times can be believed.
import { resultId, type CachedResult, type Input } from '../../cache/records.js'
import { because, type Reason } from '../../plan/reasons.js'
import { tryLstat } from '../../util/paths.js'
import { recordedNames, type UnitDescription } from '../unit/description.js'
import type { JobCache } from '../job-cache.js'
import { staleByTime, withTimeOfSource } from './timestamps.js'

function whyTimesCannotTell(
  { unit }: UnitDescription,
  { plan, folder, isTracked, timesDiffer }: JobCache,
): Reason | undefined {
  const { job, label } = plan
  if (!plan.policy.trustsTimes || folder.health.incomplete) return because('no-record')
  for (const task of unit.tasks) {
    const reason = staleByTime(task, job.platform.granularityMs)
    if (reason) return reason
  }
  const tracked = unit.tasks.flatMap(task => task.targets).find(({ path }) => tryLstat(path) && isTracked(path))
  if (tracked) return because('from-git', label(tracked.path))
  return unit.tasks.map(task => withTimeOfSource(task, timesDiffer)).find(Boolean)
}

/** A result with no products, since nothing shows that the command wrote any. It makes any later change count. */
export async function resultByTime(description: UnitDescription, cache: JobCache): Promise<CachedResult | Reason> {
  const reason = whyTimesCannotTell(description, cache)
  if (reason) return reason
  const { workspace, identity } = cache.plan
  const { unit, facts, files, outputs } = description
  const sources: CachedResult['sources'] = []
  for (const task of unit.tasks)
    sources.push({ path: workspace.recordedName(task.source.path), hash: (await cache.lookAtSource(task)).hash })
  const inputs: Input[] = facts.built ? [['built', '', facts.built]] : []
  for (const file of new Set([...files.others, ...outputs.keys()])) {
    const name = workspace.recordedName(file)
    if (files.others.includes(file) || tryLstat(file))
      inputs.push(['content', name, await cache.inputs.stateOf('content', name)])
  }
  const names = recordedNames(description, cache.plan)
  const { fingerprint } = facts
  const result = {
    job: identity.owner,
    fingerprint,
    names,
    sources,
    inputs,
    products: [],
    basis: 'time' as const,
    ms: 0,
  }
  return { id: resultId(result), used: 0, ...result }
}

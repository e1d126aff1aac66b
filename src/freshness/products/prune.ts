// Removes what the job made: for sources that no longer exist, or with `--clean` for all.
import path from 'node:path'
import type { Entry } from '../../cache/journal-lines.js'
import type { Plan } from '../../plan/plan.js'
import { taskFor } from '../../plan/task.js'
import { tryLstat } from '../../util/paths.js'
import { removableOf, removeEntry } from './removal.js'
import { describeUnit, type Outputs } from '../unit/description.js'
import type { JobCache } from '../job-cache.js'
import { checkoutStateOf, stateEntries } from '../unit/state.js'

/** What the job would declare for sources at these paths. Their sets are not known, so each possible name is tried. */
function outputsForGone(files: readonly string[], { job, outputs, label }: Plan): Outputs {
  const namesOf = (file: string) => {
    const steps = file.split(path.sep)
    return [path.relative(job.basedir, file), ...steps.map((_, index) => steps.slice(index).join(path.sep))]
  }
  const sources = files.flatMap(file => namesOf(file).map(name => ({ path: file, name, isDirectory: false })))
  return outputs.of(sources.map(source => taskFor(job, source, label)))
}

function removeAll(files: readonly string[], { plan, madeFolders }: JobCache): readonly string[] {
  if (plan.job.dryRun) return files
  const removed = files.filter(removeEntry)
  madeFolders.removeEmptyAbove(removed)
  return removed
}

/** Returns the files that are gone, or in a dry run those that would go. */
export async function pruneOrphans(cache: JobCache): Promise<string[]> {
  const { plan, folder, products } = cache
  const { workspace, writers, job } = plan
  const removed: string[] = []
  for (const [key, line] of products.orphans.lines) {
    if (!line.left.some(({ claim }) => claim === 'made') || folder.state.isContested([key])) continue
    const sources = line.sources.map(source => workspace.resolve(source.path))
    const removable = await removableOf(line.left, { outputs: outputsForGone(sources, plan), key }, cache)
    // A source of another shard may have taken the target over.
    const files = removable.filter(file => !writers(file))
    for (const file of removeAll(files, cache)) removed.push(file)
    if (job.dryRun) continue
    const left = line.left.filter(one => tryLstat(workspace.resolve(one.path)))
    products.noteLeft(key, [])
    if (left.length < line.left.length)
      folder.state.put([[key, { ...line, digest: undefined, by: folder.state.run, left }]])
  }
  return removed
}

/** Removes the job's untouched products and its results. Returns the files, as `pruneOrphans` does. */
export async function cleanJob(cache: JobCache): Promise<string[]> {
  const { plan, folder, units, products } = cache
  const dropped = { dropped: plan.identity.owner }
  const drops = [...products.orphans.lines.keys()].map((key): Entry => [key, dropped])
  const removed = await pruneOrphans(cache)
  for (const unit of units.all()) {
    const description = describeUnit(unit, cache)
    const { keys, outputs } = description
    const known = checkoutStateOf(description, cache)
    const files = await removableOf(known.left.values(), { outputs, key: keys[0] }, cache)
    for (const file of removeAll(files, cache)) removed.push(file)
    drops.push([keys[0], dropped])
    // A target that had to stay must not be taken as fresh by Ant's rule in the next run.
    if (known.hasLines)
      folder.state.put(
        stateEntries(
          description,
          { notStored: { code: 'cleaned' }, refuted: [], toolState: known.toolState, sources: [], left: [] },
          cache,
        ),
      )
  }
  folder.results.add(drops)
  return removed
}

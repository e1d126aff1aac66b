// Tells from a trace which programs a command looked for along PATH, so that PATH itself need be no input.
import path from 'node:path'
import type { PathRules } from '../../trace/path-rules.js'
import type { PathUse } from '../../trace/tracer.js'
import type { Read } from '../inputs/discovered.js'
import type { SearchPath } from '../inputs/search-path.js'
import { realOrSame } from '../../util/paths.js'

export interface Searches {
  readonly programs: Read[]
  /** Where the programs that were started were not found. Another machine's PATH has other such places. */
  readonly probes: Set<string>
}

export function searchesIn(
  uses: ReadonlyMap<string, { readonly use: PathUse }>,
  searchPath: SearchPath,
  rules: PathRules,
): Searches {
  const folders = new Set(searchPath.folders)
  const names = new Set<string>()
  for (const file of uses.keys()) {
    if (folders.has(rules.parentOf(file) ?? file)) names.add(rules.nameOf(file))
  }

  const searches: Searches = { programs: [], probes: new Set() }
  for (const name of names) {
    const candidates = searchPath.folders.map(folder => path.join(folder, name))
    const place = searchPath.placeOf(name)
    const passed = place === undefined ? candidates : candidates.slice(0, candidates.indexOf(place))
    const isPlace = (file: string) => file === place || (place !== undefined && realOrSame(file) === realOrSame(place))
    const wasStarted = candidates.some(file => uses.get(file)?.use.started && isPlace(file))
    const wasSought = passed.every(file => uses.has(file)) && (place === undefined || uses.has(place))
    if (wasStarted || wasSought) searches.programs.push(['program', name])
    if (wasStarted) for (const file of passed) searches.probes.add(file)
  }
  return searches
}

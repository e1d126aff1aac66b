import type { Mapper } from './mapper.js'

export const withFixed = (map: (name: string) => string[], fixed: readonly string[] = []): Mapper =>
  fixed.length ? Object.assign(map, { fixed }) : map

/** The results of all, in order. */
export function compositeMapper(mappers: readonly Mapper[]): Mapper {
  const [only, second] = mappers
  if (only && !second) return only
  const fixed = mappers.flatMap(mapper => mapper.fixed ?? [])
  return withFixed(name => mappers.flatMap(mapper => mapper(name)), fixed)
}

/** Each maps the results of the one before. */
export function chainedMapper(mappers: readonly Mapper[]): Mapper {
  const through = (stages: readonly Mapper[], names: string[]) =>
    stages.reduce((results, mapper) => results.flatMap(name => mapper(name)), names)
  const [first, ...rest] = mappers
  return withFixed(name => through(mappers, [name]), through(rest, [...(first?.fixed ?? [])]))
}

export function firstMatchMapper(mappers: readonly Mapper[]): Mapper {
  const map = (name: string) => {
    for (const mapper of mappers) {
      const targets = mapper(name)
      if (targets.length) return targets
    }
    return []
  }
  return withFixed(map, mappers.find(mapper => mapper.fixed)?.fixed)
}

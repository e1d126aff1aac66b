import { flatText } from '../util/paths.js'
import type { Mapper } from './mapper.js'

export interface GlobOptions {
  readonly from: string
  readonly to: string
  readonly casesensitive?: boolean
  readonly handledirsep?: boolean
}

/** As in Ant, only the last `*` is a wildcard. */
function splitAtStar(pattern: string): [before: string, after?: string] {
  const star = pattern.lastIndexOf('*')
  return star < 0 ? [pattern] : [pattern.slice(0, star), pattern.slice(star + 1)]
}

/** `convert` changes the text that the `*` matched, before it goes into the target. */
export function globMapper(options: GlobOptions, convert = (matched: string) => matched): Mapper {
  const { from, to, casesensitive = true, handledirsep = false } = options
  const comparable = (name: string) => {
    const cased = casesensitive ? name : name.toLowerCase()
    return handledirsep ? cased.replaceAll('\\', '/') : cased
  }
  const [prefix, suffix] = splitAtStar(from)
  const [before, after] = splitAtStar(to)
  const [start, end] = [comparable(prefix), comparable(suffix ?? '')]
  const suffixLength = suffix?.length ?? 0
  return name => {
    const compared = comparable(name)
    const matches =
      suffix === undefined
        ? compared === start
        : name.length >= prefix.length + suffixLength && compared.startsWith(start) && compared.endsWith(end)
    if (!matches) return []
    if (after === undefined) return [before]
    return [flatText(before, convert(name.slice(prefix.length, name.length - suffixLength)) + after)]
  }
}

// Writes a job out as one job file, for `--print-job`.
import { stringify } from 'yaml'
import { itemsOf, plainValue, type Node } from '../../config/node.js'
import { linesOf } from '../../config/shorthand.js'
import { gatherInputs, type Place } from '../inputs.js'
import { readJob } from '../job.js'
import { OPTIONS, SOURCE_INPUTS, type OptionName } from '../options.js'

/** A flag that was repeated becomes one list. Text stays text, since an item of a list is not split as a line is. */
function valueOf(name: OptionName, nodes: readonly Node[]): unknown {
  const [first, second] = nodes
  if (!second) return first && plainValue(first)
  if (['mapper', 'depfile', 'extra-targets'].includes(name)) return nodes.map(plainValue)
  return nodes.flatMap(node => (node.kind === 'text' ? linesOf(node) : itemsOf(node))).map(plainValue)
}

/** A job reads every value as text. Booleans and numbers are shown bare, as people write them. */
function shown(name: OptionName, value: unknown): unknown {
  const { type } = OPTIONS[name]
  if (type === 'text' || typeof value !== 'string') return value
  return /^(true|false|0|[1-9]\d{0,14})$/.test(value) ? JSON.parse(value) : value
}

/** The job with its job file and its preset filled in. It is checked as for a run, but need not have sources yet. */
export async function printedJob(given: Readonly<Record<string, unknown>>, place: Place): Promise<string> {
  const { asJobFile } = await gatherInputs(given, place)
  const values = asJobFile()
  const hasSources = [...SOURCE_INPUTS, 'run' as const].some(name => values.has(name))
  await readJob(hasSources ? given : { ...given, filelists: [] }, place)
  const entries = [...values].filter(([name]) => name !== 'config' && name !== 'preset')
  const job = Object.fromEntries(entries.map(([name, nodes]) => [name, shown(name, valueOf(name, nodes))]))
  return stringify(job, { lineWidth: 0, compat: 'yaml-1.1', aliasDuplicateObjects: false })
}

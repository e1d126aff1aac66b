import { JobError, type Origin } from '../config/errors.js'
import { entriesOf } from '../config/fields.js'
import { findName, quote, suggest } from '../config/names.js'
import { isAbsent, mapText, nodeFrom, textNode, type Entry, type Node } from '../config/node.js'
import { looksStructured } from '../config/shorthand.js'
import { readTextFile } from '../config/text/read.js'
import { systemText } from '../config/values.js'
import { LIMITS } from '../util/limits.js'
import { appendTo } from '../util/lists.js'
import type { Platform } from '../util/platform.js'
import { argumentList, argumentsAreYaml } from './arguments.js'
import { isEscapedJson, readEscapedJson } from './escaped-json.js'
import { OPTION_NAMES, OPTIONS, type OptionName } from './options.js'
import { presetInputs, withPreset } from './presets/fill.js'

/** Where a job is read. */
export interface Place {
  readonly cwd: string
  readonly platform: Platform
  /** What `${env.NAME}` in a job file reads, and what commands inherit. */
  readonly env: NodeJS.ProcessEnv
}

/** The values of a flag that was given more than once. Each may be a shorthand of its own. */
export class Repeated {
  readonly values: readonly unknown[]

  constructor(values: readonly unknown[]) {
    this.values = values
  }
}

export interface Inputs {
  readonly basedir: string
  /** What is set, parsed as far as its form tells: one node for each time that it was given. */
  readonly values: Map<OptionName, Node[]>
  /** A variable that the job file needs and that is not set. It matters only on a system that runs the job. */
  readonly unsetVariable: JobError | undefined
  /** The inputs that only the preset sets. */
  readonly fromPreset: ReadonlySet<OptionName>
  /** The same values as one job file would hold them, with no `${...}` expanded. */
  readonly asJobFile: () => Map<OptionName, Node[]>
}

function inInput(node: Node, input: string): Node {
  const at = { ...node.at, input }
  if (node.kind === 'text') return { ...node, at }
  if (node.kind === 'list') return { ...node, at, items: node.items.map(item => inInput(item, input)) }
  const entries = node.entries.map(entry => ({
    ...entry,
    at: { ...entry.at, input },
    value: inInput(entry.value, input),
  }))
  return { ...node, at, entries }
}

const isUnset = (name: OptionName, node: Node) =>
  node.kind === 'text' && (name === 'inputstring' ? node.text : node.text.trim()) === ''

async function byOption(entries: readonly Entry[]): Promise<Map<OptionName, Node[]>> {
  const values = new Map<OptionName, Node[]>()
  const spelling = new Map<OptionName, string>()
  for (const { key, value, at } of entries) {
    const name = findName(key, OPTION_NAMES)
    if (!name) throw new JobError(`there is no input ${quote(key)}. ${suggest(key, OPTION_NAMES)}`, at)
    if (isUnset(name, value)) continue
    if ((spelling.get(name) ?? key) !== key)
      throw new JobError(`${name} is given twice, once as ${quote(key)}. Keep one.`, at)
    spelling.set(name, key)
    appendTo(values, name, await parsed(name, inInput(value, name)))
  }
  return values
}

/** The parser is a tenth of the start-up, and a job of shorthands does without it. */
const parseYaml = async (text: string, at: Origin) => (await import('../config/yaml.js')).parseYaml(text, at)

/** They take no maps, so a brace at either end of their text belongs to a pattern. */
const GLOB_INPUTS: readonly OptionName[] = ['files', 'dependencies', 'trace-ignore']

async function parsed(name: OptionName, node: Node): Promise<Node> {
  const { type } = OPTIONS[name]
  if (name === 'os' && node.kind === 'list') return textNode(node.items.map(systemText).join(', '), node.at)
  if (node.kind !== 'text' || name === 'inputstring' || name === 'run') return node
  if (name === 'args') return argumentsAreYaml(node.text) ? parseYaml(node.text, node.at) : argumentList(node)
  if (type === 'list' && isEscapedJson(node.text)) return readEscapedJson(node)
  if (GLOB_INPUTS.includes(name) && /^\s*(\{(?!\s|"|[\w-]+:\s)|\[[^]*\}\s*$)/.test(node.text)) return node
  if (type === 'list' || type === 'element') return looksStructured(node.text) ? parseYaml(node.text, node.at) : node
  return { ...node, text: node.text.trim() }
}

export const readYamlFile = (file: string, input: string): Promise<Node> =>
  parseYaml(readTextFile(file, { input }, LIMITS.jobBytes), { file })

const EXPANDED = /(\$?)\$\{(basedir(?:\.parent)*|(?:file|path|line)\.separator|env\.[^{}\s]+)\}/g

/** Expansion follows parsing, so that a variable's value can never change the job's shape. */
function expander({ platform, env }: Place, basedir: string, onUnset: (error: JobError) => void) {
  const fixed: Record<string, string> = {
    'file.separator': platform.path.sep,
    'path.separator': platform.path.delimiter,
    'line.separator': platform.lineSeparator,
  }
  const folder = (name: string) => platform.path.resolve(basedir, ...name.split('.').slice(1).fill('..'))
  const variable = (name: string) =>
    Object.entries(env).find(([key]) =>
      platform.os === 'win32' ? key.toLowerCase() === name.toLowerCase() : key === name,
    )?.[1]
  return (node: Node) =>
    mapText(node, original => ({
      ...original,
      text: original.text.replace(EXPANDED, (whole, escape: string, name: string) => {
        if (escape) return whole.slice(1)
        const value = name.startsWith('basedir') ? folder(name) : (fixed[name] ?? variable(name.slice('env.'.length)))
        if (value === undefined)
          onUnset(new JobError(`${whole} is not set. Set the variable, if only to nothing.`, original.at))
        return value ?? whole
      }),
    }))
}

/** Text that a job file gives back as it is. */
const escaped = (node: Node) =>
  mapText(node, original => ({ ...original, text: original.text.replace(EXPANDED, whole => `$${whole}`) }))

/** Joins the inputs with the job file that they name. Inputs override the file. */
async function withJobFile(given: Readonly<Record<string, unknown>>, place: Place) {
  const values = await byOption(
    Object.entries(given).flatMap(([key, value]) =>
      (value instanceof Repeated ? value.values : [value]).map(one => ({
        key,
        value: nodeFrom(one, { input: key }),
        at: {},
      })),
    ),
  )
  const resolve = (from: string, [node]: Node[] = []) =>
    node && !isAbsent(node) ? place.platform.path.resolve(from, systemText(node).replaceAll('\\', '/')) : from
  let basedir = resolve(place.cwd, values.get('basedir'))
  const unexpanded = new Map<OptionName, Node[]>()
  if (!values.has('config')) return { basedir, values, unexpanded, unsetVariable: undefined }

  const jobFile = resolve(basedir, values.get('config'))
  const fromFile = await byOption(entriesOf(await readYamlFile(jobFile, 'config'), 'a job file'))
  const [nested] = fromFile.get('config') ?? []
  if (nested) throw new JobError('a job file cannot name another. Share elements through references.', nested.at)
  let unsetVariable: JobError | undefined
  const expand = (nodes: Node[] = []) => nodes.map(expander(place, basedir, error => (unsetVariable ??= error)))
  if (!values.has('basedir')) basedir = resolve(place.cwd, expand(fromFile.get('basedir')))
  for (const [name, nodes] of fromFile) {
    const expanded = values.has(name) ? [] : expand(nodes).filter(node => !isUnset(name, node))
    if (!values.has(name)) unexpanded.set(name, nodes)
    if (expanded.length) values.set(name, expanded)
  }
  return { basedir, values, unexpanded, unsetVariable }
}

/** Joins the inputs with their job file and their preset. */
export async function gatherInputs(given: Readonly<Record<string, unknown>>, place: Place): Promise<Inputs> {
  const { basedir, values, unexpanded, unsetVariable } = await withJobFile(given, place)
  const preset = presetInputs(values, basedir, place.platform)
  const literal = () => [...values].map(([name, nodes]) => [name, nodes.map(escaped)] as const)
  return {
    basedir,
    values: withPreset(preset, values),
    unsetVariable,
    fromPreset: new Set([...preset.keys()].filter(name => !values.has(name))),
    asJobFile: () => withPreset(preset, new Map([...literal(), ...unexpanded])),
  }
}

// Fills a job's inputs in from the preset that it names.
import { itemsOf, nodeFrom, partsOf, textNode, valueOf, type Node } from '../../config/node.js'
import { oneOf, systemText } from '../../config/values.js'
import { ancestorsOf, isFile } from '../../util/paths.js'
import type { Platform } from '../../util/platform.js'
import { MARKER } from '../arguments.js'
import { PRESET_NAMES, type OptionName } from '../options.js'
import { PRESETS } from './built-in.js'

export type PresetName = (typeof PRESET_NAMES)[number]

type Values = ReadonlyMap<OptionName, Node[]>

/** Arguments with which the tool judges its files together, so that a run over some says nothing about the rest. */
const OVER_ALL_SOURCES: Partial<Record<PresetName, RegExp>> = {
  eslint: /(^| )--max-warnings[= ]0*[1-9]/,
  jest: /(^| )--(coverage|collectCoverage|collect-coverage|shard)(?![\w-]|[= ]false)/,
  vitest: /(^| )--(coverage(\.enabled)?|shard)(?![\w.-]|[= ]false)/,
}

/** What such a job leaves out of its preset. It is then one command, which is skipped or run as a whole. */
const FOR_PARTS: readonly OptionName[] = ['independent', 'bisect']

/** The nearest copy that npm has installed, as a path from `dir`. On Windows, the name is given its ending later. */
function amongPackages(tool: string, dir: string, { os, path }: Platform): string | undefined {
  const places = [dir, ...ancestorsOf(dir)].map(folder => path.join(folder, 'node_modules', '.bin', tool))
  const place = places.find(file => isFile(file) || (os === 'win32' && isFile(`${file}.cmd`)))
  return place && path.relative(dir, place).replaceAll(path.sep, '/')
}

function folderOfCommands(values: Values, basedir: string, { path }: Platform): string {
  const node = values.get('dir')?.at(-1)
  const dir = node && systemText(node).replaceAll('\\', '/')
  return dir === undefined || MARKER.test(dir) ? basedir : path.resolve(basedir, dir)
}

const textsIn = (node: Node): string[] => (node.kind === 'text' ? [node.text] : partsOf(node).flatMap(textsIn))

const namesSources = (argument: Node) =>
  argument.kind === 'text' ? /\{srcfile(\.fromdir)?\}/.test(argument.text) : valueOf(argument, 'srcfile') !== undefined

/** What the job's preset gives it: the inputs that the job does not set, and the arguments that go before its own. */
export function presetInputs(values: Values, basedir: string, platform: Platform): Map<OptionName, Node[]> {
  const named = values.get('preset')?.at(-1)
  const inputs = new Map<OptionName, Node[]>()
  if (!named) return inputs
  const preset = oneOf(...PRESET_NAMES)(named)
  const { executable, args, ...others } = PRESETS[preset]
  const at = { input: 'preset' }
  const added = (values.get('args') ?? []).flatMap(itemsOf)

  const found = amongPackages(executable, folderOfCommands(values, basedir, platform), platform)
  if (!values.has('executable')) inputs.set('executable', [textNode(found ?? executable, at)])
  const own = args.map(text => textNode(text, at))
  inputs.set('args', [
    { kind: 'list', at, items: added.some(namesSources) ? own.filter(one => !namesSources(one)) : own },
  ])

  const addedLine = added.flatMap(textsIn).join(' ')
  const leftOut = OVER_ALL_SOURCES[preset]?.test(addedLine) ? FOR_PARTS : []
  for (const [name, value] of Object.entries(others) as [OptionName, unknown][])
    if (!values.has(name) && !leftOut.includes(name)) inputs.set(name, [nodeFrom(value, at)])
  return inputs
}

/** The preset's inputs and the job's own, together. */
export function withPreset(preset: Values, values: Values): Map<OptionName, Node[]> {
  const joined = new Map([...preset, ...values])
  const [own] = preset.get('args') ?? []
  if (own) {
    const items = [own, ...(values.get('args') ?? [])].flatMap(itemsOf)
    joined.set('args', [{ kind: 'list', items, at: values.get('args')?.[0]?.at ?? own.at }])
  }
  return joined
}

import { splitLine } from '../config/argument-line.js'
import { JobError } from '../config/errors.js'
import { atMostOne, readFields } from '../config/fields.js'
import { findName, quote } from '../config/names.js'
import { isAbsent, itemsOf, valueOf, type Node, type TextNode } from '../config/node.js'
import type { Scope } from '../config/scope.js'
import { systemText, type Reader } from '../config/values.js'
import { readPath, readPathRef, type PathList } from '../sources/path-list.js'

export type Marker = 'srcfile' | 'targetfile'

/** A path's folder, its last segment, that without its last extension, or the path from the command's folder. */
export type PathPart = 'dir' | 'name' | 'stem' | 'fromdir'

export const MARKER = /\{(srcfile|targetfile)(?:\.(dir|name|stem|fromdir))?\}/

/** Fingerprints hold it as JSON, so a marker for a whole path must have no `part`. */
export interface MarkerUse {
  readonly marker: Marker
  readonly suffix: string
  readonly part?: PathPart | undefined
}

/** An argument with markers in it: its prefix, then each marker with the text that follows it. */
export interface Template {
  readonly prefix: string
  readonly markers: readonly MarkerUse[]
}

/** A path is listed only when the job runs, since it may hold filesets. */
export type Argument =
  | { readonly kind: 'text'; readonly text: string; readonly isLongForm?: true }
  | { readonly kind: 'path'; readonly list: PathList; readonly prefix: string; readonly suffix: string }
  | ({ readonly kind: 'template' } & Template)

const MARKERS = ['srcfile', 'targetfile'] as const
const LONG_FORMS = ['value', 'line', 'file', 'path', 'pathref', 'prefix', 'suffix', ...MARKERS]
const STARTS_WITH_LONG_FORM = new RegExp(`^(- +)?(\\{\\s*)?["']?(${LONG_FORMS.join('|')})["']?:(\\s|["{[]|$)`, 'i')

/** A lone line such as `- {srcfile}` is two arguments: a dash is how many programs name standard input. */
export function argumentsAreYaml(text: string): boolean {
  const content = text.replace(/^(\s*#.*\n)+/, '').trim()
  const blockList = /^-(\s|$)/.test(content) && text.includes('\n')
  return blockList || (content.startsWith('[') && /\](\s+#.*)?$/.test(content)) || STARTS_WITH_LONG_FORM.test(content)
}

/** A line of arguments as the list that it stands for. */
export function argumentList(node: TextNode): Node {
  const items = splitLine(node.text, node.at).map((text): TextNode => ({ ...node, text, quoted: true }))
  return { kind: 'list', items, at: node.at }
}

function withMarkers(text: string): Argument {
  const [prefix = '', ...rest] = text.split(MARKER)
  if (!rest.length) return { kind: 'text', text }
  const markers: MarkerUse[] = []
  while (rest.length) {
    const [marker, part, suffix] = rest.splice(0, 3) as [Marker, PathPart | undefined, string]
    markers.push({ marker, suffix, part })
  }
  return { kind: 'template', prefix, markers }
}

const AFFIXES = { prefix: systemText, suffix: systemText }

function readMarker(node: Node, marker: Marker): Argument {
  const body = valueOf(node, marker)
  const outer = readFields(node, 'an argument', { [marker]: () => undefined, ...AFFIXES })
  const empty = !body || isAbsent(body) || (body.kind === 'text' && body.text === '')
  const inner = empty ? undefined : readFields(body, marker, AFFIXES)
  const suffix = inner?.suffix ?? outer.suffix ?? ''
  return { kind: 'template', prefix: inner?.prefix ?? outer.prefix ?? '', markers: [{ marker, suffix }] }
}

function readLongForm(node: Node, scope: Scope): Argument[] {
  const keys = node.kind === 'map' ? node.entries.map(entry => entry.key) : []
  const marker = MARKERS.find(name => valueOf(node, name))
  if (marker) return [readMarker(node, marker)]
  if (!keys.length || keys.some(key => /\s|^-/.test(key) && !findName(key, LONG_FORMS))) {
    throw new JobError('YAML takes this argument for a list or a map. Put it in quotes.', node.at)
  }
  const {
    prefix = '',
    suffix = '',
    ...forms
  } = readFields(node, 'an argument', {
    value: systemText,
    // Ant splits a line at spaces only.
    line: line => splitLine(systemText(line), line.at, ' '),
    file: scope.file,
    path: path => readPath(path, scope),
    pathref: refid => readPathRef(refid, scope),
    ...AFFIXES,
  })
  atMostOne(node, 'an argument', forms)
  const list = forms.path ?? forms.pathref
  if (list) return [{ kind: 'path', list, prefix, suffix }]
  if (keys.every(key => findName(key, Object.keys(AFFIXES)))) {
    throw new JobError('an argument needs one of value, line, file, path, pathref, srcfile and targetfile.', node.at)
  }
  const single = forms.value ?? forms.file
  return (forms.line ?? (single === undefined ? [] : [single])).map(text => ({
    kind: 'text',
    text: prefix + text + suffix,
    isLongForm: true,
  }))
}

export const argumentsIn =
  (scope: Scope): Reader<Argument[]> =>
  node =>
    itemsOf(node).flatMap(item => (item.kind === 'text' ? [withMarkers(systemText(item))] : readLongForm(item, scope)))

/** Whose folder each command runs in, if `dir` is a marker. */
export function folderMarker(node: Node): Marker | undefined {
  const text = systemText(node)
  const [written, marker, part] = MARKER.exec(text) ?? []
  if (written === undefined) return undefined
  if (written === text && part === 'dir') return marker as Marker
  throw new JobError(
    `${quote(text)} cannot be used. Write {srcfile.dir} or {targetfile.dir} alone, or a folder.`,
    node.at,
  )
}

export const hasMarker = (argument: Argument, wanted: Marker): boolean =>
  argument.kind === 'template' && argument.markers.some(({ marker }) => marker === wanted)

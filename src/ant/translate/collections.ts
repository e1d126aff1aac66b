import { fillHoles, isOpen, visible, type Text } from '../holes.js'
import { childrenNamed, withAttributes, type Element } from '../xml/element.js'
import { isFields, isList, named, type Data, type Fields } from './data.js'
import { filter } from './filters.js'
import { isMapper, mapper } from './mappers.js'
import { isPattern, PATTERN_ATTRIBUTES, patternsOf, shortList, splitList } from './patterns.js'
import { selector } from './selectors.js'
import type { Translation } from './translation.js'

const COLLECTIONS = new RegExp(
  '^(.*(set|list|path|resources?|entry)|files?|union|intersect|difference|restrict|sort|(allbut)?(first|last)|string|tokens|url|archives|concat)$',
)

const isCollection = ({ name }: Element): boolean => COLLECTIONS.test(name)

/** A list of places parted by `:` or `;`, each from basedir. The colon of a drive letter parts nothing. */
export function searchPath(text: Text, { locations }: Translation): Text {
  const parted = fillHoles(text, hole =>
    hole.kind === 'separator' && hole.name === 'path.separator' ? ':' : undefined,
  )
  return parted.replace(/(?:[a-z]:(?=[/\\]))?[^:;]+/gi, entry =>
    // To Ant, `a:/b` is a drive on Windows and two entries elsewhere. Left as it is, it still is.
    /^[a-z]:/i.test(entry) ? entry : locations.relative(entry),
  )
}

/** The entries that attributes give, in the order in which they are written. */
const entriesIn = (element: Element, translation: Translation): Data[] =>
  [...element.attributes].flatMap(([name, value]): Data[] => {
    if (name === 'path') return value === '' ? [] : [{ path: searchPath(value, translation) }]
    if (name !== 'location') return []
    const place = translation.locations.relative(value)
    return [{ path: /[:;]/.test(visible(place)) || isOpen(place) || place.length === 1 ? [place] : place }]
  })

function path(element: Element, translation: Translation): Data {
  const resources = [
    ...entriesIn(element, translation),
    ...element.children.flatMap(child =>
      child.name === 'pathelement' ? entriesIn(child, translation).slice(-1) : [collection(child, translation)],
    ),
  ]
  const bodies = resources.map(item => (isFields(item) ? item.path : undefined))
  if (bodies.length === 1 && bodies[0] !== undefined) return { path: bodies[0] }
  if (bodies.every(body => typeof body === 'string')) return { path: bodies.join(':') }
  const places = bodies.flatMap(body =>
    isList(body) ? body : [typeof body === 'string' && !/[:;]/.test(body) && !isOpen(body) && body],
  )
  return { path: places.every(place => place) ? places : { resources } }
}

/** The long form of an argument for `<arg pathref>`. */
export function pathReference(id: Text, argument: Element, translation: Translation): Fields {
  const item = collection({ ...withAttributes(argument, [['refid', id]]), children: [] }, translation)
  if (isFields(item) && item.refid !== undefined) return { pathref: item.refid }
  return isFields(item) && item.path !== undefined ? item : { path: { resources: [item] } }
}

function scannedSet(element: Element, translation: Translation): Fields {
  const { attributes, children } = element
  const roots = [
    ...(attributes.get('basedirs')?.split(',') ?? []),
    ...childrenNamed(element, 'basedir').flatMap(child => child.attributes.get('file') ?? []),
  ]
  const selectors = children.filter(child => !isPattern(child) && child.name !== 'basedir')
  const { dir, file, ...others } = translation.attributes(element, 'basedirs', ...PATTERN_ATTRIBUTES)
  return {
    dir,
    file,
    basedirs: roots.map(root => translation.locations.relative(root)).join() || undefined,
    ...patternsOf(element, translation),
    ...others,
    selectors: selectors.map(child => selector(child, translation)),
  }
}

function fileList(element: Element, translation: Translation): Fields {
  const listed = element.attributes.get('files') ?? ''
  const nested = element.children.flatMap(child => child.attributes.get('name') ?? [])
  if (isOpen(listed) && nested.length) {
    translation.note(element, `${visible(listed)} is taken as one name, since nested names stand beside it.`)
  }
  const files =
    isOpen(listed) && !nested.length ? listed : shortList([...splitList(listed.replace(/\s/g, ' ')), ...nested])
  return { ...translation.attributes(element, 'files'), files }
}

/** The collections that hold more than other collections: the key for the rest, and how to translate it. */
function othersIn({ name }: Element): [key: string, translate: typeof selector] | undefined {
  if (name === 'restrict') return ['selectors', selector]
  if (name === 'sort') return ['by', selector]
  return name === 'tokens' || name === 'resourcelist' ? ['filters', filter] : undefined
}

function container(element: Element, translation: Translation): Fields {
  const [key, translate] = othersIn(element) ?? []
  const isOther = (child: Element) => key !== undefined && !isCollection(child)
  const children = element.children.filter(child => !isMapper(child))
  const [map] = element.children.filter(isMapper)
  return {
    ...translation.attributes(element),
    ...(key && translate && { [key]: children.filter(isOther).map(child => translate(child, translation)) }),
    mapper: map && mapper(map, translation),
    resources: children.filter(child => !isOther(child)).map(child => collection(child, translation)),
  }
}

/** A `name` starts from the element's own `basedir`, or else from where Ant was started. */
function fileResource({ name, ...fields }: Fields, { locations }: Translation): Fields {
  if (typeof name !== 'string' || fields.file !== undefined) return { name, ...fields }
  const from = typeof fields.basedir === 'string' ? fields.basedir : locations.of(locations.cwd)
  const place = locations.relative(name)
  const isRooted = name.startsWith('\0') || /^([a-z]:)?[/\\]/i.test(name)
  return { file: isRooted ? place : locations.relative(`${from}/${name}`), ...fields }
}

export function collection(written: Element, translation: Translation): Data {
  return translation.visit(written, element => {
    const { name } = element
    // An id may be given to a path under the name that its task has for it, such as <classpath>.
    if (name.endsWith('path')) return path(element, translation)
    if (/^((multiroot)?fileset|dirset|files)$/.test(name)) return named(name, scannedSet(element, translation))
    if (name === 'filelist') return { filelist: fileList(element, translation) }
    const fields = container(element, translation)
    if (name === 'file') return named(name, fileResource(fields, translation), 'file')
    if (name === 'string') return named(name, { value: element.text || undefined, ...fields }, 'value')
    return named(name, fields, 'resources')
  })
}

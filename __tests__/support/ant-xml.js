// Writes a conformance case's inputs as the Ant build file that means the same.
const NAMESPACES = {
  'xmlns:if': 'ant:if',
  'xmlns:rsel': 'antlib:org.apache.tools.ant.types.resources.selectors',
  'xmlns:rcmp': 'antlib:org.apache.tools.ant.types.resources.comparators',
}
/** The attribute that `name: text` is short for. */
const SHORT_FOR = { path: 'path', file: 'file', string: 'value' }
/** For a list of texts: the element that each becomes, and its attribute. */
const LISTED_AS = {
  includes: ['include', 'name'],
  excludes: ['exclude', 'name'],
  includesfile: ['includesfile', 'name'],
  excludesfile: ['excludesfile', 'name'],
  basedirs: ['basedir', 'file'],
  files: ['file', 'name'],
  contains: ['contains', 'value'],
  comment: ['comment', 'value'],
  regexp: ['regexp', 'pattern'],
}

const listOf = value => (value === undefined ? [] : [value].flat())

/** Case values are plain text, so Ant is kept from expanding them. */
const escaped = value =>
  String(value)
    .replace(/[&<>"\n\r\t]/g, character => `&#${character.charCodeAt(0)};`)
    .replaceAll('$', () => '$$')

function tag(name, attributes = {}, children = []) {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${escaped(value)}"`,
  )
  return `<${name}${written.join('')}${children.length ? `>\n${children.join('')}</${name}>` : '/>'}\n`
}

function typedMapper({ type, mappers = [], filters = [], ...attributes }) {
  if (attributes.refid) return tag('mapper', attributes)
  return tag(`${type}mapper`, attributes, [...mappers.map(typedMapper), ...filters.map(filter => element(filter))])
}

function mapper(spec, name = 'mapper') {
  if (Array.isArray(spec)) return tag(name, {}, spec.map(typedMapper))
  const { id, ...rest } = spec
  return spec.refid ? tag(name, spec) : tag(name, { id }, [typedMapper(rest)])
}

/** The child elements that a key stands for, or undefined if it is an attribute. */
function childrenFor(key, value, parent, prefix) {
  const each = namespace => listOf(value).map(child => element(child, namespace))
  if (key === 'mapper') return [mapper(value)]
  if (key === 'selectors') return each(parent === 'restrict' ? 'rsel:' : prefix)
  if (key === 'by') return each('rcmp:')
  if (key === 'resources' || key === 'filters') return each('')
  if (['control', 'filterchain', 'invert'].includes(key)) return [element({ [key]: value })]
  if (key === 'patternsets') return listOf(value).map(patternset => element({ patternset }))
  if (key === 'tokens') return Object.entries(value).map(([token, text]) => tag('token', { key: token, value: text }))
  if (!Array.isArray(value)) return undefined
  const [name, attribute] = LISTED_AS[key]
  return value.map(text => tag(name, { [attribute]: text }))
}

function element(item, prefix = '') {
  if (typeof item === 'string') return tag(prefix + item)
  const [[name, body]] = Object.entries(item)
  if (name === 'mapper') return mapper(body)
  if (name === 'refid') return tag('resources', item)
  if (Array.isArray(body)) {
    const child = part => (name === 'path' ? tag('pathelement', { location: part }) : element(part, prefix))
    return tag(prefix + name, {}, body.map(child))
  }
  if (typeof body !== 'object') return tag(prefix + name, { [SHORT_FOR[name]]: body })
  const parts = Object.entries(body ?? {}).map(([key, value]) => [key, value, childrenFor(key, value, name, prefix)])
  const attributes = Object.fromEntries(parts.filter(([, , children]) => !children))
  const children = parts.flatMap(([, , nested]) => nested ?? [])
  return tag(prefix + name, attributes, children)
}

function argument(item) {
  if (typeof item === 'object') {
    const marker = ['srcfile', 'targetfile'].find(name => name in item)
    return marker ? tag(marker, item[marker] ?? {}) : tag('arg', item)
  }
  const [, prefix, marker, suffix] = /^(.*)\{(srcfile|targetfile)\}(.*)$/s.exec(item) ?? []
  return marker ? tag(marker, { prefix, suffix }) : tag('arg', { value: item })
}

function redirector(spec) {
  const entries = Object.entries(spec)
  const isChild = ([key]) => /mapper$|filterchain$/.test(key)
  const child = ([key, value]) => (key.endsWith('mapper') ? mapper(value, key) : element({ [key]: value }))
  return tag(
    'redirector',
    Object.fromEntries(entries.filter(entry => !isChild(entry))),
    entries.filter(isChild).map(child),
  )
}

function reference([id, item]) {
  const [[name, body]] = Object.entries(item)
  return element({ [name]: Array.isArray(body) ? { id, resources: body } : { id, ...body } })
}

function applyTask({ args, filesets, dirsets, filelists, resources, mapper: map, env = {}, redirector: io, ...rest }) {
  const set = item => (typeof item === 'string' ? { dir: '.', includes: item } : item)
  const variables = Array.isArray(env) ? env : Object.entries(env).map(([key, value]) => ({ key, value }))
  return tag('apply', rest, [
    ...listOf(args).map(argument),
    ...listOf(filesets).map(item => element({ fileset: set(item) })),
    ...listOf(dirsets).map(item => element({ dirset: set(item) })),
    ...listOf(filelists).map(filelist => element({ filelist })),
    ...listOf(resources).map(item => element(item)),
    ...variables.map(variable => tag('env', variable)),
    ...(map ? [mapper(map)] : []),
    ...(io ? [redirector(io)] : []),
  ])
}

export const propertyNames = inputs =>
  ['outputproperty', 'errorproperty', 'resultproperty']
    .flatMap(key => [inputs[key], inputs.redirector?.[key]])
    .filter(Boolean)

/** The build file is to lie in `workspace.root`. It ends by writing each property to `property-NAME` in `temp`. */
export function buildFileFor({ references = {}, basedir = '.', ...inputs }, { dir, temp }) {
  const echoes = propertyNames(inputs).map(
    name =>
      `<echo if:set="${name}" encoding="UTF-8" file="${escaped(temp)}/property-${name}" message="\${${name}}"/>\n`,
  )
  const tasks = [...Object.entries(references).map(reference), applyTask(inputs), ...echoes]
  return tag('project', { basedir: `${dir}/${basedir}`, ...NAMESPACES }, tasks)
}

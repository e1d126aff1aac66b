import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { JobError } from '../../src/config/errors.ts'
import { sampleBuilds } from '../support/ant-builds.js'
import { apply, convertIn, FORMATS, inputsOf, project, readIn, workspaceWith } from '../ant/converting.js'

const SEEDED = { seed: 20240101, numRuns: 200 }

const escaped = text => text.replace(/[&<"\n\r\t]/g, character => `&#${character.charCodeAt(0)};`)
const textOf = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map(parts => parts.join(''))

const AWKWARD = [
  ...'*!{}[]&|>%@`#,:?-~=\\/\'" \t\n\ré😀\u0085\u2028\ufeffa0$',
  ...['${{', '}}', '${{ secrets.TOKEN }}', '${basedir}', '${env.HOME}', '{srcfile}', '- ', ': ', ' #', '---', '<<'],
  ...['null', 'no', 'true', '1.10', '0755', '0x1F', '1e3', 'value: ', 'line'],
]

const NAMES = [
  ...['apply', 'arg', 'srcfile', 'targetfile', 'env', 'redirector', 'fileset', 'dirset', 'filelist', 'path', 'union'],
  ...['include', 'patternset', 'mapper', 'globmapper', 'outputmapper', 'outputfilterchain', 'filterreader', 'param'],
  ...[
    'property',
    'macrodef',
    'presetdef',
    'attribute',
    'element',
    'sequential',
    'target',
    'antcall',
    'import',
    'local',
  ],
  ...['modified', 'selector', 'restrict', 'sort', 'file', 'token', 'if', 'a', 'constructor', '__proto__'],
]
const ATTRIBUTES = [
  ...['name', 'value', 'line', 'location', 'file', 'dir', 'path', 'pathref', 'id', 'refid', 'executable', 'includes'],
  ...['type', 'from', 'to', 'key', 'environment', 'target', 'depends', 'if', 'unless:set', 'classname', '__proto__'],
]
const VALUES = ['a', 'glob', 'true', '*', '/', '..', ' ', ',', ':', '"', '$', '${a}', '${a.b}', '${toString:a}', '@{a}']

const { element } = fc.letrec(tie => ({
  element: fc
    .tuple(
      fc.constantFrom(...NAMES),
      fc.uniqueArray(fc.tuple(fc.constantFrom(...ATTRIBUTES), textOf(...VALUES)), {
        selector: ([n]) => n,
        maxLength: 3,
      }),
      fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('element'), { maxLength: 3 })),
    )
    .map(([name, attributes, children]) => {
      const written = attributes.map(([key, value]) => ` ${key}="${escaped(value)}"`).join('')
      return `<${name}${written}>${children.join('')}</${name}>`
    }),
}))

const elements = fc.array(element, { maxLength: 4 }).map(list => list.join('\n'))

const samples = sampleBuilds().map(({ recording }) =>
  fs.readFileSync(path.join(recording, '../project/build.xml'), 'utf8'),
)

const damagedSample = fc
  .tuple(fc.constantFrom(...samples), fc.nat(), fc.nat(20), textOf(...AWKWARD, '<', '<!', '&a;', ']]>'))
  .map(([xml, at, cut, text]) => xml.slice(0, at % xml.length) + text + xml.slice((at % xml.length) + cut))

describe.each(FORMATS)('as a %s', format => {
  it.each([
    ['any bytes', fc.uint8Array({ maxLength: 60 })],
    ['a damaged build file', damagedSample],
    ['any tree of elements', fc.tuple(elements, elements).map(([outer, inner]) => project(outer + apply(inner)))],
  ])('%s gives valid output or our own error', async (_, contents) => {
    const workspace = workspaceWith({})
    const property = fc.asyncProperty(contents, async content => {
      fs.writeFileSync(path.join(workspace.dir, 'build.xml'), content)
      const { text } = await convertIn(workspace, { format }).catch(error => {
        if (error instanceof JobError) return { text: '' }
        throw error
      })
      expect(text).not.toContain('\0')
      if (/^[^#\n]/m.test(text)) expect(inputsOf(text, format, workspace)).not.toEqual([])
    })
    await fc.assert(property, SEEDED)
  })

  it('any text reaches the job as it was written', async () => {
    const workspace = workspaceWith({})
    const text = textOf(...AWKWARD)
    const written = value => escaped(value).replaceAll('$', () => '$$')
    const property = fc.asyncProperty(fc.array(text, { maxLength: 3 }), text, text, async (args, variable, input) => {
      const inside = args.map(arg => `<arg value="${written(arg)}"/>`).join('')
      const attributes = `inputstring="${written(input)}" description="${written(input)}"`
      const xml = project(apply(`${inside}<env key="V" value="${written(variable)}"/>`, attributes))
      fs.writeFileSync(path.join(workspace.dir, 'build.xml'), xml)
      const conversion = await convertIn(workspace, { format })
      const job = await readIn(workspace, inputsOf(conversion.text, format, workspace)[0])
      expect(job.args).toMatchObject(args.map(arg => ({ kind: 'text', text: arg })))
      expect(job.variables).toEqual([{ key: 'V', value: variable }])
      expect(job.redirection.input.text ?? '').toBe(input)
    })
    await fc.assert(property, { ...SEEDED, numRuns: 400 })
  })
})

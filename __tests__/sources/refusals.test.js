import { describe, expect, it } from 'vitest'
import { PROJECT } from '../support/hosts.js'
import { select } from './selecting.js'

const inFileSet = selector => ({ filesets: { dir: 'docs', selectors: [{ not: [selector] }] } })
const inRestrict = selector => ({ resources: { restrict: { selectors: [selector], resources: [{ file: 'x' }] } } })
const inUnion = collection => ({ resources: { union: [collection] } })

describe('what needs Java, or is no file, is refused by name and with a remedy', () => {
  it.for([
    ['scriptselector', inFileSet, 'filelists'],
    ['custom', inFileSet, 'filelists'],
    ['signedselector', inFileSet, 'jarsigner'],
    ['scriptselector', inRestrict, 'filelists'],
    ['instanceof', inRestrict, 'Use type or name'],
    ['depth', inRestrict, 'selectors of a fileset'],
    ...['zipfileset', 'tarfileset', 'zipentry', 'tarentry', 'archives', 'gzipresource'].map(name => [
      name,
      inUnion,
      'Unpack',
    ]),
    ['url', inUnion, 'Download'],
    ['javaresource', inUnion, 'Use a fileset'],
    ['propertyset', inUnion, 'string'],
  ])('%s', async ([name, place, remedy]) => {
    const refusal = new RegExp(`"${name}" is not supported.*${remedy}`)
    await expect(select(PROJECT, place({ [name]: { any: 'attribute' } }))).rejects.toThrow(refusal)
  })

  it.for(['https://example.invalid/a', 'jar:file:/a.jar!/b'])('%s in a resource list', async entry => {
    const selecting = select(PROJECT, { resources: { resourcelist: [{ string: entry }] } })
    await expect(selecting).rejects.toThrow(`"${entry}" is no file on disk`)
  })

  it.for(['algorithmclass', 'cacheclass', 'comparatorclass'])('the %s of modified', async key => {
    await expect(select(PROJECT, inFileSet({ modified: { [key]: 'a.B' } }))).rejects.toThrow(new RegExp(`${key}.*Java`))
  })
})

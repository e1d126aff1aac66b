import path from 'node:path'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { POSIX_PATHS } from '../../src/trace/path-rules.ts'
import { resolveFrom } from '../../src/util/paths.ts'
import { seeded, textOf } from '../support/properties.js'

it('resolveFrom gives what resolve gives, also where it only joins', () => {
  const names = textOf(['/', '/', '.', '..', 'a', '.b']).map(name => name.slice(0, 8))
  const property = fc.property(fc.constantFrom('/', '/top/work'), names, (folder, name) => {
    expect(resolveFrom(folder, name, path.posix)).toBe(path.posix.resolve(folder, name))
  })
  fc.assert(property, seeded(2000))
})

it('the top of a path is its first step', () => {
  expect(['/', '/usr', '/usr/lib/a'].map(POSIX_PATHS.topOf)).toEqual(['/', '/usr', '/usr'])
})

import { describe, expect, it } from 'vitest'
import { rewriteAll } from '../../scripts/generated-files.js'

const FILES = Object.entries({ 'a.js': 'one one', 'b.js': 'two' })

describe("a rewrite of the bundler's output", () => {
  it('needs a match in only one of the files', () => {
    const rewritten = rewriteAll(FILES, [[/one/g, '1']])
    expect(Object.fromEntries(rewritten)).toEqual({ 'a.js': '1 1', 'b.js': 'two' })
  })

  it('fails the build if it matches nothing, though another does', () => {
    const rewrites = [/one/g, /three/g].map(pattern => [pattern, ''])
    expect(() => rewriteAll(FILES, rewrites)).toThrow('Nothing in the build matches /three/g')
  })
})

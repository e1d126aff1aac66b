import { describe, expect } from 'vitest'
import { it, script } from '../support/repository.js'

const TREE = { tool: script('! grep -qs BAD "t/$1"'), 't/a': 'a', 't/d/b': 'BAD' }
const job = (modified, more) => ({
  executable: './tool',
  relative: true,
  filesets: { dir: 't', selectors: [{ modified }] },
  ...more,
})

describe.concurrent('modified', () => {
  it('selects a file until its command has passed, and again when its content changes', async ({ checkout }) => {
    const run = checkout(TREE)
    const calls = []
    for (const edits of [{}, {}, { 't/d/b': 'b' }, { 't/a': 'a' }, { 't/a': 'x' }]) {
      for (const [name, text] of Object.entries(edits)) run.write(name, text)
      calls.push((await run.command(job({}))).calls)
    }
    expect(calls).toEqual([['a', 'd/b'], ['d/b'], ['d/b'], [], ['a']])
  })

  it('notes nothing without update', async ({ checkout }) => {
    const run = checkout(TREE)
    await run.command(job({ update: false }))
    expect((await run.command(job({ update: false }))).calls).toEqual(['a', 'd/b'])
  })

  it('selects folders unless seldirs is false', async ({ checkout }) => {
    const run = checkout(TREE)
    expect((await run.command(job({}, { type: 'dir' }))).calls).toEqual(['', 'd'])
    expect((await run.command(job({ seldirs: false }, { type: 'dir' }))).calls).toEqual([])
  })
})

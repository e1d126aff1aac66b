// Whoever can write a repository's cache can write any record, with a right checksum.
import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { describe, expect } from 'vitest'
import { journalLine } from '../../src/cache/journal-lines.js'
import { BUILD, stateFileOf } from '../support/builds.js'
import { apply } from '../support/library.js'
import { seeded } from '../support/properties.js'
import { it } from '../support/repository.js'
import { snapshot } from '../support/workspace.js'

const KEY = 'target out/a.o'

/** A built repository, with a function that forges the target's record, runs the job and gives what else changed. */
async function forgeryIn(checkout) {
  const run = checkout({
    'src/a.c': 'a',
    'keep/file': 'mine',
    '../beside/file': 'mine',
    tool: '#!/bin/sh\ncp "$1" "$2"\n',
  })
  const job = { ...BUILD, basedir: run.dir, outputproperty: 'text' }
  await apply(job)
  const journal = run.read('.apply-cache/v2/results')
  const line = journal.split('\n').findLast(text => text.includes(`"${KEY}"`))
  const everythingElse = () => [...snapshot(path.dirname(run.dir))].filter(([name]) => !name.startsWith('repo/out/a.o'))
  const before = everythingElse()
  async function tryRecord(record) {
    run.remove('out')
    run.write('.apply-cache/v2/results', journal.replace(`${line}\n`, '') + journalLine(KEY, record))
    const result = await apply(job)
    expect(everythingElse()).toEqual(before)
    return result
  }
  return { run, record: JSON.parse(line.split('\t')[1]), tryRecord }
}

describe.concurrent('a forged record writes nothing outside the targets', () => {
  it('an honest record, written the same way, is believed', async ({ checkout }) => {
    const { record, tryRecord } = await forgeryIn(checkout)
    expect((await tryRecord(record)).restored).toBe(1)
  })

  const link = (file, to) => ({ ...file, kind: 'link', hash: to })
  const forgeries = {
    'another path': file => [file, { ...file, path: 'keep/new' }],
    'a path that climbs out': file => [file, { ...file, path: 'out/a.o/../../../beside/new' }],
    'an absolute path': (file, run) => [file, { ...file, path: run.at('keep/new') }],
    'a file below a link': file => [link(file, '../keep'), { ...file, path: 'out/a.o/new' }],
    'a link in a folder': file => [
      { ...file, kind: 'folder', hash: '', mode: 0o755 },
      link({ ...file, path: 'out/a.o/in' }, '../../keep'),
      { ...file, path: 'out/a.o/in/new' },
    ],
    'a hash that is a path': file => [{ ...file, hash: '../../../../keep/file' }],
  }
  it.for(Object.keys(forgeries))('%s', async (name, { checkout }) => {
    const { run, record, tryRecord } = await forgeryIn(checkout)
    const { ok, ran } = await tryRecord({ ...record, products: forgeries[name](record.products[0], run) })
    expect([ok, ran, run.read('out/a.o')]).toEqual([true, 1, 'a'])
  })

  it('a forged mode cannot make a target set-user-id', async ({ checkout }) => {
    const { run, record, tryRecord } = await forgeryIn(checkout)
    await tryRecord({ ...record, products: [{ ...record.products[0], mode: 0o6755 }] })
    expect(fs.statSync(run.at('out/a.o')).mode & 0o7000).toBe(0)
  })

  it('any value in any field gives a run that passes', async ({ checkout }) => {
    const { record, tryRecord } = await forgeryIn(checkout)
    const fieldsOf = value =>
      Object.entries(typeof value === 'object' ? value : {}).flatMap(([key, inner]) => [
        [key],
        ...fieldsOf(inner).map(rest => [key, ...rest]),
      ])
    const values = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom('..', '/', '', 'keep/file', 'link', 'folder'),
    )
    const property = fc.asyncProperty(fc.constantFrom(...fieldsOf(record)), values, async (field, value) => {
      const forged = structuredClone(record)
      field.slice(0, -1).reduce((inner, key) => inner[key], forged)[field.at(-1)] = value
      expect((await tryRecord(forged)).errors).toEqual([])
    })
    await fc.assert(property, seeded(200))
  })
})

describe.concurrent('forged workspace state removes nothing outside the targets', () => {
  const steps = {
    'before a rebuild': run => run.write('src/a.c', 'edited'),
    'in a restore': run => run.remove('out/a.o'),
    'in a prune': run => run.remove('src/a.c'),
  }
  it.for(Object.keys(steps))('%s', async (step, { checkout }) => {
    const run = checkout({ 'src/a.c': 'a', 'keep/file': 'a', '../beside/file': 'a', tool: '#!/bin/sh\ncp "$1" "$2"\n' })
    const job = { ...BUILD, prune: true }
    await run.apply(job)
    fs.symlinkSync('../keep', run.at('out/link'))
    const journal = run.read(stateFileOf(run))
    const state = JSON.parse(
      journal
        .split('\n')
        .findLast(text => text.includes(`"${KEY}"`))
        .split('\t')[1],
    )
    const others = ['keep/file', '../beside/file', 'out/link/file', run.at('keep/file')]
    const left = [...state.left, ...others.map(name => ({ ...state.left[0], path: name, stamp: undefined }))]
    run.write(stateFileOf(run), journal + journalLine(KEY, { ...state, digest: undefined, left }))
    steps[step](run)
    await run.apply(job)
    expect([run.read('keep/file'), run.read('../beside/file'), run.has('out/a.o')]).toEqual([
      'a',
      'a',
      run.has('src/a.c'),
    ])
  })
})

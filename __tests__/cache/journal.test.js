import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { afterAll, expect, it } from 'vitest'
import { Journal } from '../../src/cache/journal.js'
import { journalLine } from '../../src/cache/journal-lines.js'
import { seeded } from '../support/properties.js'
import { removeFolder, temporaryFolder } from '../support/workspace.js'

const folder = temporaryFolder()
const file = path.join(folder, 'records')
afterAll(() => removeFolder(folder))

function read(bytes, added) {
  fs.writeFileSync(file, bytes)
  const journal = new Journal(file, 'add')
  if (added) journal.add(added)
  journal.catchUp()
  const entries = new Map([...journal.keys()].map(key => [key, journal.get(key)]))
  journal.close()
  return { entries, damaged: journal.damaged }
}

const entries = fc.array(fc.tuple(fc.string({ unit: 'binary' }), fc.record({ text: fc.string({ unit: 'binary' }) })), {
  minLength: 1,
})
const linesOf = list => Buffer.from(list.map(entry => journalLine(...entry)).join(''))

it('reads back the last value of each key', () => {
  const property = fc.property(entries, list => {
    expect(read(linesOf(list))).toEqual({ entries: new Map(list), damaged: false })
  })
  fc.assert(property, seeded(200))
})

it('writes lines of any length in their order, however they fall on its buffer', () => {
  const sizes = fc.array(fc.oneof(fc.nat(30_000), fc.integer({ min: 21_820, max: 21_850 })), { minLength: 1 })
  const property = fc.property(sizes, fc.constantFrom('x', '€'), (list, character) => {
    const added = list.map((size, index) => [`${index}`, character.repeat(size)])
    const found = read('', added)
    expect([[...found.entries], found.damaged]).toEqual([added, false])
  })
  fc.assert(property, seeded(40))
})

it('reads a line longer than its window', () => {
  const list = ['a', 'b'].map(key => [key, key.repeat(700_000)])
  expect(read(linesOf(list)).entries).toEqual(new Map(list))
})

it('after any damage gives only values that were written, and can still be added to', () => {
  const property = fc.property(entries, fc.nat(), fc.nat(40), fc.uint8Array(), (list, at, cut, noise) => {
    const bytes = linesOf(list)
    const start = at % bytes.length
    const found = read(Buffer.concat([bytes.subarray(0, start), noise, bytes.subarray(start + cut)]), [['new', 1]])
    expect(found.entries.get('new')).toBe(1)
    for (const entry of found.entries) expect([...list, ['new', 1]]).toContainEqual(entry)
  })
  fc.assert(property, seeded(400))
})

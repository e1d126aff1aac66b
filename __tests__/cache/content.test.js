// The parts that take a file's content in pieces must give the same answer however the pieces fall.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { afterAll, expect, it } from 'vitest'
import { Workspace } from '../../src/cache/workspace.js'
import { Spool } from '../../src/redirect/spool.js'
import { chunksOfSize } from '../../src/util/bytes.js'
import { hashOf } from '../../src/util/hash.js'
import { Scratch } from '../../src/util/scratch.js'
import { seeded } from '../support/properties.js'
import { removeFolder, temporaryFolder } from '../support/workspace.js'

const folder = temporaryFolder()
afterAll(() => removeFolder(folder))

const bytesOf = (size, seed = 0) => Buffer.alloc(size, `${seed} of a length that divides no buffer.`)

it.each([
  [0, 0],
  [0, 5],
  [5, 0],
  [5, 4],
  [5, 5],
  [5, 6],
  [5, 300_000],
  [32_767, 32_767],
  [300_000, 5],
  [300_000, 300_000],
])('hashes the whole of a file that was seen with %i bytes and has %i', async (seen, size) => {
  const file = path.join(folder, 'file')
  fs.writeFileSync(file, bytesOf(size))
  const hash = await hashOf(chunksOfSize(file, seen), new AbortController().signal)
  expect(hash).toBe(createHash('sha256').update(bytesOf(size)).digest('hex'))
})

it("finds the workspace's path in pieces that share one buffer", () => {
  const workspace = new Workspace(folder, folder)
  const sizes = fc.array(fc.integer({ min: 1, max: 2 * folder.length }), { minLength: 1 })
  const property = fc.property(fc.nat(99), fc.boolean(), sizes, (before, isWhole, cuts) => {
    const content = Buffer.from(`${'x'.repeat(before)}${isWhole ? folder : folder.slice(0, -1)}!!!`)
    const [find, buffer] = [workspace.pathFinder(), Buffer.alloc(1000)]
    let found
    for (let at = 0, turn = 0; at < content.length; turn++) {
      const size = content.copy(buffer.fill(0), 0, at, at + cuts[turn % cuts.length])
      found = find(buffer.subarray(0, size))
      at += size
    }
    expect(found).toBe(isWhole)
  })
  fc.assert(property, seeded(300))
})

it('a spool gives back what was written, whenever it moves to disk', () => {
  const step = fc.oneof(fc.nat(20), fc.nat(600_000), fc.constant(256 * 1024), fc.constant('move'))
  const property = fc.property(fc.array(step), steps => {
    const spool = new Spool(new Scratch(folder))
    const written = []
    for (const [index, size] of steps.entries()) {
      if (size === 'move') spool.moveToDisk()
      else {
        const chunk = bytesOf(size, index)
        written.push(Buffer.from(chunk))
        spool.write(chunk)
        chunk.fill(0)
      }
    }
    const content = Buffer.concat(Array.from(spool.chunks(), chunk => Buffer.from(chunk)))
    expect([spool.size, content.equals(Buffer.concat(written))]).toEqual([content.length, true])
    spool.discard()
  })
  fc.assert(property, seeded(60))
})

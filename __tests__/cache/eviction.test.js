import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect } from 'vitest'
import { journalLine } from '../../src/cache/journal-lines.ts'
import { CacheLock } from '../../src/cache/lock.ts'
import { BUILD, objectsIn } from '../support/builds.js'
import { flagsFor } from '../support/checkout.js'
import { it, numbered, script } from '../support/repository.js'

const DAY_MS = 86_400_000
const RESULTS = '.apply-cache/v2/results'
const stored = run =>
  objectsIn(run)
    .map(file => fs.readFileSync(file, 'utf8'))
    .sort()
    .join('')

async function buildEach(run, texts) {
  for (const text of texts) {
    run.write('src/a.c', text)
    await run.apply(BUILD)
  }
  return run
}

const built = (checkout, texts) => buildEach(checkout({ tool: script('cp "$1" "$2"') }), texts)

function changeResults(run, change) {
  const entries = run
    .read(RESULTS)
    .split('\n')
    .filter(Boolean)
    .map(line =>
      line
        .slice(9)
        .split('\t')
        .map(part => JSON.parse(part)),
    )
  run.write(RESULTS, entries.map(([key, value]) => journalLine(key, value.products ? change(value) : value)).join(''))
}

describe.concurrent('results go', () => {
  it('past the eighth of a unit, the least recently used first', async ({ checkout }) => {
    expect(stored(await built(checkout, '12345678' + '1' + '9'))).toBe('13456789')
  })

  it('past the eighth in a large journal too, though no run has stored a file', async ({ checkout }) => {
    const names = numbered(300, 'src/f')
    const run = checkout({})
    const check = { filesets: 'src/*', incremental: true, parallel: true, executable: 'true' }
    const lines = []
    for (let turn = 0; turn < 13; turn++) {
      for (const name of names) run.write(name, `${turn}`)
      expect((await run.apply(check)).ran).toBe(names.length)
      lines.push(run.read(RESULTS).split(names[0] + '"\t').length - 1)
    }
    expect(Math.max(...lines)).toBeLessThanOrEqual(12)
    expect(lines.at(-1)).toBeGreaterThanOrEqual(8)
  })

  it('after 30 days without use', async ({ checkout }) => {
    const run = await built(checkout, '123')
    let days = 32
    changeResults(run, result => ({ ...result, used: Date.now() - (days -= 1.5) * DAY_MS }))
    expect(stored(await buildEach(run, '4'))).toBe('234')
  })

  it('past the limit of size, the least recently used first', async ({ checkout }) => {
    const run = await built(checkout, '1234')
    changeResults(run, result => ({ ...result, products: [{ ...result.products[0], size: 1.5 * 2 ** 30 }] }))
    expect(stored(await buildEach(run, '5'))).toBe('345')
  })

  it('only while no other process is using the folder', async ({ checkout }) => {
    const run = await built(checkout, '1')
    const other = new CacheLock(run.at('.apply-cache/v2'))
    await other.enter(new AbortController().signal)
    expect(stored(await buildEach(run, '23456789'))).toBe('123456789')
    other.leave()
    expect(stored(await buildEach(run, 'a'))).toBe('3456789a')
  })
})

it('a result that --clean has dropped stays so while the journal cannot be written anew', async ({ checkout }) => {
  const run = await built(checkout, '1')
  const other = new CacheLock(run.at('.apply-cache/v2'))
  await other.enter(new AbortController().signal)
  expect((await run.command([...flagsFor(BUILD), '--clean'])).code).toBe(0)
  await buildEach(run, '2')
  run.write('src/a.c', '1')
  expect(await run.apply(BUILD)).toMatchObject({ ran: 1, restored: 0 })
  other.leave()
})

it('a run waits for a process that is removing things, whose journals it would otherwise lose', async ({
  checkout,
}) => {
  const run = await built(checkout, '1')
  const mark = `.apply-cache/v2/users/${new CacheLock(run.at('.apply-cache/v2')).name}.tidying`
  run.write(mark, '')
  run.write('src/a.c', '2')
  const waiting = run.apply(BUILD)
  // A run that did not wait would be done long before this. One that waits cannot be.
  await Promise.race([waiting, sleep(1500)])
  expect(run.read('out/a.o')).toBe('1')
  run.remove(mark)
  expect((await waiting).ran).toBe(1)
})

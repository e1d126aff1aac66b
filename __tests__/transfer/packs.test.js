// What packs and indexes hold over a history, whatever carries them.
import { gunzipSync, gzipSync } from 'node:zlib'
import { expect } from 'vitest'
import { journalLine } from '../../src/cache/journal-lines.js'
import { script } from '../support/repository.js'
import { HEAVY, REPO, sources, wronglyBuilt } from './project.js'
import { it } from './remote.js'

const DAY_MS = 86_400_000
const packsIn = urls => urls.filter(url => url.includes('/pack/'))
const bytesAt = (remote, urls) => urls.reduce((sum, url) => sum + (remote.files.get(url)?.length ?? 0), 0)
const indexesOf = remote => [...remote.files.keys()].filter(url => !/\/(pack|base)\//.test(url))

/** `change` gives the new value for each line of each index, or undefined to leave the line out. */
function rewriteIndexes(remote, change) {
  for (const url of indexesOf(remote)) {
    const lines = String(gunzipSync(remote.files.get(url)))
      .trimEnd()
      .split('\n')
    const entries = lines.map(line => line.slice(9).split('\t').map(JSON.parse))
    const changed = entries.map(([key, value]) => [key, change(key, value)]).filter(([, value]) => value)
    remote.files.set(url, gzipSync(changed.map(entry => journalLine(...entry)).join('')))
  }
}

const age = (remote, days) =>
  rewriteIndexes(remote, (_, value) => (value.used ? { ...value, used: value.used - days * DAY_MS } : value))

it('over a long history, uploads stay small and a restore needs few packs and few dead bytes', async ({
  run,
  remote,
}) => {
  const files = { ...HEAVY }
  const whole = bytesAt(remote, (await run(files)).puts)
  let uploaded = 0
  for (let edit = 0; edit < 30; edit++) {
    files[`src/f${edit}.c`] = `edit ${edit}`
    const { calls, puts, gets, machine } = await run(files)
    expect([calls.length, wronglyBuilt(machine, files)]).toEqual([1, []])
    expect(puts.length).toBeLessThanOrEqual(3)
    expect(packsIn(gets).length).toBeLessThanOrEqual(8)
    expect(bytesAt(remote, packsIn(gets))).toBeLessThan(1.6 * whole)
    uploaded += bytesAt(remote, puts)
  }
  expect(uploaded).toBeLessThan(3 * whole)
})

it('a run over a few sources neither uploads them again nor forgets the others', async ({ run, remote }) => {
  await run(HEAVY)
  const { puts } = await run({ tool: HEAVY.tool, ...sources(10), 'src/f0.c': 'edited' })
  expect(bytesAt(remote, packsIn(puts))).toBeLessThan(2 * 65536)
  expect((await run({ ...HEAVY, 'src/f0.c': 'edited' })).calls).toEqual([])
})

it('sources that have been gone for two weeks are left out of what a restore downloads', async ({ run, remote }) => {
  await run(HEAVY)
  age(remote, 15)
  const few = { tool: HEAVY.tool, ...sources(3) }
  await run(few)
  expect(bytesAt(remote, packsIn((await run(few)).gets))).toBeLessThan(4 * 65536)
})

it('a run that needs the packs of many partial runs merges them', async ({ run }) => {
  for (const filesets of Object.keys(sources(12))) await run(REPO, { filesets })
  const [first, second] = [await run(REPO), await run(REPO)]
  expect([first.calls, packsIn(first.gets).length, second.calls, second.puts]).toEqual([[], 12, [], []])
  expect(packsIn(second.gets).length).toBeLessThanOrEqual(8)
})

it('a use is saved after a week, and a result goes after a month without one', async ({ run, remote }) => {
  const edited = { ...REPO, 'src/f0.c': 'edited' }
  for (const files of [REPO, edited]) await run(files)
  age(remote, 6)
  expect((await run(edited)).puts).toEqual([])
  age(remote, 25)
  const { calls, puts } = await run(edited)
  expect([calls, puts.length > 0, packsIn(puts)]).toEqual([[], true, []])
  expect((await run(REPO)).calls).toEqual(['src/f0.c out/f0.o'])
})

it('a source keeps its last eight results', async ({ run }) => {
  const version = number => ({ tool: REPO.tool, 'src/f0.c': `version ${number}` })
  for (let number = 0; number < 9; number++) await run(version(number))
  expect([(await run(version(1))).calls.length, (await run(version(0))).calls.length]).toEqual([0, 1])
})

it('force replaces what is stored', async ({ run }) => {
  const files = { tool: HEAVY.tool, ...sources(1) }
  await run(files)
  const forced = await run(files, { force: true })
  expect((await run(files)).machine.read('out/f0.o') === forced.machine.read('out/f0.o')).toBe(true)
})

it('a run takes in what another has saved since it began', async ({ run, remote }) => {
  await run(REPO)
  // The other run goes from start to end while this one's pack is on its way.
  remote.answer = ({ method }, response) => {
    if (method !== 'PUT') return false
    remote.answer = () => false
    void run({ ...REPO, 'src/f1.c': 'other' }).then(() => response.writeHead(201).end())
    return true
  }
  await run({ ...REPO, 'src/f0.c': 'this' })
  expect((await run({ ...REPO, 'src/f1.c': 'other' })).calls).toEqual([])
})

it('a merge is remembered by an index that has a base', async ({ run, remote }) => {
  const files = {
    ...sources(700),
    tool: script(
      'for f; do case $f in src/*) read -r text < "$f"; f=${f#src/}; echo "$text" > "out/${f%.c}.o"; esac; done',
    ),
  }
  const [mostlyDead] = packsIn((await run({ ...files, 'src/f0.c': 'x'.repeat(50_000) }, { parallel: true })).puts)
  await run(files, { parallel: true })
  const { calls, gets } = await run(files, { parallel: true })
  expect([calls, [...remote.files.keys()].filter(url => url.includes('/base/')).length]).toEqual([[], 1])
  expect(gets).not.toContain(mostlyDead)
})

it('a large index is uploaded once, and an edit adds only its lines', async ({ run, remote }) => {
  const files = { tool: script(), ...sources(1200) }
  const check = { mapper: undefined, args: undefined, incremental: true, parallel: true }
  const whole = bytesAt(remote, (await run(files, check)).puts)
  for (const name of ['src/f1.c', 'src/f2.c']) {
    files[name] = 'edited'
    const { calls, puts } = await run(files, check)
    expect([calls, bytesAt(remote, puts) < whole / 20]).toEqual([[name], true])
  }
  remote.files.delete([...remote.files.keys()].find(url => url.includes('/base/')))
  const afterLoss = await run(files, check)
  const healed = await run(files, check)
  expect([afterLoss.calls[0].split(' ').length, healed.calls.length], healed.log).toEqual([1198, 0])
  expect(afterLoss.log).toContain('a part of an index has been evicted')
})

it('an altered object is never restored, and its pack is replaced', async ({ run, remote }) => {
  const [pack] = packsIn((await run(REPO)).puts)
  const altered = gunzipSync(remote.files.get(pack)).toString('latin1').replace('src 7\n', 'bad 7\n')
  remote.files.set(pack, gzipSync(Buffer.from(altered, 'latin1')))
  const { machine, log } = await run(REPO)
  expect([wronglyBuilt(machine, REPO), (await run(REPO)).calls]).toEqual([[], []])
  expect(log).toContain('a pack in the remote cache is damaged: a file in it does not match its hash')
})

it.for([
  ['has no header', (key, value) => key !== 'index' && value],
  ['names a base by a path', (key, value) => (key === 'index' ? { ...value, base: '../../other' } : value)],
  ['names a pack by a path', (key, value) => (key.startsWith('pack ') ? { ...value, name: '../../other' } : value)],
  ['understates a pack', (key, value) => (key.startsWith('pack ') ? { ...value, bytes: 10 } : value)],
])('an index that %s is a warning, and is replaced', async ([, change], { run, remote }) => {
  await run(REPO)
  rewriteIndexes(remote, change)
  const { ok, machine, log, gets } = await run(REPO)
  expect([ok, wronglyBuilt(machine, REPO), gets.filter(url => !url.startsWith('/team/v2/'))]).toEqual([true, [], []])
  expect(log).toContain('damaged')
  expect((await run(REPO)).calls).toEqual([])
})

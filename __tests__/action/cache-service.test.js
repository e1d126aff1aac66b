import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { describe, expect } from 'vitest'
import { ALL, BUILD, builtIn, countsOf, EACH, LINT, REPO, sourcesOf } from '../support/builds.js'
import { it, script, without } from '../support/repository.js'

const unpacked = ({ data }) => execFileSync(data[0] === 0x1f ? 'gzip' : 'zstd', ['-dc'], { input: data })

describe.concurrent('through the real cache client', () => {
  it.for([
    ['on protocol v2', 'v2', 'work'],
    ['on protocol v1', 'v1', 'work'],
    ['at a deeper path with a space', 'v2', 'my runner/x/y'],
  ])(
    'a new checkout runs nothing and gets its targets back, %s',
    async ([, protocol, folder], { checkout, service }) => {
      const cold = await checkout(REPO, { cache: service[protocol] }).step(BUILD)
      expect(cold.outputs['cache-hit']).toBe('false')
      const run = checkout(REPO, { cache: service[protocol], folder })
      const step = await run.step(BUILD)
      expect([step.calls, step.outputs['cache-hit'], builtIn(run)]).toEqual([[], 'true', 'ABC'])
      expect(countsOf(step)).toEqual({ ran: 0, restored: 3, skipped: 0 })
      expect(step.log).toContain('3 sources: 0 ran, 3 restored, 0 up to date')
    },
  )

  it('one edit is one command, and a run with nothing new uploads nothing', async ({ checkout, service }) => {
    await checkout(REPO).step(BUILD)
    const edited = { ...REPO, 'src/b.c': 'x' }
    const run = checkout(edited)
    const step = await run.step(BUILD)
    expect([sourcesOf(step), builtIn(run)]).toEqual([['src/b.c'], 'AXC'])
    expect(countsOf(step)).toEqual({ ran: 1, restored: 2, skipped: 0 })
    expect(JSON.parse(step.outputs.targets)).toEqual(['out/a.o', 'out/b.o', 'out/lib/c.o'])
    expect((await checkout(edited).step(BUILD)).calls).toEqual([])
    expect(service.entries.map(({ key }) => key.split('-')[3])).toEqual(['pack', 'index', 'pack', 'index'])
    expect(step.log).toMatch(/Fetched \d+ k?B in 2 entries from the Actions cache, and saved \d+ k?B in 2 entries\./)
  })

  it('absolute paths in commands do not tie the cache to one folder', async ({ checkout }) => {
    await checkout(REPO).step({ ...BUILD, relative: false })
    expect((await checkout(REPO).step({ ...BUILD, relative: false })).calls).toEqual([])
  })

  it('a failed step saves what passed, and its half-written target is never trusted', async ({ checkout }) => {
    const broken = { ...REPO, 'src/lib/c.c': 'BAD' }
    const run = checkout(broken)
    expect((await run.step({ ...BUILD, failonerror: true })).code).toBe(1)
    for (const again of [run, checkout(broken)]) {
      const step = await again.step({ ...BUILD, failonerror: true, verbose: true })
      expect([step.code, sourcesOf(step)]).toEqual([1, ['src/lib/c.c']])
      // What failed is known only to the checkout where it did.
      expect(step.log.includes('failed last time')).toBe(again === run)
    }
  })

  it('the target of a deleted source does not come back', async ({ checkout }) => {
    await checkout(REPO).step(BUILD)
    const run = checkout(without(REPO, 'src/b.c'))
    expect([(await run.step(BUILD)).calls, run.has('out/a.o'), run.has('out/b.o')]).toEqual([[], true, false])
  })

  it('two checks over the same files keep their own records', async ({ checkout }) => {
    for (const commands of [3, 0]) {
      const run = checkout({ ...REPO, tool: script() })
      for (const args of ['--style', '--types'])
        expect((await run.step({ ...LINT, args })).calls).toHaveLength(commands)
    }
  })

  it('matrix jobs with other arguments do not spoil each other', async ({ checkout }) => {
    for (const commands of [3, 0]) {
      for (const args of ['-O1', '-O2'].map(level => `${BUILD.args} ${level}`)) {
        expect((await checkout(REPO).step({ ...BUILD, args })).calls).toHaveLength(commands)
      }
    }
  })

  it('a job that skips nothing uploads nothing, and force runs everything', async ({ checkout, service }) => {
    for (let run = 0; run < 2; run++)
      expect((await checkout({ ...REPO, tool: script() }).step(EACH)).calls).toEqual(ALL)
    expect(service.requests).toBe(0)
    for (let run = 0; run < 2; run++)
      expect(sourcesOf(await checkout(REPO).step({ ...BUILD, force: true }))).toEqual(ALL)
  })

  it('"cache: false" never calls the service, and restore-only never saves', async ({ checkout, service }) => {
    await checkout(REPO).step({ ...BUILD, cache: false })
    expect(service.requests).toBe(0)
    await checkout(REPO).step(BUILD)
    const step = await checkout({ ...REPO, 'src/b.c': 'x' }).step({ ...BUILD, cache: 'restore-only' })
    expect([sourcesOf(step), service.entries.length]).toEqual([['src/b.c'], 2])
  })

  it('the key names the system, and the upload holds no argument or variable', async ({ checkout, service }) => {
    const run = checkout(REPO)
    await run.step({ ...BUILD, args: `${BUILD.args} --key=hunter2`, env: { KEY: 'hunter2' }, 'cache-key': 'hunter2' })
    expect(fs.readdirSync(run.dir).sort()).toEqual(['out', 'src', 'tool'])
    expect(service.entries.at(-1).key).toContain(`-${process.platform}-${process.arch}-`)
    const uploaded = service.entries.map(entry => entry.key + unpacked(entry)).join()
    expect(uploaded).toContain('out/a.o')
    for (const secret of ['hunter2', run.dir]) expect(uploaded).not.toContain(secret)
  })
})

describe.concurrent('when the cache service fails', () => {
  it('a refusal is a warning, and ends the calls', async ({ checkout, service }) => {
    service.refuse = () => 403
    const run = checkout(REPO)
    const step = await run.step(BUILD)
    expect([step.code, builtIn(run), step.said('error')]).toEqual([0, 'ABC', ''])
    // The first two look-ups go out together.
    expect(service.requests).toBe(2)
    expect(step.said('warning')).toContain('answered 403')
  })

  it.for([
    ['a pack', 0],
    ['an index', 1],
  ])('%s that is cut short is replaced', async ([what, at], { checkout, service }) => {
    await checkout(REPO).step(BUILD)
    service.entries[at].data = service.entries[at].data.subarray(0, 60)
    const run = checkout(REPO)
    const step = await run.step(BUILD)
    expect([step.code, builtIn(run), step.said('error')]).toEqual([0, 'ABC', ''])
    expect(step.said('warning')).toContain(`${what} in the Actions cache is damaged`)
    expect((await checkout(REPO).step(BUILD)).calls).toEqual([])
  })

  it.for(['v2', 'v1'])(
    'a read-only token restores, and warns of the save, on %s',
    async (protocol, { checkout, service }) => {
      const cache = service[protocol]
      await checkout(REPO, { cache }).step(BUILD)
      service.refuse = kind => kind === 'write' && 403
      const step = await checkout({ ...REPO, 'src/b.c': 'x' }, { cache }).step(BUILD)
      expect([step.code, sourcesOf(step)]).toEqual([0, ['src/b.c']])
      expect(step.said('warning')).toMatch(/may only read it\. .*pull_request_target.*restore-only/)
    },
  )

  it('with no service, the records still serve the same machine', async ({ checkout }) => {
    const run = checkout(REPO, { cache: {} })
    expect((await run.step(BUILD)).said('warning')).toBe('')
    run.remove('out')
    expect([(await run.step(BUILD)).calls, builtIn(run)]).toEqual([[], 'ABC'])
  })
})

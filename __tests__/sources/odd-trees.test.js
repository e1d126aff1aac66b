// What a scan does with entries that are not plain files with plain names.
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import { describe, expect } from 'vitest'
import { it, script } from '../support/repository.js'
import { isLinux } from '../support/workspace.js'
import { unprivileged } from '../support/unprivileged.js'

const JOB = { executable: './tool', relative: true, parallel: true }
const TREE = { tool: script(), 't/a': 'text' }
const SCANS = { filesets: { filesets: 't/**' }, files: { files: 't/**' } }

describe.concurrent.for(Object.keys(SCANS))('a scan for %s', input => {
  const job = { ...JOB, ...SCANS[input] }

  it('names the files and folders that it leaves out for not being UTF-8', async ({ checkout, skip }) => {
    // macOS cannot make such names.
    if (!isLinux) skip()
    const run = checkout({ ...TREE, 't/real\uFFFD': '' })
    const latin1 = name => Buffer.concat([Buffer.from(run.at('t/')), Buffer.from(name, 'latin1')])
    fs.writeFileSync(latin1('café'), '')
    fs.mkdirSync(latin1('déjà'))
    fs.writeFileSync(latin1('déjà/vu'), '')
    const { calls, stderr } = await run.command(job)
    expect([calls, stderr]).toEqual([['t/a t/real\uFFFD'], expect.stringMatching(/not UTF-8.*t\/caf.*t\/d.j/)])
    const narrow = await run.command({ ...JOB, [input]: 't/a*' })
    expect([narrow.calls, narrow.stderr.includes('UTF-8')]).toEqual([['t/a'], false])
  })

  it('names the pipes and sockets that it leaves out', async ({ checkout, onTestFinished }) => {
    const run = checkout(TREE, { folder: 'w' })
    execFileSync('mkfifo', [run.at('t/pipe')])
    const server = net.createServer().listen(run.at('t/s'))
    onTestFinished(() => void server.close())
    await once(server, 'listening')
    const { calls, stderr } = await run.command(job)
    expect([calls, stderr]).toEqual([['t/a'], expect.stringMatching(/pipes, sockets.*t\/pipe.*t\/s/)])
    expect((await run.command({ ...JOB, [input]: 't/pipe' })).stderr).toMatch(/pipes, sockets.*t\/pipe/)
  })

  it('goes round no loop of links, and says where it stopped', async ({ checkout }) => {
    const run = checkout({ ...TREE, 't/d/b': '', 't/e/c': '' })
    for (const [target, link] of Object.entries({ '..': 'd/up', '../e': 'd/e', '../d': 'e/d' })) {
      fs.symlinkSync(target, run.at(`t/${link}`))
    }
    const { calls, stderr } = await run.command(job)
    expect([calls, stderr]).toEqual([
      ['t/a t/d/b t/d/e/c t/e/c t/e/d/b'],
      expect.stringMatching(/lead back.*t\/d\/e\/d/),
    ])
  })

  it('treats links to nothing as Ant or the toolkit does', async ({ checkout }) => {
    const run = checkout(TREE)
    for (const [target, link] of Object.entries({ gone: 'broken', self: 'self' }))
      fs.symlinkSync(target, run.at(`t/${link}`))
    expect((await run.command(job)).calls).toEqual([input === 'files' ? 't/a' : 't/a t/broken t/self'])
  })

  it('names a folder that it cannot read, unless that is excluded', async ({ checkout }) => {
    const run = checkout({ ...TREE, 't/locked/b': '' })
    fs.chmodSync(run.at('t/locked'), 0)
    const whole = await unprivileged(run, job)
    const rest = await unprivileged(run, { ...JOB, [input]: ['t/**', '!t/locked/**'] })
    fs.chmodSync(run.at('t/locked'), 0o755)
    expect([whole.calls, whole.stderr]).toEqual([['t/a'], expect.stringMatching(/t\/locked.*permission denied/)])
    expect([rest.calls, rest.stderr.includes('locked')]).toEqual([['t/a'], false])
  })

  it("takes the names of an object's members as any others", async ({ checkout }) => {
    const run = checkout({ tool: script(), '__proto__/constructor': '', '__proto__/toString': '', 'valueOf/x': '' })
    const { calls } = await run.command({ ...JOB, [input]: ['__proto__/*', '!__proto__/toString'] })
    expect(calls).toEqual(['__proto__/constructor'])
  })

  it('never selects the cache folder', async ({ checkout }) => {
    const run = checkout(TREE)
    const check = { ...job, incremental: true, force: true, 'cache-dir': 't/cache' }
    await run.command(check)
    expect([run.has('t/cache'), (await run.command(check)).calls]).toEqual([true, ['t/a']])
  })
})

describe.concurrent('a listed pipe', () => {
  const both = { filelist: { dir: 't', files: 'pipe a' } }
  const restricted = selector => ({ resources: { restrict: { selectors: [selector], resources: [both] } } })
  const READERS = {
    contains: [restricted({ contains: 'ex' }), 'a'],
    containsregexp: [restricted({ containsregexp: 'e.' }), 'a'],
    modified: [restricted('modified'), 'pipe a'],
    content: [{ resources: { sort: { by: [{ reverse: ['content'] }], resources: [both] } } }, 'a pipe'],
    different: [{ filesets: { dir: 't', selectors: [{ different: { targetdir: 't', mapper: '* -> pipe' } }] } }, 'a'],
  }
  const withPipe = run => (execFileSync('mkfifo', [run.at('t/pipe')]), run)

  it.for(Object.keys(READERS))('is not read by %s', async (reader, { checkout }) => {
    const [inputs, expected] = READERS[reader]
    expect((await withPipe(checkout(TREE)).command({ ...JOB, ...inputs })).calls).toEqual([expected])
  })

  const LISTS = {
    includesfile: { filesets: { dir: '.', includesfile: 't/pipe' } },
    resourcelist: { resources: { resourcelist: [{ file: 't/pipe' }] } },
    tokens: { resources: { tokens: [{ file: 't/pipe' }] } },
  }
  it.for(Object.keys(LISTS))('is refused by %s', async (reader, { checkout }) => {
    const { code, stderr } = await withPipe(checkout(TREE)).command({ ...JOB, ...LISTS[reader] })
    expect([code, stderr]).toEqual([2, expect.stringMatching(/t\/pipe.*not a regular file/)])
  })
})

describe.concurrent('a file that cannot be read', () => {
  const selecting = selector => ({ ...JOB, filesets: { dir: 't', selectors: [selector] } })

  it('stops a search of contents with an error that names it', async ({ checkout }) => {
    const run = checkout({ ...TREE, 't/secret': 'text' })
    fs.chmodSync(run.at('t/secret'), 0)
    const { calls, stderr } = await unprivileged(run, selecting({ contains: 'ex' }))
    expect([calls, stderr]).toEqual([[], expect.stringMatching(/t\/secret: permission denied/)])
  })

  it('is told apart by readable and writable', async ({ checkout }) => {
    const run = checkout({ ...TREE, 't/secret': '', 't/fixed': '' })
    fs.chmodSync(run.at('t/secret'), 0o200)
    fs.chmodSync(run.at('t/fixed'), 0o400)
    expect((await unprivileged(run, selecting('readable'))).calls).toEqual(['a fixed'])
    expect((await unprivileged(run, selecting('writable'))).calls).toEqual(['a secret'])
  })
})

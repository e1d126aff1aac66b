// `in-place`: what the command makes of each source is stored and restored.
import fs from 'node:fs'
import { describe, expect } from 'vitest'
import { FAILS_NOW, it, MODES, PAUSE, sh } from './project.js'

/** It changes a file each time, as a lossy optimiser does, unless that says "tidy". */
const SHRINK = 'for f; do grep -q tidy "$f" || printf " small" >> "$f"; done'
const WAYS = {
  'into the file': SHRINK,
  'by a rename': 'for f; do grep -q tidy "$f" || sed -i "s/$/ small/" "$f"; done',
}
const FILES = { 'a.svg': 'a', 'b.svg': 'b', 'c.svg': 'tidy' }
const SHRUNK = { 'a.svg': 'a small', 'b.svg': 'b small', 'c.svg': 'tidy' }
const JOBS = { ...MODES, 'in independent batches': { strict: true, parallel: true, independent: true } }

describe.concurrent.for(Object.keys(JOBS))('%s', mode => {
  const job = { ...JOBS[mode], executable: './tool', files: '*.svg', relative: true, 'in-place': true }

  it.for(Object.keys(WAYS))('a tool that writes %s runs once for one content', async (way, { project }) => {
    const repo = project({ tool: sh(WAYS[way]), ...FILES }, job)
    expect([await repo.ran(), await repo.ran(), await repo.ran()]).toEqual([3, 0, 0])
    expect(repo.files()).toMatchObject(SHRUNK)
    expect(await repo.checkOut().runAsClean()).toMatchObject({ ran: 0, restored: 2, skipped: 1 })
    expect((await repo.checkOut({ 'a.svg': 'other' }).runAsClean()).ranFor).toEqual(['a.svg'])
    expect([await repo.edit(FILES).ran(), repo.files()]).toMatchObject([0, SHRUNK])
  })

  it('a source that was committed with the content after is up to date', async ({ project }) => {
    const repo = project({ tool: sh(SHRINK), ...FILES }, job)
    await repo.pass()
    const fresh = repo.checkOut(SHRUNK)
    expect(await fresh.pass({ 'fail-on-change': true })).toMatchObject({ skipped: 3, changedFiles: [] })
    expect(fresh.files()).toMatchObject(SHRUNK)
  })

  it('a source with the content after does not get the exit code of its edit', async ({ project }) => {
    const tool = sh('grep -q tidy "$1" || { echo tidy > "$1"; exit 1; }')
    const repo = project({ tool, 'a.svg': 'a' }, { ...job, 'ok-exit-codes': '0,1' })
    const codeOf = async () => (await repo.pass()).files[0].exitCode ?? 0
    expect([await codeOf(), await codeOf()]).toEqual([1, 0])
  })

  it('a result is restored only over exactly the content before', async ({ project }) => {
    const repo = project({ tool: sh(SHRINK), ...FILES }, job)
    await repo.pass()
    expect((await repo.edit({ 'a.svg': 'A small', 'b.svg': 'a' }).pass()).ranFor).toContain('a.svg')
    expect(repo.files()).toMatchObject({ 'a.svg': 'A small small', 'b.svg': 'a small' })
  })

  it('changed-files and fail-on-change are the same after a restore', async ({ project }) => {
    const repo = project({ tool: sh(SHRINK), ...FILES }, { ...job, 'fail-on-change': true })
    const [cold, warm] = [await repo.run(), await repo.checkOut().run()]
    expect(cold).toMatchObject({ ok: false, changedFiles: ['a.svg', 'b.svg'] })
    expect(warm).toMatchObject({ ok: false, changedFiles: cold.changedFiles, errors: cold.errors, ran: 0 })
  })

  it('a source is never removed or put back, by a rerun, a prune or --clean', async ({ project }) => {
    const repo = project({ tool: sh(SHRINK), ...FILES }, job)
    await repo.pass()
    for (const machine of [repo, repo.checkOut()]) {
      await machine.pass()
      await machine.pass({ files: 'c.svg' })
      await machine.pass({ force: true })
      await machine.clean()
      expect(machine.files()).toMatchObject({ 'a.svg': 'a small small', 'b.svg': 'b small small', 'c.svg': 'tidy' })
    }
  })

  it('a deleted source does not come back', async ({ project }) => {
    const repo = project({ tool: sh(SHRINK), ...FILES }, job)
    await repo.pass()
    expect([await repo.edit({ 'a.svg': null }).ran(), repo.has('a.svg')]).toEqual([0, false])
  })

  it('another tool runs again, on either content', async ({ project }) => {
    const repo = project({ tool: sh(SHRINK), ...FILES }, job)
    await repo.pass()
    const tool = sh(SHRINK.replace('small', 'tiny'))
    await repo.checkOut({ tool }).runAsClean()
    await repo.checkOut({ tool, ...SHRUNK }).runAsClean()
  })

  it('what a command made of a source before it failed is kept, and not stored', async ({ project }) => {
    const repo = project({ tool: sh(`${SHRINK}; ! ${FAILS_NOW}`), 'a.svg': 'a' }, job)
    repo.failOnce()
    expect([(await repo.run()).ok, repo.read('a.svg')]).toEqual([false, 'a small'])
    expect((await repo.checkOut().runAsClean()).ran).toBe(1)
  })

  it('what two tries made of a source is not stored as what one makes', async ({ project }) => {
    const repo = project({ tool: sh(`${SHRINK}; ! ${FAILS_NOW}`), 'a.svg': 'a' }, { ...job, retries: 1 })
    repo.failOnce()
    await repo.pass()
    await repo.checkOut().runAsClean()
  })

  it('a cancel leaves the source', async ({ project }) => {
    const repo = project({ tool: sh(`${SHRINK}; ${PAUSE}`), 'a.svg': 'a' }, job)
    await repo.cancelled()
    expect(repo.read('a.svg')).toBe('a small')
    await repo.checkOut().runAsClean()
  })

  it('a restore keeps the mode of a source, and a source that is a link stays one', async ({ project }) => {
    const repo = project({ tool: sh(SHRINK), 'a.svg': 'a', 'b.svg': { link: 'real' }, real: 'b' }, job)
    await repo.pass()
    const fresh = repo.checkOut()
    fs.chmodSync(fresh.at('a.svg'), 0o600)
    await fresh.runAsClean()
    expect(fs.statSync(fresh.at('a.svg')).mode & 0o777).toBe(0o600)
  })

  it('an edit reaches the other name of a source that has two', async ({ project }) => {
    const repo = project({ tool: sh(SHRINK), 'a.svg': 'a' }, job)
    await repo.pass()
    const fresh = repo.checkOut()
    fs.linkSync(fresh.at('a.svg'), fresh.at('twin'))
    await fresh.pass()
    expect(fresh.read('twin')).toBe('a small')
  })

  it('a damaged object means a rerun, on the content before', async ({ project }) => {
    const repo = project({ tool: sh(SHRINK), 'a.svg': 'a' }, job)
    await repo.pass()
    const objects = fs.readdirSync(`${repo.cache}/v2/objects`, { recursive: true }).filter(name => name.length > 64)
    for (const name of objects) {
      fs.rmSync(`${repo.cache}/v2/objects/${name}`)
      fs.writeFileSync(`${repo.cache}/v2/objects/${name}`, 'damaged')
    }
    expect((await repo.checkOut().runAsClean()).ran).toBe(1)
  })
})

describe.concurrent('under a trace', () => {
  const job = { strict: true, executable: './tool', files: '*.svg', relative: true, 'in-place': true }

  it("a change of the tool's settings runs it again, on either content", async ({ project }) => {
    const repo = project({ tool: sh('cat settings >> "$1"'), settings: ' 1', 'a.svg': 'a' }, job)
    await repo.pass()
    await repo.checkOut({ settings: ' 2' }).runAsClean()
    await repo.checkOut({ settings: ' 2', 'a.svg': 'a 1' }).runAsClean()
  })

  it('a backup of a source is the only copy of the content before, and is never removed', async ({ project }) => {
    const repo = project({ tool: sh('cp --backup=numbered "$1" "$1.old"; echo small > "$1"'), ...FILES }, job)
    await repo.pass()
    await repo.edit({ 'a.svg': 'other' }).pass()
    await repo.edit({ 'b.svg': null }).pass()
    await repo.clean()
    expect(Object.values(repo.files())).toEqual(expect.arrayContaining(['a', 'b', 'other']))
  })

  describe("a script's edit of a file that was there", () => {
    const SCRIPT = { run: 'sed -i "s/$/ small/" a.svg; wc -c < a.svg > size', 'in-place': true }

    it('is stored with its products, and restored over the content before only', async ({ project }) => {
      const repo = project(FILES, SCRIPT)
      expect([await repo.ran(), await repo.ran(), repo.read('a.svg')]).toEqual([1, 0, 'a small'])
      expect(await repo.checkOut().runAsClean()).toMatchObject({ restored: 1, changedFiles: ['a.svg'] })
      expect((await repo.checkOut({ 'a.svg': 'other' }).runAsClean()).ran).toBe(1)
    })

    it('is never cleared', async ({ project }) => {
      const repo = project(FILES, SCRIPT)
      await repo.pass()
      const fresh = repo.checkOut()
      await fresh.pass()
      for (const machine of [repo, fresh]) await machine.clean()
      for (const machine of [repo, fresh]) expect(machine.files()).toMatchObject({ ...FILES, 'a.svg': 'a small' })
    })

    it('does not excuse a removal', async ({ project }) => {
      const repo = project(FILES, { run: 'rm a.svg', 'in-place': true })
      expect((await repo.pass()).warnings).toEqual([expect.stringContaining('a.svg')])
      expect((await repo.checkOut().runAsClean()).ran).toBe(1)
    })
  })
})

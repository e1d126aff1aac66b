// What a release has stored must open in every later one.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect } from 'vitest'
import { journalLine } from '../../src/cache/journal-lines.ts'
import { NODE, PROJECT, runProgram } from '../support/hosts.js'
import { it } from '../support/repository.js'
import { fitsStoredCache, storedFolder, storedProject, withStoredCache } from '../support/stored-cache.js'
import { treeOf } from '../support/workspace.js'

const BUILD = { config: 'build.yml' }

function expectRestored(run, calls, restored, said) {
  expect([calls, Number(restored), said]).toEqual([[], 2, 'saw src/a.c\nsaw src/b.c'])
  expect([run.read('out/a/link'), run.read('out/b.d')]).toEqual(['header\na\n', 'out/b: src/b.c common.h\n'])
  expect(fs.statSync(run.at('out/b/program')).mode & 0o777).toBe(0o755)
}

describe.runIf(fitsStoredCache).concurrent.for(['v1', 'v2'])('format %s', format => {
  it('restores targets, links, modes, depfiles and captured text', async ({ checkout }) => {
    const run = withStoredCache(checkout, format)
    const { calls, restored, properties } = await run.apply(BUILD)
    expectRestored(run, calls, restored, properties.said)
    run.write('common.h', 'edited')
    expect((await run.apply(BUILD)).files.map(file => file.reason)).toEqual(['common.h changed', 'common.h changed'])
  })

  it.for(['check.yml', 'modified.yml'])('knows what has passed under %s', async (config, { checkout }) => {
    const run = withStoredCache(checkout, format)
    run.write('src/b.c', 'edited')
    expect((await run.apply({ config })).calls).toEqual([expect.stringMatching(/src\/b.c$/)])
  })

  it('serves a dry run, which writes nothing', async ({ checkout }) => {
    const run = withStoredCache(checkout, format)
    const before = treeOf(run.at('.apply-cache'))
    expect((await run.apply({ ...BUILD, 'dry-run': true })).reasons).toEqual({ restorable: 2 })
    expect(treeOf(run.at('.apply-cache'))).toEqual(before)
  })
})

describe.runIf(fitsStoredCache).concurrent('the way from v1', () => {
  it('leaves the old folder as it was, and no longer needs it', async ({ checkout }) => {
    const run = withStoredCache(checkout, 'v1')
    await run.apply({ config: 'check.yml' })
    expect(treeOf(run.at('.apply-cache/v1'))).toEqual(treeOf(storedFolder('v1')))
    run.remove('.apply-cache/v1')
    expect((await run.apply(BUILD)).restored).toBe(2)
  })

  it('keeps a failure, whose target must not pass for fresh', async ({ checkout }) => {
    const run = checkout({ 'a.in': 'a', 'a.out': 'half' })
    fs.utimesSync(run.at('a.in'), 1e9, 1e9)
    run.write('.apply-cache/v1/records', journalLine('target a.out', { job: 'any', mark: 'failed' }))
    const job = { executable: 'cp', args: '{srcfile} {targetfile}', filesets: '*.in', mapper: '*.in -> *.out' }
    for (const more of [{ 'dry-run': true }, {}])
      expect((await run.apply({ ...job, ...more })).files[0].reason).toBe('failed last time')
  })

  it('finds an entry of the Actions cache under its key, and saves it in the new form', async ({
    checkout,
    service,
  }) => {
    const saver = checkout({})
    fs.cpSync(storedFolder('v1'), saver.at('apply-action-entry'), { recursive: true })
    const key = 'apply-action-v1-linux-x64-401c2f94bfcb6e55796c5db5fed672a5-command-job-unique'
    const client = path.join(PROJECT, 'node_modules/@actions/cache/lib/cache.js')
    const save = `(await import(${JSON.stringify(client)})).saveCache(['apply-action-entry'], '${key}')`
    const env = { ...saver.env, RUNNER_TEMP: saver.temp }
    await runProgram(NODE, ['--input-type=module', '-e', `await ${save}`], { cwd: saver.dir, env })
    for (let runs = 0; runs < 2; runs++) {
      const run = checkout(storedProject())
      const { calls, outputs } = await run.step(BUILD)
      expectRestored(run, calls, outputs.restored, outputs.said)
      service.entries[0].evicted = true
    }
  })
})

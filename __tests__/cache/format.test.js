// What a release has stored must open in every later one. The fixture was written by the first: never write it anew.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect } from 'vitest'
import { PROJECT } from '../support/hosts.js'
import { it } from '../support/repository.js'
import { snapshot } from '../support/workspace.js'

const FIXTURE = path.join(PROJECT, '__tests__/fixtures/cache-v1')

function withStoredCache(checkout) {
  const run = checkout(Object.fromEntries(snapshot(path.join(FIXTURE, 'project'))))
  fs.cpSync(path.join(FIXTURE, 'v1'), run.at('.apply-cache/v1'), { recursive: true })
  return run
}

// The system and the architecture are part of a fingerprint.
describe.runIf(process.platform === 'linux' && process.arch === 'x64').concurrent('format v1', () => {
  it('restores targets, links, modes, depfiles and captured text', async ({ checkout }) => {
    const run = withStoredCache(checkout)
    const { calls, outputs } = await run.step({ config: 'build.yml', 'cache-dir': '.apply-cache' })
    expect([calls, outputs.restored, outputs.said]).toEqual([[], '2', 'saw src/a.c\nsaw src/b.c'])
    expect([run.read('out/a/link'), run.read('out/b.d')]).toEqual(['header\na\n', 'out/b: src/b.c common.h\n'])
    expect(fs.statSync(run.at('out/b/program')).mode & 0o777).toBe(0o755)
  })

  it.for(['check.yml', 'modified.yml'])('knows what has passed under %s', async (job, { checkout }) => {
    const run = withStoredCache(checkout)
    run.write('src/b.c', 'edited')
    expect((await run.command([job])).calls).toEqual([expect.stringMatching(/src\/b.c$/)])
  })

  it('keeps the key and the version under which entries are found', async ({ checkout, service }) => {
    await withStoredCache(checkout).step({ config: 'build.yml' })
    const [{ key, version }] = service.entries
    expect(key).toMatch(/^apply-action-v1-linux-x64-401c2f94bfcb6e55796c5db5fed672a5-/)
    // The toolkit's hash of the entry's name, with zstd or with gzip.
    expect([
      '63a72fe91677264d739da56217226fbc91157f58ad25205ae5eae4c6984ecaed',
      '7d85127bb37c61feb2c9be2a4343a985d4917cd383b3d8c82bd55c71e5460744',
    ]).toContain(version)
  })
})

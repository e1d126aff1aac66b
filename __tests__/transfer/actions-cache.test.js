// Branches, matrices, limits and faults of the Actions cache, through the real client.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect } from 'vitest'
import { findProgram, needs } from '../support/needs.js'
import { it, script } from '../support/repository.js'
import { BUILD, HEAVY, REPO, sources, wronglyBuilt } from './project.js'

const bytesOf = entries => entries.reduce((sum, { data }) => sum + data.length, 0)
const EDITED = { ...REPO, 'src/f0.c': 'edited' }

describe.concurrent('sizes', () => {
  it('an edit uploads about what it changed, in two entries', async ({ checkout, service }) => {
    await checkout(HEAVY).step(BUILD)
    const whole = bytesOf(service.entries)
    await checkout({ ...HEAVY, 'src/f0.c': 'edited' }).step(BUILD)
    expect(service.entries).toHaveLength(4)
    expect(bytesOf(service.entries.slice(2))).toBeLessThan(whole / 30)
  })

  it('a plan, a dry run and a run that restores nothing download no pack', async ({ checkout, service }) => {
    const built = checkout(HEAVY)
    await built.step(BUILD)
    expect((await checkout(HEAVY).step({ ...BUILD, plan: 4 })).outputs.shards).toBe('[]')
    expect((await checkout(HEAVY).step({ ...BUILD, 'dry-run': true })).log).toContain('40 would be restored')
    expect((await built.step(BUILD)).outputs.skipped).toBe('40')
    expect([service.downloads.map(({ key }) => key.split('-')[3]), service.entries.length]).toEqual([
      ['index', 'index', 'index'],
      2,
    ])
  })

  it('a changed program gives its reason, and uploads no target that came out the same', async ({
    checkout,
    service,
  }) => {
    await checkout(REPO).step(BUILD)
    const files = { ...REPO, tool: `${REPO.tool}# new\n` }
    expect((await checkout(files).step(BUILD)).log).toContain('executable changed (12)')
    expect([service.entries.length, (await checkout(files).step(BUILD)).outputs.restored]).toEqual([3, '12'])
  })
})

describe.concurrent('keys', () => {
  it("on a branch, one step's entry does not hide another's on the default branch", async ({ checkout, service }) => {
    const files = { tool: script(), ...sources(5, 'web'), ...sources(5, 'api') }
    const ran = async (tree, cache, folder) => {
      const job = { executable: './tool', filesets: `${folder}/*.c`, incremental: true }
      return (await checkout(tree, { cache }).step(job)).calls.length
    }
    await ran(files, service.v2, 'web')
    const edited = { ...files, 'web/f0.c': 'edited' }
    expect(await ran(edited, service.branch('topic'), 'web')).toBe(1)
    await ran(files, service.v2, 'api')
    expect(await ran(edited, service.branch('topic'), 'api')).toBe(0)
    expect(await ran(edited, service.v2, 'web')).toBe(1)
  })

  it('a branch with an index of its own still finds what its base has done since', async ({ checkout, service }) => {
    const cache = service.branch('topic')
    await checkout(EDITED, { cache }).step(BUILD)
    await checkout({ ...REPO, 'src/f1.c': 'from main' }).step(BUILD)
    const merged = { ...EDITED, 'src/f1.c': 'from main', event: '{"repository": {"default_branch": "main"}}' }
    for (const env of [{ GITHUB_BASE_REF: 'main' }, { GITHUB_EVENT_PATH: 'event' }])
      expect((await checkout(merged, { cache, env }).step(BUILD)).calls).toEqual([])
  })

  it('legs of a matrix that differ only in their program each stay warm', async ({ checkout }) => {
    const leg = async version =>
      (await checkout({ ...REPO, tool: `${REPO.tool}# ${version}\n` }).step(BUILD)).calls.length
    for (const commands of [12, 0]) expect(await Promise.all([20, 22].map(leg))).toEqual([commands, commands])
  })

  it('runs over lists of files forget nothing of each other', async ({ checkout }) => {
    const run = async (tree, filesets) => (await checkout(tree).step({ ...BUILD, filesets })).calls.length
    const ran = [await run(REPO, 'src/f0.c'), await run(REPO, 'src/f1.c'), await run(EDITED, 'src/f0.c')]
    expect([...ran, await run(EDITED, 'src/*.c')]).toEqual([1, 1, 1, 10])
  })

  it('the modified selector goes by what other machines have passed', async ({ checkout }) => {
    const job = { executable: './tool', filesets: [{ dir: 'src', selectors: [{ modified: {} }] }] }
    const ran = async tree => (await checkout({ ...tree, tool: script() }).step(job)).calls.length
    expect([await ran(REPO), await ran(EDITED), await ran(EDITED), await ran(REPO)]).toEqual([12, 1, 0, 1])
  })
})

describe.concurrent('faults', () => {
  it.for(['v2', 'v1'])(
    'a call that is refused for its rate is tried again, on %s',
    async (protocol, { checkout, service }) => {
      const cache = service[protocol]
      const refused = new Set()
      service.limit = call => (refused.has(call) ? undefined : (refused.add(call), '0'))
      expect((await checkout(REPO, { cache }).step(BUILD)).said('warning')).toBe('')
      expect(refused.size).toBeGreaterThanOrEqual(3)
      refused.clear()
      expect([(await checkout(REPO, { cache }).step(BUILD)).calls, service.entries.length]).toEqual([[], 2])
    },
  )

  it.for([
    ['a wait of more than a minute is not begun', '61', 2],
    ['a call is tried four times at most', '0', 8],
  ])('%s', async ([, retryAfter, requests], { checkout, service }) => {
    service.limit = () => retryAfter
    const step = await checkout(REPO).step(BUILD)
    expect([step.code, service.requests]).toEqual([0, requests])
    expect(step.said('warning')).toContain('rate limit was reached')
  })

  it.for([
    ['a 429 that names no time', (_, response) => response.writeHead(429).end('{}')],
    ['a reset connection', ({ socket }) => socket.resetAndDestroy()],
  ])('each call is tried again after %s', async ([, fail], { checkout, service }) => {
    const failed = new Set()
    service.intercept = (request, response) =>
      request.method !== 'PUT' && !failed.has(request.url) && failed.add(request.url) && fail(request, response)
    const [cold, warm] = [await checkout(REPO).step(BUILD), await checkout(REPO).step(BUILD)]
    expect([cold.said('warning'), warm.said('warning'), warm.calls, failed.size]).toEqual(['', '', [], 5])
  })

  it('a save that is refused for its rate says so, and not that the run may only read', async ({
    checkout,
    service,
  }) => {
    service.refuse = kind => kind === 'write' && 429
    expect((await checkout(REPO).step(BUILD)).said('warning')).toMatch(/was not saved: .*rate limit was reached\.$/)
  })

  it('an evicted pack costs the reruns of what it held, and one warning', async ({ checkout, service }) => {
    for (const files of [REPO, EDITED]) await checkout(files).step(BUILD)
    service.entries[2].evicted = true
    const run = checkout(EDITED)
    const step = await run.step(BUILD)
    expect([step.calls, wronglyBuilt(run, EDITED)]).toEqual([['src/f0.c out/f0.o'], []])
    expect(step.said('warning')).toMatch(/^[^\n]*a pack has been evicted from the Actions cache[^\n]*$/)
    expect((await checkout(EDITED).step(BUILD)).calls).toEqual([])
  })

  it('a run whose mode is "read" saves nothing, with no warning', async ({ checkout, service }) => {
    const step = await checkout(REPO, { env: { ACTIONS_CACHE_MODE: 'read' } }).step(BUILD)
    expect([step.said('warning'), service.entries]).toEqual(['', []])
    expect(step.log).toContain('may not save')
  })
})

describe.concurrent("with archives in Azure's storage, as on GitHub,", () => {
  const isDownload = ({ method, url }) => method !== 'PUT' && url.startsWith('/account/')

  it.for(['v2', 'v1'])('each download is one plain GET, on %s', async (protocol, { checkout, service }) => {
    const options = { cache: service[protocol], env: service.useAzure() }
    await checkout(REPO, options).step(BUILD)
    const seen = []
    service.intercept = request => void (isDownload(request) && seen.push(request))
    const run = checkout(REPO, options)
    expect([(await run.step(BUILD)).calls, wronglyBuilt(run, REPO)]).toEqual([[], []])
    const described = seen.map(({ method, headers }) => [method, headers.host, headers.range ?? headers['x-ms-range']])
    expect(described).toEqual(Array(2).fill(['GET', expect.stringContaining('.blob.core.windows.net:'), undefined]))
  })

  it.for([
    ['pack', 2],
    ['index', 3],
  ])('a lost %s is replaced, although look-ups still find it', async ([kind, at], { checkout, service }) => {
    const step = files => checkout(files, { env: service.useAzure() }).step(BUILD)
    for (const files of [REPO, EDITED]) await step(files)
    service.entries[at].blobLost = true
    const { calls, said } = await step(EDITED)
    expect([calls.length, (await step(EDITED)).calls]).toEqual([kind === 'pack' ? 1 : 12, []])
    expect(said('warning')).not.toContain('cannot be used')
  })

  it.for([
    ['fails', (_, response) => response.writeHead(500).end()],
    ['breaks off', ({ socket }, response) => response.writeHead(200).write('half', () => socket.destroy())],
  ])('a download that %s starts again', async ([, fail], { checkout, service }) => {
    const env = service.useAzure()
    await checkout(REPO, { env }).step(BUILD)
    const failed = new Set()
    service.intercept = (request, response) =>
      isDownload(request) && !failed.has(request.url) && (fail(request, response), failed.add(request.url))
    const { calls, said } = await checkout(REPO, { env }).step(BUILD)
    expect([calls, said('warning'), failed.size]).toEqual([[], '', 2])
  })
})

needs('grep', 'cp')('a machine', () => {
  it.for([
    ['with no tar', {}],
    ["whose tar refuses GNU's flags", { 'bin/tar': '#!/bin/sh\necho "tar: unrecognized option: posix" >&2; exit 1\n' }],
  ])('%s is told to install GNU tar', async ([, tar], { checkout }) => {
    const run = checkout({ ...REPO, 'bin/empty': '', ...tar })
    for (const name of ['grep', 'cp']) fs.symlinkSync(findProgram(name), path.join(run.at('bin'), name))
    run.env.PATH = run.at('bin')
    const step = await run.step(BUILD)
    expect([step.code, wronglyBuilt(run, REPO)]).toEqual([0, []])
    expect(step.said('warning')).toContain('needs GNU tar')
  })
})

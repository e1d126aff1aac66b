// The order in which a step's entries become visible, and what is saved when something comes between.
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, vi } from 'vitest'
import { script, until } from '../support/repository.js'
import { BUILD, REPO, sources } from './project.js'
import { it } from './remote.js'

const kindsOf = entries => entries.map(({ key }) => key.split('-')[3])
const visible = service => kindsOf(service.entries.filter(entry => entry.data))

describe.concurrent.for(['v2', 'v1'])('in the Actions cache, on %s,', protocol => {
  const isUploadOf = ({ method, url }, entry) => /PUT|PATCH/.test(method) && RegExp(`/${entry?.id}(\\?|$)`).test(url)

  it('an index travels beside its pack, but is not found before it', async ({ checkout, service }) => {
    let visibleMeanwhile
    service.intercept = async request => {
      if (!isUploadOf(request, service.entries[0])) return
      await until(() => service.entries[1]?.uploaded ?? service.entries[1]?.parts.size)
      // An index that did not wait would be published in this time.
      await sleep(300)
      visibleMeanwhile = visible(service)
    }
    await checkout(REPO, { cache: service[protocol] }).step(BUILD)
    expect([visibleMeanwhile, visible(service)]).toEqual([[], ['pack', 'index']])
  })

  it('an index whose pack was refused is never found', async ({ checkout, service }) => {
    service.intercept = async (request, response) => {
      if (!isUploadOf(request, service.entries[0])) return false
      await until(() => service.entries[1])
      return response.writeHead(400).end()
    }
    const step = await checkout(REPO, { cache: service[protocol] }).step(BUILD)
    expect([step.code, visible(service)]).toEqual([0, []])
    expect(step.said('warning')).toContain('was not saved')
  })

  it('a run takes in what another saves while its pack travels', async ({ checkout, service }) => {
    const step = edit => checkout({ ...REPO, ...edit }, { cache: service[protocol] }).step(BUILD)
    await step()
    service.intercept = async request => {
      if (!isUploadOf(request, service.entries[2])) return
      await until(() => service.entries[3])
      await step({ 'src/f1.c': 'other' })
    }
    await step({ 'src/f0.c': 'this' })
    expect((await step({ 'src/f0.c': 'this', 'src/f1.c': 'other' })).calls).toEqual([])
  })
})

describe.concurrent('on a server', () => {
  it('no index is sent when its pack was refused', async ({ run, remote }) => {
    remote.answer = ({ url }, response) =>
      url.includes('/pack/') && sleep(300).then(() => response.writeHead(403).end())
    const { puts } = await run(REPO)
    expect(puts).toEqual([expect.stringContaining('/pack/')])
  })
})

describe.concurrent('while the last command still runs', () => {
  const WAITING = '[ "$1" != src/f3.c ] || until [ -e ../go ]; do sleep 0.05; done'
  const withTargetsOf = bytes => ({ ...sources(4), tool: script(`head -c ${bytes} /dev/urandom > "$2"; ${WAITING}`) })
  const LARGE = withTargetsOf(600_000)
  const JOB = { ...BUILD, jobs: 1 }

  /** Lets the last command end once `isTime` holds. */
  async function stepUntil(run, job, isTime) {
    const step = run.step(job)
    try {
      await vi.waitUntil(isTime, { timeout: 60_000 })
    } finally {
      run.write('../go', '')
    }
    return step
  }

  it('large targets go to both caches, once, and no index does', async ({ checkout, service, remote }) => {
    const job = { ...JOB, 'remote-cache': remote.address, 'remote-cache-write': true }
    let early
    await stepUntil(checkout(LARGE), job, () => {
      early = [visible(service), [...remote.files.keys()]]
      return early.every(entries => entries.length)
    })
    expect(early).toEqual([['pack'], [expect.stringContaining('/pack/')]])
    expect(service.entries.reduce((sum, { data }) => sum + data.length, 0)).toBeLessThan(4.2 * 600_000)
    for (const inputs of [JOB, { ...job, cache: false }])
      expect((await checkout({ ...LARGE, '../go': '' }).step(inputs)).outputs.restored).toBe('4')
  })

  it('small targets wait, so that they take one pack', async ({ checkout, service }) => {
    const run = checkout(withTargetsOf(5000))
    await stepUntil(run, JOB, () => run.has('out/f3.o') && sleep(1500, true))
    expect(visible(service)).toEqual(['pack', 'index'])
  })

  it('a refused pack is one warning, and no index follows', async ({ checkout, service }) => {
    let refused = 0
    service.refuse = kind => kind === 'write' && ++refused && 403
    const step = await stepUntil(checkout(LARGE), JOB, () => refused)
    expect([step.code, refused]).toEqual([0, 1])
    expect(step.said('warning')).toMatch(/^[^\n]*may only read[^\n]*$/)
  })
})

describe.concurrent('a step that is cancelled saves what has passed', () => {
  const FILES = {
    ...sources(3),
    tool: script('cp "$1" "$2"; [ "$1" != src/f2.c ] || [ ! -e ../slow ] || { : > ../waiting; sleep 100; }'),
  }

  it.for(['the Actions cache', 'a server'])('in %s', async (where, { checkout, remote }) => {
    const inputs = where === 'a server' && { cache: false, 'remote-cache': remote.address, 'remote-cache-write': true }
    const job = { ...BUILD, jobs: 1, ...inputs }
    const run = checkout({ ...FILES, '../slow': '' })
    const onStart = child => until(() => run.has('../waiting')).then(() => child.kill('SIGINT'))
    expect((await run.step(job, { onStart })).code).toBe(130)
    expect((await checkout(FILES).step(job)).calls).toEqual(['src/f2.c out/f2.o'])
  })
})

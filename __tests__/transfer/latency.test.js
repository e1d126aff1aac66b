// How many requests a step waits for, one after another. Each takes 100 to 300 ms on a real service.
import { describe, expect } from 'vitest'
import { script } from '../support/repository.js'
import { BUILD, REPO, sources } from './project.js'
import { it } from './remote.js'

const DELAY_MS = 500
const EDITED = { ...REPO, 'src/f0.c': 'edited' }
const CHECK = { ...BUILD, executable: 'true', mapper: undefined, args: undefined, incremental: true }
const MANY = { tool: script(), ...sources(1200) }
const firstFew = count => ({ tool: REPO.tool, ...sources(count) })
const BATCH = { ...CHECK, parallel: true }

/** A busy machine can start a request so late that it seems to have waited for another. It can never lower a count. */
const OPTIONS = { retry: 2 }

/** Each case has the earlier runs, the run that is counted, and its count for the Actions cache and for a server. */
const CASES = [
  ['a check that is up to date', [[REPO, CHECK]], [REPO, CHECK], 2, 1],
  ['a check whose index has a base', [[MANY, BATCH]], [MANY, BATCH], 3, 2],
  ['a restore', [[REPO]], [REPO], 4, 2],
  ['a restore from six packs', [1, 2, 3, 4, 5, 6].map(count => [firstFew(count)]), [firstFew(6)], 4, 2],
  ['one edit', [[REPO]], [EDITED], 8, 4],
  ['a first run', [], [REPO], 6, 4],
  ['a shard that restores', [[REPO]], [REPO, { shard: '1/2' }], 5, 3],
]

describe.concurrent('the Actions cache', () => {
  it.for(CASES)('%s', OPTIONS, async ([, earlier, counted, count], { checkout, service }) => {
    const step = ([files, job]) => checkout(files, { env: service.useAzure() }).step({ ...BUILD, ...job })
    for (const run of earlier) await step(run)
    service.roundTrips.start(DELAY_MS)
    expect((await step(counted)).said('warning')).toBe('')
    expect(service.roundTrips.inARow).toBe(count)
  })
})

describe.concurrent('a remote cache', () => {
  it.for(CASES)('%s', OPTIONS, async ([, earlier, counted, , count], { run, remote }) => {
    for (const each of earlier) await run(...each)
    remote.roundTrips.start(DELAY_MS)
    expect((await run(...counted)).log).not.toMatch(/cannot be used|not saved/)
    expect(remote.roundTrips.inARow).toBe(count)
  })
})

// A sealed unit is skipped without a look at its record, so every kind of change must break the seal.
import fs from 'node:fs'
import { describe, expect } from 'vitest'
import { ALL, BUILD, builtIn, REPO, sourcesOf } from '../support/builds.js'
import { it } from '../support/repository.js'

const JOB = { ...BUILD, args: `${BUILD.args} {targetfile}.map` }

/** Runs the job until its files are old enough for their stamps to be trusted. */
async function sealedBuild(checkout) {
  const run = checkout(REPO)
  const sealed = () => new Set(run.read('.apply-cache/v1/records').match(/"target \S+\t\{"seal"/g)).size
  do await run.command(JOB)
  while (sealed() < ALL.length)
  return run
}

function rewriteKeepingTimes(file, text) {
  const { atime, mtime } = fs.statSync(file)
  fs.writeFileSync(file, text)
  fs.utimesSync(file, atime, mtime)
}

const CHANGES = {
  'the source, with its size and time kept': run => rewriteKeepingTimes(run.at('src/a.c'), 'A'),
  'the target, with its size and time kept': run => rewriteKeepingTimes(run.at('out/a.o'), '?'),
  "the target's mode": run => fs.chmodSync(run.at('out/a.o'), 0o600),
  'a file that an argument names': run => run.write('out/a.o.map', 'new'),
}

describe.concurrent('a sealed unit', () => {
  it('is skipped, and counts towards the time saved', async ({ checkout }) => {
    const run = await sealedBuild(checkout)
    await run.command({ ...JOB, report: 'report.json' })
    const { skipped, savedMs, targets } = JSON.parse(run.read('report.json'))
    expect([skipped, savedMs > 0, targets]).toEqual([3, true, ['out/a.o', 'out/b.o', 'out/lib/c.o']])
  })

  it.for(Object.keys(CHANGES))('runs after a change to %s', async (change, { checkout }) => {
    const run = await sealedBuild(checkout)
    CHANGES[change](run)
    expect([sourcesOf(await run.command(JOB)), builtIn(run)]).toEqual([['src/a.c'], 'ABC'])
  })

  it('runs after a change of arguments', async ({ checkout }) => {
    const run = await sealedBuild(checkout)
    expect(sourcesOf(await run.command({ ...JOB, args: `${JOB.args} -O2` }))).toEqual(ALL)
  })

  it('has a missing target restored', async ({ checkout }) => {
    const run = await sealedBuild(checkout)
    run.remove('out/a.o')
    expect([(await run.command(JOB)).calls, builtIn(run)]).toEqual([[], 'ABC'])
  })
})

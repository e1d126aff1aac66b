// The command keeps the code that V8 compiled for it. That must never decide what runs for anyone else, or break a job.
import fs from 'node:fs'
import { describe, expect } from 'vitest'
import { EACH, LINT } from '../support/builds.js'
import { it, script } from '../support/repository.js'

const FOLDER = '../../.cache/apply-action'
const withHome = checkout => checkout({ tool: script(), 'src/a.c': '', '../../.cache/other': '' })
const keptIn = run => fs.readdirSync(run.at(FOLDER)).map(name => run.at(`${FOLDER}/${name}`))
const passes = async run => expect(await run.command(EACH)).toMatchObject({ code: 0, calls: ['src/a.c'] })

describe.concurrent('compiled code', () => {
  it('is kept once, used as it is, and replaced if V8 refuses it', async ({ checkout }) => {
    const run = withHome(checkout)
    const inodes = () => keptIn(run).map(file => fs.statSync(file).ino)
    await passes(run)
    const first = inodes()
    await passes(run)
    expect([first.length > 1, inodes()]).toEqual([true, first])
    for (const file of keptIn(run)) fs.writeFileSync(file, 'of another V8')
    await passes(run)
    expect(keptIn(run).filter(file => fs.statSync(file).size < 100)).toEqual([])
  })

  it("is used as it is by jobs with a cache, which change V8's flags, and by jobs without", async ({ checkout }) => {
    const run = withHome(checkout)
    const inodesAfter = async job => {
      expect((await run.command({ ...job, force: true })).code).toBe(0)
      return keptIn(run).map(file => fs.statSync(file).ino)
    }
    await inodesAfter(LINT)
    const first = await inodesAfter(EACH)
    expect([await inodesAfter(LINT), await inodesAfter(EACH)]).toEqual([first, first])
  })

  it('is not kept in a folder that others may write to', async ({ checkout }) => {
    const run = withHome(checkout)
    fs.mkdirSync(run.at(FOLDER))
    fs.chmodSync(run.at(FOLDER), 0o777)
    await passes(run)
    expect(keptIn(run)).toEqual([])
  })

  it("is not kept where Node's own switch forbids it, or the user has no cache folder", async ({ checkout }) => {
    const [forbidden, homeless] = [withHome(checkout), checkout({ tool: script(), 'src/a.c': '' })]
    forbidden.env.NODE_DISABLE_COMPILE_CACHE = '1'
    for (const run of [forbidden, homeless]) await passes(run)
    expect([forbidden.has(FOLDER), homeless.has('../../.cache')]).toEqual([false, false])
  })
})

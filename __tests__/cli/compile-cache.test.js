// Node keeps the code that it compiled for the command. That must never decide what runs for anyone else, or break a job.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { describe, expect } from 'vitest'
import { EACH } from '../support/builds.js'
import { NODE } from '../support/hosts.js'
import { it, script } from '../support/repository.js'
import { snapshot } from '../support/workspace.js'

const FOLDER = '../../.cache/apply-action'
const nodeHasOne = String(execFileSync(NODE, ['-p', '"enableCompileCache" in require("module")'])).trim() === 'true'
const withHome = checkout => checkout({ tool: script(), 'src/a.c': '', '../../.cache/other': '' })
const keptIn = run =>
  run.has(FOLDER) ? [...snapshot(run.at(FOLDER)).keys()].map(name => run.at(`${FOLDER}/${name}`)) : []
const passes = async run => expect(await run.command(EACH)).toMatchObject({ code: 0, calls: ['src/a.c'] })

describe.concurrent('compiled code', () => {
  it('is kept where Node can do that, and a damaged file breaks no job', async ({ checkout }) => {
    const run = withHome(checkout)
    await passes(run)
    expect(keptIn(run).length > 0).toBe(nodeHasOne)
    for (const file of keptIn(run)) {
      const bytes = fs.readFileSync(file)
      fs.writeFileSync(file, bytes.fill(0, bytes.length >> 2, bytes.length >> 1))
    }
    await passes(run)
    await passes(run)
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

// Each recipe's workflow with its real tool: cold, warm on a new machine, and after an edit.
import fs from 'node:fs'
import path from 'node:path'
import { gunzipSync } from 'node:zlib'
import { describe, expect } from 'vitest'
import { DIST, NODE, PROJECT, runProgram } from '../support/hosts.js'
import { needs } from '../support/needs.js'
import { it } from '../support/repository.js'
import { playJob, readYaml } from '../support/workflow.js'
import { bareEnvironment, snapshot } from '../support/workspace.js'

const env = { ...bareEnvironment(path.dirname(NODE)), npm_config_update_notifier: 'false' }
const filesOf = (name, prefix = '') =>
  Object.fromEntries(
    [...snapshot(path.join(PROJECT, 'examples', name))].flatMap(([file, bytes]) =>
      /^(build|node_modules)\//.test(file) ? [] : [[prefix + file, bytes]],
    ),
  )

/** Returns a function that runs the recipe's first job on a new checkout with these edits. */
const recipe = (name, checkout) => async (edits, context) => {
  const machine = checkout({ ...filesOf(name), ...edits }, { env })
  const played = await playJob(Object.values(readYaml('examples', name, 'workflow.yml').jobs)[0], machine, context)
  const warnings = played.applied.map(step => step.said('warning')).join('')
  return { ...played, machine, warnings, ran: played.applied.map(({ outputs }) => Number(outputs.ran)) }
}
const PASSED = { code: 0, warnings: '' }

needs('tracer').concurrent('the recipe', () => {
  it('c compiles and links', async ({ checkout }) => {
    const run = recipe('c', checkout)
    expect(await run()).toMatchObject({ ...PASSED, ran: [2, 2], stdout: 'Hello, world\n' })
    expect(await run()).toMatchObject({ ...PASSED, ran: [0, 0], stdout: 'Hello, world\n' })
    const edits = { 'include/audience.h': '#define AUDIENCE "you"\n' }
    expect(await run(edits)).toMatchObject({ ...PASSED, ran: [1, 2], stdout: 'Hello, you\n' })
  })

  it('whole-build restores what npm run build made', async ({ checkout }) => {
    const run = recipe('whole-build', checkout)
    expect(await run()).toMatchObject({ ...PASSED, ran: [1], stdout: 'Hello, world\n' })
    expect(await run()).toMatchObject({ ...PASSED, ran: [0], stdout: 'Hello, world\n' })
    const edits = { 'src/greet.ts': 'export const greet = (name: string) => name\n' }
    expect(await run(edits)).toMatchObject({ ...PASSED, ran: [1], stdout: 'world\n' })
  })

  it('minify goes through redirectors', async ({ checkout }) => {
    const run = recipe('minify', checkout)
    const [cold, warm, edited] = [await run(), await run(), await run({ 'src/greet.js': 'alert( 1 + 1 )' })]
    expect([cold, warm, edited]).toMatchObject([2, 0, 1].map(ran => ({ ...PASSED, ran: [ran] })))
    expect(cold.machine.read('build/cart.min.js')).toMatch(/^export function total\(\w\)\{return/)
    expect(snapshot(warm.machine.at('build'))).toEqual(snapshot(cold.machine.at('build')))
    expect(edited.machine.read('build/greet.min.js')).toBe('alert(2);\n')
  })

  it('lint takes only what has not passed', async ({ checkout }) => {
    const run = recipe('lint', checkout)
    expect([await run(), await run()]).toMatchObject([2, 0].map(ran => ({ ...PASSED, ran: [ran] })))
    for (let runs = 0; runs < 2; runs++) {
      const failed = await run({ 'src/greet.js': 'const unused = 1\n' })
      expect(failed).toMatchObject({ code: 1, ran: [1], log: expect.stringContaining('no-unused-vars') })
    }
  })

  it('format fails on a file that is not formatted', async ({ checkout }) => {
    const run = recipe('format', checkout)
    expect([await run(), await run()]).toMatchObject([2, 0].map(ran => ({ ...PASSED, ran: [ran] })))
    // The second time, the edit is restored, and still fails the step.
    for (const ran of [1, 0]) {
      const failed = await run({ 'src/greet.js': 'alert( "x" );' })
      expect(failed).toMatchObject({ code: 1, ran: [ran], outputs: { 'changed-files': '["src/greet.js"]' } })
    }
  })

  it('tests runs only the files that loaded what changed', async ({ checkout }) => {
    const run = recipe('tests', checkout)
    expect([await run(), await run()]).toMatchObject([2, 0].map(ran => ({ ...PASSED, ran: [ran] })))
    const failed = await run({ 'src/cart.js': 'export const total = () => 0\n' })
    expect(failed).toMatchObject({ code: 1, ran: [1], outputs: { 'failed-files': '["test/cart.test.js"]' } })
  })

  it('changed-files takes its list from an earlier step', async ({ checkout }) => {
    const machine = checkout(filesOf('changed-files'), { env }).commit()
    const after = (name, text) => {
      machine.write(name, text)
      return playJob(readYaml('examples/changed-files/workflow.yml').jobs.check, machine.commit())
    }
    expect(await after('src/new café.js', 'let a')).toMatchObject({ code: 0, outputs: { ran: '1' } })
    expect(await after('notes.txt', 'no script')).toMatchObject({ code: 0, outputs: { ran: '0' } })
    machine.remove('src/cart.js')
    expect(await after('src/greet.js', 'let (')).toMatchObject({
      code: 1,
      outputs: { ran: '1', 'failed-files': '["src/greet.js"]' },
    })
  })

  it('os-matrix hands its text to a later step', async ({ checkout }) => {
    const run = recipe('os-matrix', checkout)
    const cold = await run()
    expect(cold).toMatchObject({
      ...PASSED,
      ran: [2, 0],
      stdout: expect.stringMatching(/^\d+ \d+ src\/cart.js\n\d+ \d+ src\/greet.js\n$/),
    })
    expect(await run()).toMatchObject({ ...PASSED, ran: [0, 0], stdout: cold.stdout })
    const stdout = cold.stdout.replace(/.*(?= src\/greet)/, '4294967295 0')
    expect(await run({ 'src/greet.js': '' })).toMatchObject({ ...PASSED, ran: [1, 0], stdout })
  })
})

it('compress skips, with no warning, on a machine that has only Node', async ({ checkout }) => {
  const machine = checkout(filesOf('compress'))
  fs.symlinkSync(NODE, path.join(machine.temp, 'node'))
  machine.env.PATH = machine.temp
  const logs = [(await machine.command(['job.yml'])).log, (await machine.command(['job.yml'])).log]
  expect(logs).toEqual([expect.stringContaining('3 ran'), expect.stringContaining('3 up to date')])
  expect(logs.join()).not.toMatch(/warning/i)
})

describe.concurrent('compress, in shards', () => {
  const EDITS = { 'src/site.css': 'edited' }
  /** What a last job would gather, unpacked and named as its source. */
  const gathered = machines =>
    Object.fromEntries(
      machines
        .flatMap(machine => (machine.has('build') ? [...snapshot(machine.at('build'))] : []))
        .map(([name, bytes]) => [`src/${name.slice(0, -3)}`, String(gunzipSync(bytes))]),
    )
  const sources = edits => ({
    ...Object.fromEntries(
      Object.entries(filesOf('compress')).flatMap(([name, bytes]) =>
        name.startsWith('src/') ? [[name, String(bytes)]] : [],
      ),
    ),
    ...edits,
  })
  const HISTORY = [
    [{}, 3],
    [{}, 0],
    [EDITS, 1],
  ]

  it('on GitHub', async ({ checkout }) => {
    const run = recipe('compress', checkout)
    for (const [edits, commands] of HISTORY) {
      const shards = await Promise.all([1, 2, 3].map(shard => run(edits, { matrix: { shard } })))
      expect(shards.reduce((sum, { ran }) => sum + ran[0], 0)).toBe(commands)
      expect(gathered(shards.map(({ machine }) => machine))).toEqual(sources(edits))
    }
  })

  it('on GitLab, which keeps the cache folder', async ({ checkout }) => {
    const { script, cache, parallel } = readYaml('examples/compress/gitlab-ci.yml').compress
    const installed = { 'node_modules/.bin/apply-action': `#!/bin/sh\nexec node '${DIST}/cli.js' "$@"\n` }
    const machines = []
    for (const [edits, commands] of HISTORY) {
      let ran = 0
      for (let index = 0; index < parallel; index++) {
        const variables = { ...env, CI_NODE_INDEX: index + 1, CI_NODE_TOTAL: parallel }
        const machine = checkout({ ...filesOf('compress'), ...installed, ...edits }, { cache: {}, env: variables })
        if (machines[index])
          fs.cpSync(machines[index].at(cache.paths[0]), machine.at(cache.paths[0]), { recursive: true })
        machines[index] = machine
        const { stderr } = await runProgram('sh', ['-ec', script.join('\n')], { cwd: machine.dir, env: machine.env })
        ran += Number(/(\d+) ran/.exec(stderr)[1])
      }
      expect([ran, gathered(machines)]).toEqual([commands, sources(edits)])
    }
  })
})

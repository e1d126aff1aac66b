// The product away from this checkout and its node_modules.
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect } from 'vitest'
import { BUILD, builtIn, countsOf, REPO } from '../support/builds.js'
import { DIST, NODE, PROJECT, runProgram } from '../support/hosts.js'
import { needs } from '../support/needs.js'
import { it } from '../support/repository.js'

const PROGRAM = `
import { apply, JobError, type ApplyEvent, type Job, type Result } from 'apply-action'

const job: Job = { config: 'job.yml', jobs: 'auto', upToDate: 'content', failonerror: true }
const onEvent = (event: ApplyEvent) => event.type === 'started' && console.log(event.command.sources.join())
const result: Result = await apply(job, { onEvent, signal: new AbortController().signal })
console.log(result.ran, result.restored, result.files[0]?.status)
// @ts-expect-error: the key is misspelt
await apply({ exectuable: 'cc' }).catch((error: unknown) => console.log(error instanceof JobError))
`

/** A repository with what a release needs, and nothing else. */
function release(checkout) {
  const copy = checkout({})
  for (const name of ['package.json', 'package-lock.json', 'action.yml', 'job.schema.json'])
    fs.copyFileSync(path.join(PROJECT, name), copy.at(name))
  fs.cpSync(DIST, copy.at('dist'), { recursive: true })
  fs.cpSync(path.join(PROJECT, 'presets'), copy.at('presets'), { recursive: true })
  return copy
}

async function succeeding({ dir, env }, file, ...args) {
  const PATH = `${path.dirname(NODE)}:${process.env.PATH}`
  const ended = await runProgram(file, args, { cwd: dir, env: { ...env, PATH, npm_config_offline: 'true' } })
  expect(ended.code, ended.log).toBe(0)
  return ended
}

const SOURCES = {
  'npm pack': async copy => copy.at((await succeeding(copy, 'npm', 'pack', '--silent')).stdout.trim()),
  'a git URL': copy => `git+${pathToFileURL(copy.commit().dir)}`,
}

describe.concurrent('installed from', () => {
  it.for(Object.keys(SOURCES))('%s, the command, the library and its types work', async (source, { checkout }) => {
    const user = checkout({ ...REPO, 'package.json': '{}', 'job.yml': JSON.stringify(BUILD), 'main.mts': PROGRAM })
    await succeeding(user, 'npm', 'install', '--no-audit', await SOURCES[source](release(checkout)))
    expect(fs.readdirSync(user.at('node_modules')).filter(name => name[0] !== '.')).toEqual(['apply-action'])

    await succeeding(user, user.at('node_modules/.bin/apply-action'), 'job.yml')
    expect(builtIn(user)).toBe('ABC')

    const printed = job => succeeding(user, user.at('node_modules/.bin/apply-action'), job, '--print-job')
    const shipped = await printed('node_modules/apply-action/presets/jest.yml')
    expect((await printed('--preset=jest')).stdout).toBe(shipped.stdout)

    const tsc = path.join(PROJECT, 'node_modules/typescript/bin/tsc')
    await succeeding(user, process.execPath, tsc, '--strict', '--module', 'nodenext', 'main.mts')
    user.remove('out')
    user.write('src/b.c', 'edited')
    expect((await succeeding(user, NODE, 'main.mjs')).stdout).toBe('src/b.c\n1 2 restored\ntrue\n')
    expect(builtIn(user)).toBe('AEDITEDC')
  })
})

needs('tracer').concurrent('the tracer, installed from', () => {
  it.for(Object.keys(SOURCES))('%s, finds an input that nobody declared', async (source, { checkout }) => {
    const user = checkout({ 'package.json': '{}', 'a.in': '', conf: 'one' })
    await succeeding(user, 'npm', 'install', '--no-audit', await SOURCES[source](release(checkout)))
    const job = [
      '--strict',
      '--files',
      '*.in',
      '--mapper',
      '*.in -> out/*',
      '--',
      'sh',
      '-c',
      'cat conf > $0',
      '{targetfile}',
    ]
    const ran = async () =>
      /(\d+) ran/.exec((await succeeding(user, user.at('node_modules/.bin/apply-action'), ...job)).log)[1]
    expect([await ran(), await ran()]).toEqual(['1', '0'])
    user.write('conf', 'two')
    expect([await ran(), user.read('out/a')]).toEqual(['1', 'two'])
  })
})

it('a copy with no node_modules runs as the action, cache included', async ({ checkout }) => {
  const dist = release(checkout).at('dist')
  const job = { ...BUILD, dependencies: 'tool', redirector: { outputencoding: 'UTF-16' } }
  await checkout(REPO).step(job, { dist })
  const run = checkout({ ...REPO, 'src/a.c': 'edited' })
  expect([countsOf(await run.step(job, { dist })), builtIn(run)]).toEqual([
    { ran: 1, restored: 2, skipped: 0 },
    'EDITEDBC',
  ])
})

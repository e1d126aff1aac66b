// How a preset fills a job in, and --print-job. The presets meet their real tools in __tests__/presets.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect } from 'vitest'
import { parse } from 'yaml'
import { PRESET_NAMES, SOURCE_INPUTS } from '../../src/job/options.ts'
import { readIn, runInCheckout } from '../support/engine.js'
import { PROJECT, runAction, runCommand } from '../support/hosts.js'
import { apply } from '../support/library.js'
import { it, script } from '../support/repository.js'

const says = words => script(`echo ${words} "$@"`)
const printed = async (run, args) => {
  const { code, stdout, stderr } = await runCommand([...args, '--print-job'], run)
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' })
  return stdout
}

describe.concurrent('a preset', () => {
  it.for(PRESET_NAMES)('%s is its job file, is strict and selects nothing', async (preset, { checkout }) => {
    const run = checkout({})
    const file = path.join(PROJECT, 'presets', `${preset}.yml`)
    const job = parse(await printed(run, ['--preset', preset]))
    expect(job).toEqual(parse(await printed(run, [file])))
    expect(job).toMatchObject({ executable: preset, strict: true })
    expect(Object.keys(job).filter(name => [...SOURCE_INPUTS, 'gitignore'].includes(name))).toEqual([])
    expect((await readIn(run, { preset, files: '*' })).warnings).toEqual([])
  })

  it.for([
    [{ args: '--fix' }, 'packaged --no-warn-ignored app/a.js --fix'],
    [{ args: '--fix {srcfile} --quiet', relative: true }, 'packaged --no-warn-ignored --fix app/a.js --quiet'],
    [{ executable: './own' }, 'own --no-warn-ignored app/a.js'],
    [{ dir: 'app' }, 'packaged --no-warn-ignored a.js'],
    [{ dir: 'nested' }, 'nested --no-warn-ignored ../app/a.js'],
  ])('runs the nearest copy of its tool under %j', async ([inputs, line], { checkout }) => {
    const run = checkout({
      'node_modules/.bin/eslint': says('packaged'),
      'nested/node_modules/.bin/eslint': says('nested'),
      own: says('own'),
      'app/a.js': '',
    })
    const { log } = await runInCheckout(run, { preset: 'eslint', files: 'app/*.js', trace: false, ...inputs })
    expect(log).toBe(`${line}\n`)
  })

  it('works in the action and the library, and runs nothing for an empty list', async ({ checkout }) => {
    const run = checkout({ 'node_modules/.bin/jest': says('jest'), 'a.test.js': '' })
    const job = { preset: 'jest', files: '*.test.js', trace: false, basedir: run.dir }
    expect((await runAction({ ...job, cache: false }, run)).log).toContain('jest --runTestsByPath a.test.js')
    expect(await apply(job)).toMatchObject({ ok: true, ran: 1 })
    expect((await runInCheckout(run, { ...job, files: undefined, filelists: [] })).calls).toEqual([])
  })

  it.for([
    [{ preset: 'jets', files: '*' }, 'preset: "jets" is not allowed. Did you mean "jest"?'],
    [{ preset: 'mocha', files: '*' }, 'eslint, prettier, shellcheck, jest, vitest, pytest, svgo'],
    [{ preset: 'jest' }, 'no sources are named'],
    [
      { preset: 'svgo', files: '*' },
      'cannot start "svgo": not found. The preset needs it in node_modules/.bin or on PATH.',
    ],
  ])('fails clearly for %j', async ([job, message], { checkout }) => {
    const { ok, errors } = await runInCheckout(checkout({ 'a.svg': '' }), job)
    expect([ok, errors.join()]).toEqual([false, expect.stringContaining(message)])
  })

  it.for([
    ['eslint', '--max-warnings 0', true],
    ['eslint', '--max-warnings 10', false],
    ['eslint', [{ line: '--max-warnings=3' }], false],
    ['jest', '--coverage', false],
    ['jest', '--coverageDirectory x --coverage=false', true],
    ['vitest', '--shard=1/2', false],
  ])('%s with %j judges its sources one by one: %s', async ([preset, args, independent], { checkout }) =>
    expect(await readIn(checkout({}), { preset, args, files: '*' })).toMatchObject({ independent, warnings: [] }),
  )

  it('gives no warning about its own inputs that an override leaves idle', async ({ checkout }) => {
    const job = { preset: 'jest', files: '*', trace: false }
    expect((await readIn(checkout({}), job)).warnings).toEqual([])
    expect((await readIn(checkout({}), { ...job, crawls: true })).warnings).toHaveLength(1)
  })
})

describe.concurrent('--print-job', () => {
  it('prints a job file that means the same, and runs nothing', async ({ checkout }) => {
    const run = checkout({
      'node_modules/.bin/eslint': script('echo "$@" "$A" "$B"'),
      'a.js': '',
      'b c.js': '',
      'd.js': '',
    })
    const flags = [
      '--preset=eslint',
      '--files=*.js',
      '--files=!d.js',
      '--env=A=no',
      '--env=B=${basedir}',
      '--trace=false',
    ]
    fs.writeFileSync(path.join(run.dir, 'job.yml'), await printed(run, [...flags, '--args', '"1.10" $${env.X}']))
    expect(fs.existsSync(path.join(run.dir, '.apply-cache'))).toBe(false)
    const { stdout } = await runCommand(['job.yml'], run)
    expect(stdout).toBe('--no-warn-ignored a.js b c.js 1.10 $${env.X} no ${basedir}\n')
  })

  it("keeps the values of a job file's variables out", async ({ checkout }) => {
    const run = checkout({ 'job.yml': 'preset: pytest\nfiles: "*.py"\nargs: --token ${env.TOKEN}\njobs: 2\n' })
    const job = parse(await printed({ ...run, env: { ...run.env, TOKEN: 'secret' } }, ['job.yml', '--jobs', '3']))
    expect([job.args.slice(-2), job.jobs, job.preset]).toEqual([['--token', '${env.TOKEN}'], 3, undefined])
  })

  it.for([
    [['--preset', 'jest', '--jobs', 'many'], '"many" is not allowed'],
    [['--preset', 'jest', '--clean'], '--clean and --print-job cannot both be given'],
  ])('refuses %j', async ([args, message], { checkout }) =>
    expect(await runCommand([...args, '--print-job'], checkout({}))).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    }),
  )
})

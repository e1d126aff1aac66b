// Which variables run a command again, and which do not.
import fs from 'node:fs'
import path from 'node:path'
import { expect } from 'vitest'
import { it } from '../support/repository.js'
import { snapshot } from '../support/workspace.js'
import { BUILD, CHECK, describeTraced, play, reasons, repo } from './jobs.js'

const INSTALLED = { 'node_modules/p/tool': '#!/bin/sh\necho "<$ACME>" > "$1"\n' }
const BATCH = { ...CHECK, parallel: true, independent: true }

describeTraced('a variable', () => {
  it.for([
    ['that the program names', repo(': $ACME'), CHECK],
    ['that a file which it reads names', repo('cat conf >/dev/null', { conf: 'env.ACME' }), CHECK],
    ['that its source names', repo('cat "$1" >/dev/null', { 'src/a.c': 'getenv("ACME")' }), CHECK],
    ['that an argument names', repo(''), { ...CHECK, executable: 'sh', args: ['-c', ': $ACME'] }],
    ['that its standard input names', repo('sh'), { ...CHECK, inputstring: ': $ACME' }],
    ['that a file on its standard input names', repo('sh', { conf: ': $ACME' }), { ...CHECK, input: 'conf' }],
    ['that a script names', { conf: '' }, { run: ': $ACME' }],
    ['that env-inputs matches', repo(''), { ...CHECK, 'env-inputs': 'AC*' }],
    ['that env-inputs matches, untraced', repo(''), { ...CHECK, 'env-inputs': 'ACME', trace: false }],
  ])('%s counts, set or not', async ([, files, job], { checkout }) => {
    const run = checkout(files)
    await reasons(run, job)
    expect(await reasons(run, job, { OTHER: '1' })).toEqual([])
    for (const ACME of ['', 'one']) expect(await reasons(run, job, { ACME })).toEqual(['ACME changed'])
    expect(await reasons(checkout(files), job, { ACME: 'one' })).toEqual([])
  })

  it.for([
    ['only an installed package names', repo('node_modules/p/tool /dev/null', INSTALLED), CHECK],
    ['a file names that is only asked about', repo('test -f conf', { conf: '$ACME' }), CHECK],
    ['env-inputs leaves out', repo('echo $ACME > "$2"'), { ...BUILD, 'env-inputs': '!ACME' }],
    ['an untraced program names', repo(': $ACME'), { ...CHECK, trace: false }],
  ])('that %s does not count', async ([, files, job], { checkout }) => {
    const run = checkout(files)
    await reasons(run, job, { ACME: 'the first value' })
    expect(await reasons(run, job, { ACME: 'the second value' })).toEqual([])
  })

  it('that was left out counts again once env-inputs no longer says so', async ({ checkout }) => {
    const run = checkout(repo(': $ACME'))
    await reasons(run, { ...CHECK, 'env-inputs': '!ACME' }, { ACME: '1' })
    expect(await reasons(run, CHECK, { ACME: '2' })).toEqual(['env-inputs changed'])
  })

  it('that has the name of a part of the job does not hide that part', async ({ checkout }) => {
    const run = checkout(repo(''))
    const job = { ...CHECK, 'env-inputs': 'executable' }
    await reasons(run, job, { executable: '1' })
    run.write('tool', '#!/bin/sh\n')
    expect(await reasons(run, job, { executable: '1' })).toEqual(['executable changed'])
    expect(await reasons(run, job, { executable: '2' })).toEqual(['$executable changed'])
  })

  it('whose value stands in a product counts, and is stored only as a digest', async ({ checkout }) => {
    const run = checkout(repo('node_modules/p/tool "$2"', INSTALLED))
    await reasons(run, BUILD, { ACME: 'https://preview.invalid', RUN: 'the first run' })
    expect(await reasons(run, BUILD, { ACME: 'https://preview.invalid', RUN: 'the second run' })).toEqual([])
    expect(await reasons(run, BUILD, { ACME: 'https://live.invalid' })).toEqual(['ACME changed'])
    expect(run.read('out/a.o')).toBe('<https://live.invalid>\n')
    const records = [...snapshot(path.resolve(run.callLog, '../../cache'))].filter(([name]) => !/objects/.test(name))
    expect(records.map(([, bytes]) => bytes).join()).toMatch(/^(?![^]*\.invalid)[^]*ACME/)
  })

  it('whose value stands in captured text counts', async ({ checkout }) => {
    const run = checkout(repo('node_modules/p/tool /dev/stdout', INSTALLED))
    const job = { ...CHECK, outputproperty: 'text' }
    await reasons(run, job, { ACME: 'the first value' })
    expect((await play(run, job, { ACME: 'the second value' })).properties.text).toBe('<the second value>')
  })

  it('that differs in every run gets a hint', async ({ checkout }) => {
    const run = checkout(repo(': $GITHUB_RUN_ID'))
    await reasons(run, CHECK, { GITHUB_RUN_ID: '1' })
    expect((await play(run, CHECK, { GITHUB_RUN_ID: '2' })).said).toContain('add "!GITHUB_RUN_ID" to env-inputs')
  })

  it('that only says where things are does not count by being named', async ({ checkout }) => {
    const files = repo(': $PATH $HOME $PWD $TMPDIR $RUNNER_TEMP $GITHUB_WORKSPACE $DATA')
    const under = run => reasons(run, CHECK, { RUNNER_TEMP: run.temp, GITHUB_WORKSPACE: run.dir, DATA: run.at('data') })
    await under(checkout(files))
    expect(await under(checkout(files, { folder: 'other', env: { PATH: '/usr/bin:/bin:/sbin' } }))).toEqual([])
  })

  it('that names a log outside the workspace may name another, but not one that is read', async ({ checkout }) => {
    const run = checkout(repo('[ -z "$LOG" ] || echo >> "$LOG"; cat "$CONF"'))
    const at = name => path.join(run.temp, name)
    for (const name of ['one', 'two']) fs.writeFileSync(at(name), '')
    const under = (LOG, CONF = 'one') => reasons(run, CHECK, { LOG, CONF: at(CONF) })
    await under(at('log-1'))
    expect(await under(at('log-2'))).toEqual([])
    expect(await under(at('log-2'), 'two')).toEqual(['CONF changed'])
    expect(await under('', 'two')).toEqual(['LOG changed'])
  })

  it('that one source of an independent batch names counts for that source alone', async ({ checkout }) => {
    const files = { 'src/a.c': '$OF_A', 'src/b.c': '$OF_B', 'src/c.c': '', conf: '$OF_ALL' }
    const run = checkout(repo('cat conf "$@" >/dev/null', files))
    await reasons(run, BATCH)
    expect((await play(run, BATCH, { OF_B: '1' })).calls).toEqual(['src/b.c'])
    expect((await play(run, BATCH, { OF_ALL: '1' })).calls).toEqual(['src/a.c src/b.c src/c.c'])
  })

  it('that a source names which the batch uses for its other sources counts for those too', async ({ checkout }) => {
    const files = { 'src/b.c': '', 'src/c.c': '', 'src/lint.config.c': '$ACME' }
    const run = checkout(repo('cat src/lint.config.c "$@" >/dev/null', files))
    await reasons(run, BATCH)
    expect(await reasons(run, BATCH, { ACME: '1' })).toHaveLength(4)
  })
})

describeTraced('the processor', () => {
  /** Runs the command on a machine whose /proc/cpuinfo has these features. */
  async function ranWith(flags, run, job, env) {
    const preload = path.join(run.temp, 'processor.cjs')
    const patch = `fs.readFileSync = (file, ...more) => file === '/proc/cpuinfo' ? 'flags : ${flags}' : read(file, ...more)`
    fs.writeFileSync(preload, `const fs = require('fs'), read = fs.readFileSync; ${patch}`)
    const { log, calls } = await run.command(job, { env: { ...run.env, ...env, NODE_OPTIONS: `-r ${preload}` } })
    return calls.length ? /Ran because: (.*) \(/.exec(log)[1] : 'skipped'
  }

  it.for([
    ['the job’s arguments', '', { args: '-march=native' }, {}],
    ['the arguments of a process that it starts', 'env true -C target-cpu=nat"ive"', {}, {}],
    ['a file of arguments', 'env true @flags; cat flags >/dev/null', {}, {}],
    ['a listed variable', '', {}, { CFLAGS: '-O2 -march=native' }],
    ['a named variable', ': $TUNE', {}, { TUNE: '-mtune=native' }],
    ['the job’s env', '', { env: 'TUNE=-mtune=native' }, {}],
  ])('counts with =native in %s', async ([, body, more, env], { checkout }) => {
    const run = checkout(repo(body, { flags: '-march=native' }))
    const seen = []
    for (const flags of ['sse', 'sse', 'sse avx']) seen.push(await ranWith(flags, run, { ...CHECK, ...more }, env))
    expect(seen.slice(1)).toEqual(['skipped', 'the processor changed'])
  })

  it('does not count otherwise', async ({ checkout }) => {
    const run = checkout(repo('cat flags >/dev/null', { flags: '-march=native' }))
    await ranWith('sse', run, CHECK, { UNUSED: '-march=native' })
    expect(await ranWith('avx', run, CHECK, { UNUSED: '-march=native' })).toBe('skipped')
  })
})

// No hang, no stack trace and no false skip, whatever stands where a file should.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { describe, expect } from 'vitest'
import { BUILD, builtIn, COMPILE, LINT, REPO, sourcesOf, stateFileOf } from '../support/builds.js'
import { DIST, NODE, runProgram } from '../support/hosts.js'
import { flagsFor } from '../support/checkout.js'
import { it, script } from '../support/repository.js'
import { isLinux } from '../support/workspace.js'
import { unprivileged } from '../support/unprivileged.js'

const STACK_TRACE = /^\s+at /m

describe.concurrent('odd files', () => {
  it('a pipe that is listed as a source is never read and never skipped', async ({ checkout }) => {
    const run = checkout({ tool: script() })
    execFileSync('mkfifo', [run.at('pipe')])
    const job = { ...LINT, filesets: '', filelists: 'pipe', type: 'both' }
    for (let runs = 0; runs < 2; runs++) expect((await run.step(job)).calls).toEqual(['pipe'])
  })

  it('a pipe where a target, a dependency or the records should be', async ({ checkout }) => {
    const run = checkout({ ...REPO, tool: script(`rm -f "$2"; ${COMPILE}`), 'conf/a': '' })
    const job = { ...BUILD, dependencies: 'conf/*' }
    await run.command(job)
    for (const names of [['out/a.o'], ['.apply-cache/v2/results', stateFileOf(run)], ['conf/a']]) {
      names.forEach(run.remove)
      execFileSync('mkfifo', names.map(run.at))
      const { code, calls } = await run.command(job)
      expect([code, calls[0], builtIn(run)], names[0]).toEqual([0, 'src/a.c out/a.o', 'ABC'])
    }
  })

  it('a source that vanishes during the run fails by itself, and runs when it is back', async ({ checkout }) => {
    const run = checkout({ ...REPO, tool: script(`[ "$1" != src/a.c ] || rm src/b.c; ${COMPILE}`) })
    const step = await run.step(BUILD)
    expect([step.outputs['failed-files'], STACK_TRACE.test(step.log)]).toEqual(['["src/b.c"]', false])
    run.write('src/b.c', 'b')
    expect([sourcesOf(await run.step(BUILD)), builtIn(run)]).toEqual([['src/b.c'], 'ABC'])
  })

  it('a link as a source changes with what it leads to', async ({ checkout }) => {
    const run = checkout({ ...REPO, real: 'r' })
    fs.symlinkSync('../real', run.at('src/link.c'))
    await run.command(BUILD)
    run.write('real', 'q')
    expect([sourcesOf(await run.command(BUILD)), run.read('out/link.o')]).toEqual([['src/link.c'], 'Q'])
  })

  it('names such as __proto__ are recorded and restored like any other', async ({ checkout }) => {
    const files = { tool: script('cp "$1" "$2"'), ['__proto__']: 'p', constructor: 'c', 'line\nbreak': 'l' }
    const job = { ...BUILD, filesets: ['*', '!tool'], mapper: '* -> out/*', dependencies: '__proto__' }
    await checkout(files).step(job)
    const run = checkout(files)
    expect([(await run.step(job)).outputs.restored, run.read('out/__proto__')]).toEqual(['3', 'p'])
  })
})

describe.concurrent('a disk that cannot be written', () => {
  it('a full disk under an output or a report is an error that names the cause', async ({ checkout, skip }) => {
    if (!isLinux) skip()
    for (const input of ['output', 'report']) {
      const { code, stderr } = await checkout({ ...REPO, tool: script('echo text') }).command({
        ...LINT,
        [input]: '/dev/full',
      })
      expect([code, stderr]).toEqual([1, expect.stringContaining('no space left')])
      expect(stderr).toContain(input === 'output' ? '1 ran (1 failed)' : '3 ran,')
      expect(stderr).not.toMatch(STACK_TRACE)
    }
  })

  it('a store that runs out of room is a warning, and the next run is right', async ({ checkout }) => {
    const run = checkout({
      ...REPO,
      tool: script('ulimit -S -f unlimited; { cat "$1"; head -c 200000 /dev/zero; } > "$2"'),
    })
    const capped = ['-c', 'ulimit -S -f 100; trap "" XFSZ; exec "$@"', 'sh', NODE, `${DIST}/cli.js`, ...flagsFor(BUILD)]
    const { code, stderr } = await runProgram('/bin/sh', capped, { cwd: run.dir, env: run.env })
    expect([code, stderr]).toEqual([0, expect.stringContaining('cannot write to cache-dir')])
    run.remove('out')
    await run.command(BUILD)
    expect(builtIn(run).replaceAll('\0', '')).toBe('abc')
  })

  it('a read-only cache folder is a warning, and causes no false skip', async ({ checkout }) => {
    const run = checkout(REPO)
    await run.command(BUILD)
    execFileSync('chmod', ['-R', 'a-w', run.at('.apply-cache')])
    const seen = []
    for (const text of ['x', 'BAD', 'b']) {
      run.write('src/b.c', text)
      const ended = await unprivileged(run, BUILD)
      seen.push([sourcesOf(ended), run.read('out/b.o'), ended.stderr.includes('cannot write to cache-dir')])
    }
    execFileSync('chmod', ['-R', 'u+w', run.at('.apply-cache')])
    expect(seen).toEqual(['X', 'partial\n', 'B'].map(built => [['src/b.c'], built, true]))
  })

  it('a read-only dest is an error that names it', async ({ checkout }) => {
    const run = checkout(REPO)
    fs.mkdirSync(run.at('locked'), { mode: 0o555 })
    const { code, stderr } = await unprivileged(run, { ...BUILD, dest: 'locked' })
    expect([code, stderr]).toEqual([1, expect.stringMatching(/locked.*permission denied/)])
  })

  it('a source that cannot be read is never skipped', async ({ checkout }) => {
    const run = checkout({ tool: script(), 'src/a.c': 'a' })
    fs.chmodSync(run.at('src/a.c'), 0)
    for (let runs = 0; runs < 2; runs++) expect((await unprivileged(run, LINT)).calls).toEqual(['src/a.c'])
  })
})

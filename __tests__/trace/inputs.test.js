// What a traced command's result depends on, and what it does not.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect } from 'vitest'
import { needs } from '../support/needs.js'
import { it, until } from '../support/repository.js'
import { unprivileged } from '../support/unprivileged.js'
import { BUILD, CHECK, play, ran, repo } from './jobs.js'

const sh = (run, line) => execFileSync('sh', ['-ec', line], { cwd: run.dir })

const FILES = { conf: 'conf', 'one/x': '1', 'one/in/y': '', 'two/x': '2', 'two/in/y': '' }
const LINKS = 'ln -s one/x file; ln -s one folder; ln -s one/in inner'

/** What the command does, an edit that must not run it again, and one that must, with the reason that it gives. */
const INPUTS = [
  ['a file that it reads', 'cat conf', 'touch conf', 'echo >> conf', 'conf changed'],
  ['a file that it only stats', 'test -s conf', 'echo > other', 'echo >> conf', 'conf changed'],
  ['whether a file may be run', 'test -x conf', 'chmod g+w conf', 'chmod +x conf', 'conf changed'],
  ['a file that it misses', 'test -e one/v.h', 'echo > two/v.h', 'echo > one/v.h', 'one/v.h is new'],
  ['a folder that it stats', 'test -d two', 'echo > two/z', 'rm -r two', 'two is missing'],
  ['the names in a folder', 'echo one/*', 'echo > one/x', 'echo > one/z', 'the list of files in one changed'],
  ['a listing, less what is ignored', 'echo one/*', 'mkdir one/__pycache__', 'rm one/x', 'files in one'],
  ['a link to a file', 'cat file', 'echo > two/x', 'ln -sf two/x file', 'file changed'],
  ['a link on the way', 'cat folder/x', 'echo > two/x', 'ln -sfn two folder', 'folder/x changed'],
  ['a link that it enters', 'cd -P folder; cat x', 'echo > two/x', 'ln -sfn two folder', 'folder changed'],
  ['a link that it goes up from', 'cat inner/../x', 'echo > two/x', 'ln -sfn two/in inner', 'inner changed'],
  ['a folder that it goes up from', 'cat two/../conf', 'echo > two/x', 'rm -r two', 'two is missing'],
  ['a missing folder that it goes up from', 'cat none/../conf', 'echo > conf', 'mkdir none', 'none is new'],
  [
    'a file that it opens to write, and only reads',
    'test -h conf; cat <> conf',
    'touch conf; sleep 0.1',
    'echo > conf',
    'conf',
  ],
  ['a file that it would make for a moment', 'test -e t || { echo > t; rm t; }', ':', 'echo > t', 't is new'],
  ['a file outside the workspace', 'cat ../x', 'echo > ../y', 'echo 2 > ../x', '../x changed'],
  ['a file that it reads through /proc', 'cat /proc/self/cwd/conf', ':', 'echo > conf', 'conf changed'],
]

/** What the command does, and an edit that means nothing to it. */
const NO_INPUTS = [
  ['the kernel and the machine', 'cat /proc/uptime /etc/hosts; head -c1 /dev/urandom; ls /sys /run', ':'],
  ["tools' own caches", 'for d in __pycache__ node_modules/.cache; do mkdir -p $d; cat $d/n; echo >> $d/n; done', ':'],
  ['an absent file above the workspace', 'test -e ../.rc; test -e ../../node_modules/x/y', 'echo > ../.rc'],
  ['a folder above the workspace', 'ls ..', 'echo > ../new'],
  ['the temporary folder', 'ls "$TMPDIR"; test -e "$TMPDIR/x"', 'echo > ../temp/x'],
  ['a file that it writes outside', 'cat ../log; echo >> ../log', 'echo > ../log'],
  ['a file that it writes and removes', 't=$(mktemp -p .); echo > $t; cat $t; rm $t', ':'],
]

needs('tracer').concurrent('a traced command', () => {
  it.for(INPUTS)('depends on %s', async ([, body, idle, edit, reason], { checkout }) => {
    const run = checkout(repo(`${body}; true`, { ...FILES, '../x': '1' }))
    sh(run, LINKS)
    expect(await ran(run, CHECK)).toBe(1)
    sh(run, idle)
    expect(await ran(run, CHECK)).toBe(0)
    sh(run, edit)
    expect(await play(run, CHECK)).toMatchObject({ calls: ['src/a.c'], log: expect.stringContaining(reason) })
  })

  it.for(NO_INPUTS)('does not depend on %s', async ([, body, edit], { checkout }) => {
    const run = checkout(repo(`${body}; true`))
    expect(await ran(run, CHECK)).toBe(1)
    sh(run, edit)
    expect(await ran(run, CHECK)).toBe(0)
  })

  it('does not depend on the cache folder, in a listing or otherwise', async ({ checkout }) => {
    const run = checkout(repo('ls -A; ls -R .apply-cache; true'))
    const job = { ...CHECK, 'cache-dir': '.apply-cache' }
    expect([await ran(run, job), await ran(run, job)]).toEqual([1, 0])
  })

  it('does not depend on its own input, which it may open by name', async ({ checkout }) => {
    const run = checkout(repo('cat /dev/stdin > /dev/stdout'))
    const job = { ...CHECK, inputstring: 'text' }
    expect([await ran(run, job), await ran(run, job)]).toEqual([1, 0])
  })

  it('depends on a file outside the workspace, and on the link that leads to it', async ({ checkout }) => {
    const elsewhere = checkout({ v1: '1', v2: '2' })
    sh(elsewhere, 'ln -s v1 current')
    const run = checkout(repo(`cat ${elsewhere.dir}/current > "$2"`))
    expect([await ran(run, BUILD), await ran(run, BUILD)]).toEqual([1, 0])
    elsewhere.write('v1', 'new')
    expect([await ran(run, BUILD), run.read('out/a.o')]).toEqual([1, 'new'])
    sh(elsewhere, 'ln -sf v2 current')
    expect([await ran(run, BUILD), run.read('out/a.o')]).toEqual([1, '2'])
  })

  it('depends on the interpreter of a script', async ({ checkout }) => {
    const run = checkout(repo('./script', { script: '#!./interpreter\n', interpreter: '#!/bin/true\n' }))
    expect([await ran(run, CHECK), await ran(run, CHECK)]).toEqual([1, 0])
    run.write('interpreter', '#!/bin/false\n')
    expect(await play(run, CHECK)).toMatchObject({ code: 1 })
  })

  it("lists a folder without the job's own products and their folders", async ({ checkout }) => {
    const files = repo('echo * out/* > /dev/null; cp "$1" "$2"; mkdir -p out/maps; echo > "out/maps/${1#*/}"')
    const job = { ...BUILD, jobs: 2 }
    expect(await ran(checkout({ ...files, 'src/b.c': 'b' }), job)).toBe(2)
    const run = checkout({ ...files, 'src/b.c': 'b', 'src/c.c': 'c' })
    expect([await ran(run, job), await ran(run, job)]).toEqual([1, 0])
    run.write('out/foreign', '')
    expect(await ran(run, job)).toBe(3)
  })

  it('depends on PATH where it leads to another program, and only there', async ({ checkout }) => {
    const helpers = { 'v1/helper': '#!/bin/sh\necho 1', 'v2/helper': '#!/bin/sh\necho 2', 'idle/other': '' }
    const run = checkout(repo('helper > "$2"', helpers))
    const along = (...folders) => ({ PATH: `${folders.map(run.at).join(':')}:/usr/bin:/bin` })
    expect([await ran(run, BUILD, along('idle', 'v1')), await ran(run, BUILD, along('v1'))]).toEqual([1, 0])
    expect((await play(run, BUILD, along('v2', 'v1'))).log).toContain('PATH leads to another helper')
    expect(run.read('out/a.o')).toBe('2\n')
  })

  it('depends on a program that it looked for along PATH in vain', async ({ checkout }) => {
    const run = checkout(repo('command -v helper; true', { 'v1/helper': '#!/bin/sh\n' }))
    expect([await ran(run, CHECK), await ran(run, CHECK)]).toEqual([1, 0])
    expect(await ran(run, CHECK, { PATH: `/usr/bin:/bin:${run.at('v1')}` })).toBe(1)
  })

  it('is skipped though it looked into a folder that it may not enter', async ({ checkout }) => {
    const run = checkout(repo('cat "$1" ../closed/x; true', { '../closed/x': '' }))
    run.env.PATH = `${run.at('../closed')}:${run.env.PATH}`
    fs.chmodSync(run.at('../closed'), 0)
    const [cold, warm] = [await unprivileged(run, CHECK), await unprivileged(run, CHECK)]
    fs.chmodSync(run.at('../closed'), 0o755)
    expect([cold.calls, warm.calls], cold.log).toEqual([['src/a.c'], []])
    expect((await unprivileged(run, CHECK)).calls).toEqual(['src/a.c'])
  })

  it('depends on well-known variables and on no others, in a checkout at any path', async ({ checkout }) => {
    const files = repo('cat "$PWD/conf" > "$2"', { conf: '' })
    expect(await ran(checkout(files), BUILD, { NODE_ENV: 'test', GITHUB_RUN_ID: '1' })).toBe(1)
    const run = checkout(files, { folder: 'some where/else' })
    expect(await ran(run, BUILD, { NODE_ENV: 'test', GITHUB_RUN_ID: '2' })).toBe(0)
    expect((await play(run, BUILD, { NODE_ENV: 'production' })).log).toContain('NODE_ENV changed')
    expect(await ran(run, BUILD, { NODE_ENV: 'test', LC_COLLATE: 'C' })).toBe(1)
  })

  it('finds its own neighbour in a checkout at another path', async ({ checkout }) => {
    const beside = text => checkout(repo('cd ../lib; cat x > "$OLDPWD/$2"', { '../lib/x': text }))
    const [first, second] = [beside('1'), beside('2')]
    expect([await ran(first, BUILD), await ran(second, BUILD), second.read('out/a.o')]).toEqual([1, 1, '2'])
  })

  it('depends on what is declared as well', async ({ checkout }) => {
    const run = checkout(repo('', { conf: '' }))
    const job = { ...CHECK, dependencies: 'conf' }
    expect(await ran(run, job)).toBe(1)
    run.write('conf', 'new')
    expect(await ran(run, job)).toBe(1)
  })

  it('does not depend on what trace-ignore names, which is itself part of the job', async ({ checkout }) => {
    const run = checkout(repo('cat conf', { conf: '' }))
    const job = { ...CHECK, 'trace-ignore': 'conf' }
    expect(await ran(run, job)).toBe(1)
    run.write('conf', 'new')
    expect([await ran(run, job), await ran(run, CHECK)]).toEqual([0, 1])
  })

  it.for([
    ['a file that changes', 'one/x', 'echo 2 > one/x'],
    ['a link that moves', 'file', 'ln -sf two/x file'],
    ['a link on the way that moves', 'folder/x', 'ln -sfn two folder'],
    ['a folder on the way that is replaced', 'one/x', 'mv one old; mv two one'],
    ['a file that appears', 'none', 'echo 2 > none'],
  ])('earns no result from %s under it', async ([, name, edit], { checkout }) => {
    const run = checkout(repo(`cat ${name} > "$2"; touch ../read; while [ ! -d ../go ]; do sleep 0.05; done`, FILES))
    sh(run, LINKS)
    const first = play(run, BUILD)
    await until(() => run.has('../read'))
    sh(run, `${edit}; mkdir ../go`)
    await first
    expect([await ran(run, BUILD), run.read('out/a.o').trim()]).toEqual([1, '2'])
  })

  it.for([
    [false, 'src/a.c src/b.c'],
    [true, 'src/b.c'],
  ])('in a batch with independent: %s runs %s after an edit', async ([independent, again], { checkout }) => {
    const run = checkout(repo('cat conf "$@"', { 'src/b.c': 'b', conf: '' }))
    const job = { ...CHECK, parallel: true, independent }
    await ran(run, job)
    run.write('src/b.c', 'new')
    expect((await play(run, job)).calls).toEqual([again])
    run.write('conf', 'new')
    expect((await play(run, job)).calls).toEqual(['src/a.c src/b.c'])
  })

  it('holds in a workspace that is reached through a link', async ({ checkout }) => {
    const run = checkout(repo('cat conf > "$2"; echo >> "$2.map"', { conf: '' }))
    const link = path.join(run.temp, '../link')
    fs.symlinkSync(run.dir, link)
    const job = { ...BUILD, basedir: link }
    expect(await ran(run, job)).toBe(1)
    run.remove('out')
    expect([await ran(run, job), run.has('out/a.o.map')]).toEqual([0, true])
    run.write('conf', 'new')
    expect(await ran(run, job)).toBe(1)
  })
})

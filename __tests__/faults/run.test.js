// `run`: a script that is skipped, and its files restored, as a whole.
import fs from 'node:fs'
import net from 'node:net'
import { describe, expect } from 'vitest'
import { apply } from '../support/library.js'
import { FAILS_NOW, it, PAUSE, sh } from './project.js'

const BUILD = { run: 'mkdir -p dist/deep && tr a-z A-Z < in.txt > dist/deep/out.txt && cp in.txt stamp' }
const FILES = { 'in.txt': 'one', README: 'words' }

describe.concurrent('a script', () => {
  it('is one source, which runs only when what it read has changed', async ({ project }) => {
    const repo = project(FILES, BUILD)
    expect(await repo.pass()).toMatchObject({ total: 1, ran: 1, traced: true, warnings: [] })
    expect(await repo.edit({ README: 'more' }).runAsClean()).toMatchObject({ total: 1, skipped: 1 })
    expect(await repo.checkOut().runAsClean()).toMatchObject({ total: 1, restored: 1 })
    const edited = await repo.edit({ 'in.txt': 'two' }).runAsClean()
    expect(edited).toMatchObject({ ran: 1, log: expect.stringContaining('in.txt') })
    expect(await repo.edit({ 'in.txt': 'one' }).runAsClean()).toMatchObject({ restored: 1 })
  })

  it('that makes nothing is skipped too, unless it failed', async ({ project }) => {
    const repo = project(FILES, { run: 'grep -q one in.txt' })
    expect([await repo.ran(), await repo.checkOut().ran()]).toEqual([1, 0])
    repo.edit({ 'in.txt': 'two' })
    expect([await repo.run(), await repo.run()]).toMatchObject([1, 2].map(() => ({ ok: false, ran: 1 })))
  })

  it("runs again when its text changes, and takes what the old text made for another step's work", async ({
    project,
  }) => {
    const repo = project(FILES, { run: 'mkdir -p dist; cat in.txt >> dist/all' })
    await repo.pass()
    const { ran, warnings } = await repo.pass({ run: 'mkdir -p dist; cat README >> dist/all' })
    expect([ran, warnings]).toEqual([1, [expect.stringContaining('dist/all')]])
    expect(await repo.checkOut().runAsClean({ run: 'mkdir -p dist; cat README >> dist/all' })).toMatchObject({
      ok: true,
    })
  })

  it.for([
    ['the first command that fails', 'false\ntouch after'],
    ['a failure within a pipe', 'false | cat\ntouch after'],
  ])('stops at %s', async ([, run], { project }) => {
    const repo = project({}, { run })
    expect([(await repo.run()).ok, repo.has('after')]).toEqual([false, false])
  })

  it('runs under bash, and under sh -e where there is none', async ({ project }) => {
    const repo = project({ '../bin/sh': { link: '/bin/sh' } }, { run: 'echo "${0##*/}"\nfalse\necho after' })
    expect((await repo.run({ run: '[[ -n $BASH_VERSION ]]' })).ok).toBe(true)
    const { ok, output } = await repo.run({}, { env: { PATH: repo.at('../bin') } })
    expect([ok, output]).toEqual([false, expect.stringMatching(/^(?!bash|after).*\n$/)])
  })

  it('runs in dir, and has a result for each', async ({ project }) => {
    const repo = project({ 'a/in.txt': 'a', 'b/in.txt': 'b' }, { run: 'cp in.txt out.txt' })
    for (const [machine, ran] of [
      [repo, 1],
      [repo, 0],
      [repo.checkOut(), 0],
    ]) {
      expect([await machine.ran({ dir: 'a' }), await machine.ran({ dir: 'b' })]).toEqual([ran, ran])
      expect(machine.files()).toMatchObject({ 'a/out.txt': 'a', 'b/out.txt': 'b' })
    }
  })

  it('takes markers as plain text', async ({ project }) => {
    const repo = project({}, { run: 'echo \'{srcfile} {targetfile} {{srcfile}}\' "${HOME:+set}" $#' })
    expect((await repo.pass()).output).toBe('{srcfile} {targetfile} {{srcfile}} set 0\n')
  })

  it.for([
    { executable: 'cat' },
    { args: '-n' },
    { mapper: '* -> *.o' },
    { files: '*.txt' },
    { filesets: '*.txt' },
    { dirsets: '*' },
    { filelists: 'in.txt' },
  ])('is refused beside %j', async (more, { project }) => {
    const repo = project(FILES, BUILD)
    await expect(repo.run(more)).rejects.toThrow(RegExp(`run.*${Object.keys(more)}|${Object.keys(more)}.*run`))
    expect(repo.files()).toEqual(FILES)
  })

  it('gives the same files through the action, the command and the library', async ({ project }) => {
    const repo = project(FILES, BUILD)
    const hosts = [
      async machine => Number((await machine.step(machine.job)).outputs.ran),
      async machine => Number(/(\d+) ran/.exec((await machine.command(machine.job)).log)[1]),
      async machine => (await apply({ ...machine.job, basedir: machine.dir })).ran,
    ]
    for (const [index, ranIn] of hosts.entries()) {
      const machines = [1, 2].map(() => repo.checkOut({ 'in.txt': `host ${index}` }))
      expect([await ranIn(machines[0]), await ranIn(machines[1])]).toEqual([1, 0])
      expect(machines[1].files('dist')).toEqual({ 'deep/out.txt': `HOST ${index}` })
    }
  })

  it('is left alone by a dry run, explained by --explain, and undone by --clean', async ({ project }) => {
    const repo = project(FILES, BUILD)
    await repo.pass({ 'dry-run': true })
    expect(repo.files()).toEqual(FILES)
    await repo.pass()
    const built = repo.edit({ 'in.txt': 'two', 'dist/notes': 'by hand' }).files()
    await repo.pass({ 'dry-run': true })
    expect((await repo.cli(['--explain'])).stdout).toMatch(/would run.*in\.txt/)
    expect(repo.files()).toEqual(built)
    await repo.clean()
    expect(repo.files()).toEqual({ ...FILES, 'in.txt': 'two', 'dist/notes': 'by hand' })
  })
})

describe.concurrent('a script runs in a checkout where', () => {
  it.for([
    ['the folder that it writes into is missing', 'echo a > out/a', { 'out/.keep': '' }, { out: null }],
    ['the folder that it makes is there', 'mkdir out; echo a > out/a', {}, { 'out/.keep': '' }],
    [
      'the name that it appends to and removes is taken',
      'echo a >> list; sort list > out; rm list',
      {},
      { list: 'b\n' },
    ],
    ['the name that it writes and removes is taken', 'echo a > list; sort list > out; rm list', {}, { list: 'b\n' }],
    [
      'a folder that it failed to remove is empty',
      'rmdir d || echo full > out',
      { 'd/a': '', 'd/.keep': '' },
      { 'd/a': null },
    ],
  ])('%s', async ([, run, before, edit], { project }) => {
    // A checkout of the user's files cannot hold an empty folder otherwise.
    const withEmptyFolders = machine => (
      ['out/.keep', 'd/.keep'].forEach(name => machine.has(name) && machine.remove(name)),
      machine
    )
    const repo = withEmptyFolders(project(before, { run }))
    expect([await repo.ran(), await withEmptyFolders(repo.checkOut()).ran()]).toEqual([1, 0])
    expect((await withEmptyFolders(repo.checkOut(edit)).run()).ran).toBe(1)
  })
})

describe.concurrent('the products of a script', () => {
  it('are left alone by a later step with the same script and other variables', async ({ project }) => {
    const repo = project(FILES, { run: 'cp in.txt "out-$TARGET"; ls out-* > "list-$TARGET"' })
    for (const [machine, ran] of [
      [repo, '1'],
      [repo.checkOut(), '0'],
    ]) {
      for (const TARGET of ['web', 'node']) {
        const env = { ...machine.env, TARGET, GITHUB_ACTION: `step-${TARGET}` }
        expect((await machine.step(machine.job, { env })).outputs.ran).toBe(ran)
      }
      expect(machine.files()).toMatchObject({ 'out-web': 'one', 'out-node': 'one', 'list-node': 'out-node\nout-web\n' })
    }
  })

  it('may be hard links to its inputs', async ({ project }) => {
    const repo = project(FILES, { run: 'ln in.txt out' })
    expect([await repo.ran(), await repo.ran()]).toEqual([1, 0])
    expect((await repo.edit({ 'in.txt': 'two' }).runAsClean()).ran).toBe(1)
  })

  it('get no result if an input that it linked is edited meanwhile', async ({ project }) => {
    const repo = project(FILES, { run: `ln in.txt out; cp in.txt copy\n${PAUSE}` })
    const { warnings } = await repo.meanwhile(() => repo.edit({ 'in.txt': 'two' }))
    expect(warnings).toEqual([expect.stringContaining('in.txt changed while')])
  })

  it('are all that it makes: files, empty folders, links and modes', async ({ project }) => {
    const run = 'mkdir -p a/empty; install -m 750 in.txt a/program; ln -s a/program link; : > .hidden; : > "new\nline"'
    const repo = project(FILES, { run })
    await repo.pass()
    const fresh = repo.checkOut()
    expect((await fresh.runAsClean()).restored).toBe(1)
    expect([fresh.has('a/empty'), fs.statSync(fresh.at('link')).mode & 0o777]).toEqual([true, 0o750])
  })

  it('include what git ignores, but no ignored cache and nothing in .git', async ({ project }) => {
    const run = 'mkdir -p dist node_modules/.cache; cp in.txt dist; cp in.txt node_modules/.cache'
    const repo = project({ ...FILES, '.gitignore': 'dist\n' }, { run }).commit()
    expect(await repo.ran()).toBe(1)
    const fresh = repo.checkOut().commit()
    expect([await fresh.ran(), fresh.has('dist/in.txt'), fresh.has('node_modules/.cache/in.txt')]).toEqual([
      0,
      true,
      false,
    ])
    await repo.pass({ run: 'cp in.txt .git/note' })
    const { ran } = await fresh.pass({ run: 'cp in.txt .git/note' })
    expect(fresh.has('.git/note')).toBe(ran === 1)
  })

  it('are cleared before it runs again, so that make rebuilds and nothing stale stays', async ({ project }) => {
    const run = 'mkdir -p dist; for f in src/*; do [ -e "dist/${f#src/}" ] || cp "$f" dist; done'
    const repo = project({ 'src/a': '1', 'src/b': '1' }, { run })
    await repo.pass()
    for (const edit of [{ 'src/a': '2' }, { 'src/b': null }, { 'src/a': '1', 'src/b': '1' }])
      await repo.edit(edit).runAsClean()
  })

  it.for([
    ['empties its folder first', 'rm -rf dist; mkdir dist; cp in.txt dist'],
    ['builds in another folder and renames that', 'mkdir new; cp in.txt new; rm -rf dist; mv new dist'],
    ['reads what it has just made', 'mkdir -p dist; cp in.txt dist; cat dist/* > all; ls dist . > list'],
    ['rewrites what it has just made', 'cp in.txt out; sed -i s/o/0/ out; cat out > more; cat more >> out'],
    ['writes a file back unchanged', 'text=$(cat README); printf %s "$text" > README; cp in.txt out'],
    ['touches a file that was there', 'touch README; cp in.txt out'],
  ])('are stored where it %s', async ([, run], { project }) => {
    const repo = project(FILES, { run })
    expect([await repo.ran(), await repo.ran()]).toEqual([1, 0])
    expect(await repo.edit({ 'in.txt': 'two' }).runAsClean()).toMatchObject({ ran: 1, warnings: [] })
    expect(await repo.checkOut().runAsClean()).toMatchObject({ restored: 1 })
  })

  it('are cleared before a retry and after a cancel', async ({ project }) => {
    const repo = project({ ...FILES, tool: sh(`cat in.txt >> out; ${PAUSE}; ! ${FAILS_NOW}`) }, { run: './tool' })
    repo.failOnce()
    await repo.runAsClean({ retries: 1 })
    await repo.edit({ 'in.txt': 'two' }).cancelled()
    await repo.runAsClean()
  })

  it("are left alone by another script, and are that one's inputs", async ({ project }) => {
    const repo = project(FILES, BUILD)
    const pack = { run: 'cat dist/deep/out.txt > packed' }
    for (const [text, ran] of [
      ['one', 1],
      ['one', 0],
      ['two', 1],
      ['one', 0],
    ]) {
      expect([await repo.edit({ 'in.txt': text }).ran(), await repo.ran(pack)]).toEqual([ran, ran])
      expect([repo.read('stamp'), repo.read('packed')]).toEqual([text, text.toUpperCase()])
    }
  })

  it('do not include a file that the user saves meanwhile', async ({ project }) => {
    const repo = project({ ...FILES, tool: sh(`mkdir -p dist; cp in.txt dist; ${PAUSE}`) }, { run: './tool' })
    await repo.meanwhile(() => repo.write('dist/notes', 'by hand'))
    await repo.checkOut().runAsClean()
    await repo.edit({ 'in.txt': 'two' }).pass()
    await repo.clean()
    expect(repo.files('dist')).toEqual({ notes: 'by hand' })
  })

  it("are not restored over the user's file", async ({ project }) => {
    const repo = project(FILES, { run: 'cat in.txt >> out' })
    await repo.pass()
    const fresh = repo.checkOut({ out: 'by hand ' })
    await fresh.runAsClean()
    await fresh.edit({ 'in.txt': 'two' }).pass()
    await fresh.clean()
    expect(fresh.read('out')).toBe('by hand onetwo')
  })

  it.for([
    ['a folder', { dist: { link: '../elsewhere' } }],
    ['a file', { stamp: { link: '../elsewhere/file' } }],
  ])('are not restored through a link that stands for %s', async ([, link], { project }) => {
    const repo = project(FILES, BUILD)
    await repo.pass()
    const fresh = repo.checkOut({ '../elsewhere/other': '', ...link })
    expect((await fresh.run()).ran).toBe(1)
  })
})

describe.concurrent('a script runs every time, and one warning says why, if it', () => {
  async function expectGap(repo, name) {
    for (const machine of [repo, repo.checkOut()]) {
      const { ran, warnings } = await machine.pass()
      expect({ ran, warnings }).toEqual({ ran: 1, warnings: [expect.stringContaining(name)] })
    }
  }

  it.for([
    ['edits a file that was there', 'echo more >> README', 'README'],
    ['replaces a file that was there', 'sed -i s/words/other/ README', 'README'],
    ['overwrites a file that was there, unread', 'echo other > README', 'README'],
    ['removes a file that was there', 'rm README', 'README'],
    ['renames a file that was there', 'mv README README.old', 'README'],
    ['changes the mode of a file that was there', 'chmod +x README', 'README'],
    ['leaves a file beside the workspace', 'cp in.txt ../beside.txt', 'beside.txt'],
    ['links to a temporary file that it leaves', 'ln -s "$(mktemp)" out', 'out'],
    ['leaves a file in the home folder', 'cp in.txt ~/.settings', '.settings'],
    ['leaves a file at a place that it names in the temporary folder', 'cp in.txt "$TMPDIR/handed-on"', 'handed-on'],
  ])('%s', ([, run, name], { project }) => expectGap(project(FILES, { run }), name))

  it.for(['"$OUT/handed-on"', '"${OUT}"/handed-on', '"${TMPDIR:-/tmp}/handed-on"'])(
    'leaves a file in the temporary folder at %s',
    async (place, { project }) => {
      const repo = project(FILES, { run: `cp in.txt ${place}` })
      const { warnings } = await repo.pass({}, { env: { OUT: repo.temp } })
      expect(warnings).toEqual([expect.stringContaining('handed-on')])
    },
  )

  it.for(['HOME', 'RUNNER_TEMP'])(
    'leaves a file in %s, where that is the temporary folder',
    async (name, { project }) => {
      const repo = project({ ...FILES, tool: sh(`cp in.txt "$${name}/handed-on"`) }, { run: './tool' })
      for (const machine of [repo, repo.checkOut()]) {
        const { ran, warnings } = await machine.pass({}, { env: { [name]: machine.temp } })
        expect({ ran, warnings }).toEqual({ ran: 1, warnings: [expect.stringContaining('handed-on')] })
      }
    },
  )

  it('connects to a server', async ({ project }) => {
    const server = net.createServer(socket => socket.end())
    await new Promise(resolve => server.listen(0, '127.0.0.1', resolve))
    const { port } = server.address()
    await expectGap(project(FILES, { run: `cat < /dev/tcp/127.0.0.1/${port}` }), `${port}`).finally(() =>
      server.close(),
    )
  })

  it('and the only copy of a file that it renamed is never removed', async ({ project }) => {
    const repo = project(FILES, { run: 'mkdir -p dist; cp in.txt dist; [ ! -e README ] || mv README dist' })
    await repo.pass()
    await repo.edit({ 'in.txt': 'two' }).pass()
    await repo.clean()
    expect(repo.files('dist')).toMatchObject({ README: 'words' })
  })

  it('nor is the only copy of a file that it packed', async ({ project }) => {
    const repo = project(FILES, { run: 'cat in.txt; [ ! -e README ] || gzip -n README' })
    await repo.pass()
    await repo.edit({ 'in.txt': 'two' }).pass()
    await repo.clean()
    expect(repo.has('README.gz')).toBe(true)
  })
})

describe.concurrent('a script is still skipped if it leaves', () => {
  it.for([
    ['a file of its own choice in the temporary folder', 'cp in.txt "$(mktemp)"'],
    ['an ignored cache in the home folder', 'mkdir -p ~/.npm/_logs; cp in.txt ~/.npm/_logs'],
    ['nothing of a file that it made in the home folder', 'cp in.txt ~/passing; rm ~/passing'],
  ])('%s', async ([, body], { project }) => {
    const repo = project({ ...FILES, tool: sh(body) }, { run: './tool' })
    expect([await repo.ran(), await repo.ran()]).toEqual([1, 0])
  })
})

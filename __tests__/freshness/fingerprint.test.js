import fs from 'node:fs'
import { describe, expect } from 'vitest'
import { ALL, BUILD, builtIn, COMPILE, LINK, LINT, REPO, sourcesOf } from '../support/builds.js'
import { it, script, without } from '../support/repository.js'

const NEW_TOOL = { tool: script(`# v2\n${COMPILE}`) }
const WITH_CONF = { dependencies: 'conf/*.json' }

describe.concurrent('everything runs again, once, here and on a new machine, and the log says', () => {
  const changes = {
    'arguments changed': { job: { args: `${BUILD.args} -O1` }, next: { args: `${BUILD.args} -O2` } },
    'env changed': { job: { env: { MODE: '1' } }, next: { env: { MODE: '2' } } },
    // Another key finds no entry, so a new machine has nothing to compare with.
    'cache-key changed': { job: { 'cache-key': '1' }, next: { 'cache-key': '2' }, reasonElsewhere: 'no record' },
    'redirection changed': { job: { inputstring: '1' }, next: { inputstring: '2' } },
    'executable changed': { edits: NEW_TOOL },
    'tool changed': { job: { executable: 'sh', args: `tool ${BUILD.args}` }, edits: NEW_TOOL },
    'conf/a.json changed': { job: WITH_CONF, edits: { 'conf/a.json': '2' } },
    'conf/b.json is new': { job: WITH_CONF, edits: { 'conf/b.json': '1' } },
    'named.ini changed': { job: { args: `${BUILD.args} --config=named.ini` }, edits: { 'named.ini': '2' } },
    'stdin.txt changed': { job: { input: 'stdin.txt' }, edits: { 'stdin.txt': '2' } },
  }
  it.for(Object.keys(changes))('%s', async (reason, { checkout }) => {
    const { job, next, edits = {}, reasonElsewhere = reason } = changes[reason]
    const files = { ...REPO, 'conf/a.json': '1', 'named.ini': '1', 'stdin.txt': '1' }
    const changed = { ...BUILD, ...job, ...next }
    const run = checkout(files)
    await run.step({ ...BUILD, ...job })
    const elsewhere = await checkout({ ...files, ...edits }).step({ ...changed, cache: 'restore-only' })
    for (const [name, text] of Object.entries(edits)) run.write(name, text)
    const here = await run.step(changed)
    expect([sourcesOf(here), sourcesOf(elsewhere)]).toEqual([ALL, ALL])
    expect(here.log).toContain(`Ran because: ${reason} (3).`)
    expect(elsewhere.log).toContain(`Ran because: ${reasonElsewhere} (3).`)
    expect((await run.step(changed)).calls).toEqual([])
  })
})

describe.concurrent('what runs', () => {
  it('content decides, whatever the timestamps say', async ({ checkout }) => {
    const run = checkout(REPO)
    fs.utimesSync(run.at('src/a.c'), 1e9, 1e9)
    await run.step(BUILD)
    run.write('src/a.c', 'z')
    fs.utimesSync(run.at('src/a.c'), 1e9, 1e9)
    fs.utimesSync(run.at('src/b.c'), 4e9, 4e9)
    expect([sourcesOf(await run.step(BUILD)), builtIn(run)]).toEqual([['src/a.c'], 'ZBC'])
  })

  it('a committed target is not trusted for its checkout time', async ({ checkout }) => {
    const run = checkout({ ...REPO, 'out/a.o': 'outdated' }).commit()
    await run.step(BUILD)
    expect(builtIn(run)).toBe('ABC')
  })

  it('a target skipped for its time is not stored, and any later change runs it', async ({ checkout }) => {
    const run = checkout({ ...REPO, 'out/a.o': 'by Ant' })
    // Written within one tick of the clock, the two would look as if they came from an archive.
    fs.utimesSync(run.at('src/a.c'), 1.5e9, 1.5e9)
    expect(sourcesOf(await run.step(BUILD))).toEqual(['src/b.c', 'src/lib/c.c'])
    expect(sourcesOf(await checkout(REPO).step({ ...BUILD, cache: 'restore-only' }))).toEqual(['src/a.c'])
    run.write('src/a.c', 'z')
    fs.utimesSync(run.at('src/a.c'), 1e9, 1e9)
    expect([sourcesOf(await run.step(BUILD)), builtIn(run)]).toEqual([['src/a.c'], 'ZBC'])
  })

  it('"up-to-date: timestamp" keeps no state', async ({ checkout }) => {
    const run = checkout(REPO)
    const job = { ...BUILD, 'up-to-date': 'timestamp' }
    await run.command(job)
    fs.utimesSync(run.at('out/b.o'), 1e9, 1e9)
    expect([sourcesOf(await run.command(job)), run.has('.apply-cache')]).toEqual([['src/b.c'], false])
  })

  it('sources that share a target run together or not at all', async ({ checkout }) => {
    const repo = { ...REPO, tool: script('to=$1; shift; cat "$@" > "$to"') }
    const history = [
      [repo, 1, 'abc'],
      [repo, 0, 'abc'],
      [{ ...repo, 'src/b.c': 'x' }, 1, 'axc'],
      [without(repo, 'src/b.c'), 1, 'ac'],
    ]
    for (const [files, commands, text] of history) {
      const run = checkout(files)
      expect([(await run.step(LINK)).calls.length, run.read('out/all')]).toEqual([commands, text])
    }
  })

  it('a folder as a source changes with anything below it', async ({ checkout }) => {
    const repo = { tool: script('cat "$1"/*/* > "$2"'), 'src/p/deep/x': '1', 'src/q/deep/x': '2' }
    const job = { ...BUILD, filesets: '', dirsets: ['src/*'], mapper: 'src/* -> out/*' }
    await checkout(repo).step(job)
    const run = checkout({ ...repo, 'src/q/deep/x': '3' })
    expect([(await run.step(job)).calls, run.read('out/p'), run.read('out/q')]).toEqual([['src/q out/q'], '1', '3'])
  })

  it('a depfile narrows a header change to the sources that read it', async ({ checkout }) => {
    const tool = script('h=$(cat "$1"); cat "$h" > "$2"; printf "%s: %s %s\\n" "$2" "$1" "$h" > "${2%.o}.d"')
    const repo = { tool, 'src/a.c': 'x.h', 'src/b.c': 'y.h', 'src/lib/c.c': 'x.h', 'x.h': 'x', 'y.h': 'y' }
    const job = { ...BUILD, depfile: 'src/*.c -> out/*.d' }
    await checkout(repo).step(job)
    const run = checkout({ ...repo, 'y.h': 'Y' })
    const step = await run.step(job)
    expect([sourcesOf(step), builtIn(run), run.has('out/a.d')]).toEqual([['src/b.c'], 'xYx', true])
    expect(step.log).toContain('y.h changed')
  })

  it("a source that is another's target runs when that one does", async ({ checkout }) => {
    const run = checkout({ tool: script('cp "$1" "$2"'), a: '1', 'a.x': '' })
    const job = { ...BUILD, filesets: ['a', 'a.x'], mapper: '* -> *.x', 'up-to-date': 'content' }
    await run.command(job)
    expect((await run.command(job)).calls).toEqual([])
    run.write('a', '2')
    const { stderr } = await run.command(job)
    expect([run.read('a.x.x'), stderr]).toEqual(['2', expect.stringContaining('a.x is about to be rebuilt')])
  })

  it('a source that is edited while its command runs is not recorded', async ({ checkout }) => {
    const run = checkout({ ...REPO, tool: script(`${COMPILE}; ! rm edit 2>/dev/null || printf z > "$1"`), edit: '' })
    await run.command(BUILD)
    expect([sourcesOf(await run.command(BUILD)), builtIn(run)]).toEqual([['src/a.c'], 'ZBC'])
  })

  it('a dependency that is edited and put back around a run does not leave its result', async ({ checkout }) => {
    const tool = script('! rm edit 2>/dev/null || printf 2 > conf/a.json; cat conf/a.json > "$2"')
    const run = checkout({ ...REPO, tool, 'conf/a.json': '1', edit: '' })
    await run.command({ ...BUILD, ...WITH_CONF })
    run.write('conf/a.json', '1')
    await run.command({ ...BUILD, ...WITH_CONF })
    expect(builtIn(run)).toBe('111')
  })
})

describe.concurrent('a shared target that its program adds to', () => {
  const ADDING = { ...REPO, tool: script('target=$1; shift; cat "$@" >> "$target"') }

  it('is built from nothing when a source changes or goes, and is restored that way', async ({ checkout }) => {
    const run = checkout(ADDING)
    const changes = [
      () => {},
      () => run.write('src/a.c', 'A'),
      ...['src/b.c', 'src/lib', 'out'].map(name => () => run.remove(name)),
    ]
    const built = []
    for (const change of changes) built.push((change(), (await run.command(LINK)).calls.length + run.read('out/all')))
    expect(built).toEqual(['1abc', '1Abc', '1Ac', '1A', '0A'])
  })

  it.for([
    ['was there before the first run', 'mine', undefined, 'mineabcac'],
    ['was edited since', undefined, 'mine', 'mineac'],
  ])('is kept if it %s', async ([, before, edit, expected], { checkout }) => {
    const run = checkout({ ...ADDING, ...(before && { 'out/all': before }) })
    const job = { ...LINK, 'up-to-date': 'content' }
    await run.command(job)
    if (edit) run.write('out/all', edit)
    run.remove('src/b.c')
    await run.command(job)
    expect(run.read('out/all')).toBe(expected)
  })
})

it('the log says when time alone has decided', async ({ checkout }) => {
  const run = checkout(REPO)
  expect((await run.command(BUILD)).stderr).not.toContain('time alone')
  run.remove('.apply-cache')
  expect((await run.command(BUILD)).stderr).toContain('3 sources counted as up to date by time alone')
})

describe.concurrent('checks with no target', () => {
  it('incremental checks only what has not passed before', async ({ checkout }) => {
    const repo = { ...REPO, tool: script('! grep -q BAD "$@"'), 'src/a.c': 'BAD' }
    expect(sourcesOf(await checkout(repo).step(LINT))).toEqual(ALL)
    expect(sourcesOf(await checkout({ ...repo, 'src/b.c': 'x' }).step(LINT))).toEqual(['src/a.c', 'src/b.c'])
  })

  it('an incremental batch holds only the changed files, and is never empty', async ({ checkout }) => {
    const repo = { ...REPO, tool: script() }
    const edited = { ...repo, 'src/b.c': 'x' }
    const calls = []
    for (const files of [repo, edited, edited])
      calls.push((await checkout(files).step({ ...LINT, parallel: true })).calls)
    expect(calls).toEqual([[ALL.join(' ')], ['src/b.c'], []])
  })

  it('a formatter never leaves an unformatted file alone', async ({ checkout }) => {
    for (let runs = 0; runs < 2; runs++) {
      const run = checkout({ ...REPO, tool: script('text=$(tr a A < "$1"); printf "$text" > "$1"') })
      await run.step(LINT)
      expect(run.read('src/a.c')).toBe('A')
    }
  })

  it('the modified selector selects a file again until its command has passed', async ({ checkout }) => {
    const repo = { ...REPO, tool: script('! grep -q BAD "$1"'), 'src/a.c': 'BAD' }
    const job = { ...LINT, incremental: false, filesets: [{ dir: '.', includes: 'src/**', selectors: ['modified'] }] }
    const mended = { ...repo, 'src/a.c': 'a' }
    const calls = []
    for (const files of [repo, repo, mended, mended]) calls.push((await checkout(files).step(job)).calls)
    expect(calls).toEqual([ALL, ['src/a.c'], ['src/a.c'], []])
  })
})

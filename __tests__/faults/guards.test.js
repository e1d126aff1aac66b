// Guards that only an unusual order of events reaches.
import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import { describe, expect } from 'vitest'
import { Journal } from '../../src/cache/journal.ts'
import { BUILD, CHECK, FAILS_NOW, it, MODES, PAUSE, sh } from './project.js'

describe.concurrent('a result that read a file is not used where that file is our own old product', () => {
  // The tool writes a note beside its target only for a source that asks for one, and adds any note that it finds.
  const TOOL = sh('grep -q note "$1" && printf note > "$2.note"; cat "$1" "$2".* > "$2" 2>/dev/null; cat data/*; true')
  const DATA = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`data/${index}`, '']))

  it.for(Object.keys(MODES))('%s', async (mode, { project }) => {
    const job = { ...BUILD, ...MODES[mode], 'extra-targets': '*.in -> out/*.note' }
    const withNote = project({ tool: TOOL, ...DATA, 'a.in': 'plain', 'out/a.note': 'note' }, job)
    await withNote.pass()
    const repo = withNote.checkOut({ 'out/a.note': null, 'a.in': 'note' })
    await repo.pass()
    await repo.edit({ 'a.in': 'plain' }).runAsClean()
  })

  it('among the many inputs of a script', async ({ project }) => {
    const run = 'if grep -q note a.in; then printf note > note; fi; cat a.in note data/* > all 2>/dev/null || true'
    const withNote = project({ ...DATA, 'a.in': 'plain', note: 'note' }, { run })
    await withNote.pass()
    const repo = withNote.checkOut({ note: null, 'a.in': 'note' })
    await repo.pass()
    await repo.edit({ 'a.in': 'plain' }).runAsClean()
  })
})

it('a listing leaves out the side file of a command that was still running', async ({ project }) => {
  const wait = mark => `until [ -d "$TMPDIR/${mark}" ]; do sleep 0.02; done`
  const tool = sh(`case $1 in
    a.in) ${wait('made')}; ls out > /dev/null; cp "$1" "$2" ;;
    b.in) cp "$1" "$2.map"; mkdir "$TMPDIR/made"; ${wait('later')}; cp "$1" "$2" ;;
    c.in) sleep 0.3; mkdir "$TMPDIR/later"; cp "$1" "$2" ;;
  esac`)
  const repo = project({ tool, 'a.in': 'a', 'b.in': 'b', 'c.in': 'c' }, { ...BUILD, jobs: 2 })
  expect([await repo.ran(), await repo.ran({ 'dry-run': true })]).toEqual([3, 0])
  expect((await repo.pass({ 'dry-run': true })).skipped).toBe(3)
})

describe.concurrent('a script is not skipped where the user has put', () => {
  const CLEANS = 'rm -rf dist; mkdir dist; cp a.in dist'
  it.for([
    ['a file in a folder that it would empty', CLEANS, { 'dist/stale': '' }],
    ['a file in a folder that it would make and list', 'mkdir -p dist; cp a.in dist; ls dist > list', { 'dist/b': '' }],
    ['the very file that it looks for first', '[ -f stamp ] || { touch stamp; cp a.in copy; }', { stamp: '' }],
  ])('%s', async ([, run, files], { project }) => {
    const repo = project({ 'a.in': 'a' }, { run })
    await repo.pass()
    await repo.checkOut(files).runAsClean()
  })

  it('no empty folder, where the script had found one', async ({ project }) => {
    const repo = project({ 'a.in': 'a' }, { run: '[ ! -d out ] || cp a.in out' })
    fs.mkdirSync(repo.at('out'))
    await repo.pass()
    await repo.checkOut().runAsClean()
  })
})

describe.concurrent("a tool's cache that the job knows nothing of", () => {
  it('does not make a clean checkout go without the products that it stood for', async ({ project }) => {
    const run = 'cat node_modules/.cache/built 2>/dev/null || cp a.in out'
    const repo = project({ 'a.in': 'a', 'node_modules/.cache/built': 'a' }, { run })
    await repo.pass()
    await repo.checkOut({ 'node_modules/.cache/built': null }).runAsClean()
  })
})

describe.concurrent('in an independent batch', () => {
  const BATCH = { ...CHECK, files: 'src/*', parallel: true, independent: true }
  const SOURCES = Object.fromEntries([...'abcde'].map(name => [`src/${name}.txt`, 'good\n']))

  it('a source runs when another, to which it links, is removed', async ({ project }) => {
    const tool = sh('for f; do read -r link < "$f"; [ "$link" = good ] || [ -f "src/$link" ] || exit 1; done')
    const repo = project({ tool, ...SOURCES, 'src/a.txt': 'b.txt\n' }, BATCH)
    await repo.pass()
    expect([
      await repo.edit({ 'src/c.txt': null }).ran(),
      (await repo.edit({ 'src/b.txt': 'good\n\n' }).pass()).ranFor,
    ]).toEqual([0, ['src/b.txt']])
    expect(await repo.edit({ 'src/b.txt': null }).runAsClean()).toMatchObject({ ok: false, ranFor: ['src/a.txt'] })
  })

  it('a test runs when a module that it names is added', async ({ project }) => {
    const tool = sh('for f; do read -r name < "$f"; ! ls src | grep -qx "$name" || exit 1; done')
    const repo = project({ tool, ...SOURCES, 'src/a.txt': 'new.txt\n' }, { ...BATCH, crawls: true })
    await repo.pass()
    expect(await repo.edit({ 'src/new.txt': 'good\n' }).runAsClean()).toMatchObject({ ok: false })
  })

  describe('whose tool reads every source for each', () => {
    // A source that says "uses" passes only while some source says "declares".
    const tool = sh('all=$(cat src/*); for f; do ! grep -q uses "$f" || echo "$all" | grep -q declares || exit 1; done')
    const FILES = { tool, ...SOURCES, 'src/d.txt': 'declares\n', 'src/e.txt': 'uses\n' }

    it('a removal is found out', async ({ project }) => {
      const repo = project(FILES, BATCH)
      await repo.pass()
      expect(await repo.edit({ 'src/d.txt': null }).runAsClean()).toMatchObject({ ok: false })
    })

    it('the results from before the finding do not come back with a revert', async ({ project }) => {
      const repo = project(FILES, BATCH)
      await repo.pass()
      // A batch of all the sources shows nothing, so each source now has two results that lack the others.
      await repo.edit(Object.fromEntries(Object.keys(SOURCES).map(name => [name, 'fine\n']))).pass()
      await repo.edit({ 'src/a.txt': 'finer\n' }).pass()
      const mixed = repo.checkOut({ 'src/a.txt': 'fine\n', 'src/e.txt': 'uses\n' })
      expect(await mixed.runAsClean()).toMatchObject({ ok: false })
    })

    it('the edited source has no result until those in doubt have passed', async ({ project }) => {
      const repo = project(FILES, BATCH)
      await repo.pass()
      await repo.edit({ 'src/d.txt': 'good\n' }).run()
      const { files } = await repo.run({ 'dry-run': true })
      expect(files.find(({ source }) => source === 'src/d.txt').reason).toMatch(/may use it/)
    })
  })
})

describe.concurrent('before another try under in-place', () => {
  const JOB = { ...CHECK, 'in-place': true, retries: 1 }

  it.for(Object.keys(MODES))('%s, a source that the failed try emptied is put back', async (mode, { project }) => {
    const tool = sh(`if ${FAILS_NOW}; then : > "$1"; exit 1; fi; printf ' small' >> "$1"`)
    const repo = project({ tool, 'a.in': 'image' }, { ...JOB, ...MODES[mode] })
    repo.failOnce()
    await repo.pass()
    expect(repo.read('a.in')).toBe('image small')
  })

  it.for(Object.keys(MODES))('%s, an edit that was saved meanwhile stays', async (mode, { project }) => {
    const repo = project({ tool: sh(`${PAUSE}\n! ${FAILS_NOW}`), 'a.in': 'old' }, { ...JOB, ...MODES[mode] })
    repo.failOnce()
    await repo.meanwhile(() => repo.write('a.in', 'by hand'))
    expect(repo.read('a.in')).toBe('by hand')
  })
})

it('a result with a gap is not skipped by its stamps once a whole trace is asked for', async ({ project }) => {
  const repo = project({ tool: sh('echo > stray; sleep 0.05'), 'a.in': '' }, { ...CHECK, trace: 'auto' })
  for (let runs = 0; runs < 2; runs++) await repo.pass()
  expect((await repo.pass({ trace: true })).ran).toBe(1)
})

it('what an earlier release claimed of a consumed source is not pruned', async ({ project }) => {
  const repo = project({ tool: sh('cp "$1" "$2"'), 'a.in': 'only copy', 'b.in': 'b' }, BUILD)
  await repo.pass()
  const [name] = fs.readdirSync(`${repo.cache}/v2/checkouts`)
  const journal = new Journal(`${repo.cache}/v2/checkouts/${name}`, 'add')
  journal.add([['target out/a', { ...journal.get('target out/a'), digest: undefined, dirty: 'rewrote' }]])
  journal.close()
  await repo.edit({ 'a.in': null }).pass()
  expect(repo.read('out/a')).toBe('only copy')
})

it('a run is not stored if a file was saved in its folder target meanwhile', async ({ project }) => {
  const repo = project({ tool: sh(`mkdir -p "$2"; cp "$1" "$2/index"; ${PAUSE}`), 'a.in': 'a' }, BUILD)
  const { warnings } = await repo.meanwhile(() => repo.write('out/a/notes', 'by hand'))
  expect(warnings).toEqual([expect.stringContaining('out/a/notes changed while')])
})

it.for(Object.keys(MODES))(
  '%s, a copy that the command made of an edited target is never cleared',
  async (mode, { project }) => {
    const tool = sh('[ ! -e "$2" ] || cat "$2" >> "$2.old"; cat "$1" > "$2"')
    const repo = project(
      { tool, 'a.in': '1', 'b.in': '' },
      { ...BUILD, ...MODES[mode], 'extra-targets': '*.in -> out/*.old' },
    )
    await repo.pass()
    repo.write('out/a', 'by hand')
    for (const text of ['2', '3', null]) await repo.edit({ 'a.in': text }).pass()
    expect(repo.read('out/a.old')).toContain('by hand')
  },
)

it('only a script is explained without the name of a source', async ({ project }) => {
  const { code, log } = await project({ tool: sh('true'), 'a.in': '' }, CHECK).cli(['--explain'])
  expect([code, log]).toEqual([2, expect.stringContaining('--explain needs a value')])
})

it('what a script fetched stays, unless the script makes it again', async ({ project }) => {
  const server = net.createServer(socket => socket.end('data')).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const run = `mkdir -p got; cat < /dev/tcp/127.0.0.1/${server.address().port} | tee -a got/latest > "got/$(cat day)"`
  const repo = project({ day: 'monday' }, { run })
  await repo.pass()
  await repo.edit({ day: 'tuesday' }).pass()
  server.close()
  expect(repo.files('got')).toEqual({ latest: 'data', monday: 'data', tuesday: 'data' })
})

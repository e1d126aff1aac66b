// Several results a unit, and what a restore or a rebuild may do to the files that it finds.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { describe, expect } from 'vitest'
import { BUILD, LINT, objectsIn } from '../support/builds.js'
import { it, script } from '../support/repository.js'
import { isLinux, treeOf } from '../support/workspace.js'

const COPY = { tool: script('cp "$1" "$2"'), 'src/a.c': '1' }
const APPEND = { ...COPY, tool: script('cat "$1" >> "$2"') }
const CONTENT = { ...BUILD, 'up-to-date': 'content' }

/** Runs the job after each text in turn, and gives what happened to the source with what its target then held. */
async function through(run, job, texts) {
  const seen = []
  for (const text of texts) {
    run.write('src/a.c', text)
    seen.push(`${(await run.apply(job)).files[0].status} ${run.read('out/a.o')}`)
  }
  return seen
}

describe.concurrent('several results', () => {
  it('the last eight versions come back, over the target of another', async ({ checkout }) => {
    const [run, texts] = [checkout(COPY), [...'12345678']]
    await through(run, BUILD, texts)
    expect(await through(run, BUILD, texts)).toEqual(texts.map(text => `restored ${text}`))
  })

  it('a result outlives its source', async ({ checkout }) => {
    const run = checkout({ ...COPY, 'src/b.c': 'b' })
    await run.apply(BUILD)
    for (const name of ['src/a.c', 'out/a.o']) run.remove(name)
    run.write('src/b.c', 'edited')
    await run.apply(BUILD)
    expect(await through(run, BUILD, ['1'])).toEqual(['restored 1'])
  })

  it('what a failed command left is ours, so a revert restores over it', async ({ checkout }) => {
    const run = checkout({ ...COPY, tool: script('cp "$1" "$2"; ! grep -q BAD "$1"') })
    expect(await through(run, BUILD, ['1', 'BAD', '1'])).toEqual(['passed 1', 'failed BAD', 'restored 1'])
  })

  it('a result does not hide a later failure on the same inputs', async ({ checkout }) => {
    const run = checkout({ ...COPY, tool: script('[ ! -e broken ]') })
    await run.apply(LINT)
    run.write('broken', '')
    await run.apply({ ...LINT, force: true })
    expect((await run.apply(LINT)).files[0]).toMatchObject({ status: 'failed', reason: 'failed last time' })
    run.remove('broken')
    expect([(await run.apply(LINT)).ran, (await run.apply(LINT)).ran]).toEqual([1, 0])
  })

  it('a restore removes what is ours and not in the result', async ({ checkout }) => {
    const run = checkout({ ...COPY, tool: script('mkdir -p "$2/$(cat "$1")"; touch "$2/$(cat "$1")/file"') })
    await run.apply(BUILD)
    const first = treeOf(run.at('out'))
    for (const text of ['2', '1']) (run.write('src/a.c', text), await run.apply(BUILD))
    expect([treeOf(run.at('out')), run.read('../../calls')]).toEqual([first, ''])
  })

  it("a restore never replaces someone else's file", async ({ checkout }) => {
    const run = checkout(APPEND)
    await through(run, BUILD, ['1', '2'])
    run.write('out/a.o', 'mine')
    expect(await through(run, BUILD, ['1'])).toEqual(['passed mine1'])
  })

  it("someone else's file in a target folder makes the command run, and stays", async ({ checkout }) => {
    const run = checkout({ ...COPY, tool: script('mkdir -p "$2"; cp "$1" "$2/copy"') })
    await run.apply(BUILD)
    run.write('out/a.o/notes', 'mine')
    expect([(await run.apply(BUILD)).files[0].reason, run.read('out/a.o/notes')]).toEqual([
      'out/a.o/notes is new',
      'mine',
    ])
  })
})

describe.concurrent('a rebuild equals a clean build', () => {
  it('with a tool that adds to its target', async ({ checkout }) => {
    expect(await through(checkout(APPEND), BUILD, ['1', '2', '3'])).toEqual(['passed 1', 'passed 2', 'passed 3'])
  })

  it('with a tool that will not overwrite, even after a restore', async ({ checkout }) => {
    const run = checkout({ 'a.txt': '1' })
    const job = { executable: 'gzip', args: '-k', filesets: '*.txt', mapper: '* -> *.gz', failonerror: true }
    for (const text of ['1', '2', '1', '3']) {
      run.write('a.txt', text)
      expect([(await run.apply(job)).ok, String(execFileSync('gzip', ['-dc', run.at('a.txt.gz')]))]).toEqual([
        true,
        text,
      ])
    }
  })

  it('with a folder that loses a file', async ({ checkout }) => {
    const run = checkout({ tool: script('mkdir -p "$2"; cp "$1"/* "$2"'), 'src/a/keep': '', 'src/a/gone': '' })
    const job = { ...BUILD, filesets: '', dirsets: 'src/*', mapper: 'src/* -> out/*' }
    await run.apply(job)
    run.remove('src/a/gone')
    await run.apply(job)
    run.remove('out')
    expect([(await run.apply(job)).restored, fs.readdirSync(run.at('out/a'))]).toEqual([1, ['keep']])
  })

  it('but nothing is removed under "up-to-date: timestamp"', async ({ checkout }) => {
    const job = { ...BUILD, 'up-to-date': 'timestamp', force: true }
    expect(await through(checkout(APPEND), job, ['1', '2'])).toEqual(['passed 1', 'passed 12'])
  })

  it('a file that stood there first is never removed', async ({ checkout }) => {
    const run = checkout({ ...APPEND, 'out/a.o': 'mine' })
    expect(await through(run, CONTENT, ['1', '2', '3'])).toEqual(['passed mine1', 'passed mine12', 'passed mine123'])
  })

  it('nor one in a folder that could not be looked through', async ({ checkout, skip }) => {
    if (!isLinux) skip()
    const run = checkout({ ...COPY, 'out/a.o/notes': 'mine', tool: script('rm -f "$2"/odd*; cp "$1" "$2/copy"') })
    fs.writeFileSync(Buffer.concat([Buffer.from(run.at('out/a.o/odd')), Buffer.from([0xff])]), '')
    for (const text of '123') (run.write('src/a.c', text), await run.apply(CONTENT))
    expect(run.read('out/a.o/notes')).toBe('mine')
  })

  it('nor is what an earlier step made, which a later one works on', async ({ checkout }) => {
    const run = checkout({ ...COPY, sign: script('[ -e "$2" ] && printf +signed >> "$2"') })
    const seen = []
    for (const text of '112') {
      await through(run, CONTENT, [text])
      seen.push(...(await through(run, { ...CONTENT, executable: './sign' }, [text])))
    }
    expect(seen).toEqual(['passed 1+signed', 'passed 1+signed', 'passed 2+signed'])
  })

  it('nor an archive to which a later step adds other sources', async ({ checkout }) => {
    const run = checkout({ ...APPEND, 'src/b.c': '2' })
    for (const filesets of ['src/a.c', 'src/b.c'])
      await run.apply({ ...CONTENT, filesets, mapper: { type: 'merge', to: 'out/all' } })
    expect(run.read('out/all')).toBe('12')
  })

  it('but a change of options is no other step', async ({ checkout }) => {
    const run = checkout(APPEND)
    await run.apply(BUILD)
    expect(await through(run, { ...BUILD, args: `${BUILD.args} -O2` }, ['2'])).toEqual(['passed 2'])
  })

  it('what was built over such a file is not restored where there is none', async ({ checkout }) => {
    const run = checkout({ ...APPEND, 'src/b.c': 'b', 'out/a.o': 'mine' })
    await run.apply(CONTENT)
    expect((await run.apply(CONTENT)).ran).toBe(0)
    run.remove('out')
    expect(await through(run, CONTENT, ['1'])).toEqual(['passed 1'])
  })
})

describe.concurrent('extra-targets', () => {
  const TYPES = { ...COPY, 'src/b.c': 'plain', tool: script('cp "$1" "$2"; ! grep -q 1 "$1" || cp "$1" "${2%.o}.h"') }
  const job = { ...BUILD, 'extra-targets': 'src/*.c -> out/*.h' }

  it('stay off the command line, may be absent, and come back', async ({ checkout }) => {
    const run = checkout(TYPES)
    expect((await run.apply(job)).calls).toEqual(['src/a.c out/a.o', 'src/b.c out/b.o'])
    run.remove('out')
    expect([(await run.apply(job)).calls, fs.readdirSync(run.at('out'))]).toEqual([[], ['a.h', 'a.o', 'b.o']])
  })

  it('go when the command no longer writes them', async ({ checkout }) => {
    const run = checkout(TYPES)
    const present = []
    for (const text of '1212') present.push((await through(run, job, [text]), run.has('out/a.h')))
    expect(present).toEqual([true, false, true, false])
  })

  it("go with their own source in a batch's unit, whichever others are selected or deleted", async ({ checkout }) => {
    const tool = script('for c; do n=${c#src/}; cp "$c" "out/${n%.c}.o"; cat "$c" >> "out/${n%.c}.h"; done')
    const run = checkout({ ...TYPES, tool })
    const batch = { ...job, args: '{srcfile}', parallel: true, outputproperty: 'text' }
    await run.apply(batch)
    await run.apply({ ...batch, filesets: 'src/a.c' })
    expect(run.has('out/b.h')).toBe(true)
    run.remove('src/a.c')
    await run.apply(batch)
    expect(run.read('out/b.h')).toBe('plain')
  })

  it.for([
    ['the first', ['a'], 'bc'],
    ['the last', ['c'], 'ab'],
    ['all but one', ['a', 'c'], 'b'],
  ])('stay ours when %s of the sources that share one is deleted', async ([, gone, rest], { checkout }) => {
    const tool = script('cp "$1" "$2"; cat "$1" >> out/all; mkdir -p out/parts; cp "$1" out/parts')
    const shared = ['out/all', 'out/parts'].map(to => ({ type: 'merge', to }))
    for (const prune of [true, false]) {
      const run = checkout({ tool, 'src/a.c': 'a', 'src/b.c': 'b', 'src/c.c': 'c' })
      const sharing = { ...job, 'extra-targets': shared, prune }
      await run.apply(sharing)
      for (const name of gone) run.remove(`src/${name}.c`)
      await run.apply(sharing)
      const parts = fs.readdirSync(run.at('out/parts')).map(name => name[0])
      expect([run.read('out/all'), parts.join('')]).toEqual([rest, rest])
    }
  })

  it('are part of the fingerprint', async ({ checkout }) => {
    const run = checkout(TYPES)
    await run.apply(BUILD)
    expect((await run.apply(job)).files[0].reason).toBe('extra-targets changed')
  })
})

describe.concurrent('prune', () => {
  const FILES = { ...COPY, 'src/sub/b.c': 'b', 'src/c.c': 'c', 'src/d.c': 'd', 'out/d.o': 'mine' }
  const job = { ...CONTENT, prune: true }

  it('removes what was made for a deleted source, with its folder, and nothing else', async ({ checkout }) => {
    const run = checkout(FILES)
    await run.apply(job)
    for (const name of ['src/sub', 'src/c.c', 'src/d.c']) run.remove(name)
    run.write('out/c.o', 'edited')
    expect((await run.apply({ ...job, 'dry-run': true })).said).toContain('Would remove 1 file')
    expect(run.has('out/sub/b.o')).toBe(true)
    expect((await run.apply(job)).said).toContain('Removed 1 file made from sources that are gone: out/sub/b.o')
    expect(fs.readdirSync(run.at('out'))).toEqual(['a.o', 'c.o', 'd.o'])
  })

  it('leaves the target of a source that is only not selected', async ({ checkout }) => {
    const run = checkout(FILES)
    await run.apply(job)
    await run.apply({ ...job, filesets: 'src/a.c' })
    expect(run.has('out/c.o')).toBe(true)
  })

  it('is off unless asked for, and still knows what was made earlier', async ({ checkout }) => {
    const run = checkout(FILES)
    await run.apply(CONTENT)
    run.remove('src/c.c')
    await run.apply(CONTENT)
    expect([run.has('out/c.o'), (await run.apply(job)).ran, run.has('out/c.o')]).toEqual([true, 0, false])
  })
})

describe.concurrent('replay-log', () => {
  const NOISY = { tool: script('echo "$*: unused"; echo "$*: odd" >&2'), 'src/a.c': 'a', 'src/b.c': 'b' }
  const job = { ...LINT, 'replay-log': true }

  it.for([{}, { jobs: 2 }, { parallel: true }])(
    'shows a warm run what a cold one showed: %j',
    async (mode, { checkout }) => {
      const run = checkout(NOISY)
      const linesOf = ({ said }) => said.split('\n').sort()
      const cold = await run.apply({ ...job, ...mode })
      const warm = await run.apply({ ...job, ...mode })
      expect([warm.ran, linesOf(warm)]).toEqual([0, linesOf(cold)])
      expect(warm.said).toContain('src/b.c: odd')
    },
  )

  it('keeps each stream in the command, and text as text in the action', async ({ checkout }) => {
    const run = checkout({ ...NOISY, tool: script('echo ::error::out; echo err >&2') }, { cache: {} })
    for (let runs = 0; runs < 2; runs++) expect((await run.step(job)).said('error')).toBe('')
    await run.command(job)
    const { stdout, stderr, calls } = await run.command(job)
    expect([calls, stdout, stderr]).toEqual([[], '::error::out\n::error::out\n', expect.stringMatching(/^err\nerr\n/)])
  })

  it('stores nothing unless asked, and then does not take a result that has no log', async ({ checkout }) => {
    const run = checkout(NOISY)
    for (let runs = 0; runs < 2; runs++) await run.apply(LINT)
    expect(objectsIn(run)).toEqual([])
    expect((await run.apply(job)).files[0].reason).toBe('its result was made without replay-log')
    expect((await run.apply(LINT)).said).toBe('')
  })
})

describe.concurrent('the command', () => {
  const flags = ['--filesets=src/*.c', '--mapper=src/*.c -> out/*.o', '--relative', '--dependencies=conf']
  const command = ['--', './tool', '{srcfile}', '{targetfile}']
  const FILES = { ...COPY, 'src/b.c': 'b', conf: '' }

  it('--explain says what a skip checks and stores, or why the source would run', async ({ checkout }) => {
    const run = checkout(FILES)
    const explain = name => run.command([...flags, '--explain', name, ...command])
    expect([(await explain('src/a.c')).stdout, run.has('out')]).toEqual([
      expect.stringContaining('would run: no record'),
      false,
    ])
    await run.command([...flags, ...command])
    expect((await explain('src/a.c')).stdout).toMatch(
      /^src\/a.c would not run: up to date[^]* conf\n[^]*restores:\n {2}out\/a.o\n/,
    )
    run.write('conf', 'new')
    expect(await explain('src/a.c')).toMatchObject({
      calls: [],
      stdout: expect.stringContaining('would run: conf changed'),
    })
    expect(await explain('src/z.c')).toMatchObject({ code: 2, stderr: expect.stringContaining('is not a source') })
  })

  it('--clean removes untouched products and the results, and runs nothing', async ({ checkout }) => {
    const run = checkout(FILES)
    await run.command([...flags, ...command])
    run.write('out/b.o', 'mine')
    expect((await run.command([...flags, '--clean', ...command])).calls).toEqual([])
    expect([treeOf(run.at('out')), objectsIn(run)]).toEqual([{ 'b.o': 'mine' }, []])
    expect((await run.command([...flags, ...command])).calls).toHaveLength(2)
  })

  it('says once that a skip rested on declared inputs, and the summary says so too', async ({ checkout }) => {
    const run = checkout(FILES, { cache: {} })
    const [cold, warm] = [await run.step(BUILD), await run.step(BUILD)]
    const times = text => text.match(/Only declared inputs were checked.*strict/g)?.length ?? 0
    expect([cold.log, cold.summary, warm.log, warm.summary].map(times)).toEqual([0, 0, 1, 1])
  })
})

// A rerun starts as a clean checkout would.
import fs from 'node:fs'
import { describe, expect } from 'vitest'
import { BUILD, FAILS_NOW, it, MODES, PAUSE, sh } from './project.js'

/** Tools that give another result if they find an old product. Each line that ends a try stands at `END`. */
const PARTICULAR = {
  'adds to its target': 'cat "$1" >> "$2"; END',
  'will not overwrite': 'set -C; cat "$1" > "$2" || exit 9; END',
  'makes a folder': 'mkdir "$2" || exit 9; cp "$1" "$2/$(cat "$1")"; END',
}
const ending = (name, end) => sh(PARTICULAR[name].replace('END', () => end))

describe.concurrent.for(Object.keys(MODES))('%s', mode => {
  const job = { ...BUILD, ...MODES[mode] }

  describe.for(Object.keys(PARTICULAR))('with a tool that %s, products are cleared', name => {
    it('before a retry, and what passed is stored', async ({ project }) => {
      const repo = project({ tool: ending(name, `! ${FAILS_NOW}`), 'a.in': 'one' }, { ...job, retries: 1 })
      for (const text of ['one', 'two']) {
        repo.failOnce()
        await repo.edit({ 'a.in': text }).runAsClean()
        expect(await repo.checkOut().runAsClean()).toMatchObject({ ok: true, restored: 1 })
      }
    })

    it('after a cancel', async ({ project }) => {
      const repo = project({ tool: ending(name, PAUSE), 'a.in': 'one' }, job)
      for (const text of ['one', 'two']) {
        await repo.edit({ 'a.in': text }).cancelled()
        expect(await repo.runAsClean()).toMatchObject({ ok: true, ran: 1 })
      }
    })

    it('after a failure', async ({ project }) => {
      const repo = project({ tool: ending(name, `! ${FAILS_NOW}`), 'a.in': 'one' }, job)
      repo.failOnce()
      expect((await repo.run()).ok).toBe(false)
      expect(await repo.runAsClean()).toMatchObject({ ok: true, ran: 1 })
    })
  })

  it('products are cleared after the command was told to end', async ({ project }) => {
    const repo = project({ tool: ending('will not overwrite', PAUSE), 'a.in': 'one' }, job)
    await repo.killed('SIGTERM')
    expect(await repo.runAsClean()).toMatchObject({ ok: true, ran: 1 })
  })

  it("a retry does not clear the user's file", async ({ project }) => {
    const files = { tool: ending('adds to its target', `! ${FAILS_NOW}`), 'a.in': 'one', 'out/a': 'by hand ' }
    const repo = project(files, { ...job, retries: 1 })
    repo.failOnce()
    await repo.pass()
    expect(repo.read('out/a')).toMatch(/^by hand one/)
  })

  it('a retry of one batch leaves the products of the others', async ({ project }) => {
    const tool = sh(`for f; do cat "$f" >> "out/\${f%.in}"; done; [ "$1" = a.in ] || ! ${FAILS_NOW}`)
    const batches = { ...job, args: '{srcfile}', parallel: true, maxparallel: 2, retries: 1 }
    const repo = project({ tool, 'a.in': 'a', 'b.in': 'b', 'c.in': 'c', 'd.in': 'd' }, batches)
    repo.failOnce()
    await repo.pass()
    expect(repo.files('out')).toEqual({ a: 'a', b: 'b', c: 'c', d: 'd' })
  })

  describe('a hard link that the command made stays ours', () => {
    const LINKS = {
      'to its source': 'ln "$1" "$2"',
      'between two of its products': 'mkdir "$2" && cp "$1" "$2/one" && ln "$2/one" "$2/two"',
    }

    it.for(Object.keys(LINKS))('%s', async (name, { project }) => {
      const repo = project({ tool: sh(LINKS[name]), 'a.in': 'one', 'b.in': 'b' }, job)
      await repo.pass()
      expect((await repo.edit({ 'a.in': 'written into the same file' }).runAsClean()).ok).toBe(true)
      expect((await repo.edit({ 'a.in': null }).edit({ 'a.in': 'a new file' }).runAsClean()).ok).toBe(true)
      await repo.edit({ 'a.in': null }).runAsClean()
    })

    it('and a restore does not write through it', async ({ project }) => {
      const repo = project({ tool: sh('ln "$(cat "$1")" "$2"'), 'a.in': 'x', x: 'first', y: 'second' }, job)
      for (const name of ['x', 'y', 'x']) await repo.edit({ 'a.in': name }).runAsClean({ dependencies: '{x,y}' })
    })
  })

  describe('modes', () => {
    const modeOf = (repo, name) => (fs.statSync(repo.at(name)).mode & 0o7777).toString(8)

    it('a restore gives the sticky bit back', async ({ project }) => {
      const repo = project({ tool: sh('mkdir -p "$2/tmp"; chmod 1777 "$2/tmp"'), 'a.in': '' }, job)
      await repo.pass()
      const fresh = repo.checkOut()
      expect([(await fresh.pass()).restored, modeOf(fresh, 'out/a/tmp')]).toEqual([1, '1777'])
    })

    it.for(['2755', '4755'])('a product with the mode %s gets no result', async (bits, { project }) => {
      const repo = project({ tool: sh(`mkdir "$2"; install -m ${bits} "$1" "$2/program"`), 'a.in': '' }, job)
      expect((await repo.pass()).log).toContain('out/a/program')
      const fresh = repo.checkOut()
      expect([(await fresh.pass()).ran, modeOf(fresh, 'out/a/program')]).toEqual([1, bits])
    })
  })
})

it('a shared product stays ours when a source comes back that was deleted along with it', async ({ project }) => {
  const files = { tool: sh('cp "$1" "$2"; cat "$1" >> out/list'), 'a.in': 'a', 'b.in': 'b', 'c.in': 'c' }
  const repo = project(files, { ...BUILD, prune: false, 'extra-targets': { type: 'merge', to: 'out/list' } })
  await repo.pass()
  await repo.edit({ 'c.in': null, out: null }).pass()
  await repo.edit({ 'c.in': 'back' }).runAsClean()
})

it.for(['a', 'b'])(
  'the state of an independent batch stays for the sake of an edit of out/%s',
  async (name, { project }) => {
    const tool = sh(`for s; do
  cmp -s $s node_modules/.cache/$s || { cp $s out/\${s%.in}; mkdir -p node_modules/.cache; cp $s node_modules/.cache; }
done`)
    const job = { ...BUILD, args: '{srcfile}', parallel: true, independent: true }
    const repo = project({ tool, 'a.in': 'a', 'b.in': 'b' }, job)
    await repo.pass()
    await repo.edit({ [`out/${name}`]: 'by hand', [name === 'a' ? 'b.in' : 'a.in']: 'new' }).pass()
    expect(Object.values(repo.files('out')).sort()).toEqual(['by hand', 'new'])
  },
)

it('a side file of a failed try is neither left nor stored', async ({ project }) => {
  const tool = sh(`cp "$1" "$2"; if ${FAILS_NOW}; then echo crashed > "$2.core"; exit 1; fi`)
  const repo = project({ tool, 'a.in': 'one' }, { ...BUILD, retries: 1 })
  repo.failOnce()
  await repo.runAsClean()
  await repo.checkOut().runAsClean()
})

/** Copies only the files that its state does not list as they are, as `tsc --incremental` does. */
const incremental = state =>
  sh(`${PAUSE}
! grep -q BAD src/* || exit 1
mkdir -p dist "$(dirname ${state})"
for f in src/*; do grep -qsx "$(cksum "$f")" ${state} || cp "$f" dist; done
grep -q STATELESS src/* || cksum src/* > ${state}`)
const STATES = {
  'in an ignored cache': 'node_modules/.cache/state',
  'beside its target': 'state',
  'in its target': 'dist/.state',
  'that trace-ignore names': 'logs/state',
}
const JOBS = {
  'a mapper': { ...BUILD, mapper: { type: 'merge', to: 'dist' }, 'trace-ignore': 'logs' },
  run: { run: './tool', 'trace-ignore': 'logs' },
}

describe.concurrent.for(Object.keys(JOBS))("with %s, a tool's state", kind => {
  describe.for(Object.keys(STATES))('%s', where => {
    const state = STATES[where]
    async function built(project) {
      const repo = project({ tool: incremental(state), 'project.in': '', 'src/a': '1', 'src/b': '1' }, JOBS[kind])
      await repo.pass()
      return repo
    }
    const expectWhole = async (repo, a) => {
      await repo.pass()
      expect([repo.files('dist').a, repo.files('dist').b]).toEqual([a, '1'])
    }

    it('is set aside with the products, so that they are all made again', async ({ project }) => {
      const repo = await built(project)
      await expectWhole(repo, '1')
      for (const text of ['2', '3']) await expectWhole(repo.edit({ 'src/a': text }), text)
      await expectWhole(repo.checkOut(), '3')
    })

    it('is set aside after a restore, and after the user has deleted the products', async ({ project }) => {
      const repo = await built(project)
      for (const text of ['2', '1', '3']) await expectWhole(repo.edit({ 'src/a': text }), text)
      repo.remove('dist')
      await expectWhole(repo.edit({ 'src/a': '4' }), '4')
    })

    it('does not mislead the run after --clean', async ({ project }) => {
      const repo = await built(project)
      await repo.clean()
      await expectWhole(repo, '1')
      await expectWhole(repo.checkOut(), '1')
    })

    it('stays where the user has edited a product that the tool would leave alone', async ({ project }) => {
      const repo = await built(project)
      repo.write('dist/b', 'by hand')
      for (const text of ['1', '2', '3']) {
        await repo.edit({ 'src/a': text }).pass()
        expect(repo.files('dist')).toMatchObject({ a: text, b: 'by hand' })
        await expectWhole(repo.checkOut(), text)
      }
      repo.remove('dist')
      await expectWhole(repo.edit({ 'src/a': '4' }), '4')
    })

    it('is set aside again after a failure and after a cancel', async ({ project }) => {
      const repo = await built(project)
      expect((await repo.edit({ 'src/a': 'BAD' }).run()).ok).toBe(false)
      await expectWhole(repo.edit({ 'src/a': '2' }), '2')
      await repo.edit({ 'src/a': '3' }).cancelled()
      await expectWhole(repo, '3')
    })
  })

  describe('that the command does not make again is put back', () => {
    const STATE = STATES['in an ignored cache']
    const ENDINGS = {
      'after a pass': repo => repo.edit({ 'src/a': 'STATELESS' }).pass(),
      'after a failure': repo => repo.edit({ 'src/a': 'BAD' }).run(),
      'after a cancel': repo => repo.edit({ 'src/a': 'BAD' }).cancelled(),
      async 'by the run after a kill'(repo) {
        await repo.edit({ 'src/a': 'BAD' }).killed()
        await repo.run()
      },
    }

    it.for(Object.keys(ENDINGS))('%s', async (how, { project }) => {
      const repo = project({ tool: incremental(STATE), 'project.in': '', 'src/a': '1' }, JOBS[kind])
      await repo.pass()
      const before = repo.read(STATE)
      await ENDINGS[how](repo)
      expect(repo.read(STATE)).toBe(before)
    })
  })
})

it('a tool that notes beside its source that it is up to date still leaves its target', async ({ project }) => {
  const tool = sh('cmp -s "$1" state && exit 0\ncp "$1" "$2"; cp "$1" state')
  const repo = project({ tool, 'a.in': 'one' }, BUILD)
  for (const text of ['one', 'one', 'two', 'two', 'one']) await repo.edit({ 'a.in': text }).runAsClean()
})

it('what the user has written into a file of state is not lost', async ({ project }) => {
  const tool = sh('[ -e settings ] || echo default > settings\ncat "$1" settings > "$2"')
  const repo = project({ tool, 'a.in': 'one ' }, BUILD)
  await repo.pass()
  await repo.edit({ settings: 'by hand', 'a.in': 'two ' }).runAsClean()
  expect(repo.read('out/a')).toBe('two by hand')
})

it('a file of state that the user has committed is not set aside', async ({ project }) => {
  const tool = sh('[ -e id ] || cat "$1" > id\ncat "$1" id > "$2"')
  const repo = project({ tool, 'a.in': 'one ' }, BUILD)
  await repo.pass()
  repo.commit()
  await repo.edit({ 'a.in': 'two ' }).pass()
  expect([repo.read('id'), repo.read('out/a')]).toEqual(['one ', 'two one '])
})

it.for(['a.in', 'c.in'])('the state of a batch is still set aside once %s is deleted', async (gone, { project }) => {
  const tool = sh(`state=node_modules/.cache/state; mkdir -p node_modules/.cache
for f; do grep -qsx "$(cksum "$f")" $state || cp "$f" "out/\${f%.in}"; done; cksum "$@" > $state`)
  const repo = project({ tool, 'a.in': 'a', 'b.in': 'b', 'c.in': 'c' }, { ...BUILD, args: '{srcfile}', parallel: true })
  await repo.pass()
  await repo.edit({ [gone]: null }).runAsClean()
})

// The job removes or replaces only what it can make again.
import { setTimeout as sleep } from 'node:timers/promises'
import { TICK_MS } from '../../src/cache/file-states.ts'
import { describe, expect } from 'vitest'
import { BUILD, it, MODES, PAUSE, sh } from './project.js'

const COPY = sh('cp "$1" "$2"')
/** Adds the keys that its target lacks, as msgmerge does. */
const MERGE = 'while read -r key; do grep -qs "^$key=" "$2" || echo "$key=" >> "$2"; done < "$1"'

/** Each occasion on which the job removes what it takes for its own. */
const OCCASIONS = {
  'a run with no change': repo => repo.run(),
  'a rebuild': repo => repo.edit({ 'a.in': 'third\n' }).run(),
  'a forced run': repo => repo.run({ force: true }),
  'going back to the first source': repo => repo.edit({ 'a.in': 'first\n' }).run(),
  'a prune': repo => repo.edit({ 'a.in': null }).run(),
  '--clean': repo => repo.clean(),
}

/** No tool here ever drops the user's text, so it must be in the workspace after any one occasion, and after all. */
function keepsOnEachOccasion(prepare) {
  const expectKept = (repo, when) => expect(Object.values(repo.files()).join(), when).toContain('by hand')
  return async ({ project }) => {
    const inTurn = await prepare(project)
    expectKept(inTurn, 'at once')
    for (const [occasion, act] of Object.entries(OCCASIONS)) {
      await act(inTurn)
      expectKept(inTurn, `after all up to ${occasion}`)
    }
    for (const occasion of ['going back to the first source', 'a prune']) {
      const repo = await prepare(project)
      await OCCASIONS[occasion](repo)
      expectKept(repo, `after ${occasion}`)
    }
  }
}

describe.concurrent.for(Object.keys(MODES))('%s', mode => {
  const job = { ...BUILD, ...MODES[mode] }
  const FIRST = { 'a.in': 'first\n', 'b.in': 'other\n' }

  describe('a file is not ours if the command', () => {
    /** The user writes `name` after a first build, and the tool then runs over it. */
    const afterEdit = (body, name, more) =>
      keepsOnEachOccasion(async project => {
        const repo = project({ ...FIRST, tool: sh(body) }, { ...job, ...more })
        await repo.pass()
        repo.write(name, 'first=by hand\n')
        // Without a trace, only a file's age shows that the command did not make it.
        await sleep(2 * TICK_MS)
        await repo.edit({ 'a.in': 'first\nsecond\n' }).pass()
        return repo
      })

    it('merged an edit into it', afterEdit(MERGE, 'out/a'))
    it('appended to an edit', afterEdit('cat "$1" >> "$2"', 'out/a'))
    it(
      'merged an edit into a new file, and renamed that over it',
      afterEdit('{ cat "$2" 2>/dev/null; cat "$1"; } > "$2.new"; mv "$2.new" "$2"', 'out/a'),
    )
    it(
      'read an edit, removed the file and wrote it again',
      afterEdit('old=$(cat "$2" 2>/dev/null); rm -f "$2"; { echo "$old"; cat "$1"; } > "$2"', 'out/a'),
    )
    it('left an edit alone', afterEdit('[ -e "$2" ] || cp "$1" "$2"', 'out/a'))
    it(
      'renamed an edit to a backup',
      afterEdit('cp --backup=numbered "$1" "$2"', 'out/a', { 'extra-targets': '*.in -> out/*.~1~' }),
    )
    it(
      'renamed an edit within a folder target',
      afterEdit('mkdir -p "$2"; cp --backup=numbered "$1" "$2/index"', 'out/a/index'),
    )
    it(
      'moved a file from elsewhere into a folder target',
      afterEdit('mkdir -p "$2"; cp "$1" "$2/index"; [ ! -e "$1.note" ] || mv "$1.note" "$2/note"', 'a.in.note'),
    )
    it("found the user's file in its folder target", afterEdit('mkdir -p "$2"; cp "$1" "$2/index"', 'out/a/deep/notes'))
    it(
      'merged into a target that was there before the first run',
      keepsOnEachOccasion(async project => {
        const repo = project({ ...FIRST, tool: sh(MERGE), 'out/a': 'old=by hand\n' }, job)
        await repo.pass()
        return repo
      }),
    )
    it(
      'appended to an edit and then failed',
      keepsOnEachOccasion(async project => {
        const repo = project({ ...FIRST, tool: sh('cat "$1" >> "$2"; ! grep -q BAD "$1"') }, job)
        await repo.pass()
        repo.write('out/a', 'by hand\n')
        expect((await repo.edit({ 'a.in': 'BAD\n' }).run()).ok).toBe(false)
        return repo
      }),
    )
  })

  describe('what was made of a source that the command consumed', () => {
    const TOOLS = {
      gzip: 'gzip -n "$1" && mv -n "$1.gz" "$2"',
      mv: 'mv -n "$1" "$2"',
      'a copy and a removal': '[ -e "$2" ] || { tr a-z A-Z < "$1" > "$2" && rm "$1"; }',
      'a move into a folder target': 'mkdir -p "$2"; mv -n "$1" "$2/original"',
    }

    it.for(Object.keys(TOOLS))('outlasts a prune and --clean, with %s', async (name, { project }) => {
      const repo = project({ tool: sh(TOOLS[name]), 'a.in': 'monday' }, job)
      await repo.pass()
      const onlyCopy = repo.files('out')
      expect([repo.has('a.in'), Object.keys(onlyCopy).length]).toEqual([false, 1])
      await repo.edit({ 'b.in': 'tuesday' }).pass()
      expect(repo.files('out')).toMatchObject(onlyCopy)
      await repo.edit({ 'c.in': 'wednesday' }).clean()
      expect(repo.files('out')).toMatchObject(onlyCopy)
    })

    it('is not cleared for a new source of the same name', async ({ project }) => {
      const gzip = { ...job, executable: 'gzip', args: '-n {srcfile}', mapper: '*.in -> *.in.gz' }
      const repo = project({ 'a.in': 'monday' }, gzip)
      await repo.pass()
      const monday = repo.files()['a.in.gz']
      expect((await repo.edit({ 'a.in': 'tuesday' }).run()).ok).toBe(false)
      expect(repo.files()).toEqual({ 'a.in': 'tuesday', 'a.in.gz': monday })
    })

    it('outlasts a prune where the command then failed', async ({ project }) => {
      const repo = project({ tool: sh('mv "$1" "$2"; [ "$1" = b.in ]'), 'a.in': 'monday' }, job)
      expect((await repo.run()).ok).toBe(false)
      await repo.edit({ 'b.in': 'tuesday' }).pass()
      expect(repo.files('out')).toEqual({ a: 'monday', b: 'tuesday' })
    })

    it('is not cleared for a retry', async ({ project }) => {
      const repo = project({ tool: sh('mv "$1" "$2"; exit 1'), 'a.in': 'monday' }, { ...job, retries: 1 })
      expect([(await repo.run()).ok, repo.files('out')]).toEqual([false, { a: 'monday' }])
    })

    it('outlasts a cancel, and the prune after it', async ({ project }) => {
      const repo = project({ tool: sh(`mv "$1" "$2"; ${PAUSE}`), 'a.in': 'monday' }, job)
      await repo.cancelled()
      await repo.edit({ 'b.in': 'tuesday' }).pass()
      expect(repo.files('out')).toEqual({ a: 'monday', b: 'tuesday' })
    })

    it('outlasts a prune where one batch consumed many', async ({ project }) => {
      const batch = { executable: 'gzip', args: '-n {srcfile}', mapper: '*.in -> *.in.gz', parallel: true }
      const repo = project({ 'a.in': 'monday', 'b.in': 'tuesday' }, { ...job, ...batch })
      await repo.pass()
      await repo.edit({ 'c.in': 'wednesday' }).pass()
      expect(Object.keys(repo.files())).toEqual(['a.in.gz', 'b.in.gz', 'c.in.gz'])
    })
  })

  describe('prune', () => {
    const THREE = { tool: COPY, 'a.in': 'a', 'b.in': 'b', 'c.in': 'c' }
    const ADOPTIONS = {
      committed: repo => repo.git('commit', '-qm', 'adopt'),
      'only added': () => {},
      'in an index of version 4': repo => repo.git('update-index', '--index-version', '4'),
      'in a split index': repo => repo.git('update-index', '--split-index'),
    }

    it.for(Object.keys(ADOPTIONS))(
      'leaves a product that git tracks, %s, and removes the others',
      async (how, { project }) => {
        const repo = project(THREE, job).commit()
        await repo.pass()
        repo.git('add', 'out/a')
        ADOPTIONS[how](repo)
        await repo.edit({ 'a.in': null, 'b.in': null }).pass()
        expect(repo.files('out')).toEqual({ a: 'a', c: 'c' })
      },
    )

    it('leaves the tracked file of a folder target', async ({ project }) => {
      const repo = project({ ...THREE, tool: sh('mkdir "$2"; cp "$1" "$2/one"; cp "$1" "$2/two"') }, job).commit()
      await repo.pass()
      repo.git('add', 'out/a/one')
      await repo.edit({ 'a.in': null }).pass()
      expect(repo.files('out/a')).toEqual({ one: 'a' })
    })

    it('leaves a tracked product where basedir lies below the root of the repository', async ({ project }) => {
      const repo = project({ 'sub/tool': COPY, 'sub/a.in': 'a', 'sub/b.in': 'b' }, job).commit()
      await repo.pass({ basedir: 'sub' })
      await repo.commit().edit({ 'sub/a.in': null }).pass({ basedir: 'sub' })
      expect(repo.files('sub/out')).toEqual({ a: 'a', b: 'b' })
    })

    it('leaves a product that the user has edited, even to the same length', async ({ project }) => {
      const repo = project(THREE, job)
      await repo.pass()
      repo.write('out/a', 'A')
      await repo.edit({ 'a.in': null, 'b.in': null }).pass()
      expect(repo.files('out')).toEqual({ a: 'A', c: 'c' })
    })

    it('does not follow a link that has taken the place of the folder', async ({ project }) => {
      const repo = project({ ...THREE, tool: sh('mkdir "$2"; cp "$1" "$2/one"'), 'mine/one': 'a' }, job)
      await repo.pass()
      await repo.edit({ 'a.in': null, 'out/a': { link: '../mine' } }).pass()
      expect(repo.files('mine')).toEqual({ one: 'a' })
    })
  })
})

describe.concurrent('a file that the user saves while a traced command runs is not ours', () => {
  const savedAs = (body, name, more) =>
    keepsOnEachOccasion(async project => {
      const repo = project({ tool: sh(body), 'a.in': 'first\n', 'b.in': 'other\n' }, { ...BUILD, ...more })
      await repo.meanwhile(() => repo.write(name, 'by hand'))
      return repo
    })

  it('in a folder target', savedAs(`mkdir -p "$2"; cp "$1" "$2/index"; ${PAUSE}`, 'out/a/notes'))
  it('beside a target', savedAs(`cp "$1" "$2"; ${PAUSE}`, 'out/a.notes'))
  it(
    'under a name of extra-targets',
    savedAs(`cp "$1" "$2"; ${PAUSE}`, 'out/a.map', { 'extra-targets': '*.in -> out/*.map' }),
  )
  it('as the target itself', savedAs(`${PAUSE}\n[ -e "$2" ] || cp "$1" "$2"`, 'out/a'))
  it('if the command then appends to it', savedAs(`${PAUSE}\ncat "$1" >> "$2"`, 'out/a'))

  it('nor does it come back in another checkout', async ({ project }) => {
    const repo = project({ tool: sh(`mkdir -p "$2"; cp "$1" "$2/index"; ${PAUSE}`), 'a.in': 'a' }, BUILD)
    await repo.meanwhile(() => repo.write('out/a/notes', 'by hand'))
    await repo.checkOut().runAsClean()
  })
})

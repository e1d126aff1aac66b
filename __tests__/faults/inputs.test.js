// What counts as an input of a traced command.
import fs from 'node:fs'
import { describe, expect } from 'vitest'
import { BUILD, CHECK, it, MODES, sh } from './project.js'

/** Each case is a check that passes and is then skipped, the files, and an edit after which it must fail. */
function failsAfter(cases) {
  it.for(Object.keys(cases))('%s', async (name, { project }) => {
    const [body, files, edit] = cases[name]
    const repo = project({ tool: sh(body), 'a.in': '', ...files }, CHECK)
    expect([await repo.ran(), await repo.ran(), await repo.checkOut().ran()]).toEqual([1, 0, 0])
    expect([(await repo.checkOut(edit).run()).ok, (await repo.edit(edit).run()).ok]).toEqual([false, false])
  })
}

describe.concurrent('a listing counts by its names and their kinds', () => {
  const DATA = { 'data/a': 'x', 'data/b': 'x' }
  failsAfter({
    'a file becomes a link': ['test -z "$(find data -type l)"', DATA, { 'data/b': { link: 'a' } }],
    'a link becomes a file': [
      'test -n "$(find data -type l)"',
      { ...DATA, 'data/b': { link: 'a' } },
      { 'data/b': 'x' },
    ],
    'a file becomes a folder': [
      'test -z "$(find data -mindepth 1 -maxdepth 1 -type d)"',
      DATA,
      { 'data/b': null, 'data/b/c': '' },
    ],
    'a file that is never opened grows': [
      'test -z "$(find data -type f -size +1k)"',
      DATA,
      { 'data/a': 'x'.repeat(5000) },
    ],
  })
})

describe.concurrent('a name must stay free of any entry, even a link that leads nowhere, after', () => {
  const LINK = { name: { link: 'nowhere' } }
  failsAfter({
    readlink: ['! readlink name', {}, LINK],
    lstat: ['! test -L name', {}, LINK],
    'a folder was made there and removed': ['mkdir name && rmdir name', {}, LINK],
    'a file was made there exclusively and removed': ['dd if=/dev/null of=name conv=excl && rm name', {}, LINK],
    'a link was made there and removed': ['ln -sT a.in name && rm name', {}, LINK],
    'a hard link was made there and removed': [': > "$TMPDIR/new"; ln -T "$TMPDIR/new" name && rm name', {}, LINK],
    'a pipe was made there and removed': ['mkfifo name && rm name', {}, LINK],
    'a lock was taken there, where now a file stands': ['mkdir name && rmdir name', {}, { name: '' }],
  })
})

describe.concurrent('where a link leads counts', () => {
  const VERSIONS = { 'v1/main': 'same', 'v2/main': 'same', 'v1/good': '' }
  const beside = file => `test -e "$(dirname "$(realpath ${file})")/good"`
  const moved = (body, name, to) => [
    body,
    { ...VERSIONS, [name]: { link: `v1${to}` } },
    { [name]: { link: `v2${to}` } },
  ]
  failsAfter({
    'for the source': moved(beside('"$1"'), 'a.in', '/main'),
    'for another file': moved(beside('main'), 'main', '/main'),
    'for a folder on the way': moved('test -e current/good', 'current', ''),
    'for a folder that is left by ..': moved('cd -P current && test -e ../v1/good && test -e good', 'current', ''),
    'for the name of an open file': moved(`exec 3< main; ${beside('/proc/self/fd/3')}`, 'main', '/main'),
    'by way of /proc/self/cwd': ['grep -q good /proc/self/cwd/data', { data: 'good' }, { data: 'bad' }],
    'by way of /proc/self/fd': ['exec 3< d; grep -q good /proc/self/fd/3/f', { 'd/f': 'good' }, { 'd/f': 'bad' }],
    'by way of /proc/self/root': ['grep -q good "/proc/self/root$PWD/data"', { data: 'good' }, { data: 'bad' }],
    'by way of /dev/fd': ['exec 3< d; grep -q good /dev/fd/3/f', { 'd/f': 'good' }, { 'd/f': 'bad' }],
  })
})

describe.concurrent('a command that looked in vain for a file', () => {
  /** A source that says "style" makes a style sheet, and one that says "page" links to it if it is there. */
  const tool = sh(`cp "$1" "$2"
if grep -q style "$1"; then echo css > out/site.css; fi
if grep -q page "$1" && [ -e out/site.css ]; then echo ' linked' >> "$2"; fi
if grep -q index "$1" && grep -q linked out/b; then echo css > out/index.css; fi`)

  it('runs in the same run in which another starts to write it, and again once that stops', async ({ project }) => {
    const repo = project({ tool, 'a.in': 'plain', 'b.in': 'page', 'c.in': 'plain' }, BUILD)
    await repo.pass()
    expect((await repo.edit({ 'a.in': 'style' }).runAsClean()).ranFor).toEqual(['a.in', 'b.in'])
    expect((await repo.runAsClean()).ran).toBe(0)
    await repo.edit({ 'a.in': 'plain again' }).runAsClean()
  })

  it('does so in a new checkout, and where the writer is a new source', async ({ project }) => {
    const repo = project({ tool, 'b.in': 'page' }, BUILD)
    await repo.pass()
    await repo.checkOut({ 'a.in': 'style' }).runAsClean()
    await repo.edit({ 'a.in': 'style' }).runAsClean()
  })

  it('takes along the commands that read its target', async ({ project }) => {
    const repo = project({ tool, 'a.in': 'plain', 'b.in': 'page', 'c.in': 'index' }, BUILD)
    await repo.pass()
    await repo.edit({ 'a.in': 'style' }).runAsClean()
    expect(repo.has('out/index.css')).toBe(true)
  })
})

describe.concurrent('a file that is read and written back', () => {
  const WAYS = {
    'into the same file': file => `text=$(cat ${file}); echo "$text" | tr -s ' ' > ${file}`,
    'by a rename': file => `tr -s ' ' < ${file} > ${file}.new; mv ${file}.new ${file}`,
  }
  const FILES = { 'the source': 'a.in', 'another file': 'lock', 'a file outside the workspace': '../lock' }

  describe.for(Object.keys(WAYS))('%s', way => {
    const toolFor = file => sh(`${WAYS[way](file)}\n! grep -q bad ${file}`)

    it.for(Object.keys(FILES))('with the same bytes is an input like any other: %s', async (which, { project }) => {
      const file = FILES[which]
      const repo = project({ tool: toolFor(file), 'a.in': '', [file]: 'good\n' }, CHECK)
      expect([await repo.ran(), await repo.ran()]).toEqual([1, 0])
      expect((await repo.edit({ [file]: 'bad\n' }).run()).ok).toBe(false)
      expect(await repo.edit({ [file]: 'good\n' }).ran()).toBe(0)
    })

    it.for(['a.in', 'lock'])('with other bytes is named in the log and by --explain: %s', async (file, { project }) => {
      const repo = project({ tool: toolFor(file), 'a.in': '', [file]: 'too   wide\n' }, CHECK)
      expect((await repo.pass()).log).toContain(file)
      expect((await repo.cli(['--explain', 'a.in'])).stdout.replace('a.in', '')).toContain(file)
      const fresh = repo.checkOut()
      expect([(await fresh.pass()).ran, fresh.read(file)]).toEqual([1, 'too wide\n'])
    })
  })

  it('with the same bytes is no product, even beside the target', async ({ project }) => {
    const tool = sh(`${WAYS['by a rename']('out/lock')}; cp "$1" "$2"`)
    const repo = project({ tool, 'a.in': 'a', 'out/lock': 'by hand\n' }, BUILD)
    expect([await repo.ran(), await repo.ran(), await repo.checkOut().ran()]).toEqual([1, 0, 0])
    await repo.clean()
    expect(repo.files('out')).toEqual({ lock: 'by hand\n' })
  })
})

describe.concurrent('beyond files', () => {
  it('a variable that bundlers inline counts by its prefix', async ({ project }) => {
    const repo = project({ tool: sh('env | grep -E "^(VITE|NEXT_PUBLIC)_" | sort > "$2"'), 'a.in': '' }, BUILD)
    for (const env of [{}, { VITE_API: 'a' }, { VITE_API: 'b' }, { VITE_API: 'b', NEXT_PUBLIC_API: 'c' }])
      await repo.checkOut().runAsClean({}, { env })
  })

  it('a variable that a file names counts, though it was not set, and no other does', async ({ project }) => {
    const files = { 'a.in': 'process.exit(process.env.NEW_PARSER ? 1 : 0)' }
    const repo = project(files, { ...CHECK, executable: 'node' })
    expect([await repo.ran(), await repo.ran({}, { env: { UNRELATED: '1' } })]).toEqual([1, 0])
    expect((await repo.run({}, { env: { NEW_PARSER: '1' } })).ok).toBe(false)
  })

  it('the processor counts where an inner process is given =native', async ({ project }) => {
    const repo = project({ tool: sh('/bin/echo -march=native > "$2"'), 'a.in': '' }, BUILD)
    await repo.pass()
    expect((await repo.cli(['--explain', 'a.in'])).stdout).toMatch(/processor/i)
  })

  it("git's index counts by its entries, so a second clone skips", async ({ project }) => {
    const repo = project({ tool: sh('! git ls-files | grep -q secret'), 'a.in': '' }, CHECK).commit()
    expect([await repo.ran(), await repo.checkOut().commit().ran()]).toEqual([1, 0])
    expect((await repo.checkOut({ secret: '' }).commit().run()).ok).toBe(false)
  })

  it('what was appended to GITHUB_OUTPUT is appended again on a skip', async ({ project }) => {
    const repo = project({ tool: sh('echo key=value >> "$GITHUB_OUTPUT"; cp "$1" "$2"'), 'a.in': '' }, BUILD)
    for (const commands of [1, 0]) {
      const file = `${repo.temp}/set_output_${commands}`
      fs.writeFileSync(file, 'earlier=1\n')
      expect(await repo.ran({}, { env: { RUNNER_TEMP: repo.temp, GITHUB_OUTPUT: file } })).toBe(commands)
      expect(fs.readFileSync(file, 'utf8')).toBe('earlier=1\nkey=value\n')
    }
  })
})

describe.concurrent.for(Object.keys(MODES))('%s', mode => {
  const job = { ...BUILD, ...MODES[mode] }

  it('a job whose standard input cannot be compared never skips', async ({ project }) => {
    const repo = project({ tool: sh('head -c 8 > "$2"; sleep 0.05'), 'a.in': '' }, { ...job, input: '/dev/urandom' })
    for (let runs = 0; runs < 3; runs++) expect((await repo.pass()).ran).toBe(1)
  })

  it('--explain and a dry run say what a run does, after another checkout cleaned the cache', async ({ project }) => {
    const repo = project({ tool: sh('cp "$1" "$2"; sleep 0.05'), 'a.in': 'a' }, job)
    for (let runs = 0; runs < 2; runs++) await repo.cli()
    await repo.checkOut().clean()
    const explained = /would run/.test((await repo.cli(['--explain', 'a.in'])).stdout.split('\n')[0])
    const listed = /\.\/tool/.test((await repo.cli(['--dry-run'])).log)
    const ran = / 1 ran/.test((await repo.cli()).log)
    expect({ explained, listed }).toEqual({ explained: ran, listed: ran })
  })
})

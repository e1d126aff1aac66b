// `independent` is a claim, and the job checks it against the trace.
import fs from 'node:fs'
import { describe, expect } from 'vitest'
import { numbered } from '../support/repository.js'
import { BUILD, CHECK, it, sh } from './project.js'

const BATCH = { ...CHECK, files: 'src/*', parallel: true, independent: true }
const GOOD = Object.fromEntries(['a', 'b', 'c', 'd', 'e'].map(name => [`src/${name}.txt`, 'good\n']))
const EACH_IS_GOOD = 'for f; do grep -q good "$f" || exit 1; done'

/** The edit must fail the job here, in the run after that, and in a new checkout, as it does with an empty cache. */
async function expectFailureAfter(repo, edit) {
  const fresh = repo.checkOut(edit)
  const runs = [await repo.edit(edit).runAsClean(), await repo.run(), await fresh.run()]
  expect(runs.map(({ ok }) => ok)).toEqual([false, false, false])
  return runs[0]
}

describe.concurrent('a source that the tool also uses for others is their input', () => {
  /** The settings hold a word that no other source may. */
  const bans = settings => `read -r word < ${settings}
for f; do [ "$f" = ${settings} ] && continue; ! grep -q "$word" "$f" || exit 1; done`

  it('settings that are opened more often than the other sources', async ({ project }) => {
    const tool = sh(`cat src/rules.txt > /dev/null\n${bans('src/rules.txt')}`)
    const repo = project({ tool, ...GOOD, 'src/rules.txt': 'bad\n' }, BATCH)
    expect([await repo.ran(), await repo.ran()]).toEqual([6, 0])
    const { log } = await expectFailureAfter(repo, { 'src/rules.txt': 'good\n' })
    expect(log).toContain('src/rules.txt')
  })

  it.for(['lint.config.js', '.lintrc', 'conftest.py', '__init__.py'])(
    'settings that are opened once for both roles, by the name %s',
    async (name, { project }) => {
      const repo = project({ tool: sh(bans(`src/${name}`)), ...GOOD, [`src/${name}`]: 'bad\n' }, BATCH)
      expect([await repo.ran(), await repo.ran()]).toEqual([6, 0])
      await expectFailureAfter(repo, { [`src/${name}`]: 'good\n' })
    },
  )

  it.for(['lint.config.js', 'src/lint.config.js'])(
    'a file that the settings in %s both load and ignore, at one remove',
    async (settings, { project }) => {
      const skipsSettings = `cat ${settings} ${settings} more.txt > /dev/null\n${bans('src/rules.txt')}`
      const files = { [settings]: 'load("./more")', 'more.txt': 'load("src/rules.txt")', 'src/rules.txt': 'bad\n' }
      const repo = project({ tool: sh(skipsSettings), ...GOOD, ...files }, BATCH)
      await repo.pass()
      await expectFailureAfter(repo, { 'src/rules.txt': 'good\n' })
    },
  )

  it("but not one that a manifest or another tool's settings name", async ({ project }) => {
    const files = { 'package.json': '{"main": "./src/a.txt"}', 'src/bundler.config.js': 'good("./a.txt")' }
    const repo = project({ tool: sh(`cat package.json\n${EACH_IS_GOOD}`), ...GOOD, ...files }, BATCH)
    await repo.pass()
    expect(await repo.edit({ 'src/a.txt': 'still good\n' }).ran()).toBe(1)
  })

  it('settings that are new, where the tool looked for them', async ({ project }) => {
    const tool = sh(`[ -e src/rules.txt ] || exit 0\n${bans('src/rules.txt')}`)
    const repo = project({ tool, ...GOOD }, BATCH)
    await repo.pass()
    await expectFailureAfter(repo, { 'src/rules.txt': 'good\n' })
  })

  describe('a script that another sources', () => {
    const tool = sh('for f; do (. "./$f") || exit 1; done')
    const SCRIPTS = {
      tool,
      ...Object.fromEntries(['a', 'b', 'c', 'd'].map(name => [`src/${name}.sh`, 'true\n'])),
      'src/lib.sh': 'helper() { true; }\n',
    }
    const USER = { 'src/a.sh': '. src/lib.sh; helper\n' }
    const RENAMED = { 'src/lib.sh': 'renamed() { true; }\n' }

    it('in the same batch', async ({ project }) => {
      const repo = project({ ...SCRIPTS, ...USER }, BATCH)
      await repo.pass()
      await expectFailureAfter(repo, RENAMED)
    })

    it('from a later batch', async ({ project }) => {
      const repo = project(SCRIPTS, BATCH)
      await repo.pass()
      expect((await repo.edit(USER).pass()).ranFor).toContain('src/a.sh')
      await expectFailureAfter(repo, RENAMED)
    })

    it('from a batch beside it', async ({ project }) => {
      const repo = project({ ...SCRIPTS, ...USER }, { ...BATCH, maxparallel: 2, jobs: 2 })
      await repo.pass()
      await expectFailureAfter(repo, RENAMED)
    })

    it('in a batch of just the two', async ({ project }) => {
      const repo = project({ tool, 'src/lib.sh': SCRIPTS['src/lib.sh'], ...USER }, BATCH)
      await repo.pass()
      await expectFailureAfter(repo, RENAMED)
    })

    it('once it is deleted', async ({ project }) => {
      const repo = project({ ...SCRIPTS, ...USER }, BATCH)
      await repo.pass()
      await expectFailureAfter(repo, { 'src/lib.sh': null })
    })
  })

  it('all sources, where the tool reads each once whichever it is given, as typed linting does', async ({
    project,
  }) => {
    const tool = sh(`all=$(cat src/*)
for f; do echo "$all" | grep -q "^defines $(basename "$f" .txt)$" || exit 1; done`)
    const files = { tool, 'src/a.txt': 'defines b\n', 'src/b.txt': 'defines c\n', 'src/c.txt': 'defines a\n' }
    const repo = project(files, BATCH)
    await repo.pass()
    await expectFailureAfter(repo, { 'src/a.txt': 'defines nothing\n' })
  })

  it('and their targets are made again', async ({ project }) => {
    const tool = sh('for f; do cat "$f" theme.in > "out/${f%.in}"; done')
    const files = { tool, 'a.in': 'a', 'b.in': 'b', 'c.in': 'c', 'theme.in': 'light' }
    const repo = project(files, { ...BUILD, args: '{srcfile}', parallel: true, independent: true })
    await repo.pass()
    await repo.checkOut({ 'theme.in': 'dim' }).runAsClean()
    await repo.edit({ 'theme.in': 'dark' }).runAsClean()
  })
})

describe.concurrent('sources that do not affect each other', () => {
  const TOOLS = {
    'opens only its sources': EACH_IS_GOOD,
    'lists their folder': `ls src > /dev/null\n${EACH_IS_GOOD}`,
    'opens each source twice': `cat "$@" > /dev/null\n${EACH_IS_GOOD}`,
  }

  it.for(Object.keys(TOOLS))('run alone when edited or added, with a tool that %s', async (name, { project }) => {
    const repo = project({ tool: sh(TOOLS[name]), ...GOOD }, BATCH)
    await repo.pass()
    expect((await repo.edit({ 'src/b.txt': 'good too\n' }).pass()).ranFor).toEqual(['src/b.txt'])
    expect((await repo.edit({ 'src/new.txt': 'good\n' }).pass()).ranFor).toEqual(['src/new.txt'])
    expect((await repo.checkOut({ 'src/newer.txt': 'good\n' }).pass()).ranFor).toEqual(['src/newer.txt'])
    expect(await repo.edit({ 'src/a.txt': null }).ran()).toBe(0)
  })

  it('still run for a new file in a listed folder that is no source', async ({ project }) => {
    const repo = project({ tool: sh('! ls src | grep -q orig'), ...GOOD }, { ...BATCH, files: 'src/*.txt' })
    await repo.pass()
    await expectFailureAfter(repo, { 'src/a.orig': '' })
  })

  it('have records in proportion to their number, though each has a header of its own', async ({ project }) => {
    async function bytesFor(count) {
      const files = numbered(count).flatMap(name => [`src/${name}`, `include/${name}`].map(file => [file, file]))
      const tool = sh('for f; do read -r x < "$f"; read -r x < "include/${f#src/}"; done; true')
      const repo = project({ tool, ...Object.fromEntries(files) }, BATCH)
      await repo.pass()
      return fs.statSync(`${repo.cache}/v2/results`).size
    }
    expect((await bytesFor(1000)) / (await bytesFor(100))).toBeLessThan(12)
  })
})

describe.concurrent('with crawls, a file that the command only asks about', () => {
  const CRAWL = 'for f in * src/*; do [ -d "$f" ]; done'
  const RUNNER = { ...CHECK, files: 'src/*.txt', crawls: true }
  const filesFor = body => ({ tool: sh(`${CRAWL}\n${body}`), ...GOOD, NEWS: 'one', settings: 'good' })

  it.for([{}, { parallel: true, independent: true }])('may be edited, with %j', async (more, { project }) => {
    const repo = project(filesFor(EACH_IS_GOOD), { ...RUNNER, ...more })
    await repo.pass()
    expect([await repo.checkOut({ NEWS: 'longer' }).ran(), await repo.edit({ NEWS: 'two' }).ran()]).toEqual([0, 0])
    expect((await repo.edit({ 'src/a.txt': 'good too' }).pass()).ranFor).toEqual(['src/a.txt'])
  })

  it('counts by its name and its kind', async ({ project }) => {
    const repo = project(filesFor('[ -f NEWS ]'), RUNNER)
    await repo.pass()
    await expectFailureAfter(repo.checkOut(), { NEWS: null })
    await expectFailureAfter(repo, { NEWS: null, 'NEWS/one': '' })
  })

  it('counts by content once it is opened', async ({ project }) => {
    const repo = project(filesFor('grep -q good settings'), RUNNER)
    await repo.pass()
    await expectFailureAfter(repo, { settings: 'bad' })
  })

  it('counts by content in a folder that the command does not list', async ({ project }) => {
    const repo = project({ ...filesFor('[ -s data/words ]'), 'data/words': 'some' }, RUNNER)
    await repo.pass()
    await expectFailureAfter(repo, { 'data/words': '' })
  })

  it.for(['__pycache__/settings.cpython-311.pyc', 'node_modules/.cache/runner/settings'])(
    'counts by content where %s stands in for it',
    async (cached, { project }) => {
      const body = `[ ${cached} -nt settings.py ] || { mkdir -p "$(dirname ${cached})"; cp settings.py ${cached}; }
grep -q good ${cached}`
      const repo = project({ ...filesFor(body), 'settings.py': 'good', [cached]: 'good' }, RUNNER)
      fs.utimesSync(repo.at('settings.py'), 1, 1)
      await repo.pass()
      expect((await repo.checkOut({ 'settings.py': 'bad', [cached]: null }).run()).ok).toBe(false)
    },
  )

  it('is named, with crawls, by a job that lacks it and runs for that file alone', async ({ project }) => {
    const repo = project(filesFor('grep -q good settings'), { ...RUNNER, crawls: false })
    await repo.pass()
    expect((await repo.edit({ NEWS: 'two' }).pass()).log).toMatch(/NEWS[^]*crawls|crawls[^]*NEWS/)
    expect((await repo.edit({ settings: 'good too' }).pass()).log).not.toContain('crawls')
  })
})

describe.concurrent('a tool that crawls and reads every script once, as cold Jest does', () => {
  const tool = sh('cat src/* > /dev/null\nfor f; do (. "./$f") || exit 1; done')
  const SCRIPTS = Object.fromEntries(['a', 'b', 'c', 'd', 'e'].map(name => [`src/${name}.sh`, 'true\n']))

  it('runs an edited source alone, time after time', async ({ project }) => {
    const repo = project({ tool, ...SCRIPTS }, { ...BATCH, crawls: true })
    await repo.pass()
    for (const name of ['src/a.sh', 'src/b.sh', 'src/c.sh'])
      expect((await repo.edit({ [name]: ': edited\n' }).pass()).ranFor).toEqual([name])
  })

  it('is still found to use one source for another', async ({ project }) => {
    const repo = project({ tool, ...SCRIPTS, 'src/e.sh': 'helper() { true; }\n' }, { ...BATCH, crawls: true })
    await repo.pass()
    await repo.edit({ 'src/a.sh': '. src/e.sh; helper\n' }).pass()
    await expectFailureAfter(repo, { 'src/e.sh': 'true\n' })
  })
})

// A command that asks git is skipped in another clone of the same commit, and runs when git's answer may differ.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect } from 'vitest'
import { CHECK, describeTraced, play, reasons, repo } from '../environment/jobs.js'
import { it } from '../support/repository.js'

const GIT = 'git -c user.name=t -c user.email=t@localhost -c protocol.file.allow=always'
const sh = (run, line) =>
  execFileSync('sh', ['-ec', line.replace(/\bgit /g, `${GIT} `)], { cwd: run.dir, env: run.env, stdio: 'pipe' })

/** A clone as CI makes it: at a commit and on no branch, with its own token, times and packs. */
async function cloneOf(origin, checkout, turn, then = ':') {
  const run = checkout({}, { env: { EMAIL: `runner@machine-${turn}` } })
  const credentials = `${run.temp}/git-credentials-${turn}.config`
  fs.writeFileSync(credentials, `[http]\nextraheader = token-${turn}\n`)
  sh(run, `git clone -q --recurse-submodules file://${origin.dir} .; git -c pack.compression=${turn} repack -qadF`)
  sh(run, `GIT_COMMITTER_DATE="170000000${turn} +0000" git checkout -q --detach; ${then}`)
  sh(run, `git config http.extraheader token-${turn}; git config includeIf.gitdir:$PWD/.git.path ${credentials}`)
  // Git takes a file that has the time of the index for possibly changed, and these times are in seconds.
  sh(run, 'git ls-files -z --recurse-submodules | xargs -0 touch -c -d 2020-01-01')
  await sleep(20)
  return run
}

const ASKS =
  'ls-files; status; status --porcelain; diff --exit-code; diff HEAD; rev-parse HEAD; describe --always --dirty; log -1'
const ASKING = `{ ${ASKS.replace(/(^|; )/g, '$1git ')}; } >/dev/null`

describeTraced('a command that asks git', () => {
  it.for([
    ['a plain clone', ':', ':'],
    ['a split index', ':', 'git update-index --split-index'],
    ['a sparse index', ':', 'git sparse-checkout set --sparse-index src'],
    [
      'a submodule',
      'git init -q ../lib; echo > ../lib/f; git -C ../lib add f; git -C ../lib commit -qm f; git submodule -q add $PWD/../lib lib; git commit -qm lib',
      ':',
    ],
  ])('is skipped in another clone: %s', async ([, inOrigin, inClone], { checkout }) => {
    const origin = checkout(repo(ASKING, { 'docs/a': 'a' })).commit()
    sh(origin, inOrigin)
    expect(await reasons(await cloneOf(origin, checkout, 1, inClone), CHECK)).toHaveLength(1)
    expect(await reasons(await cloneOf(origin, checkout, 2, inClone), CHECK)).toEqual([])
  })

  it('is skipped in a linked worktree whose index has been refreshed', async ({ checkout }) => {
    const run = checkout({})
    sh(checkout(repo(ASKING)).commit(), `git worktree add -q ${run.dir}`)
    await reasons(run, CHECK)
    sh(run, 'touch -d 2020-01-01 tool; git status')
    expect(await reasons(run, CHECK)).toEqual([])
  })

  it('gets a result while the commands beside it refresh the index', async ({ checkout }) => {
    const origin = checkout(repo('git status >/dev/null', { 'src/b.c': '', 'src/c.c': '', 'src/d.c': '' })).commit()
    const run = await cloneOf(origin, checkout, 1)
    await reasons(run, { ...CHECK, jobs: 4 })
    expect(await reasons(run, { ...CHECK, jobs: 4 })).toEqual([])
  })

  it.for([
    ['ls-files', ':', 'echo > new; git add new', '.git/index changed'],
    ['ls-files', ':', 'git config core.quotePath false', '.git/config changed'],
    ['ls-files', 'git config include.path ../../more', 'printf "[a]\\nb" > ../more', '.git/config changed'],
    ['diff', ':', 'echo b > docs/a', 'docs/a changed'],
    ['rev-parse HEAD', ':', 'git commit -q --allow-empty -m more', expect.stringContaining('.git/refs/heads/')],
    [
      'cat-file --batch-all-objects --batch-check',
      ':',
      'echo new | git hash-object -w --stdin',
      '.git/objects changed',
    ],
    [
      'status',
      'git config core.untrackedCache true; touch -d 2020-01-01 . docs src; git status; git status',
      'echo > docs/new',
      'the list of files in docs changed',
    ],
  ])('for %s runs again after %s; %s', async ([asks, first, change, reason], { checkout }) => {
    const run = checkout(repo(`git ${asks} >/dev/null`, { 'docs/a': 'a' })).commit()
    sh(run, first)
    await reasons(run, CHECK)
    expect(await reasons(run, CHECK)).toEqual([])
    sh(run, change)
    expect(await reasons(run, CHECK)).toEqual([reason])
  })

  it('counts the content of files that git only asks about, under crawls too', async ({ checkout }) => {
    const run = checkout(repo('test -z "$(git status --porcelain)"', { 'docs/a': 'a' })).commit()
    sh(run, 'touch -d 2020-01-01 docs/a; git status')
    await reasons(run, { ...CHECK, crawls: true })
    run.write('docs/a', 'edited')
    expect((await play(run, { ...CHECK, crawls: true })).ok).toBe(false)
  })

  it.for([
    ['git rm -q --cached docs/a', '.git/index'],
    ['echo new | git hash-object -w --stdin', '.git/objects'],
    ['git config a.b c', '.git/config'],
  ])('gets no result for %s', async ([line, file], { checkout }) => {
    const files = repo(line, { 'docs/a': 'a' })
    for (let i = 0; i < 2; i++)
      expect(await play(checkout(files).commit(), CHECK)).toMatchObject({ ran: 1, said: expect.stringContaining(file) })
  })

  it('runs again where a variable leads git to another index, as in a hook', async ({ checkout }) => {
    const run = checkout(repo('git ls-files >/dev/null')).commit()
    await reasons(run, CHECK)
    expect(await reasons(run, CHECK, { GIT_INDEX_FILE: '.git/next-index' })).toEqual(['GIT_INDEX_FILE changed'])
  })

  it('takes other files by those names for ordinary ones', async ({ checkout }) => {
    const run = checkout(repo('cat etc/config >/dev/null', { 'etc/config': '[a]\n', 'etc/HEAD': '' }))
    await reasons(run, CHECK)
    run.write('etc/config', '[a]\n# a comment\n')
    expect(await reasons(run, CHECK)).toEqual(['etc/config changed'])
  })
})

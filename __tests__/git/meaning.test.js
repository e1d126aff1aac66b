// Git itself writes the files, and is the witness of what they mean.
import fs from 'node:fs'
import { describe, expect } from 'vitest'
import { Workspace } from '../../src/cache/workspace.js'
import { parseConfig } from '../../src/freshness/git/config.js'
import { GitFiles } from '../../src/freshness/git/git-files.js'
import { readIndex } from '../../src/sources/git-index.js'
import { it, numbered } from '../support/repository.js'

const FILES = Object.fromEntries(numbered(200, 'dir/f').map(name => [name, name]))

function stateOf(run, name) {
  const state = new GitFiles(new Workspace(run.dir, run.dir), [run.dir], run.env.HOME).stateOf(run.at(`.git/${name}`))
  expect(state).toMatch(/^[\da-f]{32,}$/)
  return state
}

const git = (run, line) => run.git(...line.split(' '))

describe('an index', () => {
  it.for(['sha1', 'sha256'])('with %s means the same in every form and with any stamps', (format, { checkout }) => {
    const run = checkout(FILES)
    git(run, `init -q --object-format=${format}`)
    const first = stateOf(run.commit(), 'index')
    run.write('dir/f00001', 'dir/f00001')
    for (const line of [
      'status',
      'update-index --index-version 4',
      'update-index --split-index',
      'update-index --untracked-cache',
    ]) {
      git(run, line)
      expect(stateOf(run, 'index'), line).toBe(first)
    }
  })

  it.for(['--split-index', '--no-split-index'])(
    'with %s differs after each change of an entry',
    (form, { checkout }) => {
      const run = checkout({ ...FILES, 'other/a': 'a' }).commit()
      git(run, 'config splitIndex.maxPercentChange 100')
      git(run, `update-index ${form}`)
      for (const name of ['new', 'meant', ...numbered(150, 'dir/f')]) run.write(name, 'edited')
      const changes = [
        ...['add new', 'add -N meant', 'add dir/f00003', 'rm -qf dir/f00170', 'update-index --chmod=+x dir/f00199'],
        ...['update-index --assume-unchanged other/a', 'update-index --skip-worktree other/a', 'add dir'],
      ]
      const states = new Set([stateOf(run, 'index')])
      for (const line of changes) {
        git(run, line)
        states.add(stateOf(run, 'index'))
        const { entries } = readIndex(fs.readFileSync(run.at('.git/index')), run.at('.git'), 20)
        const listed = entries.map(({ mode, id, stage, name }) => `${mode.toString(8)} ${id} ${stage}\t${name}\n`)
        expect(listed.join(''), line).toBe(git(run, 'ls-files --stage'))
      }
      expect(states.size).toBe(changes.length + 1)
    },
  )

  it('that is sparse differs by what lies in the folders that it leaves out', ({ checkout }) => {
    const states = ['a', 'a', 'b'].map(text => {
      const run = checkout({ 'in/a': 'a', 'out/a': text }).commit()
      git(run, 'sparse-checkout set --sparse-index in')
      return stateOf(run, 'index')
    })
    expect(states.map(state => state === states[0])).toEqual([true, true, false])
  })

  it('that is damaged cannot be compared', ({ checkout }) => {
    const run = checkout(FILES).commit()
    const whole = fs.readFileSync(run.at('.git/index'))
    for (const length of [0, 11, 500, whole.length - 1]) {
      run.write('.git/index', whole.subarray(0, length))
      expect(new GitFiles(new Workspace(run.dir, run.dir), [], undefined).stateOf(run.at('.git/index'))).toBe('unknown')
    }
  })
})

describe('a configuration', () => {
  it('is read as git reads it', ({ checkout }) => {
    const text = [
      '\ufeff# comment\r\n[Core] Bare = false ; comment\r\n\tflag\n[a "Sub \\"x\\" ]"]\n',
      'k = "two  #words" and\\\n more  \nempty =\nescaped = a\\tb\\n\\\\ à\n[old.Style]\nk=v',
    ].join('')
    const run = checkout({ config: text })
    const listed = parseConfig(Buffer.from(text).toString('latin1')).map(([key, value]) =>
      value === null ? key : `${key}\n${value}`,
    )
    expect(Buffer.from(`${listed.join('\0')}\0`, 'latin1').toString()).toBe(git(run, 'config -f config -lz'))
  })

  /** What versions of actions/checkout and other CI systems write, with a token and a folder that are new each time. */
  function configured(checkout, token, { more = '', included = '' } = {}) {
    const run = checkout({ a: 'a' }).commit()
    const credentials = `${run.temp}/git-credentials-${token}.config`
    const header = `[http "https://github.com/"]\n\textraheader = AUTHORIZATION: basic ${token}\n`
    fs.writeFileSync(credentials, header + included)
    const lines = [
      `${header}[remote "origin"]\n\turl = https://ci:${token}@example.invalid/a.git`,
      `[core]\n\tsshCommand = ssh -i ${token}\n[credential]\n\thelper = store --file ${token}`,
      `[url "https://${token}@github.com/"]\n\tinsteadOf = git@github.com:`,
      `[includeIf "gitdir:${run.dir}/.git"]\n\tpath = ${credentials}`,
      `[includeIf "gitdir:/github/workspace/.git"]\n\tpath = /github/runner_temp/git-credentials-${token}.config`,
    ]
    fs.appendFileSync(run.at('.git/config'), `${lines.join('\n')}\n${more}`)
    return run
  }

  it('is the same with other credentials', ({ checkout }) => {
    expect(stateOf(configured(checkout, 'one'), 'config')).toBe(stateOf(configured(checkout, 'two'), 'config'))
  })

  it('differs by any other setting, also in an included file', ({ checkout }) => {
    const setting = '[core]\nautocrlf = true\n'
    const all = [{}, { more: setting }, { included: setting }, { more: '[remote "origin"]\nurl = https://b.invalid/' }]
    expect(new Set(all.map(one => stateOf(configured(checkout, 'one', one), 'config'))).size).toBe(all.length)
  })
})

it('counts objects by their ids, however they are packed', ({ checkout }) => {
  const run = checkout(FILES).commit()
  const loose = stateOf(run, 'objects')
  git(run, 'gc -q')
  expect(stateOf(run, 'objects')).toBe(loose)
  run.write('new', 'new')
  git(run, 'hash-object -w new')
  expect(stateOf(run, 'objects')).not.toBe(loose)
})

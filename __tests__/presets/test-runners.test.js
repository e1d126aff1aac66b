// The presets for Jest, Vitest and pytest.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, it } from 'vitest'
import { needs } from '../support/needs.js'
import { each, inProject, ODD_STEMS, playEdits, README, README_EDIT } from './projects.js'

/** With `files` that all fail and say so, shows that the runner took the `wanted` ones and no others. */
const expectExactly = (tool, job, files, wanted) =>
  inProject(tool, async project => {
    project.checkOut(files)
    const { log } = await project.run({ ...job, filelists: wanted, files: undefined })
    const ran = Object.keys(files).filter((name, index) => log.includes(`ran-${index}-ran`))
    expect(ran.sort(), log).toEqual([...wanted].sort())
  })

const JEST = {
  job: { preset: 'jest', files: 'test/*.test.js' },
  module: text => `module.exports = ${text}\n`,
  load: file => `require('${file}')`,
  settings: {
    'package.json': JSON.stringify({
      jest: {
        testPathIgnorePatterns: ['ignored'],
        collectCoverage: true,
        coverageThreshold: { global: { functions: 100 } },
      },
    }),
  },
  snapshot: value =>
    `// Jest Snapshot v1, https://jestjs.io/docs/snapshot-testing\n\nexports[\`d 1\`] = \`${value}\`;\n`,
  noTest: 'must contain at least one test',
}

const VITEST = {
  job: { preset: 'vitest', files: 'test/*.test.js' },
  module: text => `export default ${text}\n`,
  load: file => `(await import('${file}')).default`,
  settings: {
    'package.json': '{"type": "module"}',
    'vitest.config.js': `export default { test: { globals: true, exclude: ['**/ignored*', 'node_modules'],
      coverage: { enabled: true, thresholds: { functions: 100 } } } }`,
  },
  snapshot: value =>
    `// Vitest Snapshot v1, https://vitest.dev/guide/snapshot.html\n\nexports[\`d 1\`] = \`${value}\`;\n`,
  noTest: 'No test suite found',
}

function runnerSuite({ job, module, load, settings, snapshot, noTest, ...tool }) {
  const test = (name, more = '') =>
    `test('${name}', async () => expect(${load(`../lib/${name}.js`)}[0](1)).toBe(2))\n${more}`
  const withSnapshot = "test('d', () => expect(1).toMatchSnapshot())\n"
  const files = {
    ...README,
    ...settings,
    'test/ignored.test.js': "throw new Error('not to be run')\n",
    ...each('abcd', name => [`lib/${name}.js`, module('[n => n + 1, () => "never called"]')]),
    ...each('abcd', name => [`test/${name}.test.js`, test(name)]),
  }

  it('runs the tests that an edit can reach', () =>
    playEdits(tool, {
      job,
      files,
      edits: [
        ['a test', 1, { 'test/a.test.js': test('a', "test('more', () => {})\n") }],
        ['that test and the readme', 0, { 'test/a.test.js': test('a', "test('more', () => {})\n"), ...README_EDIT[2] }],
        ['a new test', 1, { 'test/e.test.js': test('b') }],
        ['an ignored test', 1, { 'test/ignored.test.js': "throw new Error('nor now')\n" }],
        ['a file with no test', 1, { 'test/e.test.js': '' }, noTest],
        ['broken code', 5, { 'lib/c.js': module('[n => n]') }, 'test/c.test.js'],
        ['a snapshot that is missing', 1, { 'test/d.test.js': withSnapshot }, 'test/d.test.js'],
        [
          'a snapshot that no longer fits',
          5,
          { 'test/d.test.js': withSnapshot, 'test/__snapshots__/d.test.js.snap': snapshot(2) },
          'test/d.test.js',
        ],
      ],
    }))

  it('follows a test file that another loads', () => {
    const shared = value => `test('shared', () => {})\n${module(value)}`
    const user = `const value = ${load('./shared.test.js')}\ntest('user', () => expect(value).toBe(1))\n`
    return playEdits(tool, {
      job,
      files: { ...settings, 'test/shared.test.js': shared(1), 'test/user.test.js': user, 'test/z.test.js': shared(0) },
      edits: [
        ['that file', 3, { 'test/shared.test.js': shared(2) }, 'test/user.test.js'],
        ['that file, removed', 2, { 'test/shared.test.js': null }, 'test/user.test.js'],
      ],
    })
  })

  it('runs exactly the files given', () => {
    const wanted = ['test/a.test.js', ...ODD_STEMS.map(stem => `${stem}.test.js`)]
    const others = ['e2e/test/a.test.js', 'test/a.test.jsx', 'test/A.test.js', 'test/a.test.js.test.js', 'i.test.js']
    const failing = (name, index) => [
      name,
      `test('t', () => { throw new Error(['ran', ${index}, 'ran'].join('-')) })\n`,
    ]
    return expectExactly(tool, job, { ...each([...wanted, ...others], failing), ...settings }, wanted)
  })

  it('runs the tests of a package that is reached through a link', () =>
    inProject(tool, async project => {
      const broken = { ...files, 'lib/c.js': module('[n => n]') }
      project.checkOut(each(Object.entries(broken), ([name, text]) => [`real/${name}`, text]))
      fs.symlinkSync(path.join(project.dir, 'real'), path.join(project.root, 'link'))
      fs.symlinkSync(path.join(project.dir, 'node_modules'), path.join(project.root, 'node_modules'))
      const { code, log } = await project.run({ ...job, basedir: '..', dir: 'link', files: 'link/test/c.test.js' })
      expect({ code, log }).toEqual({ code: 1, log: expect.stringContaining('1 failed') })
    }))
}

describe.concurrent('jest@29', () =>
  runnerSuite({
    ...JEST,
    npm: 'jest@29.7.0',
    kept: true,
    snapshot: value => JEST.snapshot(value).replace('jestjs.io/docs/snapshot-testing', 'goo.gl/fbAQLP'),
  }),
)
describe.concurrent('jest@30', () => runnerSuite({ ...JEST, npm: 'jest@30.5.2' }))
describe.concurrent('vitest@4', () => runnerSuite({ ...VITEST, npm: 'vitest@4.1.12', kept: true }))
needs('micromamba').concurrent('vitest@5', () => runnerSuite({ ...VITEST, npm: 'vitest@5.1.2', conda: 'nodejs=24' }))

function pytestSuite(tool) {
  const job = { preset: 'pytest', files: 'tests/test_*.py', env: 'PYTHONPATH=lib' }
  const test = (name, more = '') => `from m${name} import step\ndef test_step():\n    assert step(1) == 2\n${more}`
  const more = { 'tests/test_a.py': test('a', 'def test_more(): pass\n') }
  const files = {
    ...README,
    ...tool.settings,
    'tests/conftest.py': '',
    ...each('abcd', name => [`lib/m${name}.py`, 'def step(n): return n + 1\ndef never():\n    pass\n']),
    ...each('abcd', name => [`tests/test_${name}.py`, test(name)]),
  }
  const fixture = 'import pytest\n@pytest.fixture(autouse=True)\ndef broken(): assert False\n'

  it('runs the tests that an edit can reach', () =>
    playEdits(tool, {
      job,
      files,
      edits: [
        ['a test', 1, more],
        ['that test and the readme', 0, { ...more, ...README_EDIT[2] }],
        ['a file with no test yet', 1, { 'tests/test_e.py': '' }],
        ['broken code', 4, { 'lib/mc.py': 'def step(n): return n\n' }, 'test_c.py'],
        ['a fixture that fails', 4, { 'tests/conftest.py': fixture }, 'broken'],
        ['a new fixture further up', 4, { 'conftest.py': fixture }, 'broken'],
      ],
    }))

  it('follows a test module that another imports', () =>
    playEdits(tool, {
      job,
      files: {
        ...files,
        'tests/test_a.py': test('a', 'LIMIT = 1\n'),
        'tests/test_b.py': 'from test_a import LIMIT\ndef test_limit(): assert LIMIT == 1\n',
      },
      edits: [
        ['that module', 4, { 'tests/test_a.py': test('a', 'LIMIT = 20\n') }, 'test_limit'],
        ['that module, removed', 3, { 'tests/test_a.py': null }, 'No module named'],
      ],
    }))

  it('runs two modules of one name together, since it refuses that', () => {
    const packaged = name => ({ [`${name}/__init__.py`]: '', [`${name}/test_a.py`]: test('a') })
    return playEdits(tool, {
      job: { ...job, files: '*/test_*.py' },
      files: { ...files, ...packaged('one'), 'two/__init__.py': '', 'other/test_z.py': test('a') },
      edits: [
        ['the same name in another package', 1, packaged('two')],
        ['the same name outside a package', 2, { 'other/test_a.py': test('a') }, 'import file mismatch'],
      ],
    })
  })

  it('is skipped though plugins leave their folders', () =>
    inProject(tool, async project => {
      const plugins = "import os\nos.mkdir('.benchmarks')\nos.makedirs('.hypothesis/constants')\n"
      for (const ran of [4, 0]) {
        project.empty()
        project.checkOut({ ...files, 'tests/conftest.py': plugins })
        expect(await project.run(job)).toMatchObject({ code: 0, ran })
      }
    }))

  it('runs exactly the files given', () => {
    const wanted = ['tests/test_a.py', ...ODD_STEMS.filter(stem => !stem.includes('[')).map(stem => `${stem}_test.py`)]
    const failing = (name, index) => [name, `def test_it(): raise Exception('ran-%d-ran' % ${index})\n`]
    return expectExactly(tool, job, each([...wanted, 'tests/test_ab.py'], failing), wanted)
  })
}

needs('pytest-3').concurrent("Debian's pytest", () => pytestSuite({ settings: { 'pytest.ini': '' } }))
needs('micromamba').concurrent('pytest 8', () =>
  pytestSuite({
    conda: 'pytest=8.4.2',
    kept: true,
    settings: { 'pytest.ini': '[pytest]\naddopts = --strict-config\n' },
  }),
)
needs('micromamba').concurrent('pytest 9, with a threshold for coverage', () =>
  pytestSuite({
    conda: 'pytest=9.1.1 pytest-cov=7',
    settings: { 'pytest.ini': '[pytest]\naddopts = --cov=lib --cov-fail-under=100 --cov-report=xml\n' },
  }),
)

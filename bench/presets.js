// The Jest preset beside plain Jest. The workloads have the form of those in workloads.js.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { DIST, NODE } from '../__tests__/support/hosts.js'
import { installed } from '../__tests__/tools/packages.js'
import { remove, writeTree } from './trees.js'

const TEST_FILES = 60

const moduleAndTest = index => [
  [`lib/m${index}.js`, `module.exports = n => n + ${index}\n`],
  [`test/m${index}.test.js`, `test('adds', () => expect(require('../lib/m${index}.js')(1)).toBe(${index + 1}))\n`],
]

/** `checkOut` makes a new checkout and a new temporary folder, so Jest has no cache of its own and every file is new. */
function jestProject(dir) {
  const [workspace, temp] = ['workspace', 'temp'].map(name => path.join(dir, name))
  const files = Object.fromEntries(Array.from({ length: TEST_FILES }, (_, index) => moduleAndTest(index)).flat())
  const place = { dir: workspace, env: { PATH: `${path.dirname(NODE)}:/usr/bin:/bin`, TMPDIR: temp } }
  return {
    checkOut(readme) {
      remove(dir, 'workspace', 'temp')
      writeTree(workspace, { ...files, 'package.json': '{}', 'README.md': readme })
      fs.mkdirSync(temp)
      execFileSync('cp', ['-R', installed('jest@30.5.2'), workspace])
    },
    ours: ran => ({
      ...place,
      line: `'${NODE}' '${DIST}/cli.js' --cache-dir ../cache --preset jest --files 'test/*.test.js'`,
      expects: RegExp(`^(?![^]*warning)[^]* ${ran} ran,`),
    }),
    plain: { ...place, line: 'node_modules/.bin/jest' },
  }
}

export const PRESET_WORKLOADS = {
  'preset, 60 Jest files, cold': {
    atMost: { plain: 1.25 },
    contenders({ dir }) {
      const { checkOut, ours, plain } = jestProject(dir)
      const anew = command => () => (remove(dir, 'cache'), checkOut('words'), command)
      return { ours: anew(ours(TEST_FILES)), plain: anew(plain) }
    },
  },

  'preset, 60 Jest files, after an edit of the readme': {
    atMost: { plain: 0.2 },
    async contenders({ dir, run }) {
      const { checkOut, ours, plain } = jestProject(dir)
      checkOut('words')
      await run(ours(TEST_FILES))
      const edited = command => round => (checkOut(`edit ${round}`), command)
      return { ours: edited(ours(0)), plain: edited(plain) }
    },
  },
}

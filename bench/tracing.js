// What tracing costs, and what it saves. The workloads have the form of those in workloads.js.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { DIST, NODE } from '../__tests__/support/hosts.js'
import { installed } from '../__tests__/tools/packages.js'
import { checkOutLinted, cProject, LINTED_SOURCES, remove, textFiles, writeTree } from './trees.js'

const COMPILE = `--filesets 'src/*.c' --mapper 'src/*.c -> out/*.o' --jobs 2 -- cc -O2 -c {srcfile} -o {targetfile}`
const COPY = `--files 'src/**/*.txt' --mapper 'src/*.txt -> out/*.out' --jobs 2 -- cp {srcfile} {targetfile}`
const MOST_RECORD_BYTES = 20e6

/** ESLint's `#!` line looks for Node along PATH. */
const env = { PATH: `${path.dirname(NODE)}:/usr/bin:/bin` }
const strict = (dir, flags, expects) => ({ dir, env, line: `'${NODE}' '${DIST}/cli.js' --strict ${flags}`, expects })

function bytesBelow(folder) {
  const entries = fs.readdirSync(folder, { recursive: true }).map(name => fs.statSync(path.join(folder, name)))
  return entries.reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0)
}

/** The same job with and without tracing, each from nothing. Tools keep their own caches in TMPDIR. */
function coldPair(dir, flags, expects) {
  const cold = trace => () => {
    remove(dir, 'out', '.apply-cache', '../temporary')
    const TMPDIR = path.resolve(dir, '../temporary')
    fs.mkdirSync(TMPDIR)
    return { ...strict(dir, `--trace=${trace} ${flags}`, expects), env: { ...env, TMPDIR } }
  }
  return { ours: cold(true), untraced: cold(false) }
}

const jestFiles = index => [
  [`lib/m${index}.js`, `const { twice } = require('./shared.js')\nexports.value = n => twice(n) + ${index}\n`],
  [
    `test/m${index}.test.js`,
    `const { value } = require('../lib/m${index}.js')\ntest('value', () => expect(value(2)).toBe(${index + 4}))\n`,
  ],
]

/** Five programs a round, none of which has anything to do. */
const TINY_COMMANDS = `mkdir out
for i in $(seq 200); do
  cat "$1" | tr a b > out/$i; grep -q b out/$i; mv out/$i out/x; rm out/x
done
rmdir out
`

export const TRACING_WORKLOADS = {
  'traced, 300 C files, cold': {
    atMost: { untraced: 1.2 },
    contenders({ dir }) {
      writeTree(dir, cProject(300))
      return coldPair(dir, COMPILE, / 300 ran,/)
    },
  },

  'traced, a batch of 60 Jest files, cold': {
    atMost: { untraced: 1.25 },
    contenders({ dir }) {
      const files = Object.fromEntries(Array.from({ length: 60 }, (_, index) => jestFiles(index)).flat())
      writeTree(dir, { ...files, 'lib/shared.js': 'exports.twice = n => 2 * n\n', 'package.json': '{}' })
      execFileSync('cp', ['-R', installed('jest@30.5.2'), dir])
      return coldPair(dir, `--files 'test/*.js' --incremental --parallel -- node_modules/.bin/jest`, / 60 ran,/)
    },
  },

  'traced, a script of 1,000 tiny commands': {
    contenders({ dir }) {
      writeTree(dir, { 'tiny.sh': TINY_COMMANDS, 'a.txt': 'a\n' })
      return coldPair(dir, '--files a.txt --incremental -- sh tiny.sh', / 1 ran,/)
    },
  },

  'traced, 1,000 times cp': {
    contenders({ dir }) {
      writeTree(dir, textFiles(1000))
      return coldPair(dir, COPY, / 1000 ran,/)
    },
  },

  'traced, 10,000 targets up to date': {
    atMost: { untraced: 1.5 },
    async contenders({ dir, run }) {
      const warm = async trace => {
        const [tree, flags] = [path.join(dir, `trace ${trace}`), `--trace=${trace} ${COPY}`]
        writeTree(tree, textFiles(10_000))
        await run(strict(tree, flags, / 10000 ran,/))
        return strict(tree, flags, / 10000 up to date/)
      }
      return { ours: await warm(true), untraced: await warm(false) }
    },
  },

  'traced, 1,000 ESLint sources up to date in a new checkout': {
    atMost: { eslint: 1 },
    async contenders({ dir, run }) {
      const cache = path.join(dir, 'cache')
      const flags = `--cache-dir '${cache}' --filesets 'src/**/*.js' --incremental --jobs 2 -- node_modules/.bin/eslint`
      const workspaceOf = round => path.join(dir, `checkout ${round}`)
      checkOutLinted(workspaceOf(-1))
      // One ESLint for each source, which takes some minutes.
      await run(strict(workspaceOf(-1), flags, RegExp(`${LINTED_SOURCES} ran,`)))
      const bytes = bytesBelow(cache)
      const verdict = bytes < MOST_RECORD_BYTES ? 'met' : 'MISSED'
      console.log(`  the records take ${(bytes / 1e6).toFixed(1)} MB, goal ${MOST_RECORD_BYTES / 1e6}: ${verdict}`)
      return {
        ours(round) {
          remove(workspaceOf(round - 1), '.')
          checkOutLinted(workspaceOf(round))
          return strict(workspaceOf(round), flags, RegExp(` ${LINTED_SOURCES} up to date`))
        },
        eslint: round => ({ dir: workspaceOf(round), env, line: 'node_modules/.bin/eslint src' }),
      }
    },
  },
}

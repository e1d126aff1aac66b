// Builds dist/, or with --check compares it with a fresh build. --out names another folder, and --readable keeps
// the names in the code, for a profiler.
import fs from 'node:fs'
import path from 'node:path'
import { parseArgs } from 'node:util'
import ncc from '@vercel/ncc'
import { transformSync } from 'esbuild'
import ts from 'typescript'
import { buildDigest, DIGEST_FILE } from './build-digest.js'
import { filesIn, requireCurrent, rewriteAll, ROOT, writeFiles } from './generated-files.js'

const { values } = parseArgs({
  options: {
    check: { type: 'boolean' },
    readable: { type: 'boolean' },
    out: { type: 'string', default: path.join(ROOT, 'dist') },
  },
})

const starter = name => `require('./bundle.js').${name}()\n`

/** All is CommonJS, which Node starts sooner than an ES module. It finds the library's names by reading these lines. */
const ENTRY_POINTS = {
  'action.js': starter('runAction'),
  'cli.js': `#!/usr/bin/env node\n${starter('runCli')}`,
  'launcher-worker.js': starter('runLauncherWorker'),
  'cache-worker.js': starter('runCacheWorker'),
  'index.js':
    "const bundle = require('./bundle.js')\n\nexports.apply = bundle.apply\nexports.JobError = bundle.JobError\n",
}

/** What is changed in ncc's chunks, and why. */
const REWRITES = [
  // ncc writes `import.meta.url` with `require` and `__filename`, and one Azure module has variables of those names.
  [/\w+_require\("url"\)\.pathToFileURL\(\w+_filename\)/g, 'require("url").pathToFileURL(__filename)'],
  // ncc wraps each module in an arrow function, which V8 parses twice. It parses a function in brackets once.
  [/^\/\*\*\*\/ \((\([\w, ]*\)) => \{$/gm, '(function $1 {'],
]

/** ncc minifies only the entry. */
const minified = chunk => (values.readable ? chunk : transformSync(chunk, { minify: true, legalComments: 'none' }).code)

async function code() {
  const options = { cache: false, quiet: true, transpileOnly: true, minify: true, license: 'licenses.txt' }
  const building = ncc(path.join(ROOT, 'src/bundle.ts'), { ...options, filename: 'bundle.js', esm: false })
  // Node would print the line that threw, and ncc's is megabytes long.
  const { code, assets } = await building.catch(error => Promise.reject(new Error(error.message)))
  const emitted = Object.entries(assets).map(([name, { source }]) => [name, source])
  const isChunk = ([name]) => name.endsWith('.js')
  const chunks = rewriteAll(emitted.filter(isChunk), REWRITES).map(([name, text]) => [name, minified(text)])
  return [['bundle.js', code], ...chunks, ...emitted.filter(file => !isChunk(file))]
}

/** The declarations of the library's entry and of what they import, and no others. */
function types() {
  const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT)
  const program = ts.createProgram([path.join(ROOT, 'src/index.ts')], {
    ...options,
    declaration: true,
    emitDeclarationOnly: true,
  })
  const files = new Map()
  const add = name => {
    if (files.has(name)) return
    program.emit(program.getSourceFile(path.join(ROOT, 'src', `${name}.ts`)), (_, text) => files.set(name, text))
    for (const [, imported] of files.get(name).matchAll(/from '(\.[^']*)\.js'/g))
      add(path.posix.join(name, '..', imported))
  }
  add('index')
  return [...files].map(([name, text]) => [`types/${name}.d.ts`, text])
}

const { version } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'))
const manifest = ['package.json', `${JSON.stringify({ type: 'commonjs', version }, null, 2)}\n`]
const digest = [DIGEST_FILE, buildDigest()]
const files = new Map([...(await code()), ...Object.entries(ENTRY_POINTS), ...types(), manifest, digest])
/** The tracer's files have a build of their own. */
const isBundled = name => name.split('/')[0] !== 'native'
if (values.check) {
  const present = [...filesIn(values.out)].filter(([name]) => isBundled(name))
  requireCurrent(files, new Map(present), 'npm run bundle')
} else {
  // Only a folder that holds an earlier build is emptied.
  const earlier = fs.existsSync(path.join(values.out, 'bundle.js')) ? fs.readdirSync(values.out) : []
  for (const name of earlier.filter(isBundled)) fs.rmSync(path.join(values.out, name), { recursive: true })
  writeFiles(values.out, files)
}

// Tools from npm, each in a strict job that declares nothing.
import { it } from 'vitest'
import { needs } from '../support/needs.js'
import { playEdits } from './edits.js'
import { expectWitnessed } from './witness.js'

const page = name => `import { hello } from '../lib/hello.js'\nconsole.log(hello('${name}'))\n`
const rules = rules => `import js from '@eslint/js'\nexport default [js.configs.recommended, { rules: ${rules} }]\n`

const LINT = { executable: 'node_modules/.bin/eslint', filesets: 'src/*.js', incremental: true }
const LINTED = {
  npm: 'eslint@9.10.0 @eslint/js@8.57.0',
  files: {
    'eslint.config.mjs': rules('{}'),
    'src/a.js': 'export const a = 1\n',
    'src/b.js': 'export const b = 2\n',
    'src/c.js': 'export class C { static {} }\n',
  },
  edits: [
    ['a source', 1, { 'src/a.js': 'export const a = 5\n' }],
    ['its rules', 3, { 'eslint.config.mjs': rules('{ semi: "error" }') }],
    ['an upgrade of its preset', 3, {}, 'eslint@9.10.0 @eslint/js@9.10.0'],
  ],
}

const PROJECTS = {
  eslint: { ...LINTED, job: LINT },
  'eslint in batches': { ...LINTED, job: { ...LINT, parallel: true, independent: true } },
  sass: {
    npm: 'sass@1.77.0',
    job: {
      executable: 'node_modules/.bin/sass',
      args: '--quiet {srcfile} {targetfile}',
      filesets: ['scss/*.scss', '!**/_*'],
      mapper: 'scss/*.scss -> css/*.css',
    },
    files: {
      'scss/_theme.scss': '$ink: #036;\n',
      'scss/app.scss': '@use "theme";\na { color: lighten(theme.$ink, 7%) }\n',
      'scss/print.scss': 'p { margin: 0 }\n',
    },
    edits: [
      ['a partial', 1, { 'scss/_theme.scss': '$ink: #900;\n' }],
      ['a deleted partial', 2, { 'scss/_theme.scss': null }],
      ['a renamed source', 2, { 'scss/print.scss': null, 'scss/paper.scss': 'p { margin: 0 }\n' }],
      ['an upgrade', 2, {}, 'sass@1.79.4'],
    ],
  },
  'esbuild, a static binary': {
    npm: 'esbuild@0.21.5 ms@2.1.2',
    job: {
      executable: 'node_modules/.bin/esbuild',
      args: '{srcfile} --bundle --sourcemap --outfile={targetfile}',
      filesets: 'src/pages/*.js',
      mapper: 'src/pages/*.js -> dist/*.js',
    },
    files: {
      'src/lib/hello.js': 'export const hello = name => `hi ${name}`\n',
      'src/pages/a.js': page('a'),
      'src/pages/b.js': page('b'),
      'src/pages/c.js': "import ms from 'ms'\nconsole.log(ms('1h'))\n",
    },
    edits: [
      ['a source', 1, { 'src/pages/a.js': page('A') }],
      ['an import', 2, { 'src/lib/hello.js': 'export const hello = name => `hello ${name}`\n' }],
      ['a new tsconfig.json', 3, { 'tsconfig.json': '{"compilerOptions": {"alwaysStrict": true}}' }],
      ['an upgrade of a library', 3, {}, 'esbuild@0.21.5 ms@2.1.3'],
    ],
  },
  'prettier, through npx': {
    npm: 'prettier@3.3.3',
    job: { executable: 'npx', args: 'prettier --check', filesets: 'src/*.js', incremental: true },
    files: { 'package.json': '{}\n', 'src/a.js': 'alert("a");\n', 'src/b.js': 'alert(2);\n' },
    edits: [
      ['a source', 1, { 'src/b.js': 'alert(3);\n' }],
      ['new settings', 2, { '.prettierrc': '{ "singleQuote": true }\n' }],
    ],
  },
  tsc: {
    npm: 'typescript@5.5.4',
    job: {
      executable: 'node_modules/.bin/tsc',
      args: '--noEmit --strict --lib es5',
      filesets: 'src/*.ts',
      incremental: true,
    },
    files: {
      'lib/size.ts': 'export const size = 1\n',
      'src/a.ts': "import { size } from '../lib/size'\nexport const a: number = size\n",
      'src/b.ts': 'export const b = 2\n',
    },
    edits: [
      ['an imported type', 1, { 'lib/size.ts': "export const size = 'big'\n" }],
      ['a readme', 0, { 'README.md': 'words' }],
    ],
  },
}

needs('tracer', 'npm')('warm runs equal clean ones, and run no more than they must', () => {
  it.for(Object.keys(PROJECTS))('with %s', { timeout: 900_000 }, name => playEdits(PROJECTS[name]))
})

needs(
  'tracer',
  'strace',
  'npm',
)('our trace has every path that strace sees', () => {
  it.for(Object.keys(PROJECTS))('with %s', name => expectWitnessed(PROJECTS[name]))
})

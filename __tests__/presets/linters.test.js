// The presets for ESLint, Prettier and ShellCheck.
import { describe, expect, it } from 'vitest'
import { needs } from '../support/needs.js'
import { each, inProject, ODD_STEMS, playEdits, README, README_EDIT } from './projects.js'

const TYPED = 'typescript-eslint@8.76.0 typescript@5.9.3'
const ESLINT = [{ npm: `eslint@9.39.5 ${TYPED}`, kept: true }, { npm: `eslint@10.17.0 ${TYPED}` }]
const PRETTIER = [{ npm: 'prettier@2.8.8', kept: true }, { npm: 'prettier@3.10.3' }]
const SHELLCHECK = [{ conda: 'shellcheck=0.10.0', kept: true }, { conda: 'shellcheck=0.11.0' }]

/** Each odd name is really checked, and not taken for a pattern that matches a good file. `bisect` would depend on time. */
const expectOddNamesChecked = (tool, { job, files, ending, good, bad }) =>
  inProject(tool, async project => {
    const names = ODD_STEMS.map(stem => stem + ending)
    project.checkOut({ ...files, ...each(names, name => [name, bad]), [`i${ending}`]: good, [`x${ending}`]: good })
    const { failures, log } = await project.run({ ...job, bisect: false, maxparallel: 1, jobs: 2, 'keep-going': true })
    expect(failures.flatMap(failure => failure.sources).sort(), log).toEqual(names.sort())
  })

describe.concurrent.for(ESLINT)('$npm', tool => {
  const settings = rules => `module.exports = [{ ignores: ['vendor/'] }, { rules: ${rules} }]\n`
  const job = { preset: 'eslint', files: '**/*.js', gitignore: true, args: '--max-warnings 0' }
  const files = {
    ...README,
    '.gitignore': 'node_modules\n',
    'eslint.config.js': settings("{ 'no-debugger': 2 }"),
    'vendor/lib.js': 'debugger\n',
    ...each('abcd', name => [`src/${name}.js`, `console.log('${name}')\n`]),
  }

  it('lints what an edit can reach', () =>
    playEdits(tool, {
      job,
      files,
      edits: [
        README_EDIT,
        ['a source', 1, { 'src/a.js': 'console.log(1)\n' }],
        ['a new source', 1, { 'src/e.js': 'console.log(2)\n' }],
        ['a removed source', 0, { 'src/d.js': null }],
        ['an ignored file', 1, { 'vendor/lib.js': 'debugger; debugger\n' }],
        ['a fault', 1, { 'src/b.js': 'debugger\n' }, 'no-debugger'],
        ['its rules, which are a source too', 6, { 'eslint.config.js': settings("{ 'no-console': 2 }") }, 'no-console'],
      ],
    }))

  it('follows rules that the settings import from another source', () =>
    playEdits(tool, {
      job,
      files: {
        ...files,
        'eslint.config.js': settings("require('./src/rules.js')"),
        'src/rules.js': 'exports.eqeqeq = 2\n',
      },
      edits: [['those rules', 7, { 'src/rules.js': "exports['no-console'] = 2\n" }, 'no-console']],
    }))

  it('counts warnings over all the sources when some are allowed', () =>
    playEdits(tool, {
      job: { ...job, args: '--max-warnings 1' },
      files: { ...files, 'eslint.config.js': settings("{ 'no-debugger': 1 }"), 'src/a.js': 'debugger\n' },
      edits: [['a second warning', 6, { 'src/b.js': 'debugger\n' }, 'too many warnings']],
    }))

  it('follows types from one source to another', () =>
    playEdits(tool, {
      job: { preset: 'eslint', files: 'src/*.ts' },
      files: {
        'tsconfig.json': '{"compilerOptions": {"strict": true, "types": [], "lib": ["es5"]}}',
        'eslint.config.js': `const { parser, plugin } = require('typescript-eslint')
          module.exports = [{ files: ['**/*.ts'], plugins: { ts: plugin },
            languageOptions: { parser, parserOptions: { project: true } },
            rules: { 'ts/no-floating-promises': 2, 'ts/no-unsafe-call': 2 } }]`,
        'src/save.ts': 'export declare function save(): void\n',
        'src/main.ts': "import { save } from './save'\nsave()\n",
        'src/other.ts': 'export const other = 1\n',
      },
      edits: [
        ['a removed import', 2, { 'src/save.ts': null }, 'no-unsafe-call'],
        ['a type', 3, { 'src/save.ts': 'export declare function save(): Promise<void>\n' }, 'no-floating-promises'],
      ],
    }))

  it('checks files with odd names', () =>
    expectOddNamesChecked(tool, { job, files, ending: '.js', good: 'f()\n', bad: 'debugger\n' }))
})

describe.concurrent.for(PRETTIER)('$npm', tool => {
  const job = { preset: 'prettier', files: '**', gitignore: true }
  const files = {
    '.gitignore': 'node_modules\n',
    '.prettierignore': 'vendor\n',
    'prettier.config.js': 'module.exports = { semi: false }\n',
    'logo.bin': 'no language\n',
    'vendor/lib.js': 'f( 1 );',
    ...each('abcd', name => [`src/${name}.js`, `if (a) {\n  f("${name}")\n}\n`]),
  }

  it('checks what an edit can reach', () =>
    playEdits(tool, {
      job,
      files,
      edits: [
        ['a source', 1, { 'src/a.js': 'f(1)\n' }],
        ['a new source', 1, { 'src/e.js': 'f(2)\n' }],
        ['an ignored file', 1, { 'vendor/lib.js': 'f( 2 );' }],
        ['a file of no known type', 1, { 'logo.bin': 'still none\n' }],
        ['a fault', 1, { 'src/b.js': 'f( 1 )\n' }, 'src/b.js'],
        ['its settings', 9, { 'prettier.config.js': 'module.exports = {};\n' }, 'src/c.js'],
        ['what it ignores', 9, { '.prettierignore': '' }, 'vendor/lib.js'],
        ['new settings in a folder', 10, { 'src/.prettierrc': '{ "semi": true }\n' }, 'src/c.js'],
        ['a new package.json with settings', 10, { 'src/package.json': '{\n  "prettier": {}\n}\n' }, 'src/c.js'],
        ['a new .editorconfig', 10, { '.editorconfig': '[*]\nindent_style = tab\n' }, 'src/c.js'],
      ],
    }))

  it('checks files with odd names', () =>
    expectOddNamesChecked(tool, { job, files, ending: '.js', good: 'f()\n', bad: 'f( )\n' }))
})

needs('micromamba')('ShellCheck', () =>
  describe.concurrent.for(SHELLCHECK)('$conda', tool => {
    const job = { preset: 'shellcheck', files: '**/*.sh' }
    const script = text => `#!/bin/sh\n${text}\n`
    const files = {
      ...README,
      'lib/names.sh': script('export name=world'),
      'hello.sh': script('. lib/names.sh\necho "$name"'),
      ...each('abcd', name => [`${name}.sh`, script(`echo ${name}`)]),
    }

    it('lints what an edit can reach', () =>
      playEdits(tool, {
        job,
        files,
        edits: [
          README_EDIT,
          ['a script', 1, { 'a.sh': script('echo 1') }],
          ['a fault', 1, { 'b.sh': script('echo $1') }, 'SC2086'],
          ['a sourced script', 6, { 'lib/names.sh': script('export other=world') }, 'SC2154'],
          ['a sourced script that is removed', 5, { 'lib/names.sh': null }, 'SC1091'],
          ['a script that sources another', 6, { 'hello.sh': script('. lib/names.sh\necho "$name!"') }],
          ['new settings', 6, { '.shellcheckrc': 'enable=require-variable-braces\n' }, 'SC2250'],
        ],
      }))

    it('follows a sourced script in the same batch', () =>
      playEdits(tool, {
        job: { ...job, jobs: 1 },
        files,
        edits: [['that script', 6, { 'lib/names.sh': script('export other=world') }, 'SC2154']],
      }))

    it('checks files with odd names', () =>
      expectOddNamesChecked(tool, { job, files, ending: '.sh', good: script('true'), bad: script('echo $1') }))
  }),
)

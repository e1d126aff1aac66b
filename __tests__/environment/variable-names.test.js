import fs from 'node:fs'
import path from 'node:path'
import { describe, expect } from 'vitest'
import { Workspace } from '../../src/cache/workspace.js'
import { NamedVariables } from '../../src/freshness/environment/named-variables.js'
import { variablesNamedIn } from '../../src/freshness/environment/variable-names.js'
import { it, itAnywhere } from '../support/repository.js'

/** In each, `X` stands for a name of any case. */
const IN_ANY_CASE = {
  'a.sh': ['$X', '"${X}"', '${X:-none}', '${#X}', '${!X}', '[[ -v X ]]', 'test -v X', 'printenv X', '$((X + 1))'],
  Makefile: ['$(X)', '${X}', '$$X', 'ifdef X', 'ifndef X', '$(X:.c=.o)', '$(strip $(X))'],
  'CMakeLists.txt': ['$ENV{X}', 'if(DEFINED ENV{X})'],
  'a.js': [
    ...['process.env.X', 'process.env?.X', 'process.env["X"]', "process.env?.['X']", 'process.env[`X`]', 'env.X'],
    ...['process.env\n  .X', 'import.meta.env.X', 'Deno.env.get("X")', 'Bun.env.X', 'process.env.X.split(",")'],
    ...['const { X } = process.env', 'const {\n a = "b",\n X: c,\n} = import.meta.env', 'const { X }: Env = env'],
  ],
  'a.py': ['os.environ["X"]', "os.environ.get('X', 1)", 'os.getenv(\n    "X")', 'environ.pop("X")', 'env.bool("X")'],
  'a.rb': ['ENV["X"]', "ENV.fetch('X')", 'ENV.key?("X")', 'ENV.fetch "X"'],
  'a.pl': ['$ENV{X}', "$ENV{'X'}"],
  'a.php': ["$_ENV['X']", "getenv('X')", "env('X')"],
  'a.c': ['getenv("X")', 'secure_getenv( "X" )', 'std::getenv("X")'],
  'a.go': ['os.Getenv("X")', 'os.LookupEnv("X")', 'Port int `env:"X,required"`'],
  'a.rs': ['env::var("X")', 'std::env::var_os("X")', 'env!("X")', 'option_env!("X")'],
  'A.java': ['System.getenv("X")', 'System.getenv().get("X")'],
  'build.gradle': ['providers.environmentVariable("X")', 'System.env.X'],
  'pom.xml': ['${env.X}'],
  'A.cs': ['Environment.GetEnvironmentVariable("X")'],
  'a.swift': ['ProcessInfo.processInfo.environment["X"]'],
  'a.exs': ['System.get_env("X")', 'System.fetch_env!("X")'],
  'A.hs': ['lookupEnv "X"'],
  'a.ps1': ['$env:X', '${Env:X}'],
  'a.tcl': ['$env(X)', '$::env(X)'],
  'a.awk': ['ENVIRON["X"]'],
  'tox.ini': ['{env:X}'],
  'mkdocs.yml': ['!ENV X', '!ENV [X, none]'],
  'package.json': ['"node -p \\"process.env[\\"X\\"]\\""', '"echo $X"'],
}

const IN_CAPITALS = {
  'a.js': [
    ...['exec("echo $X")', '"X" in process.env', 'const e = process.env; e.X', "new EnvironmentPlugin(['A', 'X'])"],
    ...['z.object({ X: z.string() }).parse(process.env)', 'for (const key of ["X"]) use(process.env[key])'],
    ...["import { X } from '$env/static/private'", "import { env } from 'node:process'\nuse(env[KEYS.X])"],
  ],
  'a.py': ['"X" in os.environ', 'KEY = "X"\nos.getenv(KEY)', 'all = os.environ.copy()\nall["X"]'],
  'a.c': ['#define KEY "X"\ngetenv(KEY)'],
  'a.php': ["$_SERVER['X']"],
  'a.cmd': ['echo %X%'],
  'index.html': ['<title>%X%</title>'],
}

describe('the variables that a text names', () => {
  const missed = (spellings, name) =>
    Object.entries(spellings).flatMap(([file, texts]) =>
      texts.filter(text => !variablesNamedIn(`first\n${text.replace(/\bX\b/, name)}\nlast`, file).has(name)),
    )

  itAnywhere('are found in the spellings of many languages', () => {
    expect(missed(IN_ANY_CASE, 'ACME_2')).toEqual([])
    expect(missed(IN_ANY_CASE, 'http_proxy')).toEqual([])
    expect(missed(IN_CAPITALS, 'ACME_2')).toEqual([])
  })

  itAnywhere.for([
    ['a.js', 'const GITHUB_SHA = 1; `${local}`; $element.hide()', []],
    ['a.js', 'use(process.env.ONE, OTHER)', ['ONE']],
    ['a.js', 'process.env.NODE_ENV === OTHER', ['NODE_ENV']],
    ['a.scss', '$gap: 1px', []],
    ['a.sh', '#!/usr/bin/env bash\necho GITHUB_SHA $1 $@', []],
    ['a.md', 'The environment has GITHUB_SHA. Set the env as you like.', []],
  ])('leave out other words: %s with %j', ([file, text, names]) => {
    expect([...variablesNamedIn(text, file)]).toEqual(names)
  })
})

describe('the files that are searched', () => {
  const namedIn = run => new NamedVariables(new Workspace(run.dir, run.dir))

  it('are the project’s own, also where they are linked into node_modules', ({ checkout }) => {
    const own = ['a.js', 'lib/vendor/a.js', 'packages/p/a.js', 'node_modules/@o/p/a.js', 'node_modules/.bin/p']
    const installed = [
      ...['node_modules/q/a.js', 'node_modules/.bin/q', 'packages/p/node_modules/q/a.js', '.venv/bin/pytest'],
      ...['env/lib/site-packages/a.py', 'go/vendor/x/a.go', '.pnp.cjs', '.git/hooks/pre-commit', '../outside.js'],
    ]
    const files = ['packages/p/a.js', 'node_modules/q/a.js', 'go/vendor/modules.txt']
    const run = checkout(Object.fromEntries(files.map(name => [name, ''])))
    for (const folder of ['@o', '.bin']) fs.mkdirSync(run.at(`node_modules/${folder}`))
    fs.symlinkSync('../../packages/p', run.at('node_modules/@o/p'))
    fs.symlinkSync('../@o/p/a.js', run.at('node_modules/.bin/p'))
    fs.symlinkSync('../q/a.js', run.at('node_modules/.bin/q'))
    const named = namedIn(run)
    expect([...own, ...installed].filter(name => named.isOfProject(path.join(run.dir, name)))).toEqual(own)
  })

  it('are text in any encoding, and neither binary nor huge', ({ checkout }) => {
    const files = {
      long: `${'# filler\n'.repeat(50_000)}$ONE`,
      utf16: Buffer.from('\ufeff$env:ONE', 'utf16le'),
      latin1: Buffer.from('é $ONE', 'latin1'),
      installer: '#!/bin/sh\n$ONE\nexit\n\0\0',
      binary: '\x7fELF\0 $ONE',
      huge: `$ONE${' '.repeat(2 ** 24)}`,
    }
    const run = checkout(files)
    const found = [...Object.keys(files), 'absent', '.'].filter(name => namedIn(run).in(run.at(name)).includes('ONE'))
    expect(found).toEqual(['long', 'utf16', 'latin1', 'installer'])
  })

  it('are searched once, and again after a change', ({ checkout }) => {
    const run = checkout({ a: '$ONE' })
    const named = namedIn(run)
    expect(named.in(run.at('a'))).toBe(named.in(run.at('a')))
    run.write('a', '$OTHER')
    expect(named.in(run.at('a'))).toEqual(['OTHER'])
  })
})

// Whole builds, each as a `run` script with nothing else set.
import os from 'node:os'
import { it } from 'vitest'
import { findProgram, needs } from '../support/needs.js'
import { playEdits } from './edits.js'

const README = { 'README.md': 'words\n' }
const README_EDIT = ['the readme', 0, { 'README.md': 'more words\n' }]
const building = build => ({ 'package.json': JSON.stringify({ type: 'module', scripts: { build } }) })
const NPM = { job: { run: 'npm run --silent build' }, programs: ['npm'] }

const C_FILES = {
  'words.h': '#define W 1\n',
  'words.c': '#include "words.h"\nint w = W;\n',
  'main.c': 'extern int w;\nint main(void) { return w; }\n',
}

const tsc = tsBuildInfoFile => ({
  ...NPM,
  npm: 'typescript@5.6.3',
  files: {
    ...README,
    ...building('tsc'),
    'tsconfig.json': JSON.stringify({
      compilerOptions: { outDir: 'dist', incremental: true, tsBuildInfoFile, types: [], lib: ['es5'] },
      include: ['src'],
    }),
    'src/a.ts': 'export const a: number = 1\n',
    'src/b.ts': 'export const b: number = 1\n',
  },
  edits: [
    README_EDIT,
    ['a source', 1, { 'src/a.ts': 'export const a: number = 2\n' }],
    ['a deleted source', 1, { 'src/b.ts': null }],
    ['a type error', 1, { 'src/a.ts': 'export const a: string = 2\n' }],
  ],
})

const PROJECTS = {
  'tsc, with its state in an ignored cache': tsc('node_modules/.cache/ts'),
  make: {
    job: { run: 'make -s' },
    programs: ['make', 'cc'],
    files: { ...README, ...C_FILES, Makefile: 'all: hello\n\ttouch all\nhello: main.o words.o\n\tcc -o $@ $^\n' },
    edits: [README_EDIT, ['a header that the makefile forgets', 1, { 'words.h': '#define W 2\n' }]],
  },
  Vite: {
    ...NPM,
    npm: 'vite@7.1.5',
    files: {
      ...README,
      ...building('vite build'),
      'vite.config.js': 'export default { build: { sourcemap: true } }\n',
      'index.html': '<script type="module" src="/src/main.js"></script>\n',
      'src/main.js': "import './site.css'\nconsole.log(import.meta.env.VITE_API)\n",
      'src/site.css': 'a { color: red }\n',
      'public/robots.txt': '',
    },
    edits: [
      README_EDIT,
      ['a style sheet, which renames its bundle', 1, { 'src/site.css': 'a { color: blue }\n' }],
      ['a new .env', 1, { '.env': 'VITE_API=live\n' }],
      ['a new public file', 1, { 'public/humans.txt': 'us' }],
    ],
  },
  'CMake with Ninja': {
    job: { run: 'cmake -G Ninja -B build > /dev/null\ncmake --build build' },
    programs: ['cmake', 'ninja', 'cc'],
    compared: /^build\/hello$|\.c\.o$/,
    holdsPath: true,
    files: {
      ...README,
      ...C_FILES,
      'CMakeLists.txt':
        'cmake_minimum_required(VERSION 3.16)\nproject(hello C)\nfile(GLOB ALL *.c)\nadd_executable(hello ${ALL})\n',
    },
    edits: [
      README_EDIT,
      ['a header', 1, { 'words.h': '#define W 2\n' }],
      ['a new source, which only a new configuration finds', 1, { 'more.c': 'int more = 1;\n' }],
    ],
  },
  Cargo: {
    job: { run: 'cargo build --quiet --offline --release' },
    programs: ['cargo', 'rustc', 'cc'],
    // rustup keeps its compilers in the real home folder, and the system may have another rustc.
    env: { RUSTUP_HOME: process.env.RUSTUP_HOME ?? `${os.homedir()}/.rustup`, RUSTC: findProgram('rustc') },
    compared: /^(Cargo\.lock|target\/release\/hello)$/,
    holdsPath: true,
    files: {
      'Cargo.toml': '[package]\nname = "hello"\nversion = "1.0.0"\nedition = "2021"\n',
      'src/main.rs': 'fn main() { println!("{}", include_str!("../words.txt")); }\n',
      'words.txt': 'one',
    },
    // Cargo asks about a README.md, so that is an input.
    edits: [
      ['a new file of notes', 0, { 'notes.md': 'words' }],
      ['an included file', 1, { 'words.txt': 'two' }],
    ],
  },
}

for (const [name, project] of Object.entries(PROJECTS)) {
  needs('tracer', ...project.programs)(name, () => {
    it('runs warm as it does clean, and no more than it must', { timeout: 900_000 }, () => playEdits(project))
  })
}

// Compilers and other tools of the system, each in a strict job that declares nothing.
import os from 'node:os'
import { it } from 'vitest'
import { needs } from '../support/needs.js'
import { playEdits } from './edits.js'
import { expectWitnessed } from './witness.js'

const nodeTest = (name, want) => `require('node:assert').equal(require('../lib/${name}.js')(3), ${want})\n`
const goMain = body => `package main\n\n${body}\n`

const PROJECTS = {
  'cc, with no depfile': {
    job: {
      executable: 'cc',
      args: '-Ifirst -Isecond -fstack-usage -c {srcfile} -o {targetfile}',
      filesets: 'src/*.c',
      mapper: 'src/*.c -> out/*.o',
      jobs: 2,
    },
    files: {
      'first/other.h': '',
      'second/v.h': '#define V 1\n',
      'src/a.c': '#include <stdio.h>\n#include "v.h"\nint a(void) { return V; }\n',
      'src/b.c': 'int b(void) { return 2; }\n',
    },
    edits: [
      ['a header', 1, { 'second/v.h': '#define V 2\n' }],
      ['a new header that hides it', 1, { 'first/v.h': '#define V 3\n' }],
      ['a header that nothing includes', 0, { 'first/other.h': '#error\n' }],
      ['a new source', 1, { 'src/c.c': 'int c;\n' }],
    ],
  },
  'node --test': {
    job: { executable: 'node', args: '--test', filesets: 'test/*.js', incremental: true },
    files: {
      'lib/twice.js': 'module.exports = n => n * 2\n',
      'lib/next.js': 'module.exports = n => n + 1\n',
      'test/twice.js': nodeTest('twice', 6),
      'test/next.js': nodeTest('next', 4),
    },
    edits: [
      ['broken code under test', 1, { 'lib/twice.js': 'module.exports = n => n * 3\n' }],
      ['a new package.json', 2, { 'package.json': '{"type": "module"}' }],
      ['a readme', 0, { 'README.md': 'words' }],
    ],
  },
  'gzip, beside its sources': {
    job: { executable: 'gzip', args: '-nk', filesets: 'public/*.css', mapper: '* -> *.gz' },
    files: { 'public/a.css': 'a{}', 'public/b.css': 'b{}' },
    edits: [
      ['a source', 1, { 'public/a.css': 'a{top:0}' }],
      ['a deleted source', 0, { 'public/b.css': null }],
    ],
  },
  'javac, with inner classes': {
    job: {
      executable: 'javac',
      args: '-d out -sourcepath lib -implicit:none {srcfile}',
      filesets: 'src/*.java',
      mapper: 'src/*.java -> out/*.class',
    },
    files: {
      'lib/Size.java': 'class Size { static final int N = 1; }\n',
      'src/A.java': 'class A { class In { int n = Size.N; } Runnable r = new Runnable() { public void run() {} }; }\n',
      'src/B.java': 'class B {}\n',
    },
    edits: [
      ['an inner class less', 1, { 'src/A.java': 'class A { class In {} }\n' }],
      // javac stats every file in a folder that it searches, so each is an input of both sources.
      ['a constant from elsewhere', 2, { 'lib/Size.java': 'class Size { static final int N = 2; }\n' }],
    ],
  },
  'python3, with imports': {
    job: {
      executable: 'python3',
      args: 'tool/render.py {srcfile} {targetfile}',
      filesets: 'src/*.txt',
      mapper: 'src/*.txt -> out/*.json',
    },
    files: {
      'tool/render.py':
        'import json, sys\nfrom style import case\njson.dump(case.of(open(sys.argv[1]).read()), open(sys.argv[2], "w"))\n',
      'tool/style/__init__.py': '',
      'tool/style/case.py': 'of = str.upper\n',
      'src/a.txt': 'One',
      'src/b.txt': 'Two',
    },
    edits: [
      ['a source', 1, { 'src/a.txt': 'Three' }],
      ['an imported module', 2, { 'tool/style/case.py': 'of = str.swapcase\n' }],
      ['a module that hides a standard one', 2, { 'tool/json.py': 'def dump(text, file): file.write(text)\n' }],
    ],
  },
  'go build': {
    env: { GOPROXY: 'off', GOTOOLCHAIN: 'local', CGO_ENABLED: '0' },
    job: {
      executable: 'go',
      args: 'build -trimpath -o {targetfile} {srcfile}',
      filesets: 'cmd/*/main.go',
      mapper: 'cmd/*/main.go -> bin/*',
    },
    files: {
      'go.mod': 'module example.test/m\n\ngo 1.19\n',
      'size/size.go': 'package size\n\nconst N = 1\n',
      'cmd/a/main.go': goMain('import "example.test/m/size"\n\nfunc main() { println(size.N) }'),
      'cmd/b/main.go': goMain('func main() {}'),
    },
    edits: [
      ['an imported package', 1, { 'size/size.go': 'package size\n\nconst N = 2\n' }],
      ['a new file in that package', 1, { 'size/more.go': 'package size\n\nfunc init() { println() }\n' }],
    ],
  },
  ghc: {
    job: {
      executable: 'ghc',
      args: '-XCPP -Iinclude -c {srcfile} -outputdir out',
      filesets: 'src/*.hs',
      mapper: 'src/*.hs -> out/*.o',
    },
    files: {
      'include/size.h': '#define SIZE 1\n',
      'src/A.hs': 'module A where\n#include "size.h"\na :: Int\na = SIZE\n',
      'src/B.hs': 'module B where\nb :: Int\nb = 2\n',
    },
    edits: [
      ['a source', 1, { 'src/B.hs': 'module B where\nb :: Int\nb = 3\n' }],
      ['an included file', 1, { 'include/size.h': '#define SIZE 2\n' }],
    ],
  },
  rustc: {
    // rustup keeps its compilers in the real home folder.
    env: { RUSTUP_HOME: process.env.RUSTUP_HOME ?? `${os.homedir()}/.rustup` },
    job: {
      executable: 'rustc',
      args: '--crate-type lib --emit obj {srcfile} -o {targetfile}',
      filesets: 'src/*.rs',
      mapper: 'src/*.rs -> out/*.o',
    },
    files: {
      'src/a.rs': 'mod size;\npub fn a() -> i32 { size::N }\n',
      'src/b.rs': 'pub const B: &str = include_str!("../b.txt");\n',
      'src/size/mod.rs': 'pub const N: i32 = 1;\n',
      'b.txt': 'b',
    },
    edits: [
      ['a module', 1, { 'src/size/mod.rs': 'pub const N: i32 = 2;\n' }],
      ['an included text', 1, { 'b.txt': 'new' }],
    ],
  },
  'a shell pipeline': {
    job: {
      executable: './words',
      args: '{srcfile} {targetfile}',
      filesets: 'src/*.txt',
      mapper: 'src/*.txt -> out/*.words',
    },
    files: {
      words: `#!/bin/bash
set -eo pipefail
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cat stop/* > "$work/stop"
tr ' ' '\\n' < "$1" | grep -vxFf <(sort "$work/stop") | sed -f fix.sed | sort | awk '{ print NR, $0 }' > "$work/all"
mv "$work/all" "$2"
wc -l < "$2" >> "$2.count"
`,
      'fix.sed': 's/teh/the/\n',
      'stop/short': 'a\n',
      'src/a.txt': 'teh cat and a dog\n',
      'src/b.txt': 'a bird\n',
    },
    edits: [
      ['a source', 1, { 'src/b.txt': 'a fish\n' }],
      ['a script of sed', 2, { 'fix.sed': 's/cat/lion/\n' }],
      ['a new file under a wildcard', 2, { 'stop/long': 'and\n' }],
    ],
  },
}

for (const [name, project] of Object.entries(PROJECTS)) {
  const programs = [project.job.executable].filter(program => !program.includes('/'))
  needs('tracer', ...programs)(name, () => {
    it('runs warm as it does clean, and no more than it must', { timeout: 900_000 }, () => playEdits(project))
  })
  needs(
    'tracer',
    'strace',
    ...programs,
  )(name, () => {
    it('has every path in our trace that strace sees', () => expectWitnessed(project))
  })
}

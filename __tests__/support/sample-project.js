// The project in which the examples of the docs are played. It has the files that they name.
export const SAMPLE_PROJECT = {
  'package.json': '{ "scripts": { "build": "mkdir -p dist && cp src/a.js dist" } }\n',
  '.npmrc': 'update-notifier=false\n',
  'include/a.h': 'int a(void);\n',
  'src/a.c': 'int a(void) { return 0; }\n',
  'src/main.c': 'int a(void);\nint main(void) { return a(); }\n',
  'src/a.js': 'const a = 1\n',
  'src/b.js': 'const b = 2\n',
  'src/lib/c.js': 'const c = 3\n',
  'src/a.ts': 'const a: number = 1\n',
  'src/notes.txt': 'b\na\nb\n',
  'src/old/plan.txt': 'a.c:1: warning old\n',
  'src/save.svg': '<svg/>\n',
  'test/a.test.js': "test('a', () => {})\n",
  'scss/site.scss': 'a { color: red }\n',
  'scripts/build.sh': '#!/bin/sh\necho built\n',
  'chapters/preface.md': '# Preface\n',
  'chapters/getting started.md': '# Getting started\n',
  'logs/first.log': 'started\n',
  'packages/one/package.json': '{ "scripts": { "test": "true" } }\n',
  'job.yml':
    'strict: true\nexecutable: cp\nargs: "{srcfile} {targetfile}"\nfiles: src/*.txt\nmapper: src/* -> copies/*\n',
}

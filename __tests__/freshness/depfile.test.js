import fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseDepfile } from '../../src/freshness/inputs/depfile.js'
import { expectValueOrOwnError, seeded, textOf } from '../support/properties.js'

it.for([
  ['continuations', 'a.o: a.c \\\n /usr/include/stdio.h \\\n a.h\n', ['a.c', '/usr/include/stdio.h', 'a.h']],
  ['-MP rules', 'a.o: a.c a.h\n\na.h:\n', ['a.c', 'a.h']],
  ['escapes', 'my\\ a.o: my\\ a.c cost$$.h no\\#1.h\n', ['my a.c', 'cost$.h', 'no#1.h']],
  ['drive letters', 'C:\\out\\a.o: C:\\src\\a.c \\\r\n C:/inc/a.h\r\n', ['C:\\src\\a.c', 'C:/inc/a.h']],
  ['several targets and a comment', '# made by cc\na.o a.d : a.c\n', ['a.c']],
  ['no space after the colon', 'a.o:a.c', ['a.c']],
  [
    'quoted names',
    '"my a.o": a.c \\\n "my inc/h.h" "C:\\Program Files\\x.h"\n',
    ['a.c', 'my inc/h.h', 'C:\\Program Files\\x.h'],
  ],
  ['a quote within a name', 'a.o: a"b.c d"e.h\n', ['a"b.c', 'd"e.h']],
  [
    "g++'s lines for a module",
    'm.o gcm.cache/m.gcm: m.cc\nm.c++m: gcm.cache/m.gcm\n.PHONY: m.c++m\ngcm.cache/m.gcm:| m.o\n',
    ['m.cc', 'gcm.cache/m.gcm'],
  ],
  ["g++'s lines for an import", 'u.o: u.cc\nu.o: m.c++m\nCXX_IMPORTS += m.c++m\n', ['u.cc', 'm.c++m']],
  ['an empty file', '', []],
])('reads %s', ([, text, prerequisites]) => expect(parseDepfile(text).files).toEqual(prerequisites))

it("reads rustc's variables, set or not, even where a value ends in a backslash", () => {
  const text = '# env-dep:MODE=a\\\\\nlib.d: lib.rs\n\n# env-dep:UNSET\n'
  expect(parseDepfile(text)).toEqual({ files: ['lib.rs'], variables: ['MODE', 'UNSET'] })
})

it('refuses what is no rule', () => expect(() => parseDepfile('a.c a.h')).toThrow('is not a rule'))

it('reads back any names as gcc escapes them', () => {
  const names = fc.uniqueArray(fc.stringMatching(/^[a-c/][a-c/. #$é=%]*[a-c]$/))
  const property = fc.property(names, fc.constantFrom(' ', ' \\\n ', ' \\\r\n  '), (list, gap) => {
    const escaped = list.map(name => name.replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$'))
    expect(
      parseDepfile(`${['a.o:', ...escaped].join(gap)}\n${escaped.map(name => `${name}:\n`).join('')}`).files,
    ).toEqual(list)
  })
  fc.assert(property, seeded(500))
})

it('gives names or our own error for any text', () => {
  const texts = textOf(['a', ':', ' ', '\\', '\n', '\r', '#', '$', '|', 'C:\\', '\t'])
  fc.assert(
    fc.property(texts, text => expectValueOrOwnError(() => parseDepfile(text))),
    seeded(2000),
  )
})

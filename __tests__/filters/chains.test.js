import { describe, expect, it } from 'vitest'
import { chainOf, filtered } from './reading.js'

const antClass = name => `org.apache.tools.ant.filters.${name}`

describe('what needs Java is refused by name, with what to use', () => {
  it.for([
    [{ scriptfilter: { language: 'javascript' } }, /"scriptfilter" is not supported.*Use replaceregex/],
    [{ tokenfilter: ['scriptfilter'] }, /"scriptfilter" is not supported.*Use replaceregex/],
    ['classconstants', /"classconstants" is not supported.*javap -constants/],
    [{ filterreader: { classname: antClass('ClassConstants') } }, /"classconstants" is not supported.*javap/],
    [{ filterreader: { classname: 'com.example.Upper' } }, /"com\.example\.Upper" needs Java\. Use a built-in/],
    [{ filterreader: { classname: antClass('HeadFilter'), filters: ['classpath'] } }, /"classpath".*need none/],
    [{ sortfilter: { comparator: 'com.example.Order' } }, /comparator.*needs Java\. Use reverse/],
    [{ expandproperties: [{ propertyset: {} }] }, /propertyset.*Use replacetokens/],
    [{ expandproperties: { filters: [{ propertyset: {} }] } }, /propertyset.*Use replacetokens/],
  ])('%j', ([filter, message]) => {
    expect(() => chainOf([filter])).toThrow(message)
  })
})

describe('a mistake is reported when the job is read', () => {
  it.for([
    ['headfiltre', /"headfiltre" is not a filter.*headfilter/],
    [{ headfilter: { line: 1 } }, /no key "line".*lines/],
    [{ tokenfilter: ['linetokenizer', 'filetokenizer'] }, /has one tokenizer/],
    [{ linecontains: [{ comment: { value: 'a' } }] }, /contains has no key "comment"/],
    [{ replacestring: { from: '' } }, /empty text cannot be searched for/],
    [{ replaceregex: { pattern: 'a', flags: 'gx' } }, /"gx" are not flags/],
    [{ replaceregex: { pattern: '(a)', replace: '\\2' } }, /group 2, but the pattern has 1/],
    [{ replaceregex: { pattern: 'a', replace: 'b\\' } }, /lone backslash/],
    [{ tabstospaces: { tablength: 1e9 } }, /past the limit/],
    [{ fixcrlf: { tablength: 1 } }, /Use 2 to 80/],
  ])('%j', ([filter, message]) => {
    expect(() => chainOf([filter])).toThrow(message)
  })
})

it.for([
  [{ linecontains: 'a' }],
  [{ linecontains: ['a'] }],
  [{ linecontains: { contains: { value: 'a' } } }],
  [{ linecontains: [{ contains: 'a' }] }],
  [{ linecontainsregexp: { regexp: { pattern: 'a' } } }],
  [{ LineContainsRegExp: { filters: [{ regexp: 'a' }] } }],
  [{ filterchain: [{ filterchain: { filters: { striplinecomments: 'b' } } }] }],
])('%j is one more way to write a filter', ([chain]) => {
  expect(filtered(chain, 'a\nb\n')).toBe('a\n')
})

describe('where Ant would fail or damage the text', () => {
  it.for([
    [{ tailfilter: { skip: 2 } }, 'a\n', ''],
    ['expandproperties', 'a ${ b', 'a ${ b'],
    [{ deletecharacters: { chars: '😀' } }, '😀😁', '😁'],
    ['stripjavacomments', 'a/"//b"', 'a/"//b"'],
    ['fixcrlf', '', ''],
    [{ fixcrlf: { eol: 'asis', tab: 'add', tablength: 2 } }, 'a \tb', 'a \tb'],
  ])('%j makes of %j %j', ([filter, text, expected]) => {
    expect(filtered([filter], text)).toBe(expected)
  })
})

it('a replacement can name a group', () => {
  expect(filtered([{ replaceregex: { pattern: '(?<n>a)b', replace: '\\${n}${n}' } }], 'ab')).toBe('a${n}')
})

it("on Windows, line ends and separators are that system's", () => {
  expect(filtered(['expandproperties', 'fixcrlf'], 'a${file.separator}b\n\x1a', 'win32')).toBe('a\\b\r\n\x1a')
})

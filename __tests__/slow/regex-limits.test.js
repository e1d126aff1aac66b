import { describe, expect, it } from 'vitest'
import { LIMITS } from '../../src/util/limits.js'
import { compileRegex } from '../../src/regex/regex.js'

const r = String.raw
const matches = (pattern, text) => compileRegex(pattern, {}).test(text)

describe('a pattern that makes plain backtracking explode', () => {
  // The step limit is far below the square of this length, so an answer shows that the work was linear.
  const text = `${'a'.repeat(30_000)}!`

  it.for([
    '(a+)+$',
    '(a*)*b',
    '(a|a)*b',
    '(a|aa)+$',
    '((a*)*)*b',
    '(.*a){12}b',
    r`^(\w+\s?)*$`,
    '(a+?)+?b',
    '(?:a?){20}a{20}b',
    '.*.*.*.*b',
    '(?=(a+)+b)',
    '(?>(a|a)*b)',
  ])('%s gets its answer', pattern => {
    expect(matches(pattern, text)).toBe(false)
  })

  it.for([r`(a*)*\1b`, '(?<=(a|a){1,40}b)!'])('%s stops at the step limit', pattern => {
    expect(() => matches(pattern, text.slice(-60))).toThrow(/past the limit of \d+ steps on 60 characters\. Simplify/)
  })
})

it('a group can repeat over a line that would overflow a call stack', () => {
  expect(matches('^(a|b)*$', 'ab'.repeat(100_000))).toBe(true)
})

it('a match that needs too much memory is refused', () => {
  expect(() => matches('^((((a))))*$', 'a'.repeat(1_500_000))).toThrow(/limit of 192 MiB\. Repeat a class/)
})

it.for([
  ['counts that multiply', '((a{100}){100}){100}', /past the limit of 100000 parts/],
  ['a count of nothing', '(?:){99999999999}', /past the limit of 100000 parts/],
  ['its length', 'a'.repeat(LIMITS.regexParts + 1), /past the limit of 100000 parts/],
  ['nested groups', '('.repeat(5000), /nested more than 100 levels/],
  ['nested classes', '['.repeat(5000), /nested more than 100 levels/],
])('a pattern is refused for %s', ([, pattern, message]) => {
  expect(() => compileRegex(pattern, {})).toThrow(message)
})

it('a list of thousands of words is within the limits', () => {
  const words = Array.from({ length: 5000 }, (_, number) => `w${number}`)
  expect(compileRegex(`^(${words.join('|')})$`, {}).find('w4999')).toEqual(['w4999', 'w4999'])
})

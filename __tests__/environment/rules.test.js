import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { describeProcessor } from '../../src/freshness/environment/processor.js'
import { ValueSearch } from '../../src/freshness/environment/value-search.js'
import { VariableRules } from '../../src/freshness/environment/variable-rules.js'
import { seeded } from '../support/properties.js'

const rulesFor = (patterns, more) =>
  new VariableRules({ patterns, isTraced: true, own: [], ignoresCase: false, ...more })

describe('the variables that count for every command', () => {
  const ENVIRONMENT = { ACME_A: '1', ACME_RUN: '1', CI: 'true', HOME: '/h', VITE_API: '1', Other: '1' }

  it.for([
    [[], {}, 'CI VITE_API'],
    [[], { isTraced: false }, ''],
    [['ACME_*', 'HOME'], { isTraced: false }, 'ACME_A ACME_RUN HOME'],
    [['ACME_?', '!CI'], {}, 'ACME_A VITE_API'],
    [['!ACME_RUN', 'ACME_*'], {}, 'ACME_A CI VITE_API'],
    [['*', '!*_*'], {}, 'CI HOME Other'],
    [['other'], { isTraced: false }, ''],
    [['other'], { isTraced: false, ignoresCase: true }, 'Other'],
  ])('with env-inputs %j and %j', ([patterns, more, names]) => {
    const shared = rulesFor(patterns, more).sharedIn(ENVIRONMENT)
    expect(shared.map(([name]) => name).join(' ')).toBe(names)
  })
})

it('counts a location by its value in a product but not by its name, and a refused variable by neither', () => {
  const rules = rulesFor(['!GITHUB_RUN_*'])
  const ways = name => [rules.countsByName(name), rules.countsByValue(name)]
  expect(['GITHUB_SHA', 'RUNNER_TEMP', 'GITHUB_RUN_ID', '_'].map(ways)).toEqual([
    [true, true],
    [false, true],
    [false, false],
    [false, false],
  ])
})

describe('the search for values', () => {
  function foundIn(variables, pieces) {
    const found = new Set()
    const find = new ValueSearch(variables).finder(found)
    for (const piece of pieces) find(Buffer.from(piece))
    return [...found].sort()
  }

  it('finds what a plain search finds, however the content is cut', () => {
    const word = (minLength, maxLength) => fc.string({ unit: fc.constantFrom('a', 'b', 'é'), minLength, maxLength })
    const cases = [fc.array(word(8, 12)), fc.array(fc.oneof(word(0, 20), fc.nat())), fc.integer({ min: 1, max: 200 })]
    const holds = (values, parts, size) => {
      const text = parts.map(part => (typeof part === 'string' ? part : values[part % values.length])).join('')
      const bytes = Buffer.from(text)
      const pieces = Array.from({ length: bytes.length / size + 1 }, (_, i) => bytes.subarray(i * size, (i + 1) * size))
      const variables = values.map(value => [value, value])
      expect(foundIn(variables, pieces)).toEqual([...new Set(values.filter(value => text.includes(value)))].sort())
    }
    fc.assert(fc.property(...cases, holds), seeded(300))
  })

  it('finds a value that is long or escaped, and passes over a short one', () => {
    const variables = Object.entries({ LONG: 'key-'.repeat(500), QUOTED: '{"a":\n"b"}', SHORT: 'preview' })
    expect(foundIn(variables, [JSON.stringify(variables)])).toEqual(['LONG', 'QUOTED'])
  })
})

describe('a processor', () => {
  const core = ({ number = 0, model = 'Acme 7', mhz = 2000, flags = 'sse avx' } = {}) =>
    `processor\t: ${number}\nmodel name\t: ${model}\ncpu MHz\t\t: ${mhz}\nflags\t\t: ${flags}\nbogomips\t: ${mhz}\n\n`

  it('is the same at another speed and with more cores', () => {
    const two = core({ mhz: 1, flags: 'avx sse' }) + core({ number: 1, flags: 'avx sse' })
    expect(describeProcessor(two)).toEqual(describeProcessor(core()))
  })

  it('is another with another model or feature', () => {
    const arm = (part, features) => `Features\t: ${features}\nCPU implementer\t: 0x41\nCPU part\t: ${part}\n`
    const all = [core(), core({ model: 'Acme 8' }), core({ flags: 'sse' }), arm(1, 'fp'), arm(2, 'fp'), arm(1, 'sve')]
    expect(new Set(all.map(text => describeProcessor(text).join())).size).toBe(all.length)
  })
})

import fc from 'fast-check'
import { expect, it } from 'vitest'
import { shortHash, ShortHashMap } from '../../src/transfer/format/short-hash-map.js'
import { seeded } from '../support/properties.js'

/** Few halves, so that many hashes agree in one of them. */
const half = fc.oneof(fc.nat(12), fc.constant(0xffffffff)).map(number => number.toString(16).padStart(8, '0'))
const hash = fc.tuple(half, half, fc.constantFrom('', 'a'.repeat(48))).map(parts => parts.join(''))
const value = fc.oneof(
  fc.nat(2),
  fc.nat().map(number => number * 2 ** 10),
)

it('holds what a Map of short hashes would', () => {
  const entries = fc.array(fc.tuple(hash, value), { maxLength: 300, size: 'max' })
  const property = fc.property(entries, fc.array(hash), (list, others) => {
    const map = new ShortHashMap()
    for (const [key, number] of list) map.set(key, number)
    const model = new Map(list.map(([key, number]) => [shortHash(key), number]))
    expect([...map.keys()].sort()).toEqual([...model.keys()].sort())
    const asked = [...list.map(([key]) => key), ...others]
    expect(asked.map(key => map.get(key))).toEqual(asked.map(key => model.get(shortHash(key))))
  })
  fc.assert(property, seeded(100))
})

import { setImmediate as nextTurn } from 'node:timers/promises'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { schedule } from '../../src/process/scheduler.js'
import { seeded } from '../support/properties.js'

const plans = fc.array(
  fc.record({
    turns: fc.nat(3),
    rest: fc.option(fc.nat(12), { nil: undefined, freq: 3 }),
    chain: fc.constantFrom(undefined, undefined, { name: 'a' }, { name: 'b' }),
    back: fc.nat(4),
  }),
  { maxLength: 30, size: 'max' },
)

async function pass(turns) {
  for (let turn = 0; turn < turns; turn++) await nextTurn()
}

it('work that leaves its lane early still ends before whatever waits for it, and does not pile up', async () => {
  const property = fc.asyncProperty(plans, fc.integer({ min: 1, max: 3 }), async (list, lanes) => {
    for (const [index, item] of list.entries()) item.after = item.back ? list.slice(0, index).slice(-item.back, -1) : []
    const [onLanes, begun, ended] = [new Set(), new Set(), new Set()]
    async function work(item, leaveLane) {
      const earlier = list.slice(0, list.indexOf(item))
      const awaited = [...item.after, ...earlier.filter(({ chain }) => chain && chain === item.chain)]
      expect(awaited.filter(one => !ended.has(one))).toEqual([])
      expect(onLanes.add(item).size).toBeLessThanOrEqual(lanes)
      expect(begun.add(item).size - ended.size).toBeLessThanOrEqual(2 * lanes)
      await pass(item.turns)
      onLanes.delete(item)
      if (item.rest !== undefined) await leaveLane().then(() => pass(item.rest))
      ended.add(item)
    }
    await schedule(list, lanes, { work, stopped: () => false })
    expect(ended.size).toBe(list.length)
  })
  await fc.assert(property, seeded(200))
})

it('the next work begins before the rest of the last, whose error is still thrown', async () => {
  const seen = []
  async function work({ name }, leaveLane) {
    seen.push(`begin ${name}`)
    await leaveLane()
    seen.push(`rest of ${name}`)
    if (name === 'b') throw new Error('late')
  }
  await expect(schedule([{ name: 'a' }, { name: 'b' }], 1, { work, stopped: () => false })).rejects.toThrow('late')
  expect(seen).toEqual(['begin a', 'begin b', 'rest of a', 'rest of b'])
})

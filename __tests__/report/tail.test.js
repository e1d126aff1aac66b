import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Tail } from '../../src/redirect/tail.js'
import { tailOf } from '../../src/util/shorten.js'
import { seeded } from '../support/properties.js'

const run = fc.tuple(fc.constantFrom('a', 'b ', '\n', 'c\n'), fc.oneof(fc.nat(5), fc.nat(5000)))
const piece = fc.array(run, { maxLength: 4 }).map(runs => runs.map(([text, times]) => text.repeat(times)).join(''))

it('the end of the output is the same as if all of it had been kept', () => {
  const property = fc.property(fc.array(fc.tuple(fc.constantFrom('output', 'error'), piece)), pieces => {
    const tail = new Tail()
    const open = { output: '', error: '' }
    let ended = ''
    for (const [stream, text] of pieces) {
      tail.add(stream, Buffer.from(text))
      const all = open[stream] + text
      ended += all.slice(0, all.lastIndexOf('\n') + 1)
      open[stream] = all.slice(all.lastIndexOf('\n') + 1)
    }
    expect(tail.text).toBe(tailOf(ended + Object.values(open).filter(Boolean).join('\n'), 4096))
  })
  fc.assert(property, seeded(500))
})

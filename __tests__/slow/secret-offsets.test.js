import { expect, it } from 'vitest'
import { filled, FILLERS, leaksIn, PUNCTUATED, stepInProcess } from '../action/masking.js'

it.for(Object.keys(FILLERS))(
  'no part of a secret survives masking at any offset of long arguments and output made of %s',
  kind => {
    const show = stepInProcess()
    const leaks = []
    let whole = 0
    for (let offset = 0; offset <= 4300 && !leaks.length; offset++) {
      const filler = filled(FILLERS[kind], offset)
      const output = Buffer.from(`start ${PUNCTUATED}${filler}`)
      const shown = show(`${filler}${PUNCTUATED} end`.split(' '), [['stdout', output]])
      leaks.push(...leaksIn(PUNCTUATED, shown).map(leak => `${offset}: ${leak}`))
      if (shown.summary.includes(PUNCTUATED)) whole++
    }
    expect(leaks).toEqual([])
    expect(whole).toBeGreaterThan(4000)
  },
)

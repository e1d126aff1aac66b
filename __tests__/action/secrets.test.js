// The runner masks a secret only where it stands whole, so nothing that we show may cut or escape one.
import fc from 'fast-check'
import { describe, expect } from 'vitest'
import { junitReport } from '../../src/report/junit.js'
import { runIn } from '../support/engine.js'
import { seeded } from '../support/properties.js'
import { it, itAnywhere, script } from '../support/repository.js'
import { filled, FILLERS, leaksIn, MARK, PUNCTUATED, stepInProcess, TOKEN } from './masking.js'

describe('no part of a secret survives masking', () => {
  itAnywhere('whatever it holds, and wherever the other stream falls into it', () => {
    const show = stepInProcess()
    const line = fc.stringMatching(/^[!-~]{0,30}$/)
    const secrets = fc.array(line, { minLength: 1, maxLength: 3 })
    const around = fc.tuple(fc.constantFrom(...Object.values(FILLERS)), fc.nat(4500), fc.nat(4500), fc.nat(100))
    const property = fc.property(secrets, around, (lines, [filler, before, after, split]) => {
      const secret = lines.map((text, index) => `${MARK}${index}${text}${MARK}`).join('\n')
      const [head, rest] = [filled(filler, before), secret + filled(filler, after)]
      const output = Buffer.from(head + rest)
      const chunks = [
        ['stdout', output.subarray(0, before + split)],
        ['stderr', Buffer.from('a note\n')],
        ['stdout', output.subarray(before + split)],
      ]
      expect(leaksIn(secret, show([...head.split(' '), rest], chunks))).toEqual([])
    })
    fc.assert(property, seeded(500))
  })

  itAnywhere('with spaces in it, in a title or among lines of output', () => {
    const show = stepInProcess()
    const secret = `${MARK} correct\thorse battery ${MARK}`
    for (let offset = 250; offset < 320; offset++) {
      const output = Buffer.from(`start\n${secret}\n${filled(FILLERS.lines, offset + 1200)}`)
      expect(leaksIn(secret, show(['x'.repeat(offset), secret], [['stdout', output]]))).toEqual([])
    }
  })
})

describe.concurrent('the built action', () => {
  const repo = body => ({ tool: script(body), 'a.c': '' })
  const JOB = { executable: './tool', filesets: 'a.c' }

  it('shows a secret whole in the log, the annotations and the summary', async ({ checkout }) => {
    const job = { ...JOB, args: ['--password', PUNCTUATED], inputstring: PUNCTUATED, verbose: true }
    const step = await checkout(repo('printf "%s\\n" "$2"; exit 1')).step(job)
    expect([step.summary, leaksIn(PUNCTUATED, step)]).toEqual([expect.stringContaining(PUNCTUATED), []])
  })

  it.for([
    ['a title', 'echo done', [...Array(26).fill('--flag=abc'), TOKEN]],
    ['an annotation', `printf '%s %01490d' "$TOKEN" 0; exit 1`, []],
    ['the end of the output', `printf '%s %04085d' "$TOKEN" 0; exit 1`, []],
  ])('leaves no part of one where it shortens %s', async ([, body, args], { checkout }) => {
    const step = await checkout(repo(body), { env: { TOKEN } }).step({ ...JOB, args })
    expect([step.calls.length, leaksIn(TOKEN, step)]).toEqual([1, []])
  })

  it('cuts a property between words', async ({ checkout }) => {
    const run = checkout({ big: `${filled(FILLERS.words, 2 ** 20 - 8)}${TOKEN} end` })
    const { outputs } = await runIn(run, { executable: 'cat', filesets: 'big', outputproperty: 'text' })
    expect([outputs.text.length, outputs.text.includes(MARK)]).toEqual([2 ** 20 - 9, false])
  })
})

itAnywhere('the JUnit report spells a secret in the form of XML that the runner knows', () => {
  const files = [{ source: `a&b<c>d"e'f`, status: 'passed', durationMs: 1 }]
  const xml = [...junitReport('tool', { files, failures: [], durationMs: 1 })].join('')
  expect(xml).toContain('name="a&amp;b&lt;c&gt;d&quot;e&apos;f"')
})

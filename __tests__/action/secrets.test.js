// The runner masks a secret only where it stands whole, so nothing that we show may cut or escape one.
import fc from 'fast-check'
import { describe, expect, onTestFinished, vi } from 'vitest'
import { quote } from '../../src/config/names.js'
import { annotate } from '../../src/hosts/action/annotations.js'
import { StepLog } from '../../src/hosts/action/log.js'
import { displayLine } from '../../src/plan/command-line.js'
import { Tail } from '../../src/redirect/tail.js'
import { junitReport } from '../../src/report/junit.js'
import { summaryOf } from '../../src/report/summary.js'
import { runIn } from '../support/engine.js'
import { seeded } from '../support/properties.js'
import { it, itAnywhere, script } from '../support/repository.js'

/** It occurs in secrets and nowhere else, at both ends of each line, so any piece that is left has one. */
const MARK = 'Ж'
const TOKEN = `${MARK}0123456789abcdef${MARK}`
const PUNCTUATED = `${MARK}a#b@c_-d:e&f<g>h|i*j\`k'l"m\\n$o%p[q]~www.r${MARK}`

/** As the runner does: it decodes a workflow command, then masks each line of the secret. */
function leaksIn(secret, { log = '', summary = '' }) {
  const decoded = log.replace(/^::.*/gm, command => command.replace(/%(0A|0D|25)/g, decodeURIComponent))
  const masked = secret.split('\n').reduce((text, line) => text.replaceAll(line, '***'), `${decoded}\n${summary}`)
  return masked.match(new RegExp(`.{0,20}${MARK}.{0,20}`, 'g')) ?? []
}

/** Gives a function that shows one failed command as the action does, quickly enough to try every offset. */
function stepInProcess() {
  let log = ''
  const write = vi.spyOn(process.stdout, 'write').mockImplementation(data => {
    log += Buffer.from(data).toString('latin1')
    return true
  })
  onTestFinished(() => write.mockRestore())
  return (args, chunks) => {
    log = ''
    const command = { line: displayLine('tool', args, false), sources: ['a.c'], reason: 'it is new' }
    const message = `a.c: the command failed: ${command.line}`
    const [step, tail] = [new StepLog(false), new Tail()]
    step.onEvent({ type: 'warning', message: `${quote(args.join(' '))} is odd` })
    for (const [stream, data] of chunks) {
      step.onEvent({ type: 'output', command, stream, data })
      tail.add(stream === 'stdout' ? 'output' : 'error', data)
    }
    step.onEvent({ type: 'finished', command, failure: message })
    const failures = [{ sources: ['a.c'], message, output: tail.text }]
    const files = [{ source: args.join(' '), status: 'failed', reason: message, targets: [], durationMs: 1 }]
    const result = { errors: [`${message}.`], failures, files, changedFiles: args, durationMs: 1, savedMs: 0 }
    annotate(result, 1, name => name)
    const summary = summaryOf({ executable: args.join(' ') }, result, step.warnings)
    return { log: Buffer.from(log, 'latin1').toString(), summary }
  }
}

const FILLERS = { 'one word': 'x', words: 'abcdefg ', lines: 'ab cd efg hijklm\n' }
const filled = (filler, length) => ''.padEnd(length, filler)

describe('no part of a secret survives masking', () => {
  itAnywhere.for(Object.keys(FILLERS))('at any offset of long arguments and output made of %s', kind => {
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
  })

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

// Secrets, and a model of how the runner masks them.
import { onTestFinished, vi } from 'vitest'
import { quote } from '../../src/config/names.js'
import { annotate } from '../../src/hosts/action/annotations.js'
import { StepLog } from '../../src/hosts/action/log.js'
import { displayLine } from '../../src/plan/command-line.js'
import { Tail } from '../../src/redirect/tail.js'
import { summaryOf } from '../../src/report/summary.js'

/** It occurs in secrets and nowhere else, at both ends of each line, so any piece that is left has one. */
export const MARK = 'Ж'
export const TOKEN = `${MARK}0123456789abcdef${MARK}`
export const PUNCTUATED = `${MARK}a#b@c_-d:e&f<g>h|i*j\`k'l"m\\n$o%p[q]~www.r${MARK}`

/** As the runner does: it decodes a workflow command, then masks each line of the secret. */
export function leaksIn(secret, { log = '', summary = '' }) {
  const decoded = log.replace(/^::.*/gm, command => command.replace(/%(0A|0D|25)/g, decodeURIComponent))
  const masked = secret.split('\n').reduce((text, line) => text.replaceAll(line, '***'), `${decoded}\n${summary}`)
  return masked.match(new RegExp(`.{0,20}${MARK}.{0,20}`, 'g')) ?? []
}

/** Gives a function that shows one failed command as the action does, quickly enough to try every offset. */
export function stepInProcess() {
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

export const FILLERS = { 'one word': 'x', words: 'abcdefg ', lines: 'ab cd efg hijklm\n' }
export const filled = (filler, length) => ''.padEnd(length, filler)

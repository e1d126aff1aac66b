import os from 'node:os'
import { JobError } from '../config/errors.js'
import { quote } from '../config/names.js'
import { wordsOf } from '../config/shorthand.js'
import { integer, integerFrom, text, type Reader } from '../config/values.js'

const UNIT_MS: Record<string, number> = { '': 1, ms: 1, s: 1000, m: 60_000, min: 60_000, h: 3_600_000 }
/** Node's timers fire at once past this, which is nearly 25 days. */
const LONGEST_TIMER_MS = 2 ** 31 - 1

export const duration: Reader<number> = node => {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?)\s*(ms|s|m|min|h)?$/.exec(text(node).toLowerCase()) ?? []
  const ms = Math.round(Number(amount) * (UNIT_MS[unit] ?? NaN))
  if (ms >= 1) return Math.min(ms, LONGEST_TIMER_MS)
  throw new JobError(
    `${quote(text(node))} is not a time above zero. Give milliseconds, or write 30s, 5m or 1h.`,
    node.at,
  )
}

function orAuto(read: Reader<number>, expected: string): Reader<number | 'auto'> {
  return node => {
    const value = text(node)
    if (value.toLowerCase() === 'auto') return 'auto'
    if (/^[+-]?\d+$/.test(value)) return read(node)
    throw new JobError(`${quote(value)} is not allowed. Give ${expected}, or auto.`, node.at)
  }
}

export const batchSize: Reader<number | 'auto'> = node => {
  const size = orAuto(integer, 'a number of files')(node)
  return size === 'auto' || size > 0 ? size : Infinity
}

export const concurrency: Reader<number> = node => {
  const jobs = orAuto(integerFrom(1), 'a number of commands')(node)
  return jobs === 'auto' ? os.availableParallelism() : jobs
}

/** Windows has 32 bits for an exit code, where other systems have 8. */
const HIGHEST_EXIT_CODE = 2 ** 32 - 1

export const exitCodes: Reader<number[]> = node => {
  const words = wordsOf(node)
  if (!words.length) throw new JobError('no command could pass. Give at least one exit code.', node.at)
  return words.map(word => {
    const code = text(word)
    if (/^\d+$/.test(code) && Number(code) <= HIGHEST_EXIT_CODE) return Number(code)
    throw new JobError(`${quote(code)} is not an exit code. Give whole numbers, as in "0, 1".`, word.at)
  })
}

// For suites that need a program which not every machine has.
import fs from 'node:fs'
import path from 'node:path'
import { describe, it } from 'vitest'

/** Servers such as nginx lie outside an ordinary user's PATH. */
const FOLDERS = [...(process.env.PATH ?? '').split(path.delimiter), '/usr/sbin', '/sbin'].filter(Boolean)

/** `tracer` stands for our own, which is built for these systems. */
const HAS_TRACER = process.platform === 'linux' && ['x64', 'arm64'].includes(process.arch)

/** The path of a program, if it is installed. */
export const findProgram = name => FOLDERS.map(folder => path.join(folder, name)).find(file => fs.existsSync(file))

/**
 * Gives `describe` if all the programs are installed: `needs('tracer')('tracing', () => { … })`. Otherwise it gives one
 * that leaves the suite out and says so, or that fails if APPLY_ACTION_ALL_SUITES is set.
 */
export function needs(...programs) {
  const missing = programs.filter(name => (name === 'tracer' ? !HAS_TRACER : !findProgram(name)))
  if (!missing.length) return describe
  const cause = `it needs ${missing.join(' and ')}, which this machine lacks`
  function leaveOut(suite) {
    it(suite, ({ skip }) => {
      if (process.env.APPLY_ACTION_ALL_SUITES) throw new Error(`APPLY_ACTION_ALL_SUITES is set, but ${cause}.`)
      process.stderr.write(`Left out "${suite}": ${cause}.\n`)
      skip(cause)
    })
  }
  return Object.assign(leaveOut, { concurrent: leaveOut })
}

import fs from 'node:fs'
import path from 'node:path'
import type { Result } from '../api/result.js'
import type { Job } from '../job/job.js'
import { writeFileWith } from '../util/bytes.js'
import { describeError } from '../util/system-error.js'
import { junitReport } from './junit.js'
import { filesOf } from './tally.js'

/** One entry a line, so that a report of any size is written in little memory and can be searched with grep. */
function* jsonReport(result: Result): Generator<string> {
  const names = (Object.keys(result) as (keyof Result)[]).filter(name => name !== 'files' && name !== 'report')
  const head = Object.fromEntries(names.map(name => [name, result[name]]))
  yield `${JSON.stringify({ version: 1, ...head }).slice(0, -1)},"files":[`
  let separator = ''
  for (const file of filesOf(result)) {
    yield `${separator}\n${JSON.stringify(file)}`
    separator = ','
  }
  yield '\n]}\n'
}

/** Writes the reports that are wanted, and notes in the result where the JSON one is, or that one could not be written. */
export function writeReports(
  job: Job,
  result: Result,
  reportPath: () => string | undefined,
  junitPath: string | undefined,
): void {
  // A report's lines cost a large job much, so `pieces` is called only for one that is wanted.
  const write = (name: string, where: () => string | undefined, pieces: () => Iterable<string>) => {
    try {
      const file = where()
      if (file === undefined) return undefined
      fs.mkdirSync(path.dirname(file), { recursive: true })
      writeFileWith(file, add => {
        for (const piece of pieces()) add(piece)
      })
      return file
    } catch (error) {
      result.ok = false
      result.errors.push(`cannot write the ${name} report. ${describeError(error)}`)
      return undefined
    }
  }
  write(
    'JUnit',
    () => junitPath,
    () => junitReport(path.basename(job.executable), result),
  )
  const report = write('JSON', reportPath, () => jsonReport(result))
  if (report) result.report = report
}

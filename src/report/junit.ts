// The JUnit report, which CI systems show as tests.
import { stripVTControlCharacters } from 'node:util'
import type { Failure, FileResult, Result } from '../api/result.js'
import { filesOf } from './tally.js'

/** The spelling in which GitHub's runner still knows a secret, should a later step print the report. */
const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
}

/** XML 1.0 has no way to write most control characters, so they are replaced. */
const escaped = (text: string) =>
  stripVTControlCharacters(text)
    .replace(/[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '\uFFFD')
    .replace(/[&<>"'\r]/g, character => ENTITIES[character] ?? '&#13;')

const attribute = (text: string) =>
  `"${escaped(text).replace(/[\t\n]/g, character => `&#${character.charCodeAt(0)};`)}"`

const seconds = (ms: number) => `"${(ms / 1000).toFixed(3)}"`

/** One test case a source. A source that did not run, for whatever reason, is a skipped one. */
export function* junitReport(suite: string, result: Result): Generator<string> {
  const { failures, failed, ran, total, durationMs } = result
  const failureOf = new Map(
    failures.flatMap(failure => failure.sources.map((source): [string, Failure] => [source, failure])),
  )
  const body = ({ source, status, reason, exitCode }: FileResult) => {
    if (status !== 'failed') return status === 'passed' ? '' : `<skipped message=${attribute(reason)}/>`
    const failure = failureOf.get(source)
    // A batch's output stands once, under its first source.
    const output = failure?.sources[0] === source ? failure.output : ''
    return `<failure message=${attribute(failure?.message ?? `exit code ${exitCode}`)}>${escaped(output)}</failure>`
  }
  const counts = `name=${attribute(suite)} tests="${total}" failures="${failed}" errors="0" skipped="${total - ran}" time=${seconds(durationMs)}`
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites ${counts}>\n  <testsuite ${counts}>\n`
  for (const file of filesOf(result)) {
    const name = attribute(file.source)
    yield `    <testcase name=${name} classname=${attribute(suite)} file=${name} time=${seconds(file.durationMs)}>${body(file)}</testcase>\n`
  }
  yield '  </testsuite>\n</testsuites>\n'
}

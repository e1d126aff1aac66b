// The job summary, in GitHub's Markdown. Users' text is never escaped, since the runner would no longer know a secret
// in it: text that Markdown leaves alone stands as it is, and any other goes between fences.
import { stripVTControlCharacters } from 'node:util'
import type { FileResult, Result } from '../api/result.js'
import type { Job } from '../job/job.js'
import { count, oneLine, timeSpan } from '../util/phrases.js'
import { headOf } from '../util/shorten.js'
import { basisOfSkips, filesOf, hasRun, reasonsToRun } from './tally.js'

// With these bounds, a summary stays well under the 1 MiB past which the runner drops it.
const MOST_MESSAGES = 20
const MOST_NAMES = 50
const MOST_ROWS = 10
const LONGEST_TEXT = 2000

/** What could be markup or become a link. An underscore within a word is neither. */
const MARKUP = /[\\`*[\]|~$#@<>&]|(?<![^\W_])_|_(?![^\W_])|:\S|www\./i

const brief = (text: string) => headOf(oneLine(text), LONGEST_TEXT)

/** More backticks than any run of them in the text. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least))
}

function inline(text: string): string {
  const fence = fenceFor(text, 1)
  return MARKUP.test(text) ? `${fence} ${text} ${fence}` : text
}

function fenced(lines: readonly string[]): string {
  const text = lines.join('\n').trimEnd()
  const fence = fenceFor(text, 3)
  return `${fence}text\n${text}\n${fence}`
}

function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => '---'), ...rows].map(cells => `| ${cells.join(' | ')} |`).join('\n')
}

/** Texts with a figure each. A table has no way to hold a `|` unescaped. */
function ranking(head: readonly string[], all: readonly (readonly [string, string | number])[]): string[] {
  const rows = all.slice(0, MOST_ROWS).map(([text, figure]) => [brief(text), String(figure)] as const)
  if (!rows.length) return []
  if (!rows.some(([text]) => MARKUP.test(text))) return [table(head, rows)]
  return [fenced(rows.map(([text, figure]) => `${figure.padStart(10)}  ${text}`))]
}

function listing(texts: readonly string[], most: number): string[] {
  const more = texts.length > most ? [`… and ${texts.length - most} more`] : []
  return texts.length ? [fenced([...texts.slice(0, most).map(brief), ...more])] : []
}

function failureBlocks({ failures }: Result): string[] {
  const plain = (output: string) => stripVTControlCharacters(output).replace(/\r\n?/g, '\n')
  const shown = failures.slice(0, MOST_MESSAGES).map(({ message, output }) => fenced([brief(message), plain(output)]))
  const unshown = failures.length - shown.length
  return unshown ? [...shown, `The JSON report has ${count(unshown, 'more failure')}.`] : shown
}

function countsTable({ total, ran, failed, restored, skipped, durationMs, savedMs }: Result): string {
  const columns = {
    Sources: total,
    Ran: ran,
    Failed: failed,
    Restored: restored,
    'Up to date': skipped,
    'Not run': total - ran - restored - skipped,
    Time: timeSpan(durationMs),
    'Time saved by the cache': timeSpan(savedMs),
  }
  return table(Object.keys(columns), [Object.values(columns).map(String)])
}

function slowestOf(result: Result): FileResult[] {
  let slowest: FileResult[] = []
  for (const file of filesOf(result)) {
    if (!hasRun(file) || file.durationMs <= (slowest[MOST_ROWS - 1]?.durationMs ?? -1)) continue
    slowest = [...slowest, file].sort((a, b) => b.durationMs - a.durationMs).slice(0, MOST_ROWS)
  }
  return slowest
}

function verdict({ dryRun }: Job, { ok, failed, total, failures }: Result): string {
  if (!ok) return 'failed'
  if (dryRun) return 'dry run'
  if (failed || failures.length) return 'passed, with failures tolerated'
  return total ? 'passed' : 'passed, with no sources'
}

export function summaryOf(job: Job, result: Result, warnings: readonly string[]): string {
  const errors = result.errors.filter(error => error !== result.failures[0]?.message)
  const slowest = slowestOf(result).map(file => [file.source, timeSpan(file.durationMs)] as const)
  const sections = {
    Errors: listing(errors, MOST_MESSAGES),
    Warnings: listing(warnings, MOST_MESSAGES),
    Failures: failureBlocks(result),
    'Changed sources': listing(result.changedFiles, MOST_NAMES),
    'Why commands ran': ranking(['Reason', 'Sources'], reasonsToRun(result)),
    'Slowest files': ranking(['Source', 'Time'], slowest),
  }
  const blocks = [
    `### ${inline(brief(job.executable))}: ${verdict(job, result)}`,
    countsTable(result),
    ...basisOfSkips(job, result),
    ...Object.entries(sections).flatMap(([title, parts]) => (parts.length ? [`#### ${title}`, ...parts] : [])),
  ]
  return `${blocks.join('\n\n')}\n\n`
}

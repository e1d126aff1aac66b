// Replays a repository's last commits as CI would, under a job and under the plain command, and compares the two.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { DIST, NODE } from '../../__tests__/support/hosts.js'
import { Checkout, git } from './checkout.js'

const USAGE = `Usage: npm run bench:history -- REPOSITORY --plain SCRIPT [OPTION]... [--job FILE] [-- FLAG...]

  --plain SCRIPT   The step as it is today, such as 'npx jest'
  --job FILE       The job file to compare it with. Flags of apply-action may follow "--", too or instead
  --setup SCRIPT   Runs in each new checkout and is not timed, such as 'npm ci'
  --commits N      How many commits to replay. Default: 20
  --to REVISION    The last of them. Default: HEAD
  --ignore NAME    A file or folder that is not compared, such as coverage. May be repeated
  --verbose        Show the job's log for each commit
`

const text = { type: 'string' }
const OPTIONS = {
  plain: text,
  job: text,
  setup: text,
  commits: { ...text, default: '20' },
  to: { ...text, default: 'HEAD' },
  ignore: { ...text, multiple: true, default: [] },
  verbose: { type: 'boolean' },
}

function readRequest(argv) {
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length
  const { values, positionals } = parseArgs({ args: argv.slice(0, end), options: OPTIONS, allowPositionals: true })
  // npm starts a script in this project's root, and says here where the user was.
  const resolve = file => path.resolve(process.env.INIT_CWD ?? '.', file)
  const job = [...(values.job ? [resolve(values.job)] : []), ...argv.slice(end + 1)]
  if (positionals.length !== 1 || !values.plain || !job.length)
    throw new Error(`give a repository, the plain command and a job.\n\n${USAGE}`)
  if (!/^[1-9]\d*$/.test(values.commits)) throw new Error(`--commits takes a number, not "${values.commits}".`)
  const repository = resolve(positionals[0])
  if (!fs.existsSync(repository)) throw new Error(`${repository} does not exist. Give the folder of a clone.`)
  const range = ['--first-parent', '--reverse', `--max-count=${values.commits}`, '--end-of-options', values.to, '--']
  const commits = git(repository, 'log', '--format=%h', ...range).split('\n')
  return { ...values, repository, job, commits }
}

/** Runs both sides on one commit. They take turns to go first, so that neither always finds the disk's cache warm. */
async function replay(request, checkout, scratch, index) {
  const report = path.join(scratch, 'report.json')
  const ownFlags = ['--cache-dir', path.join(scratch, 'cache'), '--report', report]
  const sides = [
    ['plain', () => checkout.runScript(request.plain)],
    ['job', () => checkout.run(NODE, [path.join(DIST, 'cli.js'), ...ownFlags, ...request.job])],
  ]
  fs.rmSync(report, { force: true })
  const outcomes = {}
  for (const [side, run] of index % 2 ? sides.reverse() : sides) {
    await checkout.renew(request.commits[index], request.setup)
    outcomes[side] = { ...(await run()), files: new Map(checkout.files(request.ignore)) }
  }
  if (!fs.existsSync(report)) throw new Error(`the job did not run, and said:\n${outcomes.job.log.slice(-2000)}`)
  return { ...outcomes, report: JSON.parse(fs.readFileSync(report, 'utf8')) }
}

const verdictOf = ({ code }) => (code === 0 ? 'passes' : 'fails')

/** What a failed step leaves behind is not compared. */
function differenceOf({ plain, job }) {
  if (verdictOf(plain) !== verdictOf(job)) return `the job ${verdictOf(job)} and the plain command ${verdictOf(plain)}`
  if (plain.code !== 0) return undefined
  const names = [...new Set([...plain.files.keys(), ...job.files.keys()])]
  const differing = names.filter(name => plain.files.get(name) !== job.files.get(name))
  if (!differing.length) return undefined
  return `files differ: ${differing.slice(0, 5).join(', ')}${differing.length > 5 ? ` and ${differing.length - 5} more` : ''}`
}

const WIDTHS = [12, 8, 8, 8, 12]
const row = cells => cells.map((cell, index) => cell.padEnd(WIDTHS[index] ?? 0)).join(' ')
const seconds = value => `${value.toFixed(2)} s`

/** The commonest reason for which sources ran. */
function mainReason({ files }) {
  const counts = new Map()
  for (const { status, reason } of files)
    if (status === 'passed' || status === 'failed') counts.set(reason, (counts.get(reason) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? ''
}

function summary(results) {
  const [plain, job] = ['plain', 'job'].map(side => results.reduce((sum, result) => sum + result[side].seconds, 0))
  const ratio = result => result.job.seconds / result.plain.seconds
  const [worst] = results.filter(result => result.plain.code === 0).sort((a, b) => ratio(b) - ratio(a))
  const differing = results.filter(result => result.difference).length
  const [factor, word] = job <= plain ? [plain / job, 'fast'] : [job / plain, 'slow']
  return [
    `In all, with the cold first commit: plain ${seconds(plain)}, job ${seconds(job)}. The job is ${factor.toFixed(2)} times as ${word}.`,
    worst &&
      `Its worst passing commit is ${worst.id}: ${seconds(worst.job.seconds)} against ${seconds(worst.plain.seconds)}.`,
    differing
      ? `${differing} of ${results.length} commits DIFFER.`
      : `All ${results.length} commits have the same verdict and files.`,
  ].filter(Boolean)
}

async function main(scratch) {
  const request = readRequest(process.argv.slice(2))
  const checkout = new Checkout(request.repository, scratch)
  const results = []
  console.log(row(['commit', 'plain', 'job', 'verdict', 'ran', 'why']))
  for (const [index, id] of request.commits.entries()) {
    const outcome = await replay(request, checkout, scratch, index)
    const { plain, job, report } = outcome
    const difference = differenceOf(outcome)
    const times = [plain, job].map(side => seconds(side.seconds))
    console.log(row([id, ...times, verdictOf(job), `${report.ran} of ${report.total}`, mainReason(report)]).trimEnd())
    if (difference) console.log(`  DIFFERS: ${difference}`)
    const logs = [
      (request.verbose || (difference && job.code !== 0)) && job.log,
      difference && plain.code !== 0 && plain.log,
    ]
    const warnings = request.verbose ? [] : (job.log.match(/^warning: .*/gm) ?? [])
    for (const log of [...warnings, ...logs].filter(Boolean))
      console.log(log.slice(-4000).trimEnd().replace(/^/gm, '  | '))
    const [plainKept, jobKept] = [plain, job].map(({ code, seconds }) => ({ code, seconds }))
    results.push({ id, plain: plainKept, job: jobKept, difference })
  }
  console.log(`\n${summary(results).join('\n')}`)
  return results.some(result => result.difference) ? 1 : 0
}

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'apply-history-')))
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }))
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(128 + os.constants.signals[signal]))
try {
  process.exitCode = await main(scratch)
} catch (error) {
  console.error(`error: ${error.message}`)
  process.exitCode = 2
}

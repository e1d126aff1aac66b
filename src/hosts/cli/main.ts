// The command: runs what its flags ask for, and sets the exit code.
import fs from 'node:fs'
import path from 'node:path'
import { runJob } from '../../apply.js'
import { JobError } from '../../config/errors.js'
import { propertyNames, readJob } from '../../job/job.js'
import { closingLines } from '../../report/tally.js'
import { oneLine } from '../../util/phrases.js'
import { currentPlatform } from '../../util/platform.js'
import { describeError } from '../../util/system-error.js'
import { Interrupts } from '../interrupts.js'
import { keepHeapSmall } from '../v8-flags.js'
import { parseFlags, type JobRequest, type Request } from './flags.js'
import { fullHelp, SHORT_HELP } from './help.js'
import { Terminal } from './terminal.js'

/** The bundle's folder has a manifest of its own. */
function version(): string {
  const manifest = path.format({ dir: __dirname, name: 'package', ext: '.json' })
  return (JSON.parse(fs.readFileSync(manifest, 'utf8')) as { version: string }).version
}

const here = () => ({ cwd: process.cwd(), platform: currentPlatform(), env: { ...process.env } })

async function run({ inputs, explain, clean }: JobRequest, terminal: Terminal): Promise<number> {
  const job = await readJob(inputs, here())
  const interrupts = new Interrupts()
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => interrupts.raise('SIGPIPE'))
  if ('cache' in inputs) job.warnings.push('--cache concerns only the action. To run everything, use --force.')
  terminal.verbose = job.verbose
  terminal.failuresAreErrors = job.failOnError
  // Nobody would find a report that they had not asked for, unless it is the only way to their properties.
  const wantsReport = propertyNames(job).length > 0
  const wantsChanges = wantsReport || job.report !== undefined
  const { signal, impatient } = interrupts
  const host = { signal, impatient, onEvent: terminal.onEvent, beforeCache: keepHeapSmall, wantsReport, wantsChanges }
  if (explain !== undefined || clean) {
    const inspect = await import('./inspect.js')
    const lines = await (explain === undefined ? inspect.clean(job, host) : inspect.explain(job, host, explain))
    for (const line of lines) process.stdout.write(`${oneLine(line)}\n`)
    return interrupts.exitCode ?? 0
  }
  const result = await runJob(job, host)
  terminal.stopBar()
  if (result.shards && result.ok) process.stdout.write(`${JSON.stringify(result.shards)}\n`)
  const alreadySaid = job.failOnError ? result.failures[0]?.message : undefined
  for (const error of result.errors) if (error !== alreadySaid) void terminal.say(`error: ${error}`, 'red')
  if (result.report && !job.report) void terminal.say(`The properties are in ${result.report}`)
  for (const line of closingLines(job, result))
    void terminal.say(line, !result.ok ? 'red' : result.failed ? 'yellow' : 'green')
  return interrupts.exitCode ?? (result.ok ? 0 : 1)
}

async function serve(request: Request, terminal: Terminal): Promise<number> {
  if (request.kind === 'job' && !request['print-job']) return run(request, terminal)
  // A reader such as `head` may leave early.
  process.stdout.on('error', () => undefined)
  if (request.kind === 'job') {
    const { printedJob } = await import('../../job/presets/print.js')
    process.stdout.write(await printedJob(request.inputs, here()))
  } else if (request.kind === 'convert') {
    const { convert } = await import('../../ant/convert.js')
    const { text, warnings } = await convert(request.file, { ...request, cwd: process.cwd() })
    for (const warning of warnings) void terminal.say(`warning: ${warning}`, 'yellow')
    process.stdout.write(text)
  } else if (request.kind === 'version') process.stdout.write(`${version()}\n`)
  else process.stdout.write(request.kind === 'help' ? SHORT_HELP : fullHelp())
  return 0
}

export async function main(argv: readonly string[]): Promise<void> {
  const terminal = new Terminal()
  try {
    const request = parseFlags(argv, file => path.resolve(file))
    process.exitCode = await serve(request, terminal)
  } catch (error) {
    terminal.stopBar()
    void terminal.say(`error: ${describeError(error)}`, 'red')
    process.exitCode = error instanceof JobError ? 2 : 1
  }
}

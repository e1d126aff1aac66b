import { JobError } from '../../config/errors.js'
import { findName, quote, suggest } from '../../config/names.js'
import { Repeated } from '../../job/inputs.js'
import { OPTION_NAMES, OPTIONS, type OptionName } from '../../job/options.js'
import { appendTo } from '../../util/lists.js'

export interface JobRequest {
  readonly kind: 'job'
  readonly inputs: Record<string, unknown>
  /** With any of these, no command runs. */
  readonly explain?: string
  readonly clean?: true
  readonly 'print-job'?: true
}

export type Request =
  | { readonly kind: 'help' | 'help-all' | 'version' }
  | JobRequest
  | {
      readonly kind: 'convert'
      readonly file: string
      readonly properties: Map<string, string>
      readonly unset: Set<string>
      readonly format: 'workflow' | 'job'
    }

const BOOLEAN_WORD = /^(true|false|yes|no|on|off)$/i
const JOB_FILE = /\.(ya?ml|json)$/i

function unknownFlag(flag: string, names: readonly string[]): JobError {
  if (/^-[^-]/.test(flag))
    return new JobError(
      `there is no flag ${quote(flag)}. Flags are written in full, as in --jobs, and the command goes after "--".`,
    )
  return new JobError(
    `there is no flag ${quote(flag)}. ${suggest(
      flag,
      names.map(name => `--${name}`),
    )}`,
  )
}

/** A word that belongs to no flag, and is not the job file. */
function strayWord(word: string, after: OptionName | undefined): JobError {
  const remedy =
    after === 'parallel' && /^\d+$/.test(word)
      ? 'For commands at once, use --jobs.'
      : `${after && OPTIONS[after].type === 'boolean' ? `--${after} takes true or false. ` : ''}Quote patterns, and put the command after "--".`
  return new JobError(`${quote(word)} belongs to no flag. ${remedy}`)
}

/** `--name=value` as its two parts. */
function splitFlag(word: string): [string, string | undefined] {
  const [, flag = word, value] = /^(--[^=]+)=(.*)$/s.exec(word) ?? []
  return [flag, value]
}

/** A flag whose value was forgotten must not swallow what follows. Only a command's own arguments may look like ours. */
function valueAfter(flag: string, rest: string[], mayBeFlag = false): string {
  const value = rest.shift()
  if (value === undefined) throw new JobError(`${flag} needs a value.`)
  const isOurs = value === '--' || (value.startsWith('--') && findName(splitFlag(value)[0], OPTION_NAMES))
  if (isOurs && !mayBeFlag)
    throw new JobError(`${flag} needs a value. If ${quote(value)} is meant as that, join the two with "=".`)
  return value
}

/** Whether a flag stands for true by itself, given the word after it. `--trace` may, and may also take `auto`. */
function isBare(name: OptionName, next = '-'): boolean {
  const type: string | readonly string[] = OPTIONS[name].type
  if (typeof type === 'string') return type === 'boolean' && !BOOLEAN_WORD.test(next)
  return type.includes('true') && (next.startsWith('-') || JOB_FILE.test(next))
}

/** The words after `--` have been split by a shell already, so each is one argument as it stands. */
function addCommand(given: Map<OptionName, unknown[]>, [executable, ...args]: string[]): void {
  if (executable === undefined) throw new JobError('name the program after "--".')
  const twice = (['executable', 'args'] as const).find(
    name => given.has(name) && (name === 'executable' || args.length),
  )
  if (twice) throw new JobError(`--${twice} and the command after "--" cannot both be given. Keep one.`)
  given.set('executable', [executable])
  if (args.length) given.set('args', [args])
}

function jobRequest(rest: string[], resolve: (file: string) => string): Request {
  const given = new Map<OptionName, unknown[]>()
  const instead: { explain?: string; clean?: true; 'print-job'?: true } = {}
  let last: OptionName | undefined
  for (let word; (word = rest.shift()) !== undefined;) {
    if (word === '--') {
      addCommand(given, rest.splice(0))
      continue
    }
    if (!word.startsWith('-')) {
      if (given.has('config') || (given.size && !JOB_FILE.test(word))) throw strayWord(word, last)
      given.set('config', [resolve(word)])
      continue
    }
    const [flag, attached] = splitFlag(word)
    if (flag === '--explain' || word === '--clean' || word === '--print-job') {
      // A script has no source to name.
      const namesSource = !(rest[0] ?? '--').startsWith('--')
      if (flag === '--explain') instead.explain = attached ?? (namesSource ? valueAfter(flag, rest) : '')
      else instead[word === '--clean' ? 'clean' : 'print-job'] = true
      continue
    }
    const name = flag.startsWith('--') ? findName(flag, OPTION_NAMES) : undefined
    if (!name) throw unknownFlag(flag, [...OPTION_NAMES, 'explain', 'clean', 'print-job'])
    const { type } = OPTIONS[name]
    last = name
    const value = attached ?? (isBare(name, rest[0]) ? 'true' : valueAfter(flag, rest, name === 'args'))
    if (type === 'list' || name === 'references') appendTo(given, name, value)
    else given.set(name, [value])
  }
  const [one, other] = (['explain', 'clean', 'print-job'] as const).filter(name => name in instead)
  if (other) throw new JobError(`--${one} and --${other} cannot both be given.`)
  const inputs = Object.fromEntries([...given].map(([name, values]) => [name, new Repeated(values)]))
  return { kind: 'job', inputs, ...instead }
}

function convertRequest(rest: string[]): Request {
  const properties = new Map<string, string>()
  const unset = new Set<string>()
  const files: string[] = []
  let format = 'workflow'
  for (let word; (word = rest.shift()) !== undefined;) {
    const [flag, attached] = splitFlag(word)
    if (flag === '--format') format = attached ?? valueAfter(flag, rest)
    else if (word.startsWith('-U')) unset.add(word.slice(2) || valueAfter('-U', rest))
    else if (word.startsWith('-D')) {
      const definition = word.slice(2) || valueAfter('-D', rest)
      const [, name, value] = /^([^=]+)=(.*)$/s.exec(definition) ?? []
      if (name === undefined || value === undefined)
        throw new JobError(`-D takes name=value, not ${quote(definition)}.`)
      properties.set(name, value)
    } else if (word.startsWith('-')) throw unknownFlag(flag, ['format'])
    else files.push(word)
  }
  if (format !== 'workflow' && format !== 'job')
    throw new JobError(`--format is workflow or job, not ${quote(format)}.`)
  const [file, second] = files
  if (file === undefined || second !== undefined)
    throw new JobError('convert takes one build file: apply-action convert build.xml')
  const disputed = [...unset].find(name => properties.has(name))
  if (disputed !== undefined) throw new JobError(`both -D and -U name ${quote(disputed)}. Keep one.`)
  return { kind: 'convert', file, properties, unset, format }
}

/** `resolve` makes the job file's path absolute: like any argument, it starts from the current directory. */
export function parseFlags(argv: readonly string[], resolve: (file: string) => string): Request {
  const ours = argv.slice(0, argv.includes('--') ? argv.indexOf('--') : undefined)
  const asks = (...flags: string[]) => ours.some((word, i) => flags.includes(word) && ours[i - 1] !== '--args')
  if (asks('--help-all')) return { kind: 'help-all' }
  if (asks('--help', '-h')) return { kind: 'help' }
  if (asks('--version')) return { kind: 'version' }
  if (!argv.length) throw new JobError('give a job file or flags. apply-action --help shows how.')
  return argv[0] === 'convert' ? convertRequest(argv.slice(1)) : jobRequest([...argv], resolve)
}

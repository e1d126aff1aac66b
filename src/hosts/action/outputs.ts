// The step's outputs, and how a result becomes their text.
import type { Result } from '../../api/result.js'
import { listLine } from '../../sources/listed-names.js'
import { writeFileWith } from '../../util/bytes.js'
import { LIMITS } from '../../util/limits.js'
import type { Scratch } from '../../util/scratch.js'
import { describeError } from '../../util/system-error.js'

interface Output {
  readonly description: string
  /** The list goes into a file, and the output is that file's path. */
  readonly inFile?: true
  value(result: Result): string | number | boolean | readonly string[]
}

/** Each step output, declared once. action.yml and the reference page come from here. */
export const OUTPUTS: Readonly<Record<string, Output>> = {
  total: { description: 'How many sources the job has, on this shard.', value: result => result.total },
  ran: { description: 'How many sources the command ran on, failed ones included.', value: result => result.ran },
  skipped: { description: 'How many sources were up to date.', value: result => result.skipped },
  restored: {
    description: 'How many sources had their targets brought back from the cache.',
    value: result => result.restored,
  },
  failed: { description: 'How many sources the command failed on.', value: result => result.failed },
  'exit-code': {
    description:
      'The first exit code other than 0, in source order, or else 0. A failure goes before a code that passed.',
    value: result => result.exitCode,
  },
  'failed-files': {
    description: 'A JSON array of the sources that the command failed on.',
    value: result => result.failedFiles,
  },
  'changed-files': {
    description: 'A JSON array of the sources that commands rewrote.',
    value: result => result.changedFiles,
  },
  targets: {
    description: 'A JSON array of all current targets, however they got there.',
    value: result => result.targets,
  },
  'failed-files-path': {
    description: 'The path of a file with all of `failed-files`, one a line, for a list of any size.',
    inFile: true,
    value: result => result.failedFiles,
  },
  'changed-files-path': {
    description: 'The path of such a file for `changed-files`.',
    inFile: true,
    value: result => result.changedFiles,
  },
  'targets-path': {
    description: 'The path of such a file for `targets`.',
    inFile: true,
    value: result => result.targets,
  },
  shards: {
    description: 'With `plan`, a JSON array of values for `shard`. It is `[]` if nothing is stale.',
    value: result => (result.shards ? JSON.stringify(result.shards) : ''),
  },
  'cache-hit': {
    description: '`true` if an entry came from the Actions cache or from `remote-cache`.',
    value: result => result.cacheHit,
  },
  report: { description: 'The path of the JSON report.', value: result => result.report ?? '' },
}

/** A job's outputs may come to 1 MB, counted in UTF-16. */
const LIST_CHARACTERS = LIMITS.outputBytes / 4

/** Linux allows one variable 128 KiB, its name included, and the runner passes each input as a variable. */
const INPUT_BYTES = 128 * 1024 - 64

type Warn = (message: string) => void

/** As many of the names as fit in an output, as valid JSON. */
function jsonList(name: string, list: readonly string[], warn: Warn): string {
  let length = 1
  const fitting = list.findIndex(item => (length += JSON.stringify(item).length + 1) > LIST_CHARACTERS)
  const json = JSON.stringify(fitting < 0 ? list : list.slice(0, fitting))
  const tooLong = 'is too long to be an input or a variable of a later step, which would fail to start'
  const remedy = `The output ${name}-path names a file with all of it, which a resourcelist reads.`
  if (fitting >= 0)
    warn(`the output ${name} is cut to the first ${fitting} of ${list.length} paths, and ${tooLong}. ${remedy}`)
  else if (Buffer.byteLength(json) > INPUT_BYTES) warn(`the output ${name} ${tooLong}. ${remedy}`)
  return json
}

function listFile(name: string, list: readonly string[], folder: Scratch, warn: Warn): string {
  try {
    const file = folder.newPath(name.replace(/-path$/, '.txt'))
    writeFileWith(file, write => {
      for (const item of list) write(`${listLine(item)}\n`)
    })
    return file
  } catch (error) {
    warn(`cannot write the file for the output ${name}. ${describeError(error)}`)
    return ''
  }
}

/** `properties` are the names that the job gives to properties. They take the place of ours, even when they are not set. */
export function outputsOf(
  result: Result,
  properties: readonly string[],
  folder: Scratch,
  warn: Warn,
): [string, string][] {
  const taken = properties.map(name => name.toLowerCase())
  const ours = Object.entries(OUTPUTS).filter(([name]) => !taken.includes(name))
  const values = ours.map(([name, output]): [string, string] => {
    const value = output.value(result)
    if (typeof value !== 'object') return [name, String(value)]
    return [name, output.inFile ? listFile(name, value, folder, warn) : jsonList(name, value, warn)]
  })
  return [...values, ...Object.entries(result.properties)]
}

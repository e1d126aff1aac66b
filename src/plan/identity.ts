// Digests that name a job in the cache.
import path from 'node:path'
import type { Workspace } from '../cache/workspace.js'
import type { Job } from '../job/job.js'
import { SOURCE_INPUTS, type OptionName } from '../job/options.js'

export const REDIRECTION_INPUTS: readonly OptionName[] = [
  'input',
  'inputstring',
  'output',
  'error',
  'logerror',
  'append',
  'outputproperty',
  'errorproperty',
  'resultproperty',
  'discardoutput',
  'discarderror',
  'redirector',
]

const COMMAND_INPUTS: readonly OptionName[] = [
  'executable',
  'args',
  'dir',
  'env',
  'relative',
  'parallel',
  'dependencies',
  'depfile',
  'cache-key',
  ...REDIRECTION_INPUTS,
]

/** These count only where they are set, so that a job without them keeps the digests that earlier releases gave it. */
const LATER_COMMAND_INPUTS: readonly OptionName[] = ['run', 'in-place', 'ok-exit-codes']

/** Digests of what a job is, from its inputs alone. */
export interface Identity {
  /** What the job does to a source. */
  readonly command: string
  /** Whose records these are. A job with targets keeps it through a change of arguments; a check is its command. */
  readonly owner: string
  /** Which program does the work. It outlasts a change of options, and tells two steps that write one target apart. */
  readonly tool: string
  /** The parts of the cache key, from the one that must match to the one that is only preferred. */
  readonly cacheKey: readonly string[]
}

/** The program, with the script or the subcommand that it is given first: `gzip`, `npx tsc`, `sh -c SCRIPT`. */
function toolOf({ executable, args }: Job): string[] {
  const [first = '-', second = ''] = args.slice(0, 2).map(argument => (argument.kind === 'text' ? argument.text : '-'))
  const isInterpreter = /^(sh|bash|dash|zsh|node|python[\d.]*|perl|ruby)$/.test(path.basename(executable))
  if (isInterpreter && /^-[a-z]*[cem]$/.test(first)) return [path.basename(executable), second]
  return [path.basename(executable), first.startsWith('-') ? '' : first]
}

function digestsOf(job: Job, workspace: Workspace, step: string | undefined): Identity {
  const digest = (names: readonly OptionName[], ...more: unknown[]) =>
    workspace.portableDigest([workspace.recordedName(job.basedir), names.map(name => job.written.get(name)), more])
  const inputs = [...COMMAND_INPUTS, ...LATER_COMMAND_INPUTS.filter(name => job.written.has(name))]
  const command = digest(inputs, job.platform.os, job.platform.arch).slice(0, 16)
  const owner = job.mapper ? digest(['dest', 'mapper']).slice(0, 16) : command
  // Two steps of a workflow may have one script and differ only in their variables.
  const tool = workspace.portableDigest(job.script !== undefined && step ? [step] : toolOf(job)).slice(0, 8)
  return { command, owner, tool, cacheKey: [digest(['cache-key'], owner, job.shard), digest(SOURCE_INPUTS, command)] }
}

/** A job that keeps no records never asks, and so never loads the code for hashing. */
export function identityOf(job: Job, workspace: Workspace, step: string | undefined): Identity {
  let digests: Identity | undefined
  const known = () => (digests ??= digestsOf(job, workspace, step))
  return {
    get command() {
      return known().command
    },
    get owner() {
      return known().owner
    },
    get tool() {
      return known().tool
    },
    get cacheKey() {
      return known().cacheKey
    },
  }
}

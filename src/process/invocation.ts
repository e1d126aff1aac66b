import fs from 'node:fs'
import { JobError } from '../config/errors.js'
import { quote } from '../config/names.js'
import type { Platform } from '../util/platform.js'
import { windowsConvention } from './windows-invocation.js'

/** What the system is asked to start. */
export interface Invocation {
  readonly file: string
  readonly args: string[]
  readonly verbatim: boolean
  /** Variables that this one start gets in place of the job's. */
  readonly variables?: Readonly<Record<string, string>> | undefined
}

/** How a program gets its arguments on one system, and how many it can get. */
export interface Convention {
  invoke(args: string[]): Invocation
  /** The environment that commands need, given the one that the job asks for. */
  readonly env: Record<string, string>
  /** What one argument takes of `room`. Throws a JobError for one that cannot be passed at all. */
  cost(argument: string): number
  readonly room: number
}

/** Linux gives arguments and variables a quarter of the stack's limit, within bounds. */
function linuxLimit(): number {
  const least = 128 * 1024
  try {
    const stack = /^Max stack size +(\w+)/m.exec(fs.readFileSync('/proc/self/limits', 'latin1'))?.[1]
    return Math.max(least, Math.min(6 * 2 ** 20, stack === 'unlimited' ? Infinity : Number(stack ?? 0) / 4))
  } catch {
    return least
  }
}

const LINUX_ARGUMENT_BYTES = 128 * 1024
/** For the interpreter of a script, and for what a wrapper adds before it starts the real program. */
const HEADROOM = 8192

function posixRoom({ os, release }: Platform): number {
  if (os === 'linux') return linuxLimit()
  // macOS 11 is Darwin 20.
  return os === 'darwin' && parseInt(release) >= 20 ? 2 ** 20 : 256 * 1024
}

export interface Callee {
  /** The program's path, or its name where a shell is left to find it. */
  readonly program: string
  readonly throughShell: boolean
  readonly env: Record<string, string>
  readonly inherited: NodeJS.ProcessEnv
}

function posixConvention(platform: Platform, { program, throughShell, env }: Callee): Convention {
  const direct = (args: string[]) => ({ file: program, args, verbatim: false })
  // Each string has a closing NUL and a pointer.
  const cost = (argument: string) => {
    const bytes = Buffer.byteLength(argument) + 1
    if (bytes <= LINUX_ARGUMENT_BYTES || platform.os !== 'linux') return bytes + 8
    throw new JobError(
      `${quote(argument)} has ${bytes} bytes, and Linux allows ${LINUX_ARGUMENT_BYTES} in one argument or variable. Pass it in a file.`,
    )
  }
  const viaShell = (args: string[]) => ({
    file: '/bin/sh',
    args: ['-c', 'exec "$@"', 'sh', program, ...args],
    verbatim: false,
  })
  const taken = Object.entries(env).reduce((sum, [key, value]) => sum + Buffer.byteLength(key + value) + 10, 0)
  return {
    invoke: throughShell ? viaShell : direct,
    env,
    cost,
    room: posixRoom(platform) - taken - 2 * cost(program) - HEADROOM,
  }
}

export const conventionFor = (platform: Platform, callee: Callee): Convention =>
  platform.os === 'win32' ? windowsConvention(callee) : posixConvention(platform, callee)

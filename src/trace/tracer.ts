// What the engine needs of a tracer. It says what a command did, and leaves to others what that means for a skip.
import type { Invocation } from '../process/invocation.js'
import type { PathRules } from './path-rules.js'

export type EntryKind = 'file' | 'folder' | 'link' | 'other'

/** What stood at a path just before the command first changed it. */
export type Before =
  | { readonly kind: 'absent' | 'folder' | 'other' }
  | { readonly kind: 'link'; readonly target: string }
  /** `digest` is the content's SHA-256 in hex. A file that could not be read, or is over 64 MiB, has none. `mode` has no type bits. */
  | { readonly kind: 'file'; readonly digest: string | undefined; readonly mode: number }

/** All that a command's processes did with one path. Every field but `changed` tells of the time before its first change. */
export interface PathUse {
  /** It was looked for, and nothing was there. */
  missed: boolean
  /** It was missed by a call that does not follow a last link, so not even a dangling link was there. `missed` is set too. */
  missedEntry?: true
  /** Something was found there, following links: by a stat, an open of any kind or a start. */
  found: boolean
  /** Something was found there without following a last link: by lstat, readlink, unlink or a rename away. */
  foundEntry: boolean
  /** Its content could be read or was run, or was kept by a write that did not truncate it. */
  read: boolean
  /** How often it was opened for reading, or started. */
  opens: number
  /** Its first use was a write that keeps what is there, or else makes it. `found` and `read` then hold only if it was there. */
  mayBeNew?: true
  /** Its first change was by a call that fails where something stands, such as `mkdir`. */
  wasNew?: true
  /** It was started as a program, by this name. */
  started: boolean
  /** It was listed as a folder. `names` are those that the listing gave, and `whole` says that it reached its end. */
  listing: { readonly names: Map<string, EntryKind | 'unknown'>; whole: boolean } | undefined
  /** It was made, written, removed, renamed, or given another mode (or, for a file, other times), by a call that succeeded. */
  changed: boolean
  /** Set with `changed`, unless the tracer could not tell. */
  before?: Before
  /**
   * What it holds in the end came by renames or hard links from this path, where it stood before the command.
   * It is not set for a file that the command made or emptied under one name and then gave another.
   * The links in this path's folders are resolved.
   */
  movedFrom?: string
  /** The processes that used it, as places in `Trace.processes`. */
  usedBy: number[] | undefined
}

/** A trace needs one for each path, and V8 is slow to spread an object and add a field to it. */
export const newUse = (usedBy: number[] | undefined): PathUse => ({
  missed: false,
  found: false,
  foundEntry: false,
  read: false,
  opens: 0,
  started: false,
  listing: undefined,
  changed: false,
  usedBy,
})

export const UNUSED: Readonly<PathUse> = newUse(undefined)

/** One program that ran. A process that starts another program in its own place is one of these for each. */
export interface TracedProcess {
  /** Its place in `Trace.processes`. The command itself has no parent. */
  readonly parent: number | undefined
  readonly program: string
  /** Less the first word, by which a program knows its own name. */
  readonly args: readonly string[]
}

/** Why a trace does not tell all that decided a command's result. */
export type Gap =
  /** `detail` is the address, such as `127.0.0.1:5432` or a socket's path. */
  | { readonly kind: 'connected'; readonly detail: string }
  /** `detail` names the program that was still running. */
  | { readonly kind: 'survivor'; readonly detail: string }
  /** An unknown call, a process that cannot be read or a cut log. Nothing in such a trace can be relied on. */
  | { readonly kind: 'unreadable'; readonly detail: string }

export interface Trace {
  /**
   * By absolute path as the command named it: no link is resolved, and `..` stays where it was written. A working
   * directory or an open folder goes by its real path, and the links that led to it count as `foundEntry`.
   * Where the way leads through /proc/self or a link that the command made, the path has that link's target in its place.
   * The paths are in the order of their first use. One that is not UTF-8 is written as `byte-names.ts` says.
   */
  readonly paths: ReadonlyMap<string, PathUse>
  readonly processes: readonly TracedProcess[]
  readonly gaps: readonly Gap[]
  /** What the command did that tracing hinders, such as `called ptrace`. It may be why the command failed. */
  readonly hindered: string | undefined
}

/** One try of one command. */
export interface Watch {
  /** What to start in the command's place. It has the command's own process id, streams, exit code and signal. */
  readonly invocation: Invocation
  /** To be called once, after the command has ended. It never rejects, and leaves no file behind. */
  finish(): Promise<Trace>
}

export interface Tracer {
  /** How the paths in its traces are written. */
  readonly paths: PathRules
  /** The bytes that `watch` adds to a command line, at most. */
  readonly overhead: number
  watch(invocation: Invocation, cwd: string): Watch
}

/** A tracer, or why there is none and what to do about it, in whole sentences. */
export type Tracing = { readonly tracer: Tracer } | { readonly tracer: undefined; readonly problem: string }

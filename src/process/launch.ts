import type { Readable } from 'node:stream'

/** Where a child writes: nowhere, a stream of Node's own making, or a named pipe that the caller reads. */
export type Outlet = 'ignore' | 'pipe' | { readonly fifo: string }

export interface Launch {
  /** An absolute path. */
  readonly file: string
  readonly args: string[]
  /** Windows: the arguments are already quoted. */
  readonly verbatim: boolean
  /** Variables of its own, in place of the job's. */
  readonly variables?: Readonly<Record<string, string>> | undefined
  /** A working directory of its own, in place of the job's. */
  readonly cwd?: string | undefined
  readonly stdin: string | undefined
  readonly stdout: Outlet
  readonly stderr: Outlet
  /** Do not wait for it, and let it outlive us. */
  readonly background: boolean
}

/** What all the commands of a job share. */
export interface Surroundings {
  readonly cwd: string
  readonly env: Record<string, string>
}

export type Exit =
  | { readonly kind: 'exited'; readonly code: number }
  | { readonly kind: 'signalled'; readonly signal: NodeJS.Signals }
  | { readonly kind: 'not-started'; readonly cause: string }

export interface Child {
  readonly exit: Promise<Exit>
  /** Ends the child and everything that it started. */
  end(): Promise<void>
}

export interface Launcher {
  /** `onStreams` gets the outlets that are `pipe`. */
  start(launch: Launch, onStreams?: (stdout: Readable | null, stderr: Readable | null) => void): Child
  close(): void
}

/** As a shell reports a program that it cannot start. */
export const NOT_STARTED = 127

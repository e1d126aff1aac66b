// What a selection gives, and what it needs.
import type { Findings } from './findings.js'

/** One file or directory that the command is applied to. */
export interface Source {
  /** Absolute, with the system's separator. */
  readonly path: string
  /** What mappers see and `relative` passes: the path from its set's `dir`, with the system's separator. */
  readonly name: string
  /** False only where a file was seen at its path. Undefined for a link to nothing, or a name that is not on disk. */
  readonly isDirectory: boolean | undefined
  /** What messages call it, if it is not a file at all. */
  readonly label?: string
}

/** Whether git ignores an absolute path. All below an ignored folder is ignored too. */
export type Ignored = (path: string, isDirectory: boolean) => boolean

/** What a selection draws on when it runs. */
export interface SelectionContext {
  readonly type: 'file' | 'dir' | 'both'
  readonly ignoreMissing: boolean
  /** An absolute path that is never a source and never entered: the cache folder. */
  readonly hidden: string
  /** Whether a file differs from when its command last passed. Without `update`, a pass is not noted. */
  isModified(path: string, update: boolean): boolean
  readonly warn: (message: string) => void
  /** These two are set only where sources are selected, and not for a search path or a file of names. */
  readonly ignored?: Ignored | undefined
  readonly findings?: Findings | undefined
  /** Inside a collection, a set that finds nothing may be just what is meant. */
  readonly isNested?: boolean
}

/** Gives the job's sources, in the order in which they are run. */
export type Selection = (context: SelectionContext) => Promise<Source[]>

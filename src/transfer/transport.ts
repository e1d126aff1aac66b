// What the Actions cache, an HTTP server and S3 have in common: files that never change, and the newest index for a label.

/** What an index is saved under. A look-up may leave out parts from the end, and then matches more indexes. */
export type Label = readonly [job: string, fingerprint?: string, share?: string, sources?: string]

/** An entry that a look-up found. */
export interface FoundEntry {
  /** The same for the same entry, whichever label found it. */
  readonly id: string
  /** The name of an index's base, if the look-up tells it. The two can then be downloaded side by side. */
  readonly base?: string | undefined
  download(): Promise<string | undefined>
}

export interface IndexUpload {
  readonly label: Label
  readonly file: string
  readonly base: string | undefined
  /** Whether the step may upload one more entry, for a transport whose shorter labels need a copy of the index. */
  readonly mayCopy: boolean
  /**
   * Gives true once every entry that the index names can be downloaded. No look-up may find the index before that, nor at
   * all if this gives false or fails.
   */
  readonly mayPublish: Promise<boolean>
}

/**
 * Carries files, which it compresses in its own way. A download gives the path of a file that lasts as long as the step, or
 * undefined where the entry is gone. An upload may move the file. Every method throws when it cannot do its work.
 */
export interface Transport {
  /** For messages, such as `the Actions cache`. */
  readonly name: string
  readonly writes: boolean
  /** Bytes so far, as they travelled. */
  readonly traffic: { fetched: number; saved: number }
  findIndex(label: Label, signal: AbortSignal): Promise<FoundEntry | undefined>
  /** Finds the index of the branch that this run came from, which the run's own branch would hide from `findIndex`. */
  findUpstreamIndex?(label: Label, signal: AbortSignal): Promise<FoundEntry | undefined>
  /** Finds the entry that format v1 would have restored for this key. Its download is a folder. */
  findV1?(key: readonly string[], signal: AbortSignal): Promise<FoundEntry | undefined>
  saveIndex(index: IndexUpload, signal: AbortSignal): Promise<void>
  download(name: string, mostBytes: number, signal: AbortSignal): Promise<string | undefined>
  upload(name: string, file: string, signal: AbortSignal): Promise<void>
}

/** One entry is not what it should be. Any other error means that the transport is of no more use to this step. */
export class DamagedEntry extends Error {}

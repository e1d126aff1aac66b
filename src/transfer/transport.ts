// What the Actions cache, an HTTP server and S3 have in common: files that never change, and the newest index for a label.

/** What an index is saved under. A look-up may leave out parts from the end. */
export type Label = readonly [job: string, fingerprint?: string, share?: string, sources?: string]

/** An index that a look-up found. */
export interface FoundIndex {
  /** The same for the same index, whichever label found it. */
  readonly id: string
  download(): Promise<string | undefined>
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
  findIndex(label: Label): Promise<FoundIndex | undefined>
  /** Where the newest index of this run's own branch can hide that of the branch it came from: that one. */
  findUpstreamIndex?(label: Label): Promise<FoundIndex | undefined>
  /** `spareEntry` says that the step may upload one more entry, should shorter labels need a copy to find. */
  saveIndex(label: Label, file: string, spareEntry: boolean): Promise<void>
  download(name: string, mostBytes: number): Promise<string | undefined>
  upload(name: string, file: string): Promise<void>
  /** The folder of the entry that format v1 would have restored for this key. */
  downloadV1?(key: readonly string[]): Promise<string | undefined>
}

/** One entry is not what it should be. Any other error means that the transport is of no more use to this step. */
export class DamagedEntry extends Error {}

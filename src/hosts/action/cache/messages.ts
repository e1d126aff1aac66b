// What the action and its cache worker say to each other.

export interface CacheRequest {
  readonly type: 'find' | 'restore' | 'save'
  /** Relative to the staging folder. An entry is found only under the path that it was saved with. */
  readonly path: string
  readonly keys: readonly string[]
  /** For a restore: the `lookUp` of the find that gave the key, so that the service need not be asked again. */
  readonly lookUp?: string | undefined
}

export interface CacheAnswer {
  /** The key that was found, restored or saved. */
  key?: string | undefined
  /** What the service answered to the look-up. It holds a signed address, which is a credential. */
  lookUp?: string | undefined
  /** The status of the service's last answer. */
  status?: number | undefined
  /** The size of the archive. */
  bytes: number
  /** The end of what the client and tar printed. */
  printed: string
}

/** A save uploads its archive at once, but holds back its last request, which makes the entry visible, until `publish`. */
export type ToWorker = { readonly id: number } & ({ readonly request: CacheRequest } | { readonly publish: true })

/** `reserved` says that a save has made its archive, and that the service has accepted its key. */
export type FromWorker = { readonly id: number } & ({ readonly answer: CacheAnswer } | { readonly reserved: true })

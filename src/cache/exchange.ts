// What the engine needs of a cache on another machine. No call throws: a fault is a warning, and costs some reruns.
import type { StoredStream } from './records.js'

export interface Exchange {
  /**
   * Lays the best records that it finds under the result cache, and tells whether there were any. It fetches no objects.
   * A job that selects its sources by records has no fingerprint yet.
   */
  pull(fingerprint: string | undefined): Promise<boolean>
  /** Puts these objects in the store, as far as it can. */
  fetch(hashes: ReadonlySet<string>): Promise<void>
  /** Says about how many results the commands are going to store, so that early uploads can be spread over the run. */
  expectResults(count: number): void
  /** Says that the objects of one result are in the store. They may then be uploaded while other commands still run. */
  noteStored(objects: readonly StoredStream[]): void
  /** Saves what is new. `keys` gives those under which the result cache knows this run's sources. */
  push(keys: () => Iterable<string>): Promise<void>
  /** Ends any transfer that is still under way. */
  close(): void
  /** A line for the log on what was fetched and saved. */
  readonly traffic: string
}

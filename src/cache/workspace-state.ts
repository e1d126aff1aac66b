// Answers "what stands on this disk, is it ours, did its command fail?". Each checkout has its own, and it never travels.
import type { CacheHealth } from './health.js'
import type { Entry } from './journal-lines.js'
import type { JournalFile } from './journal-file.js'
import type { CacheLock } from './lock.js'
import { isUnitKey, KEYS, readFileRecord, readUnitState, type FileRecord, type UnitState } from './records.js'

const MOST_WAITING = 200

export const disowned = (line: UnitState): UnitState => ({
  ...line,
  fresh: false,
  left: line.left.map(left => ({ ...left, claim: 'none' })),
})

export class WorkspaceState {
  readonly file: JournalFile
  private readonly health: CacheHealth
  private readonly lock: CacheLock
  /** The keys that another process has written, or had begun to work on, while this one ran. */
  private readonly contested = new Set<string>()
  private readonly isLive = new Map<string, boolean>()
  private waiting: Entry[] = []

  constructor(file: JournalFile, health: CacheHealth, lock: CacheLock) {
    this.file = file
    this.health = health
    this.lock = lock
  }

  has(key: string): boolean {
    return this.file.journal?.has(key) ?? false
  }

  /** This run's own lines are seen only after `catchUp`. */
  unit(key: string): UnitState | undefined {
    const value = this.file.journal?.get(key)
    if (value === undefined) return undefined
    const state = readUnitState(value)
    if (!state) this.health.noteDamage(`what it holds for "${key}" cannot be read`)
    if (state?.dirty === 'started' && this.isRunning(state.by)) this.contested.add(key)
    // Earlier releases, which noted no subject, claimed even the only copy of a source that the command had consumed.
    return state?.dirty === 'rewrote' && state.subject === undefined ? disowned(state) : state
  }

  private isRunning(run: string): boolean {
    const live = this.isLive.get(run) ?? this.health.attempt(() => this.lock.isOtherUser(run)) ?? false
    this.isLive.set(run, live)
    return live
  }

  unitKeys(): string[] {
    return [...(this.file.journal?.keys() ?? [])].filter(isUnitKey)
  }

  /** The last look at a file that many units may read. */
  fileRecord(name: string): FileRecord | undefined {
    return readFileRecord(this.file.journal?.get(KEYS.file(name)))
  }

  /** The name under which this run writes its lines. */
  get run(): string {
    return this.lock.name
  }

  /** The keys that another process has worked on since this one began, as of now. */
  contestedKeys(): ReadonlySet<string> {
    if (this.file.journal?.hasOthersLines) this.catchUp()
    return this.contested
  }

  isContested(keys: readonly string[]): boolean {
    const contested = this.contestedKeys()
    return keys.some(key => contested.has(key))
  }

  /** Takes in the lines that have been written since the last look, by this run and by others. */
  catchUp(): void {
    const own = `"by":${JSON.stringify(this.run)}`
    this.flush()
    this.file.journal?.catchUp((key, value) => isUnitKey(key) && !value.includes(own) && this.contested.add(key))
  }

  /** The entries are on disk when this returns, after all that waited. */
  put(entries: readonly Entry[]): void {
    const all = this.waiting.concat(entries)
    this.waiting = []
    if (all.length) this.file.add(all)
  }

  /** For entries whose loss costs only time. */
  putSoon(entries: Iterable<Entry>): void {
    for (const entry of entries) this.waiting.push(entry)
    if (this.waiting.length > MOST_WAITING) this.flush()
  }

  flush(): void {
    this.put([])
  }
}

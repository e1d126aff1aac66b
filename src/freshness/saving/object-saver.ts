// Hashes what commands wrote, and puts it into the store up to the job's limit.
import type { CacheFolder } from '../../cache/folder.js'
import type { Plan } from '../../plan/plan.js'
import { hashOf } from '../../util/hash.js'
import { LIMITS } from '../../util/limits.js'
import type { Environment } from '../environment/environment.js'

export interface Saved {
  readonly hash: string
  readonly stored: boolean
  readonly holdsWorkspacePath: boolean
}

/** The runner kills a job ten seconds after it cancels it. What the commands left is noted within a part of that time. */
const GRACE_MS = 2000

const SMALL_BYTES = 1024
const MOST_SMALL = 1000

function abortedSoonAfter(signal: AbortSignal): AbortSignal {
  const late = new AbortController()
  signal.addEventListener('abort', () => setTimeout(() => late.abort(signal.reason), GRACE_MS).unref(), { once: true })
  return late.signal
}

export class ObjectSaver {
  readonly signal: AbortSignal
  /** What this run has put in the store. */
  addedBytes = 0
  private readonly plan: Pick<Plan, 'workspace' | 'warn'>
  private readonly folder: CacheFolder
  private readonly environment: Environment
  /** By a content's hash, the variables whose values stand in it. */
  private readonly variables = new Map<string, string[]>()
  /** The small files that this run has stored. A large tree has many that are alike, such as empty ones. */
  private readonly small = new Map<string, Saved>()
  private bytes = 0

  constructor(plan: Plan, folder: CacheFolder, environment: Environment) {
    this.environment = environment
    this.plan = plan
    this.signal = abortedSoonAfter(plan.signal)
    this.folder = folder
  }

  /** Counts what the job has in the store already. */
  count(bytes: number): void {
    this.bytes += bytes
  }

  variablesIn(hash: string): readonly string[] {
    return this.variables.get(hash) ?? []
  }

  private admits(size: number): boolean {
    if (this.bytes + size > LIMITS.storedBytes) {
      const limit = `${LIMITS.storedBytes / 2 ** 30} GiB`
      this.plan.warn(
        `the targets are past the limit of ${limit} a job, so some are recorded but not stored. Where one of those is missing, its command runs again.`,
      )
      return false
    }
    this.count(size)
    this.addedBytes += size
    return true
  }

  /** Without `size`, the content is only hashed. */
  async save(chunks: Iterable<Buffer>, size: number | undefined): Promise<Saved> {
    if (size === undefined || size > SMALL_BYTES || !Array.isArray(chunks)) return this.saveAnew(chunks, size)
    const saved = this.small.get(await hashOf(chunks, this.signal)) ?? (await this.saveAnew(chunks, size))
    if (saved.stored && this.small.size < MOST_SMALL) this.small.set(saved.hash, saved)
    return saved
  }

  private async saveAnew(chunks: Iterable<Buffer>, size: number | undefined): Promise<Saved> {
    const { health, store } = this.folder
    const draft = size !== undefined && this.admits(size) ? health.attempt(() => store.draft()) : undefined
    const findPath = this.plan.workspace.pathFinder()
    const variables = new Set<string>()
    const findValues = this.environment.valueSearch?.finder(variables)
    let holdsWorkspacePath = false
    let stored = false
    try {
      const hash = await hashOf(chunks, this.signal, chunk => {
        draft?.write(chunk)
        holdsWorkspacePath = findPath(chunk)
        findValues?.(chunk)
      })
      if (variables.size) this.variables.set(hash, [...variables].sort())
      stored = draft !== undefined && health.attempt(() => (draft.keep(hash), true)) === true
      return { hash, stored, holdsWorkspacePath }
    } finally {
      if (!stored) draft?.drop()
    }
  }
}

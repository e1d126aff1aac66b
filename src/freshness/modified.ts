// The records behind the `modified` selector. A file stays modified until its command has passed.
import { createHash } from 'node:crypto'
import { isSame, rawStamp, trustedStamp, UNKNOWN, type FileState } from '../cache/file-states.js'
import type { CacheFolder } from '../cache/folder.js'
import type { Entry } from '../cache/journal-lines.js'
import { DAY_MS, KEYS, readFileRecord, readModified } from '../cache/records.js'
import type { JobContext } from '../plan/plan.js'
import { statusOf, type Task } from '../plan/task.js'
import { chunksOf } from '../util/bytes.js'
import { statOf } from '../util/paths.js'

/** Selectors cannot wait, and this one has always gone by content alone. */
function look(file: string, hint: FileState | undefined): FileState {
  try {
    const stats = statOf(file)
    if (!stats?.isFile()) return { hash: UNKNOWN }
    if (hint?.stamp === rawStamp(stats)) return hint
    const stamp = trustedStamp(stats)
    const hash = createHash('sha256')
    for (const chunk of chunksOf(file)) hash.update(chunk)
    return { hash: hash.digest('hex'), stamp }
  } catch {
    return { hash: UNKNOWN }
  }
}

export class ModifiedFiles {
  /** The key of every file that was asked about. */
  readonly keys = new Set<string>()
  /** Whether any file was found unchanged. */
  leftOut = false
  private readonly toNote = new Map<string, FileState>()
  private readonly cache: CacheFolder
  private readonly keyOf: (file: string) => string

  constructor(cache: CacheFolder, { identity, workspace }: JobContext) {
    this.cache = cache
    this.keyOf = file => KEYS.modified(identity.command, workspace.recordedName(file))
  }

  isModified(file: string, update: boolean): boolean {
    const { results, state } = this.cache
    const key = this.keyOf(file)
    const old = results.find(key, readModified)
    const hint = readFileRecord(state.file.journal?.get(key))
    const now = look(file, hint)
    const unchanged = old !== undefined && isSame(old, now)
    this.keys.add(key)
    this.leftOut ||= unchanged
    if (now.stamp !== undefined && now.stamp !== hint?.stamp) state.putSoon([[key, now]])
    const isNoted = unchanged && results.local.journal?.has(key) && Date.now() - old.used < DAY_MS
    if (unchanged && !isNoted) results.add([this.entryFor(file, now)])
    if (!unchanged && update) this.toNote.set(file, now)
    return !unchanged
  }

  private entryFor(file: string, { hash }: FileState): Entry {
    return [this.keyOf(file), { hash, used: Date.now() }]
  }

  /** Notes the files whose commands have all passed and left them as they were. */
  settle(tasks: readonly Task[]): void {
    for (const task of tasks) if (['failed', 'not-run'].includes(statusOf(task))) this.toNote.delete(task.source.path)
    this.cache.results.add(
      tasks.flatMap(({ source }) => {
        const before = this.toNote.get(source.path)
        return before && isSame(before, look(source.path, before)) ? [this.entryFor(source.path, before)] : []
      }),
    )
  }
}

// Gathers the text for the runner's files, from commands that ran and from results, and appends it in source order. The
// runner takes the last value of an output, so the order must not depend on which commands ran, nor on when they ended.
import type { StoredAppend } from '../../cache/records.js'
import type { ObjectStore } from '../../cache/store.js'
import type { Task } from '../../plan/task.js'
import { chunksOf } from '../../util/bytes.js'
import type { Appended, RunnerFiles } from './runner-files.js'

export class RunnerText {
  private readonly files: RunnerFiles
  private readonly store: ObjectStore
  /** Both go by a command's first source. A batch may have none. */
  private readonly fresh = new Map<Task | undefined, Appended>()
  private readonly stored = new Map<Task | undefined, StoredAppend[]>()

  constructor(files: RunnerFiles, store: ObjectStore) {
    this.files = files
    this.store = store
  }

  /** A source that runs a second time in one job replaces its earlier text. */
  noteRan(tasks: readonly Task[], appended: Appended): void {
    if (this.fresh.size) for (const task of tasks) this.fresh.delete(task)
    if (appended.length) this.fresh.set(tasks[0], appended)
  }

  noteSkipped(tasks: readonly Task[], appended: readonly StoredAppend[]): void {
    for (const one of appended) {
      const task = tasks[one.source]
      if (!this.stored.get(task)?.push(one)) this.stored.set(task, [one])
    }
  }

  flush(tasks: readonly Task[]): void {
    const { files, fresh, stored, store } = this
    // Each source of an independent batch has the whole batch's text.
    const batches = new Set<string>()
    for (const task of fresh.size || stored.size ? [...tasks, undefined] : []) {
      for (const [file, text] of fresh.get(task) ?? []) files.append(file, [text])
      if (task?.state !== 'skipped' && task?.state !== 'restored') continue
      for (const { file, hash, batch } of stored.get(task) ?? []) {
        if (batch !== undefined && batches.has(`${batch} ${file}`)) continue
        batches.add(`${batch} ${file}`)
        files.append(file, chunksOf(store.copiesOf(hash)[0] ?? ''))
      }
    }
    for (const [file, text] of files.late()) files.append(file, [text])
  }
}

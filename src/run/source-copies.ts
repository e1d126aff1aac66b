// Under `in-place`, a try that fails may leave its sources half rewritten, or even empty. The next starts from copies.
import fs from 'node:fs'
import { rawStamp } from '../cache/file-states.js'
import type { Task } from '../plan/task.js'
import type { Trace } from '../trace/tracer.js'
import { realOrSame, statOf } from '../util/paths.js'
import type { Scratch } from '../util/scratch.js'

export class SourceCopies {
  private readonly copies = new Map<string, { readonly copy: string; readonly stamp: string }>()

  constructor(tasks: readonly Task[], scratch: Scratch) {
    for (const { source } of tasks) {
      const stats = statOf(source.path)
      if (!stats?.isFile()) continue
      const copy = scratch.newPath()
      fs.copyFileSync(source.path, copy, fs.constants.COPYFILE_FICLONE)
      this.copies.set(source.path, { copy, stamp: rawStamp(stats) })
    }
  }

  /** Only a trace tells the try's work from an edit that someone saved meanwhile. An empty file is nobody's edit. */
  putBack(trace: Trace | undefined): void {
    const written = new Set([...(trace?.paths ?? [])].flatMap(([file, use]) => (use.changed ? [realOrSame(file)] : [])))
    for (const [file, { copy, stamp }] of this.copies) {
      const stats = statOf(file)
      const isTrysWork = written.has(realOrSame(file)) || (!trace && stats?.size === 0)
      if (isTrysWork && (!stats || rawStamp(stats) !== stamp)) fs.copyFileSync(copy, file)
    }
  }

  discard(): void {
    for (const { copy } of this.copies.values()) fs.rmSync(copy, { force: true })
  }
}

// Under `in-place`, a try that fails may leave its sources half rewritten, or even empty. The next starts from copies.
import fs from 'node:fs'
import { rawStamp } from '../cache/file-states.js'
import type { Task } from '../plan/task.js'
import { statOf } from '../util/paths.js'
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

  /** `wasWritten` tells the try's work from an edit that someone saved meanwhile. */
  putBack(wasWritten: (file: string) => boolean): void {
    for (const [file, { copy, stamp }] of this.copies) {
      const stats = statOf(file)
      if ((!stats || rawStamp(stats) !== stamp) && wasWritten(file)) fs.copyFileSync(copy, file)
    }
  }

  discard(): void {
    for (const { copy } of this.copies.values()) fs.rmSync(copy, { force: true })
  }
}

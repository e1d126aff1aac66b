// The folders that the job makes for its products, so that each can go again once it is empty.
import fs from 'node:fs'
import path from 'node:path'
import { KEYS } from '../../cache/records.js'
import type { Workspace } from '../../cache/workspace.js'
import type { WorkspaceState } from '../../cache/workspace-state.js'
import { ancestorsOf, tryLstat } from '../../util/paths.js'
import { removeEntry } from './removal.js'

export class MadeFolders {
  private readonly workspace: Workspace
  private readonly state: WorkspaceState

  constructor(workspace: Workspace, state: WorkspaceState) {
    this.workspace = workspace
    this.state = state
  }

  private keyOf(folder: string): string {
    return KEYS.folder(this.workspace.recordedName(folder))
  }

  make(folder: string): void {
    const missing: string[] = []
    for (let at = folder; !fs.existsSync(at) && at !== path.dirname(at); at = path.dirname(at)) missing.push(at)
    if (!missing.length) return
    fs.mkdirSync(folder, { recursive: true })
    this.state.putSoon(missing.map(made => [this.keyOf(made), true]))
  }

  /** Removes the folders above removed products, as far as the job made them and they are empty. */
  removeEmptyAbove(files: Iterable<string>): void {
    const oneInEachFolder = new Map<string, string>()
    for (const file of files) oneInEachFolder.set(path.dirname(file), file)
    for (const file of oneInEachFolder.values()) {
      for (const folder of ancestorsOf(file)) {
        const isOurs = this.state.file.journal?.get(this.keyOf(folder)) === true
        if (!isOurs || !tryLstat(folder)?.isDirectory() || !removeEntry(folder)) break
        this.state.putSoon([[this.keyOf(folder), false]])
      }
    }
  }
}

// Looks at files that many units may read, and remembers their hashes by their stamps, from run to run.
import type fs from 'node:fs'
import { rawStamp, type FileState, type FileStates } from '../../cache/file-states.js'
import { KEYS } from '../../cache/records.js'
import type { Workspace } from '../../cache/workspace.js'
import type { WorkspaceState } from '../../cache/workspace-state.js'

export class SharedFiles {
  private readonly files: FileStates
  private readonly workspace: Workspace
  private readonly state: WorkspaceState
  private readonly hints = new Map<string, FileState>()

  constructor(files: FileStates, workspace: Workspace, state: WorkspaceState) {
    this.files = files
    this.workspace = workspace
    this.state = state
  }

  /** The hash of a regular file that has been looked at in this run, if its stamp still holds. */
  knownHash(file: string, stats: fs.Stats): string | undefined {
    const hint = this.hints.get(file)
    return hint?.stamp === rawStamp(stats) ? hint.hash : undefined
  }

  async look(file: string, seen?: fs.Stats): Promise<FileState> {
    const name = () => this.workspace.recordedName(file)
    const hint = this.hints.get(file) ?? this.state.fileRecord(name())
    const now = await this.files.look(file, hint, undefined, seen)
    if (now.stamp === undefined) return now
    this.hints.set(file, now)
    if (now.stamp !== hint?.stamp) this.state.putSoon([[KEYS.file(name()), { hash: now.hash, stamp: now.stamp }]])
    return now
  }
}

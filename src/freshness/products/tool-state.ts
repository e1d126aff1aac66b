// A tool such as `tsc --incremental` notes in a file of its own which products it has written, and does not write them
// again. So when products are cleared, that file is set aside with them. A unit's state is any file of the workspace,
// other than a product, that its command looked for in vain and then made.
import fs from 'node:fs'
import path from 'node:path'
import type { CacheFolder } from '../../cache/folder.js'
import { KEYS } from '../../cache/records.js'
import type { Plan } from '../../plan/plan.js'
import { tryLstat } from '../../util/paths.js'
import { errorCode } from '../../util/system-error.js'
import type { Write } from '../inputs/discovered.js'
import { isToolCache } from '../traced/ignores.js'
import { isSidePlace } from './allowed-paths.js'
import { treeAt } from './disk-entry.js'
import { removeEntry } from './removal.js'

function move(from: string, to: string): void {
  fs.mkdirSync(path.dirname(to), { recursive: true })
  try {
    fs.renameSync(from, to)
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error
    fs.cpSync(from, to, { preserveTimestamps: true })
    removeEntry(from)
  }
}

export class ToolState {
  private readonly plan: Plan
  private readonly folder: CacheFolder
  private readonly isTracked: (file: string) => boolean
  /** By recorded name, the content that a command of this run left. Earlier runs' are in the workspace state. */
  private readonly hashes = new Map<string, string>()

  constructor(plan: Plan, folder: CacheFolder, isTracked: (file: string) => boolean) {
    this.plan = plan
    this.folder = folder
    this.isTracked = isTracked
  }

  private hashOf(name: string): unknown {
    return this.hashes.get(name) ?? this.folder.state.file.journal?.get(KEYS.toolState(name))
  }

  private asideOf(run: string, name = ''): string {
    return path.join(this.folder.asidePath, run, name)
  }

  private isAllowed(file: string): boolean {
    return isSidePlace(file, new Set([this.plan.workspace.root]), this.plan)
  }

  /** Whether a command found a file just as some command of the job had left it, as state. */
  wasAsLeft({ file, hashBefore }: Write): boolean {
    return hashBefore !== undefined && this.hashOf(this.plan.workspace.recordedName(file)) === hashBefore
  }

  isKnown(file: string): boolean {
    return this.hashOf(this.plan.workspace.recordedName(file)) !== undefined
  }

  /** Takes the writes of a command that are no product, and returns the names of those that are state. */
  async note(writes: readonly Write[]): Promise<string[]> {
    const { workspace, files } = this.plan
    const names: string[] = []
    for (const write of writes) {
      const { file } = write
      const isCache = isToolCache(file, workspace)
      // Python's bytecode says nothing of any product, and every command would have to compile it anew.
      if (isCache && file.endsWith('.pyc')) continue
      const isState = write.existed ? (isCache ? this.isKnown(file) : this.wasAsLeft(write)) : write.wasMissed
      if (!isState || write.movedFrom !== undefined || !workspace.holds(file) || !tryLstat(file)?.isFile()) continue
      const name = workspace.recordedName(file)
      const hash = isCache ? '' : (await files.look(file)).hash
      if (this.hashOf(name) !== hash) this.folder.state.putSoon([[KEYS.toolState(name), hash]])
      this.hashes.set(name, hash)
      names.push(name)
    }
    return names
  }

  private async mayMove(file: string): Promise<boolean> {
    const { workspace, files } = this.plan
    if (!this.folder.health.writable || !this.isAllowed(file) || !tryLstat(file)?.isFile() || this.isTracked(file))
      return false
    return isToolCache(file, workspace) || (await files.look(file)).hash === this.hashOf(workspace.recordedName(file))
  }

  /**
   * Moves these files into the cache folder. If someone has edited or adopted one, the command would write over it. None
   * is moved then, and that one is returned.
   */
  async setAside(names: readonly string[]): Promise<string | undefined> {
    const { workspace } = this.plan
    const present = names.map(name => workspace.resolve(name)).filter(file => tryLstat(file))
    for (const file of present) if (!(await this.mayMove(file))) return file
    for (const file of present) this.moveAside(file)
    return undefined
  }

  /** Returns the name by which `putBack` knows it. */
  moveAside(file: string): string {
    const name = this.plan.workspace.recordedName(file)
    move(file, this.asideOf(this.folder.state.run, name))
    return name
  }

  /** Puts back what the commands have not made again. */
  putBack(names: readonly string[], run = this.folder.state.run): void {
    for (const name of names) {
      const [aside, file] = [this.asideOf(run, name), this.plan.workspace.resolve(name)]
      if (!this.isAllowed(file) || !tryLstat(aside)?.isFile()) continue
      if (tryLstat(file)) removeEntry(aside)
      else move(aside, file)
    }
  }

  /** Puts back all that this run, or one that was killed, has still set aside. */
  putBackAll(): void {
    const { asidePath, lock, health } = this.folder
    if (!health.writable || !tryLstat(asidePath)?.isDirectory()) return
    health.attempt(() => {
      for (const run of fs.readdirSync(asidePath).filter(run => !lock.isOtherUser(run))) {
        const top = this.asideOf(run)
        this.putBack(
          treeAt(top, '').flatMap(([file, stats]) => (stats.isFile() ? [path.relative(top, file)] : [])),
          run,
        )
        fs.rmSync(top, { recursive: true })
      }
    })
  }
}

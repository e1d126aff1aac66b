// The cache folder as one run uses it. docs/cache-format.md describes what it holds.
import fs from 'node:fs'
import path from 'node:path'
import { digestOf } from '../util/hash.js'
import { isWithin, tryLstat } from '../util/paths.js'
import type { Scratch } from '../util/scratch.js'
import { CacheHealth, type Warn } from './health.js'
import { JournalFile } from './journal-file.js'
import { CacheLock } from './lock.js'
import { KEYS } from './records.js'
import { ResultCache } from './result-cache.js'
import { ObjectStore } from './store.js'
import type { Workspace } from './workspace.js'
import { WorkspaceState } from './workspace-state.js'

/** A new format gets a new folder, so that releases can share a cache-dir. */
export const FORMAT = 'v2'
export const OLD_FORMAT = 'v1'
export const CHECKOUTS = 'checkouts'

interface Opening {
  readonly cacheDir: string
  readonly workspace: Workspace
  readonly readOnly: boolean
  readonly warn: Warn
}

/** A checkout that holds its cache folder is known by the way to it, so that it can be moved or copied with its state. */
function checkoutName({ cacheDir, workspace }: Opening): string {
  const ownsFolder = isWithin(workspace.root, cacheDir) && isReallyWithin(workspace, cacheDir)
  return ownsFolder ? path.relative(cacheDir, workspace.root) : workspace.real
}

/** Several checkouts may each have a link to one folder. */
function isReallyWithin(workspace: Workspace, folder: string): boolean {
  if (!fs.existsSync(folder)) return isReallyWithin(workspace, path.dirname(folder))
  return isWithin(workspace.real, fs.realpathSync.native(folder))
}

export class CacheFolder {
  readonly path: string
  readonly health: CacheHealth
  readonly lock: CacheLock
  readonly store: ObjectStore
  readonly results: ResultCache
  readonly state: WorkspaceState
  /** Where this checkout's runs keep the files that they have set aside. */
  readonly asidePath: string
  private readonly checkout: string

  constructor(opening: Opening) {
    this.path = path.join(opening.cacheDir, FORMAT)
    this.checkout = checkoutName(opening)
    this.asidePath = path.join(this.path, 'aside', digestOf(this.checkout))
    this.health = new CacheHealth(!opening.readOnly, opening.warn)
    this.lock = new CacheLock(this.path)
    this.store = new ObjectStore(this.path)
    const journalAt = (...names: string[]) => new JournalFile(path.join(this.path, ...names), this.health)
    this.results = new ResultCache(journalAt('results'), this.health)
    this.state = new WorkspaceState(journalAt(CHECKOUTS, digestOf(this.checkout)), this.health, this.lock)
  }

  async open(scratch: Scratch, signal: AbortSignal): Promise<void> {
    const parent = path.dirname(this.path)
    const oldFolder = path.join(parent, OLD_FORMAT)
    try {
      this.noticeOtherFormats(parent)
      if (this.health.writable) await this.lock.enter(signal)
      const ignoreFile = path.join(parent, '.gitignore')
      if (this.health.writable && !tryLstat(ignoreFile)) fs.writeFileSync(ignoreFile, '*\n')
    } catch (error) {
      this.health.giveUpWriting(error)
    }
    if (!this.state.has(KEYS.checkout)) this.state.put([[KEYS.checkout, this.checkout]])
    if (fs.existsSync(oldFolder)) (await import('./v1.js')).migrateFolder(oldFolder, this, scratch)
  }

  private noticeOtherFormats(parent: string): void {
    if (tryLstat(this.path) || !tryLstat(parent)) return
    const other = fs.readdirSync(parent).find(name => /^v\d+$/.test(name) && name !== OLD_FORMAT)
    if (!other) return
    this.health.incomplete = true
    this.health.warn(`${parent} is in the format ${other}, which this release does not know. Its commands run again.`)
  }

  close(): void {
    this.state.flush()
    this.state.file.close()
    this.results.close()
    try {
      this.lock.leave()
    } catch {
      // The mark could not be made either, or it expires by itself.
    }
  }
}

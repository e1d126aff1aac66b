// The Actions cache as a transport. Its entries cannot be replaced or listed, and a look-up gives the newest one whose
// key begins as asked, from the run's own branch if that has any.
import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import {
  DamagedEntry,
  type FoundEntry,
  type IndexUpload,
  type Label,
  type Transport,
} from '../../../transfer/transport.js'
import { digestOf } from '../../../util/hash.js'
import { tryLstat } from '../../../util/paths.js'
import type { CacheClient, SaveHooks } from './client.js'
import { faultOf } from './faults.js'
import type { CacheAnswer, CacheRequest } from './messages.js'

/** An entry's version is a hash of its path, so these names are part of the format. */
const FOLDERS = { index: 'apply-action-index', file: 'apply-action-file', v1: 'apply-action-entry' }

const indexPrefix = (parts: readonly (string | undefined)[]) => `apply-action-v2-index-${parts.join('-')}-`
const fileKey = (name: string) => `apply-action-v2-${name.replaceAll('/', '-')}`
const branchPart = (ref: string | undefined) => digestOf(ref ?? '').slice(0, 8)
/** An entry is a folder with one file. The files' names differ, so that several can be unpacked at once. */
const fileIn = (key: string) => digestOf(key)

/** The key of an index that has a base ends with the base's name. */
const baseIn = (key: string) => /-[\da-f]{16}-([\da-f]{32})$/.exec(key)?.[1]

/** The branch that a pull request goes to, or else the default branch. A run may read the entries of both. */
function upstreamRef(env: NodeJS.ProcessEnv): string | undefined {
  if (env['GITHUB_BASE_REF']) return `refs/heads/${env['GITHUB_BASE_REF']}`
  try {
    const event = fs.readFileSync(env['GITHUB_EVENT_PATH'] ?? '', 'utf8')
    const { repository } = JSON.parse(event) as { repository?: { default_branch?: string } }
    return repository?.default_branch && `refs/heads/${repository.default_branch}`
  } catch {
    return undefined
  }
}

export class CacheService implements Transport {
  readonly name = 'the Actions cache'
  readonly writes: boolean
  readonly traffic = { fetched: 0, saved: 0 }
  private readonly client: CacheClient
  private taken = 0
  /** Settles when the latest save has made its archive and reserved its key, or has failed. */
  private reserving: Promise<unknown> = Promise.resolve()
  /** For each folder, settles when all the restores into it so far have ended. */
  private readonly restoring = new Map<string, Promise<unknown>>()

  constructor(client: CacheClient, writes: boolean) {
    this.client = client
    this.writes = writes && client.env['ACTIONS_CACHE_MODE']?.trim().toLowerCase() !== 'read'
  }

  private async call(request: CacheRequest, signal: AbortSignal, hooks?: SaveHooks): Promise<Partial<CacheAnswer>> {
    const answer = await this.client.call(request, signal, hooks)
    if (!answer) return {}
    const fault = faultOf(request, answer)
    if (fault) throw fault
    this.traffic[request.type === 'save' ? 'saved' : 'fetched'] += answer.bytes
    return answer
  }

  private restore(folder: string, key: string, signal: AbortSignal, lookUp?: string): Promise<string | undefined> {
    const restored = this.reserving.then(async () => {
      const answer = await this.call({ type: 'restore', path: folder, keys: [key], lookUp }, signal)
      if (!answer.key) return undefined
      const unpacked = path.join(this.client.folder, folder, fileIn(key))
      if (!tryLstat(unpacked)?.isFile()) throw new DamagedEntry('it does not hold its file')
      const file = path.join(this.client.folder, String(this.taken++))
      fs.renameSync(unpacked, file)
      return file
    })
    this.restoring.set(folder, Promise.allSettled([this.restoring.get(folder), restored]))
    return restored
  }

  private async stage(folder: string, key: string, file: string): Promise<void> {
    const staged = path.join(this.client.folder, folder)
    const to = path.join(staged, fileIn(key))
    fs.rmSync(staged, { recursive: true, force: true })
    fs.mkdirSync(staged)
    await fs.promises.rename(file, to).catch(() => fs.promises.copyFile(file, to))
  }

  /**
   * The client archives the whole folder, so no other call may use that until the archive is made. From then on, the
   * upload goes on beside other calls.
   */
  private async save(folder: string, key: string, file: string, mayPublish: Promise<boolean>, signal: AbortSignal) {
    const folderIsFree = Promise.all([this.reserving, this.restoring.get(folder)])
    let onReserved = () => {}
    this.reserving = new Promise<void>(resolve => (onReserved = resolve))
    try {
      await folderIsFree
      await this.stage(folder, key, file)
      await this.call({ type: 'save', path: folder, keys: [key] }, signal, { onReserved, mayPublish })
    } finally {
      onReserved()
    }
  }

  private async newest(prefix: string, signal: AbortSignal): Promise<FoundEntry | undefined> {
    const { key, lookUp } = await this.call({ type: 'find', path: FOLDERS.index, keys: [prefix] }, signal)
    if (key === undefined) return undefined
    return { id: key, base: baseIn(key), download: () => this.restore(FOLDERS.index, key, signal, lookUp) }
  }

  findIndex(label: Label, signal: AbortSignal): Promise<FoundEntry | undefined> {
    return this.newest(indexPrefix(label), signal)
  }

  async findUpstreamIndex(label: Label, signal: AbortSignal): Promise<FoundEntry | undefined> {
    const upstream = upstreamRef(this.client.env)
    if (!upstream || upstream === this.client.env['GITHUB_REF']) return undefined
    return this.newest(indexPrefix([...label, branchPart(upstream)]), signal)
  }

  async findV1(v1Key: readonly string[], signal: AbortSignal): Promise<FoundEntry | undefined> {
    const { GITHUB_WORKFLOW: workflow, GITHUB_JOB: job } = this.client.env
    const parts = [...v1Key, digestOf([workflow, job]).slice(0, 8)]
    const keys = parts.map((_, dropped) => `apply-action-${parts.slice(0, parts.length - dropped).join('-')}-`)
    const { key, lookUp } = await this.call({ type: 'find', path: FOLDERS.v1, keys }, signal)
    if (key === undefined) return undefined
    const download = async () => {
      const answer = await this.call({ type: 'restore', path: FOLDERS.v1, keys: [key], lookUp }, signal)
      return answer.key && path.join(this.client.folder, FOLDERS.v1)
    }
    return { id: key, download }
  }

  saveIndex({ label, file, base, mayPublish }: IndexUpload, signal: AbortSignal): Promise<void> {
    const prefix = indexPrefix([...label, branchPart(this.client.env['GITHUB_REF'])])
    const key = prefix + randomBytes(8).toString('hex') + (base ? `-${base}` : '')
    return this.save(FOLDERS.index, key, file, mayPublish, signal)
  }

  download(name: string, _mostBytes: number, signal: AbortSignal): Promise<string | undefined> {
    return this.restore(FOLDERS.file, fileKey(name), signal)
  }

  upload(name: string, file: string, signal: AbortSignal): Promise<void> {
    return this.save(FOLDERS.file, fileKey(name), file, Promise.resolve(true), signal)
  }
}

// The Actions cache as a transport. Its entries cannot be replaced or listed, and a look-up gives the newest one whose
// key begins as asked, from the run's own branch if that has any.
import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { DamagedEntry, type FoundIndex, type Label, type Transport } from '../../transfer/transport.js'
import { digestOf } from '../../util/hash.js'
import { tryLstat } from '../../util/paths.js'
import type { Interrupts } from '../interrupts.js'
import type { CacheClient } from './cache-client.js'
import { faultOf } from './cache-faults.js'
import type { CacheRequest } from './cache-worker.js'

/** An entry's version is a hash of its path, so these names are part of the format. */
const FOLDERS = { index: 'apply-action-index', file: 'apply-action-file', v1: 'apply-action-entry' }

const indexPrefix = (parts: readonly (string | undefined)[]) => `apply-action-v2-index-${parts.join('-')}-`
const fileKey = (name: string) => `apply-action-v2-${name.replaceAll('/', '-')}`
const branchPart = (ref: string | undefined) => digestOf(ref ?? '').slice(0, 8)
/** An entry is a folder with one file. The files' names differ, so that several can be unpacked at once. */
const fileIn = (key: string) => digestOf(key)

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
  private readonly interrupts: Interrupts
  private taken = 0

  constructor(client: CacheClient, interrupts: Interrupts, writes: boolean) {
    this.client = client
    this.interrupts = interrupts
    this.writes = writes && client.env['ACTIONS_CACHE_MODE']?.trim().toLowerCase() !== 'read'
  }

  private async call(request: CacheRequest): Promise<string | undefined> {
    const saving = request.type === 'save'
    const answer = await this.client.call(request, saving ? this.interrupts.impatient : this.interrupts.signal)
    const fault = faultOf(request, answer)
    if (fault) throw fault
    this.traffic[saving ? 'saved' : 'fetched'] += answer.bytes
    return answer.key
  }

  private async restore(folder: string, key: string): Promise<string | undefined> {
    if (!(await this.call({ type: 'restore', path: folder, keys: [key] }))) return undefined
    const unpacked = path.join(this.client.folder, folder, fileIn(key))
    if (!tryLstat(unpacked)?.isFile()) throw new DamagedEntry('it does not hold its file')
    const file = path.join(this.client.folder, String(this.taken++))
    fs.renameSync(unpacked, file)
    return file
  }

  /** The client takes the whole folder, so a save must not overlap another call for the same one. */
  private async save(folder: string, key: string, file: string): Promise<void> {
    const staged = path.join(this.client.folder, folder)
    fs.rmSync(staged, { recursive: true, force: true })
    fs.mkdirSync(staged)
    await fs.promises.rename(file, path.join(staged, fileIn(key))).catch(() => {
      return fs.promises.copyFile(file, path.join(staged, fileIn(key)))
    })
    await this.call({ type: 'save', path: folder, keys: [key] })
  }

  private async newest(prefix: string): Promise<FoundIndex | undefined> {
    const key = await this.call({ type: 'find', path: FOLDERS.index, keys: [prefix] })
    return key === undefined ? undefined : { id: key, download: () => this.restore(FOLDERS.index, key) }
  }

  findIndex(label: Label): Promise<FoundIndex | undefined> {
    return this.newest(indexPrefix(label))
  }

  async findUpstreamIndex(label: Label): Promise<FoundIndex | undefined> {
    const upstream = upstreamRef(this.client.env)
    if (!upstream || upstream === this.client.env['GITHUB_REF']) return undefined
    return this.newest(indexPrefix([...label, branchPart(upstream)]))
  }

  saveIndex(label: Label, file: string): Promise<void> {
    const prefix = indexPrefix([...label, branchPart(this.client.env['GITHUB_REF'])])
    return this.save(FOLDERS.index, prefix + randomBytes(8).toString('hex'), file)
  }

  download(name: string): Promise<string | undefined> {
    return this.restore(FOLDERS.file, fileKey(name))
  }

  upload(name: string, file: string): Promise<void> {
    return this.save(FOLDERS.file, fileKey(name), file)
  }

  async downloadV1(key: readonly string[]): Promise<string | undefined> {
    const { GITHUB_WORKFLOW: workflow, GITHUB_JOB: job } = this.client.env
    const parts = [...key, digestOf([workflow, job]).slice(0, 8)]
    const keys = parts.map((_, dropped) => `apply-action-${parts.slice(0, parts.length - dropped).join('-')}-`)
    const found = await this.call({ type: 'find', path: FOLDERS.v1, keys })
    const restored = found && (await this.call({ type: 'restore', path: FOLDERS.v1, keys: [found] }))
    return restored ? path.join(this.client.folder, FOLDERS.v1) : undefined
  }
}

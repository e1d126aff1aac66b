// The `remote-cache` input as a transport: gzipped files on a server that takes GET and PUT, and cannot list them.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import type { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import zlib from 'node:zlib'
import { LIMITS } from '../../util/limits.js'
import type { Scratch } from '../../util/scratch.js'
import { errorCode } from '../../util/system-error.js'
import { DamagedEntry, type FoundEntry, type IndexUpload, type Label, type Transport } from '../transport.js'
import { isAboutSettings, type Endpoint, type Upload } from './endpoint.js'
import { HttpClient } from './http.js'

export interface RemoteCache {
  /** `http:`, `https:` or `s3:`, with no password or query. */
  readonly address: URL
  readonly writes: boolean
  readonly token: string | undefined
  /** Where the `AWS_*` variables are read. */
  readonly env: NodeJS.ProcessEnv
}

const CHUNK_BYTES = 256 * 1024
/** More than gzip adds to what does not compress. */
const withOverhead = (bytes: number) => bytes * 1.01 + 1024

function httpEndpoint({ address, token }: RemoteCache): Endpoint {
  const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {}
  return {
    base: new URL(address.href.replace(/\/*$/, '/')),
    credentials: () => Promise.resolve(headers),
    certificatesVariable: 'NODE_EXTRA_CA_CERTS',
    diagnose({ status }, writing) {
      if (!isAboutSettings(status)) return {}
      if (writing) return { advice: 'If this run may only read, leave out remote-cache-write' }
      return {
        advice: `Check the address, and ${token ? 'the token in' : 'whether it needs'} APPLY_ACTION_REMOTE_TOKEN`,
      }
    },
  }
}

/** A step of a pipeline that shows each piece to `see`, and fails once there are too many bytes. */
const watching = (mostBytes: number, see?: (chunk: Buffer) => void) =>
  async function* (chunks: AsyncIterable<Buffer>) {
    let bytes = 0
    for await (const chunk of chunks) {
      if ((bytes += chunk.length) > mostBytes) throw new DamagedEntry('it is larger than it may be')
      see?.(chunk)
      yield chunk
    }
  }

/**
 * A server has no branches in which one step's index could hide another's, so steps that differ only in their sources
 * share an index. A server cannot search by the beginning of a name, so every shorter label leads to `newest`, which is a
 * copy of the index that the job saved last.
 */
const indexName = ([job, fingerprint, share]: Label) => `v2/${job}/${share ? `${fingerprint}-${share}` : 'newest'}`

export class RemoteTransport implements Transport {
  readonly name = 'the remote cache'
  readonly writes: boolean
  readonly traffic = { fetched: 0, saved: 0 }
  private readonly remote: RemoteCache
  private readonly scratch: Scratch
  private readonly finding = new Map<string, Promise<FoundEntry | undefined>>()
  private client: Promise<HttpClient> | undefined

  constructor(remote: RemoteCache, scratch: Scratch) {
    this.writes = remote.writes
    this.remote = remote
    this.scratch = scratch
  }

  private async connect(): Promise<HttpClient> {
    const { address, env } = this.remote
    if (address.protocol !== 's3:') return new HttpClient(httpEndpoint(this.remote))
    const { s3Endpoint } = await import('./s3.js')
    return new HttpClient(s3Endpoint(address, env))
  }

  private async unzip(response: Readable, mostBytes: number): Promise<{ file: string; id: string }> {
    const file = this.scratch.newPath()
    const hash = createHash('sha256')
    const counting = watching(withOverhead(mostBytes), chunk => {
      this.traffic.fetched += chunk.length
      hash.update(chunk)
    })
    try {
      const gunzip = zlib.createGunzip({ chunkSize: CHUNK_BYTES })
      await pipeline(response, counting, gunzip, watching(mostBytes), fs.createWriteStream(file))
    } catch (error) {
      throw errorCode(error)?.startsWith('Z_') ? new DamagedEntry('it cannot be unpacked') : error
    }
    return { file, id: hash.digest('hex') }
  }

  private async get(name: string, mostBytes: number, signal: AbortSignal) {
    const client = await (this.client ??= this.connect())
    return client.get(name, response => this.unzip(response, mostBytes), signal)
  }

  /** An upload is compressed to a file first, since S3 must be told its length and its hash. */
  private async zip(plain: string, signal: AbortSignal): Promise<Upload> {
    const file = this.scratch.newPath()
    const hash = createHash('sha256')
    await pipeline(
      fs.createReadStream(plain, { highWaterMark: CHUNK_BYTES }),
      zlib.createGzip({ level: 1, chunkSize: CHUNK_BYTES }),
      watching(Infinity, chunk => hash.update(chunk)),
      fs.createWriteStream(file),
      { signal },
    )
    return { file, bytes: fs.statSync(file).size, sha256: hash.digest('hex') }
  }

  private async put(name: string, upload: Upload, signal: AbortSignal): Promise<void> {
    const client = await (this.client ??= this.connect())
    await client.put(name, upload, signal)
    this.traffic.saved += upload.bytes
  }

  /** Look-ups that overlap and lead to the same file share one request. */
  findIndex(label: Label, signal: AbortSignal): Promise<FoundEntry | undefined> {
    const name = indexName(label)
    const find = async () => {
      const got = await this.get(name, LIMITS.indexBytes, signal).finally(() => this.finding.delete(name))
      return got && { id: got.id, download: () => Promise.resolve(got.file) }
    }
    const found = this.finding.get(name) ?? find()
    this.finding.set(name, found)
    return found
  }

  async saveIndex({ label, file, mayCopy, mayPublish }: IndexUpload, signal: AbortSignal): Promise<void> {
    const upload = await this.zip(file, signal)
    if (!(await mayPublish)) return
    const names = mayCopy ? [indexName(label), indexName([label[0]])] : [indexName(label)]
    await Promise.all(names.map(name => this.put(name, upload, signal)))
  }

  async download(name: string, mostBytes: number, signal: AbortSignal): Promise<string | undefined> {
    return (await this.get(`v2/${name}`, mostBytes, signal))?.file
  }

  async upload(name: string, file: string, signal: AbortSignal): Promise<void> {
    await this.put(`v2/${name}`, await this.zip(file, signal), signal)
  }
}

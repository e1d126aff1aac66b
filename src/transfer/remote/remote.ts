// The `remote-cache` input as a transport: gzipped files on a server that takes GET and PUT, and cannot list them.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { pipeline } from 'node:stream/promises'
import zlib from 'node:zlib'
import { LIMITS } from '../../util/limits.js'
import type { Scratch } from '../../util/scratch.js'
import { errorCode } from '../../util/system-error.js'
import { HttpClient, type Endpoint, type Upload } from './http.js'
import { DamagedEntry, type FoundIndex, type Label, type Transport } from '../transport.js'

export interface RemoteCache {
  /** `http:`, `https:` or `s3:`, with no password or query. */
  readonly address: URL
  readonly writes: boolean
  readonly token: string | undefined
  /** Where the `AWS_*` variables are read. */
  readonly env: NodeJS.ProcessEnv
}

export interface Signals {
  /** Ends downloads. */
  readonly cancelled: AbortSignal
  /** Ends uploads too. */
  readonly impatient: AbortSignal
}

const CHUNK_BYTES = 256 * 1024
/** More than gzip adds to what does not compress. */
const withOverhead = (bytes: number) => bytes * 1.01 + 1024

function httpEndpoint({ address, token }: RemoteCache): Endpoint {
  const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {}
  return {
    base: new URL(address.href.replace(/\/*$/, '/')),
    credentials: () => Promise.resolve(headers),
    advice: writing =>
      writing
        ? 'If this run may only read, leave out remote-cache-write'
        : `Check the address, and ${token ? 'the token in' : 'whether it needs'} APPLY_ACTION_REMOTE_TOKEN`,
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
 * A server has no branches that could hide one step's index behind another's, so steps that differ only in their
 * sources share one. Every shorter label leads to a copy of the job's newest index.
 */
const indexName = ([job, fingerprint, share]: Label) => `v2/${job}/${share ? `${fingerprint}-${share}` : 'newest'}`

export class RemoteTransport implements Transport {
  readonly name = 'the remote cache'
  readonly writes: boolean
  readonly traffic = { fetched: 0, saved: 0 }
  private readonly remote: RemoteCache
  private readonly scratch: Scratch
  private readonly signals: Signals
  private readonly finding = new Map<string, Promise<FoundIndex | undefined>>()
  private client: Promise<HttpClient> | undefined

  constructor(remote: RemoteCache, scratch: Scratch, signals: Signals) {
    this.writes = remote.writes
    this.remote = remote
    this.scratch = scratch
    this.signals = signals
  }

  private async connect(): Promise<HttpClient> {
    const { address, env } = this.remote
    if (address.protocol !== 's3:') return new HttpClient(httpEndpoint(this.remote))
    const { s3Endpoint } = await import('./s3.js')
    return new HttpClient(s3Endpoint(address, env))
  }

  private async get(name: string, mostBytes: number): Promise<{ file: string; id: string } | undefined> {
    const client = await (this.client ??= this.connect())
    const response = await client.get(name, this.signals.cancelled)
    if (!response) return undefined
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

  /** Compresses to a file first, since S3 must be told the length and the hash. */
  private async put(names: readonly string[], plain: string): Promise<void> {
    const client = await (this.client ??= this.connect())
    const signal = this.signals.impatient
    const file = this.scratch.newPath()
    const hash = createHash('sha256')
    await pipeline(
      fs.createReadStream(plain, { highWaterMark: CHUNK_BYTES }),
      zlib.createGzip({ level: 1, chunkSize: CHUNK_BYTES }),
      watching(Infinity, chunk => hash.update(chunk)),
      fs.createWriteStream(file),
      { signal },
    )
    const upload: Upload = { file, bytes: fs.statSync(file).size, sha256: hash.digest('hex') }
    for (const name of names) {
      await client.put(name, upload, signal)
      this.traffic.saved += upload.bytes
    }
  }

  findIndex(label: Label): Promise<FoundIndex | undefined> {
    const name = indexName(label)
    const find = async () => {
      const got = await this.get(name, LIMITS.indexBytes).finally(() => this.finding.delete(name))
      return got && { id: got.id, download: () => Promise.resolve(got.file) }
    }
    const found = this.finding.get(name) ?? find()
    this.finding.set(name, found)
    return found
  }

  saveIndex(label: Label, file: string, spareEntry: boolean): Promise<void> {
    return this.put(spareEntry ? [indexName(label), indexName([label[0]])] : [indexName(label)], file)
  }

  async download(name: string, mostBytes: number): Promise<string | undefined> {
    return (await this.get(`v2/${name}`, mostBytes))?.file
  }

  upload(name: string, file: string): Promise<void> {
    return this.put([`v2/${name}`], file)
  }
}

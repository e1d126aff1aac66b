// The Actions cache service on loopback, as far as the real @actions/cache client uses it: protocols v2 and v1, a scope
// for each branch, eviction, rate limits, and archives at an address in Azure's storage.
import { once } from 'node:events'
import http from 'node:http'
import { buffer } from 'node:stream/consumers'
import { RoundTrips } from './round-trips.js'

const TOKEN = 'token-of-the-test'
const AZURE_HOST = 'made-up.blob.core.windows.net'

export class CacheService {
  /**
   * Oldest first. An entry has `data` once its upload is complete. Set its `evicted` to lose it, or its `blobLost`
   * to lose its archive while look-ups still find it.
   */
  entries = []
  requests = 0
  /** The entry of each download. */
  downloads = []
  /** Given a request's kind (`read`, `write` or `blob`), returns an HTTP status with which to refuse it. */
  refuse = () => undefined
  /** Given the name of a call, returns the `Retry-After` with which to refuse it for its rate. */
  limit = () => undefined
  /** May deal with a request, whose body has been read, and then returns or resolves to true. */
  intercept = () => false
  roundTrips = new RoundTrips()
  #downloadHost = '127.0.0.1'
  #server = http.createServer((request, response) => this.#serve(request, response).catch(() => response.destroy()))

  async start() {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening')
    this.address = `http://127.0.0.1:${this.#server.address().port}/`
    const run = { ACTIONS_RUNTIME_TOKEN: TOKEN, GITHUB_REF: 'refs/heads/main' }
    this.v2 = { ...run, ACTIONS_CACHE_SERVICE_V2: 'True', ACTIONS_RESULTS_URL: this.address }
    this.v1 = { ...run, ACTIONS_CACHE_URL: this.address }
    return this
  }

  /** The variables of a run on another branch than the default one. */
  branch = name => ({ ...this.v2, ACTIONS_RUNTIME_TOKEN: `${TOKEN}@${name}`, GITHUB_REF: `refs/heads/${name}` })

  /** Hands out downloads as GitHub does. Returns the variables with which a run reaches that host on loopback. */
  useAzure() {
    this.#downloadHost = AZURE_HOST
    return { PINNED_HOST: AZURE_HOST, NODE_OPTIONS: `--import=${new URL('pin-host.js', import.meta.url)}` }
  }

  #downloadUrl = ({ url }) => url.replace('127.0.0.1', this.#downloadHost)

  close() {
    this.#server.close().closeAllConnections()
  }

  #inScope({ version, scope }) {
    return this.entries.filter(entry => !entry.evicted && entry.version === version && entry.scope === scope)
  }

  #named(request) {
    return this.#inScope(request).find(entry => entry.key === request.key)
  }

  #reserve({ key, version, scope }) {
    if (this.#named({ key, version, scope })) return undefined
    const id = this.entries.length + 1
    const url = `${this.address}account/blobs/${id}?sig=signature`
    this.entries.push({ id, key, version, scope, parts: new Map(), url })
    return this.entries.at(-1)
  }

  /** Every key is tried in the run's own branch before any is tried in the default one. */
  #best(keys, { version, scope }) {
    const complete = this.#inScope({ version, scope }).filter(entry => entry.data)
    const match = key => complete.find(e => e.key === key) ?? complete.findLast(e => e.key.startsWith(key))
    return keys.map(match).find(Boolean) ?? (scope && this.#best(keys, { version }))
  }

  #twirp(call, message) {
    if (call === 'CreateCacheEntry') {
      const entry = this.#reserve(message)
      return entry ? [200, { ok: true, signed_upload_url: entry.url }] : [409, { code: 'already_exists' }]
    }
    if (call === 'FinalizeCacheEntryUpload') {
      const entry = this.#named(message)
      entry.data = entry.uploaded
      return [200, { ok: true, entry_id: String(entry.id) }]
    }
    const entry = this.#best([message.key, ...(message.restore_keys ?? [])], message)
    return [
      200,
      entry ? { ok: true, signed_download_url: this.#downloadUrl(entry), matched_key: entry.key } : { ok: false },
    ]
  }

  #blob(entry, method, query, body) {
    if (method !== 'PUT') {
      this.downloads.push(entry)
      return entry.evicted || entry.blobLost ? [404] : [200, entry.data]
    }
    if (query.get('comp') === 'block') entry.parts.set(query.get('blockid'), body)
    else if (query.get('comp') !== 'blocklist') entry.uploaded = body
    else entry.uploaded = Buffer.concat([...String(body).matchAll(/<Latest>([^<]*)/g)].map(m => entry.parts.get(m[1])))
    return [201]
  }

  #rest(name, { method, headers }, query, body, scope) {
    if (method === 'GET') {
      const entry =
        name === 'cache' && this.#best(query.get('keys').split(','), { version: query.get('version'), scope })
      return entry ? [200, { cacheKey: entry.key, archiveLocation: this.#downloadUrl(entry) }] : [204]
    }
    if (name === 'caches') {
      const entry = this.#reserve({ ...JSON.parse(body), scope })
      return entry ? [201, { cacheId: entry.id }] : [409, { message: 'taken' }]
    }
    const entry = this.entries[name - 1]
    if (method === 'PATCH') entry.parts.set(Number(/\d+/.exec(headers['content-range'])), body)
    else entry.data = Buffer.concat([...entry.parts].sort(([a], [b]) => a - b).map(([, part]) => part))
    return [204]
  }

  #answer(request, body) {
    const { pathname, searchParams } = new URL(request.url, this.address)
    const [, area, ...rest] = pathname.split('/')
    const name = rest.at(-1)
    const reads = request.method === 'GET' || name === 'GetCacheEntryDownloadURL'
    const refusal = this.refuse(area === 'account' ? 'blob' : reads ? 'read' : 'write')
    if (refusal) return [refusal, { msg: 'refused', message: 'refused' }]
    if (area === 'account') return this.#blob(this.entries[name - 1], request.method, searchParams, body)
    const retryAfter = request.method === 'PATCH' ? undefined : this.limit(name)
    if (retryAfter !== undefined) return [429, { msg: 'rate limit exceeded' }, { 'retry-after': retryAfter }]
    const scope = request.headers.authorization.split('@')[1]
    if (area === 'twirp') return this.#twirp(name, { ...JSON.parse(body), scope })
    return this.#rest(name, request, searchParams, body, scope)
  }

  async #serve(request, response) {
    this.requests++
    const [body] = await Promise.all([buffer(request), this.roundTrips.pass()])
    if (await this.intercept(request, response)) return
    const [status, content = Buffer.alloc(0), headers] = this.#answer(request, body)
    const bytes = Buffer.isBuffer(content) ? content : Buffer.from(JSON.stringify(content))
    response.writeHead(status, { 'content-type': 'application/json', 'content-length': bytes.length, ...headers })
    response.end(bytes)
  }
}

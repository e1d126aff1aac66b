// The Actions cache service on loopback, as far as the real @actions/cache client uses it: protocols v2 and v1.
import { once } from 'node:events'
import http from 'node:http'
import { buffer } from 'node:stream/consumers'

export class CacheService {
  /** Oldest first. An entry has `data` once its upload is complete. */
  entries = []
  requests = 0
  /** Given a request's kind (`read`, `write` or `blob`), returns an HTTP status with which to refuse it. */
  refuse = () => undefined
  #server = http.createServer((request, response) => this.#serve(request, response))

  async start() {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening')
    this.address = `http://127.0.0.1:${this.#server.address().port}/`
    const token = { ACTIONS_RUNTIME_TOKEN: 'token-of-the-test' }
    this.v2 = { ...token, ACTIONS_CACHE_SERVICE_V2: 'True', ACTIONS_RESULTS_URL: this.address }
    this.v1 = { ...token, ACTIONS_CACHE_URL: this.address }
    return this
  }

  close() {
    this.#server.close().closeAllConnections()
  }

  #named({ key, version }) {
    return this.entries.find(entry => entry.key === key && entry.version === version)
  }

  #reserve({ key, version }) {
    if (this.#named({ key, version })) return undefined
    const id = this.entries.length + 1
    this.entries.push({ id, key, version, parts: new Map(), url: `${this.address}account/blobs/${id}?sig=signature` })
    return this.entries.at(-1)
  }

  #best(keys, version) {
    const complete = this.entries.filter(entry => entry.data && entry.version === version)
    const match = key => complete.find(e => e.key === key) ?? complete.findLast(e => e.key.startsWith(key))
    return keys.map(match).find(Boolean)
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
    const entry = this.#best([message.key, ...(message.restore_keys ?? [])], message.version)
    return [200, entry ? { ok: true, signed_download_url: entry.url, matched_key: entry.key } : { ok: false }]
  }

  #blob(entry, method, query, body) {
    if (method !== 'PUT') return [200, entry.data]
    if (query.get('comp') === 'block') entry.parts.set(query.get('blockid'), body)
    else if (query.get('comp') !== 'blocklist') entry.uploaded = body
    else entry.uploaded = Buffer.concat([...String(body).matchAll(/<Latest>([^<]*)/g)].map(m => entry.parts.get(m[1])))
    return [201]
  }

  #rest(name, { method, headers }, query, body) {
    if (method === 'GET') {
      const entry = name === 'cache' && this.#best(query.get('keys').split(','), query.get('version'))
      return entry ? [200, { cacheKey: entry.key, archiveLocation: entry.url }] : [204]
    }
    if (name === 'caches') {
      const entry = this.#reserve(JSON.parse(body))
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
    if (area === 'twirp') return this.#twirp(name, JSON.parse(body))
    if (area === 'account') return this.#blob(this.entries[name - 1], request.method, searchParams, body)
    return this.#rest(name, request, searchParams, body)
  }

  async #serve(request, response) {
    this.requests++
    const [status, content = Buffer.alloc(0)] = this.#answer(request, await buffer(request))
    const bytes = Buffer.isBuffer(content) ? content : Buffer.from(JSON.stringify(content))
    response.writeHead(status, { 'content-type': 'application/json', 'content-length': bytes.length }).end(bytes)
  }
}

// GET and PUT of files, streamed, with what a server that cannot be trusted calls for: credentials that stay with one
// origin, an end to every wait, and few retries.
import fs from 'node:fs'
import http, { type IncomingMessage } from 'node:http'
import https from 'node:https'
import { pipeline } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { RateLimit } from '../rate-limit.js'

/** A transfer is given up when it moves less than `LEAST_BYTES` in this time. */
const WATCH_MS = 20_000
const LEAST_BYTES = 16 * 1024
const MOST_REDIRECTS = 5
/** S3 asks its clients to try again after a 500 or a 503. */
const SERVER_ERROR_PAUSES_MS = [100, 500]

export interface Upload {
  readonly file: string
  readonly bytes: number
  readonly sha256: string
}

/** Where a cache lies, and how to prove who is asking. */
export interface Endpoint {
  /** Ends with a slash. */
  readonly base: URL
  credentials(url: URL, upload: Upload | undefined): Promise<Record<string, string>>
  /** What to check when the server refuses to be read, or to be written. */
  advice(writing: boolean): string
}

function send(url: URL, headers: Record<string, string>, upload: Upload | undefined, signal: AbortSignal) {
  const body = upload && { 'content-length': upload.bytes, 'content-type': 'application/octet-stream' }
  // A connection that is kept may be closed by the server just as the next request goes out.
  const options = { method: upload ? 'PUT' : 'GET', headers: { ...headers, ...body, connection: 'close' }, signal }
  return new Promise<IncomingMessage>((resolve, reject) => {
    const request = (url.protocol === 'https:' ? https : http).request(url, options)
    let response: IncomingMessage | undefined
    let movedBefore = 0
    const moved = () => (request.socket?.bytesRead ?? 0) + (request.socket?.bytesWritten ?? 0)
    const watch = setInterval(() => {
      const stalled = new Error(`the server sent or took next to nothing for ${WATCH_MS / 1000} s`)
      if (moved() - movedBefore < LEAST_BYTES) (response ?? request).destroy(stalled)
      movedBefore = moved()
    }, WATCH_MS)
    request.on('socket', () => (movedBefore = moved()))
    request.on('response', answer => resolve((response = answer)))
    request.on('error', reject).on('close', () => clearInterval(watch))
    if (upload) pipeline(fs.createReadStream(upload.file), request, error => error && reject(error))
    else request.end()
  })
}

function redirectTarget(response: IncomingMessage, from: URL, writing: boolean): URL | undefined {
  const followed = writing ? [307, 308] : [301, 302, 303, 307, 308]
  const { location } = response.headers
  if (!location || !followed.includes(response.statusCode ?? 0)) return undefined
  const to = URL.canParse(location, from.href) ? new URL(location, from) : undefined
  if (to && (to.protocol === 'https:' || to.protocol === from.protocol)) return to
  throw new Error('the server redirects to an address that is not https')
}

/** Nothing that the server wrote goes into the message, since a server can repeat a token. */
function refusal(status: number, endpoint: Endpoint, writing: boolean): Error {
  const answer = `${status} ${http.STATUS_CODES[status] ?? ''}`.trim()
  if (status === 429) return new Error(`the server's rate limit was reached (${answer})`)
  const advice = [301, 400, 401, 403, 404, 405].includes(status) ? `. ${endpoint.advice(writing)}` : ''
  return new Error(`the server answered ${answer}${advice}`)
}

export class HttpClient {
  private readonly endpoint: Endpoint
  private readonly rateLimit = new RateLimit()

  constructor(endpoint: Endpoint) {
    this.endpoint = endpoint
  }

  private async follow(name: string, upload: Upload | undefined, signal: AbortSignal): Promise<IncomingMessage> {
    const { base } = this.endpoint
    let url = new URL(name, base)
    let trusted = true
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      trusted &&= url.origin === base.origin
      const response = await send(url, trusted ? await this.endpoint.credentials(url, upload) : {}, upload, signal)
      if ((response.statusCode ?? 0) < 300) return response
      // Only the status and the headers of any other answer are read.
      response.destroy()
      const next = redirectTarget(response, url, upload !== undefined)
      if (!next) return response
      url = next
    }
    throw new Error(`the server redirects more than ${MOST_REDIRECTS} times`)
  }

  private async request(name: string, upload: Upload | undefined, signal: AbortSignal) {
    for (let retries = 0; ; retries++) {
      const response = await this.follow(name, upload, signal)
      const status = response.statusCode ?? 0
      if (status < 300) return response
      if (!upload && (status === 404 || status === 410)) return undefined
      const retryAfter = [429, 503].includes(status) ? response.headers['retry-after'] : undefined
      const pauseMs = status >= 500 && retryAfter === undefined ? SERVER_ERROR_PAUSES_MS[retries] : undefined
      if (pauseMs) await sleep(pauseMs, undefined, { signal })
      else if (!(await this.rateLimit.wait(retryAfter, retries, signal))) throw refusal(status, this.endpoint, !!upload)
    }
  }

  /** Undefined where the server has no such file. */
  get(name: string, signal: AbortSignal): Promise<IncomingMessage | undefined> {
    return this.request(name, undefined, signal)
  }

  async put(name: string, upload: Upload, signal: AbortSignal): Promise<void> {
    const response = await this.request(name, upload, signal)
    response?.destroy()
  }
}

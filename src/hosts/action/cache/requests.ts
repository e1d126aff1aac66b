// Stands between `@actions/cache` and its HTTP client, to do what its interface has no option for: repeat a request, skip a
// look-up that has been made, download as a stream, and hold back the end of a save.
import type { IncomingMessage } from 'node:http'
import { Readable } from 'node:stream'
import { text as readText } from 'node:stream/consumers'
import { HttpClient, HttpClientResponse } from '@actions/http-client'
import { RateLimit } from '../../../transfer/rate-limit.js'
import { isDroppedConnection, pauseBeforeRetry } from '../../../transfer/retry.js'
import type { CacheAnswer } from './messages.js'

/** One call of the cache client, as its requests see it. */
export interface Call {
  readonly answer: CacheAnswer
  readonly onReserved: () => void
  readonly mayPublish: Promise<void>
  /** Where the archive of a restore really lies. */
  address?: string
  /** The response that brings that archive. */
  download?: IncomingMessage
}

/** Each pattern has the request of protocol v2, and then that of v1. */
const LOOK_UP = /\/GetCacheEntryDownloadURL$|\/artifactcache\/cache\?/
const RESERVE = /\/CreateCacheEntry$|\/artifactcache\/caches$/
const PUBLISH = /\/FinalizeCacheEntryUpload$|\/artifactcache\/caches\/\d+$/
const ADDRESS = /("(?:signed_download_url|signedDownloadUrl|archiveLocation)"\s*:\s*)("(?:[^"\\]|\\.)+")/

/**
 * For an address in Azure's storage, as on GitHub, the client downloads with Azure's SDK. That costs one more request,
 * holds 128 MiB at a time in memory, and hides the status of a lost archive. So the client is given this address instead,
 * for which it streams one GET to a file, and that GET is then sent to the real address.
 */
const STAND_IN = 'https://archive.invalid/'

type Send = () => Promise<HttpClientResponse>

const rateLimit = new RateLimit()

/**
 * The client gives up on a 429 and on a dropped connection. Repeating its whole call would upload again, and under a key
 * that is now taken. It does repeat a call to the service after a server's error, but seldom a download.
 */
async function withRetries(send: Send, isDownload: boolean): Promise<HttpClientResponse> {
  for (let retries = 0; ; retries++) {
    const response = await send().catch(async (error: unknown) => {
      if (!isDroppedConnection(error) || !(await pauseBeforeRetry(retries))) throw error
    })
    if (!response) continue
    const { statusCode = 0, headers } = response.message
    const isRepeated =
      statusCode === 429
        ? await rateLimit.wait(headers['retry-after'], retries)
        : isDownload && statusCode >= 500 && (await pauseBeforeRetry(retries))
    if (!isRepeated) return response
    response.message.resume()
  }
}

function responseWith(body: string): HttpClientResponse {
  const message = Object.assign(Readable.from([Buffer.from(body)]), { statusCode: 200, headers: {} })
  return new HttpClientResponse(message as IncomingMessage)
}

async function lookUp(call: Call, send: Send): Promise<HttpClientResponse> {
  if (call.answer.lookUp === undefined) {
    const response = await send()
    if (response.message.statusCode !== 200) return response
    call.answer.lookUp = await readText(response.message)
  }
  const withStandIn = call.answer.lookUp.replace(ADDRESS, (_, name: string, address: string) => {
    call.address = JSON.parse(address) as string
    return name + JSON.stringify(STAND_IN)
  })
  return responseWith(withStandIn)
}

export function interceptRequests(currentCall: () => Call | undefined): void {
  // eslint-disable-next-line @typescript-eslint/unbound-method
  const { request } = HttpClient.prototype
  HttpClient.prototype.request = async function (verb, url, data, headers) {
    const call = currentCall()
    const isDownload = url === STAND_IN
    const sendOnce = () => request.call(this, verb, (isDownload && call?.address) || url, data, headers)
    if (!call) return sendOnce()
    const send = async () => {
      // A stream can be sent only once.
      const response = await (data && typeof data !== 'string' ? sendOnce() : withRetries(sendOnce, isDownload))
      call.answer.status = response.message.statusCode
      return response
    }
    if (LOOK_UP.test(url)) return lookUp(call, send)
    if (verb === 'POST' && PUBLISH.test(url)) await call.mayPublish
    const response = await send()
    if (isDownload) call.download = response.message
    if (RESERVE.test(url) && (response.message.statusCode ?? 0) < 300) call.onReserved()
    return response
  }
}

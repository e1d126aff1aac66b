// Sends one request, and puts an end to every wait for it.
import fs from 'node:fs'
import http, { type ClientRequest, type IncomingMessage } from 'node:http'
import https from 'node:https'
import { pipeline } from 'node:stream'
import { checkServerIdentity } from 'node:tls'
import { causeOf, errorCode } from '../../util/system-error.js'
import { isDroppedConnection } from '../retry.js'
import type { Endpoint, Upload } from './endpoint.js'
import { proxyFor, type Proxy } from './proxy.js'

/** A transfer is given up when it moves less than `LEAST_BYTES` in this time. */
const WATCH_MS = 20_000
const LEAST_BYTES = 16 * 1024

/**
 * A new connection costs up to three round trips, so one is kept for the next request. It is not kept through a long
 * command, since a router may forget it without telling either end.
 */
const KEPT = { keepAlive: true, timeout: 4000 }

const UNTRUSTED = /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)|CERT_UNTRUSTED/

function watchForStall(request: ClientRequest, giveUp: (cause: Error) => void): void {
  const moved = () => (request.socket?.bytesRead ?? 0) + (request.socket?.bytesWritten ?? 0)
  let movedBefore = 0
  const watch = setInterval(() => {
    if (moved() - movedBefore < LEAST_BYTES)
      giveUp(new Error(`the server sent or took next to nothing for ${WATCH_MS / 1000} s`))
    movedBefore = moved()
  }, WATCH_MS).unref()
  request.on('socket', () => (movedBefore = moved())).on('close', () => clearInterval(watch))
}

function proxyRefusal({ name }: Proxy, status: number): Error {
  const advice = status === 407 ? 'Give its address a user and a password' : 'To go around it, add the host to NO_PROXY'
  return new Error(`${name} answered ${status} ${http.STATUS_CODES[status] ?? ''}. ${advice}`)
}

export class Connections {
  private readonly endpoint: Endpoint
  private readonly agents: { readonly http: http.Agent; readonly https: https.Agent }

  constructor(endpoint: Endpoint) {
    this.endpoint = endpoint
    this.agents = { http: new http.Agent(KEPT), https: new https.Agent(KEPT) }
  }

  /** Adds what the user needs to know. A dropped connection stays as it is, since the caller tries again after one. */
  private explained(cause: Error, proxy: Proxy | undefined): Error {
    const { certificatesVariable } = this.endpoint
    if (UNTRUSTED.test(errorCode(cause) ?? ''))
      return new Error(
        `its certificate is not trusted (${cause.message}). Name its authority in ${certificatesVariable}`,
      )
    if (!proxy || isDroppedConnection(cause)) return cause
    return new Error(`${causeOf(cause instanceof AggregateError ? cause.errors[0] : cause)}, through ${proxy.name}`)
  }

  /** Gives the response once its headers have come. The caller must read it to its end, or destroy it. */
  async send(url: URL, headers: Record<string, string>, upload: Upload | undefined, signal: AbortSignal) {
    // A request has no socket until its proxy has answered, so destroying the request would not end that wait.
    const connecting = new AbortController()
    const proxy = await proxyFor(url, connecting.signal)
    signal.throwIfAborted()
    const isSecure = url.protocol === 'https:'
    const body = upload && { 'content-length': upload.bytes, 'content-type': 'application/octet-stream' }
    const request = (isSecure ? https : http).request(url, {
      method: upload ? 'PUT' : 'GET',
      headers: { ...headers, ...body },
      agent: proxy?.agent ?? this.agents[isSecure ? 'https' : 'http'],
      ca: this.endpoint.certificates,
      // In a tunnel, Node does not learn a host that is an IP address, and would check the certificate for "localhost".
      checkServerIdentity: (_, certificate) => checkServerIdentity(url.hostname.replace(/^\[|]$/g, ''), certificate),
    })
    return new Promise<IncomingMessage>((resolve, reject) => {
      let response: IncomingMessage | undefined
      const giveUp = (cause: Error) => {
        reject(cause)
        ;(response ?? request).destroy(cause)
        connecting.abort()
      }
      const cancel = () => giveUp(new Error('the step was cancelled'))
      signal.addEventListener('abort', cancel)
      watchForStall(request, giveUp)
      request.on('close', () => signal.removeEventListener('abort', cancel))
      request.on('error', error => reject(this.explained(error, proxy)))
      request.on('proxyConnect', ({ statusCode }: { statusCode: number }) => {
        if (proxy && statusCode !== 200) reject(proxyRefusal(proxy, statusCode))
      })
      request.on('response', answer => {
        response = answer.on('error', () => undefined)
        // A server may refuse an upload before it has all of it. The rest need not be sent.
        answer.on('close', () => request.writableFinished || request.destroy())
        if (proxy && answer.statusCode === 407) giveUp(proxyRefusal(proxy, 407))
        else resolve(answer)
      })
      if (upload) pipeline(fs.createReadStream(upload.file), request, error => error && reject(error))
      else request.end()
    })
  }
}

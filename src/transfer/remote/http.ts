// GET and PUT of files, for a server that cannot be trusted: credentials stay with one origin, and redirects and retries
// are few.
import { STATUS_CODES, type IncomingMessage } from 'node:http'
import { RateLimit } from '../rate-limit.js'
import { isDroppedConnection, pauseBeforeRetry } from '../retry.js'
import { Connections } from './connection.js'
import type { Diagnosis, Endpoint, Refusal, Upload } from './endpoint.js'

const MOST_REDIRECTS = 5
/** Enough for the code in an error of S3. */
const MOST_TEXT_BYTES = 8192

type Read<T> = (response: IncomingMessage) => Promise<T>

/** Reading a short body to its end also frees the connection for the next request. */
async function beginningOf(response: IncomingMessage): Promise<string> {
  let text = ''
  try {
    for await (const chunk of response) if ((text += String(chunk)).length > MOST_TEXT_BYTES) break
  } catch {
    // The status has arrived, which is what counts.
  }
  return text
}

function redirectTarget({ status, headers: { location } }: Refusal, from: URL, writing: boolean): URL | undefined {
  const followed = writing ? [307, 308] : [301, 302, 303, 307, 308]
  if (!location || !followed.includes(status)) return undefined
  const to = URL.canParse(location, from.href) ? new URL(location, from) : undefined
  if (to && (to.protocol === 'https:' || to.protocol === from.protocol)) return to
  throw new Error('the server redirects to an address that is not https')
}

function errorFor({ status }: Refusal, { code, advice }: Diagnosis): Error {
  const answer = `${status} ${code ?? STATUS_CODES[status] ?? ''}`.trim()
  if (status === 429 || code === 'SlowDown') return new Error(`the server's rate limit was reached (${answer})`)
  return new Error(`the server answered ${answer}${advice ? `. ${advice}` : ''}`)
}

export class HttpClient {
  private readonly endpoint: Endpoint
  private readonly connections: Connections
  private readonly rateLimit = new RateLimit()

  constructor(endpoint: Endpoint) {
    this.endpoint = endpoint
    this.connections = new Connections(endpoint)
  }

  /** One try, with its redirects. */
  private async follow<T>(name: string, upload: Upload | undefined, read: Read<T>, signal: AbortSignal) {
    const { base } = this.endpoint
    let url = new URL(name, base)
    let trusted = true
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      trusted &&= url.origin === base.origin
      const credentials = trusted ? await this.endpoint.credentials(url, upload) : {}
      const response = await this.connections.send(url, credentials, upload, signal)
      const { statusCode: status = 0, headers } = response
      if (status < 300) return { value: await read(response) }
      const refusal: Refusal = { status, headers, text: await beginningOf(response) }
      const next = redirectTarget(refusal, url, upload !== undefined)
      if (!next) return { refusal }
      url = next
    }
    throw new Error(`the server redirects more than ${MOST_REDIRECTS} times`)
  }

  /** Pauses, and gives true, if the refusal is worth another try. */
  private async mayRetry({ status, headers }: Refusal, diagnosis: Diagnosis, retries: number, signal: AbortSignal) {
    const retryAfter = headers['retry-after']
    const isRateLimit = status === 429 || diagnosis.code === 'SlowDown' || (status === 503 && retryAfter !== undefined)
    if (isRateLimit) return this.rateLimit.wait(retryAfter, retries, signal)
    return (status >= 500 || status === 408 || diagnosis.kind === 'passing') && pauseBeforeRetry(retries, signal)
  }

  /** A GET changes nothing and a PUT writes the same bytes, so either can be repeated whatever became of it. */
  private async request<T>(name: string, upload: Upload | undefined, read: Read<T>, signal: AbortSignal) {
    for (let retries = 0; ; retries++) {
      const answer = await this.follow(name, upload, read, signal).catch(async (error: unknown) => {
        if (!isDroppedConnection(error) || !(await pauseBeforeRetry(retries, signal))) throw error
      })
      if (!answer) continue
      const { value, refusal } = answer
      if (!refusal) return value
      const diagnosis = this.endpoint.diagnose(refusal, upload !== undefined)
      if (!upload && [404, 410].includes(refusal.status) && diagnosis.kind !== 'lasting') return undefined
      if (!(await this.mayRetry(refusal, diagnosis, retries, signal))) throw errorFor(refusal, diagnosis)
    }
  }

  /** Undefined where the server has no such file. `read` is called again if the connection drops under it. */
  get<T>(name: string, read: Read<T>, signal: AbortSignal): Promise<T | undefined> {
    return this.request(name, undefined, read, signal)
  }

  async put(name: string, upload: Upload, signal: AbortSignal): Promise<void> {
    await this.request(name, upload, beginningOf, signal)
  }
}

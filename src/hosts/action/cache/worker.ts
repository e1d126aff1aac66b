// The process in which `@actions/cache` runs, several calls at once. The client tells of its faults only by printing
// them, so what each call prints and what the service answers it are collected here.
import { AsyncLocalStorage } from 'node:async_hooks'
import { restoreCache, saveCache } from '@actions/cache'
import { HttpClient } from '@actions/http-client'
import { RateLimit } from '../../transfer/rate-limit.js'

export interface CacheRequest {
  readonly type: 'find' | 'restore' | 'save'
  /** Relative to the staging folder. An entry is found only under the path that it was saved with. */
  readonly path: string
  readonly keys: readonly string[]
}

export interface CacheAnswer {
  /** The key that was found, restored or saved. */
  key?: string | undefined
  /** The status of the service's last answer. */
  status?: number | undefined
  /** The size of the archive. */
  bytes: number
  /** The end of what the client and tar printed. */
  printed: string
}

const answers = new AsyncLocalStorage<CacheAnswer>()

function collectPrinted(): void {
  process.stdout.write = process.stderr.write = (data: string | Uint8Array) => {
    const answer = answers.getStore()
    const text = Buffer.from(data).toString()
    if (!answer) return true
    answer.bytes = Number(/^(?:::debug::File Size: |Cache Size: .*\()(\d+)/.exec(text)?.[1] ?? answer.bytes)
    if (!/^::(debug|add-mask)::/.test(text)) answer.printed = (answer.printed + text).slice(-8192)
    return true
  }
}

/** The client gives up on a 429. Repeating its whole call would upload again, and under a key that is now taken. */
function retryRefusedRequests(): void {
  const rateLimit = new RateLimit()
  // eslint-disable-next-line @typescript-eslint/unbound-method
  const { request } = HttpClient.prototype
  HttpClient.prototype.request = async function (verb, url, data, headers) {
    const answer = answers.getStore()
    const canRepeat = !data || typeof data === 'string'
    for (let retries = 0; ; retries++) {
      const response = await request.call(this, verb, url, data, headers)
      const { statusCode, headers: answered } = response.message
      if (answer) answer.status = statusCode
      if (statusCode !== 429 || !canRepeat || !(await rateLimit.wait(answered['retry-after'], retries))) return response
      response.message.resume()
    }
  }
}

async function call({ type, path, keys }: CacheRequest): Promise<string | undefined> {
  const [key = ''] = keys
  if (type === 'save') return (await saveCache([path], key)) === -1 ? undefined : key
  // Only the further keys are sure to be taken as beginnings.
  return restoreCache([path], key, type === 'find' ? [...keys] : [], { lookupOnly: type === 'find' })
}

export function serveCache(): void {
  collectPrinted()
  retryRefusedRequests()
  process.on('disconnect', () => process.exit())
  process.on('message', ({ id, request }: { id: number; request: CacheRequest }) => {
    const answer: CacheAnswer = { bytes: 0, printed: '' }
    void answers
      .run(answer, () => call(request))
      .then(
        key => (answer.key = key),
        (error: unknown) => (answer.printed += `\n::error::${error instanceof Error ? error.message : String(error)}`),
      )
      .then(() => process.send?.({ id, answer }))
  })
}

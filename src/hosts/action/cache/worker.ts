// The process in which `@actions/cache` runs, several calls at once. The client tells of its faults only by printing
// them, so what each call prints is collected here.
import { AsyncLocalStorage } from 'node:async_hooks'
import { restoreCache, saveCache } from '@actions/cache'
import { pauseBeforeRetry } from '../../../transfer/retry.js'
import type { CacheAnswer, CacheRequest, FromWorker, ToWorker } from './messages.js'
import { interceptRequests, type Call } from './requests.js'

const calls = new AsyncLocalStorage<Call>()

function collectPrinted(): void {
  process.stdout.write = process.stderr.write = (data: string | Uint8Array) => {
    const answer = calls.getStore()?.answer
    const text = Buffer.from(data).toString()
    if (!answer) return true
    answer.bytes = Number(/^(?:::debug::File Size: |Cache Size: .*\()(\d+)/.exec(text)?.[1] ?? answer.bytes)
    if (!/^::(debug|add-mask)::/.test(text)) answer.printed = (answer.printed + text).slice(-8192)
    return true
  }
}

/** A download that breaks off starts again. */
async function restore(path: string, key: string, call: Call): Promise<string | undefined> {
  for (let retries = 0; ; retries++) {
    const restored = await restoreCache([path], key)
    if (restored || call.download?.complete !== false || !(await pauseBeforeRetry(retries))) return restored
    call.answer.printed = ''
  }
}

async function perform({ type, path, keys }: CacheRequest, call: Call): Promise<string | undefined> {
  const [key = ''] = keys
  if (type === 'save') return (await saveCache([path], key)) === -1 ? undefined : key
  // The first key is given twice, since only the further keys are sure to be matched as beginnings.
  return type === 'find' ? restoreCache([path], key, [...keys], { lookupOnly: true }) : restore(path, key, call)
}

export function serveCache(): void {
  const publishers = new Map<number, () => void>()
  const tell = (message: FromWorker) => void process.send?.(message)

  async function serve(id: number, request: CacheRequest): Promise<void> {
    const answer: CacheAnswer = { bytes: 0, printed: '', lookUp: request.lookUp }
    const mayPublish = new Promise<void>(resolve => publishers.set(id, resolve))
    const call: Call = { answer, mayPublish, onReserved: () => tell({ id, reserved: true }) }
    try {
      answer.key = await calls.run(call, () => perform(request, call))
    } catch (error) {
      answer.printed += `\n::error::${error instanceof Error ? error.message : String(error)}`
    }
    publishers.delete(id)
    tell({ id, answer })
  }

  collectPrinted()
  interceptRequests(() => calls.getStore())
  process.on('disconnect', () => process.exit())
  process.on('message', (message: ToWorker) => {
    if ('request' in message) void serve(message.id, message.request)
    else publishers.get(message.id)?.()
  })
}

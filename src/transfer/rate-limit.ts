// How long a step waits for a server which says that it gets too many requests.
import { setTimeout as sleep } from 'node:timers/promises'
import { clockMs } from '../util/clock.js'
import { backOffMs, MOST_RETRIES } from './retry.js'

const MOST_WAIT_MS = 60_000
const FIRST_PAUSE_MS = 250

/** A `Retry-After` header holds seconds or a date. Undefined for anything else. */
function delayIn(retryAfter = ''): number | undefined {
  const ms = /^\s*\d+\s*$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now()
  return Number.isNaN(ms) ? undefined : Math.max(0, ms)
}

/** One minute of waiting, which all the requests to a server share. Waits that overlap count once. */
export class RateLimit {
  private leftMs = MOST_WAIT_MS
  private waitingUntil = 0

  /** Waits as long as the server asked, or else backs off. False, at once, if the request should be given up. */
  async wait(retryAfter: string | undefined, retries: number, signal?: AbortSignal): Promise<boolean> {
    const delayMs = delayIn(retryAfter) ?? backOffMs(FIRST_PAUSE_MS, retries)
    const now = clockMs()
    const addedMs = Math.max(0, now + delayMs - Math.max(now, this.waitingUntil))
    if (retries >= MOST_RETRIES || addedMs > this.leftMs) return false
    this.leftMs -= addedMs
    this.waitingUntil = Math.max(this.waitingUntil, now + delayMs)
    await sleep(delayMs, undefined, { signal })
    return true
  }
}

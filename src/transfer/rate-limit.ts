// How long a step waits for a server that refuses it for its rate.
import { setTimeout as sleep } from 'node:timers/promises'
import { clockMs } from '../util/clock.js'

const MOST_WAIT_MS = 60_000
const MOST_RETRIES = 3

/** A `Retry-After` header holds seconds or a date. */
function delayIn(retryAfter: string): number {
  return /^\s*\d+\s*$/.test(retryAfter) ? Number(retryAfter) * 1000 : Math.max(0, Date.parse(retryAfter) - Date.now())
}

/** One minute of waiting, which all the requests to a server share. Waits that overlap count once. */
export class RateLimit {
  private leftMs = MOST_WAIT_MS
  private waitingUntil = 0

  /** Waits as the server asked. False, at once, if it named no time or if the request should be given up. */
  async wait(retryAfter: string | undefined, retries: number, signal?: AbortSignal): Promise<boolean> {
    const delayMs = retryAfter === undefined ? NaN : delayIn(retryAfter)
    const now = clockMs()
    const addedMs = Math.max(0, now + delayMs - Math.max(now, this.waitingUntil))
    if (Number.isNaN(delayMs) || retries >= MOST_RETRIES || addedMs > this.leftMs) return false
    this.leftMs -= addedMs
    this.waitingUntil = Math.max(this.waitingUntil, now + delayMs)
    await sleep(delayMs, undefined, { signal })
    return true
  }
}

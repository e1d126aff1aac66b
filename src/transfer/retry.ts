// Which failures of a request are worth another try, and how long to pause before it.
import { setTimeout as sleep } from 'node:timers/promises'
import { errorCode } from '../util/system-error.js'

export const MOST_RETRIES = 3
const FIRST_PAUSE_MS = 100

/** A refused connection and an unknown host are not among these, since they seldom mend within seconds. */
const PASSING_FAULTS = ['ECONNRESET', 'ECONNABORTED', 'EPIPE', 'EAI_AGAIN', 'ERR_STREAM_PREMATURE_CLOSE']

export const isDroppedConnection = (error: unknown): boolean => PASSING_FAULTS.includes(errorCode(error) ?? '')

/** Each pause is four times the last. The random part keeps the jobs of a matrix from all coming back at once. */
export const backOffMs = (firstMs: number, retries: number): number => firstMs * 4 ** retries * (1 + Math.random() / 4)

/** Pauses after a dropped connection or a server's error. False, at once, if the request should be given up. */
export async function pauseBeforeRetry(retries: number, signal?: AbortSignal): Promise<boolean> {
  if (retries >= MOST_RETRIES) return false
  await sleep(backOffMs(FIRST_PAUSE_MS, retries), undefined, { signal })
  return true
}

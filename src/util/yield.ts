import { setImmediate as nextTurn } from 'node:timers/promises'
import { clockMs } from './clock.js'

let lastTurn = clockMs()

/** Files are read synchronously, which is several times faster. In a long loop, this lets signals, timers and output in. */
export function yieldIfBusy(): Promise<void> | undefined {
  if (clockMs() - lastTurn < 50) return undefined
  return nextTurn().then(() => void (lastTurn = clockMs()))
}

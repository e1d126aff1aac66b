// Runs work on several lanes at once, within the order that it asks for.
import { setImmediate as nextTurn } from 'node:timers/promises'

interface Schedulable {
  /** Work with the same chain runs in order, and never at once. */
  readonly chain?: object | undefined
  /** Work from earlier in the list that must have ended first. */
  readonly after?: readonly Schedulable[] | undefined
}

/** Work calls this once what is left of it needs no lane. It settles when the lane has had time to begin its next work. */
export type LeaveLane = () => Promise<void>

export interface Schedule<T> {
  readonly work: (item: T, leaveLane: LeaveLane) => Promise<void>
  readonly stopped: () => boolean
  /** Asked whenever all work has ended, for further work that has turned out to be needed. */
  readonly more?: () => Promise<readonly T[]>
}

/**
 * Works through a list in order, on a number of lanes, until `stopped` says so. If any work throws, no more is begun,
 * and the error is thrown once the other lanes have finished.
 */
export async function schedule<T extends Schedulable>(
  first: readonly T[],
  lanes: number,
  how: Schedule<T>,
): Promise<void> {
  for (let list = first; list.length; list = (!how.stopped() && (await how.more?.())) || [])
    await workThrough(list, lanes, how)
}

async function workThrough<T extends Schedulable>(
  list: readonly T[],
  lanes: number,
  { work, stopped }: Schedule<T>,
): Promise<void> {
  const waiting = new Map<object, T[]>()
  const errors: unknown[] = []
  const halted = () => errors.length > 0 || stopped()
  const awaited = new Set(list.flatMap(item => item.after ?? []))
  const sleepers: (() => void)[] = []
  let next = 0

  async function perform(item: T, leaveLane: LeaveLane): Promise<void> {
    while (!halted() && item.after?.some(earlier => awaited.has(earlier)))
      await new Promise<void>(wake => sleepers.push(wake))
    if (!halted()) await work(item, leaveLane).catch((error: unknown) => errors.push(error))
    awaited.delete(item)
    for (const wake of sleepers.splice(0)) wake()
  }

  async function performChain(first: T, chain: object): Promise<void> {
    // The lane that holds the chain takes this up, which leaves this one free for other work.
    if (waiting.get(chain)?.push(first)) return
    const queue = [first]
    waiting.set(chain, queue)
    for (const queued of queue) await perform(queued, () => Promise.resolve())
    waiting.delete(chain)
  }

  async function lane(): Promise<void> {
    /** The rest of work that has left this lane. It is waited for after the next work, so that none piles up. */
    let behind: Promise<void> | undefined
    for (let item; !halted() && (item = list[next++]);) {
      if (item.chain) {
        await performChain(item, item.chain)
        continue
      }
      let leave: () => void
      const left = new Promise<void>(resolve => (leave = resolve))
      const ended = perform(item, () => (leave(), nextTurn()))
      await Promise.race([left, ended])
      await behind
      behind = ended
    }
    await behind
  }

  await Promise.all(Array.from({ length: Math.min(lanes, list.length) }, lane))
  if (errors.length) throw errors[0]
}

import type { Filter } from './filter.js'

/** A filter that needs to see no more than one character at a time. */
export const piecewise =
  (change: (piece: string) => string): Filter =>
  () => ({ write: change, end: () => '' })

/** Each filter reads what the one before it lets through. */
export const inSeries =
  (filters: readonly Filter[]): Filter =>
  () => {
    const runs = filters.map(filter => filter())
    return {
      write: piece => runs.reduce((text, run) => text && run.write(text), piece),
      end: () => runs.reduce((text, run) => (text && run.write(text)) + run.end(), ''),
    }
  }

/** Returns what to let through, and the end of the text that cannot be judged until more is known. */
export type Scan = (text: string, ended: boolean) => readonly [passed: string, held: string]

/** A filter that looks a little way ahead. What it holds back comes again, before the next piece. */
export const lookingAhead =
  (start: () => Scan): Filter =>
  () => {
    const scan = start()
    let held = ''
    const pass = (piece: string, ended: boolean) => {
      const [passed, rest] = scan(held + piece, ended)
      held = rest
      return passed
    }
    return { write: piece => pass(piece, false), end: () => pass('', true) }
  }

export function applyFilter(filter: Filter, text: string): string {
  const run = filter()
  return run.write(text) + run.end()
}

// For lists of any length. `list.push(...items)` and `Math.max(...numbers)` put every item on the stack, which overflows at
// about 120,000, so the linter refuses them.

export function pushAll<T>(list: T[], items: Iterable<T>): void {
  for (const item of items) list.push(item)
}

export const maxOf = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b), -Infinity)
export const minOf = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.min(a, b), Infinity)

/** Adds to a key's list in place. Copying the list for each item would take quadratic time. */
export function appendTo<K, T>(lists: Map<K, T[]>, key: K, item: T): void {
  const list = lists.get(key)
  if (list) list.push(item)
  else lists.set(key, [item])
}

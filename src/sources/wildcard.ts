/** Upper case, one code unit for one, so that `?` counts the same characters in either case. */
export function foldCase(text: string): string {
  const upper = text.toUpperCase()
  if (upper.length === text.length) return upper
  return text.replace(/./gs, unit => (unit.toUpperCase().length === 1 ? unit.toUpperCase() : unit))
}

export const hasWildcard = (pattern: string): boolean => pattern.includes('*') || pattern.includes('?')

function fitsAt(piece: string, text: string, start: number): boolean {
  for (let i = 0; i < piece.length; i++) if (piece[i] !== text[start + i] && piece[i] !== '?') return false
  return true
}

/** `*` is any text and `?` any one character. The first place that a piece fits is the best, so nothing is retried. */
export function compileWildcard(pattern: string): (text: string) => boolean {
  const [head = '', ...middle] = pattern.split('*')
  const tail = middle.pop()
  if (tail === undefined) return text => text.length === head.length && fitsAt(head, text, 0)
  if (!middle.length && !pattern.includes('?'))
    return text => text.endsWith(tail) && text.startsWith(head) && text.length >= head.length + tail.length
  return text => {
    const end = text.length - tail.length
    if (end < head.length || !fitsAt(head, text, 0) || !fitsAt(tail, text, end)) return false
    let start = head.length
    for (const piece of middle) {
      while (start + piece.length <= end && !fitsAt(piece, text, start)) start++
      start += piece.length
      if (start > end) return false
    }
    return true
  }
}

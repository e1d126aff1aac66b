// Tells which target a side file is named after, as `app.js.map` and `app.d.ts` are after `app.js`.
import path from 'node:path'
import { ancestorsOf } from '../../util/paths.js'

/** `a.js.map` gives `a.js.map`, `a.js` and `a`. */
function stemsIn(name: string): string[] {
  const ends = [...name.matchAll(/[^\p{L}\p{N}]|$/gu)].map(match => match.index)
  return ends.reverse().map(end => name.slice(0, end))
}

export class SideFileOwners<Owner> {
  /** A stem that two owners share is nobody's, and has null. */
  private readonly byStem = new Map<string, Owner | null>()

  add(target: string, owner: Owner): void {
    const { dir, name } = path.parse(target)
    for (const stem of [target, path.join(dir, name)])
      this.byStem.set(stem, !this.byStem.has(stem) || this.byStem.get(stem) === owner ? owner : null)
  }

  /** Goes by the longest stem in the file's own name, or else in that of the nearest folder above it. */
  ownerOf(file: string): Owner | undefined {
    for (const part of [file, ...ancestorsOf(file)]) {
      for (const stem of stemsIn(path.basename(part))) {
        const owner = this.byStem.get(path.join(path.dirname(part), stem))
        if (owner !== undefined) return owner ?? undefined
      }
    }
    return undefined
  }
}

// Knows in which pack to look for an object.
import type { Journal } from '../../cache/journal.js'
import { packLinesOf, type PackLine } from './index-file.js'
import { SHORT_DIGITS, ShortHashMap } from './short-hash-map.js'

export function* objectsIn({ objects }: PackLine): Generator<string> {
  for (let at = 0; at < objects.length; at += SHORT_DIGITS) yield objects.slice(at, at + SHORT_DIGITS)
}

export class PackTable {
  readonly lost = new Set<string>()
  private readonly lines: PackLine[] = []
  /** One line stands for each pack, so that packs can be compared and be keys. */
  private readonly packs = new Map<string, PackLine>()
  /** For each object, the position in `lines` of the newest line that lists it. */
  private positions: ShortHashMap | undefined
  private only: ShortHashMap | undefined

  /** With `only`, the table knows just those short hashes, which saves memory. */
  static of(journals: readonly Journal[], only?: ShortHashMap): PackTable {
    const table = new PackTable()
    table.only = only
    for (const journal of journals) table.addAll(journal)
    return table
  }

  addAll(journal: Journal): void {
    for (const line of packLinesOf(journal)) this.add(line)
  }

  add(line: PackLine): void {
    this.lines.push(line)
    if (!this.packs.has(line.name)) this.packs.set(line.name, line)
    this.positions = undefined
  }

  lose(name: string): void {
    this.lost.add(name)
    this.positions = undefined
  }

  lists(name: string): boolean {
    return this.packs.has(name)
  }

  /** A time that makes a new pack the newest, whatever the clocks of other machines said. */
  nextTime(): number {
    return this.lines.reduce((time, { saved }) => Math.max(time, saved + 1), Date.now())
  }

  private findPositions(): ShortHashMap {
    const positions = new ShortHashMap()
    for (const [position, line] of [...this.lines.entries()].sort(([, a], [, b]) => a.saved - b.saved)) {
      if (this.lost.has(line.name)) continue
      for (const object of objectsIn(line)) if (this.only?.has(object) ?? true) positions.set(object, position)
    }
    return positions
  }

  /** The newest pack with this object, since that is where a merge has put it. Takes a whole hash or a short one. */
  packOf(hash: string): PackLine | undefined {
    const position = (this.positions ??= this.findPositions()).get(hash)
    return position === undefined ? undefined : this.packs.get(this.lines[position]?.name ?? '')
  }
}

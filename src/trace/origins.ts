// Follows files through renames and hard links, to tell where what a path holds stood before the command.
// It takes paths with no links in their folders, so that each entry on the disk has one name.
import type { PathRules } from './path-rules.js'

/** Stands for what the command made, and for nothing at all. */
const OWN = null

export class Origins {
  private readonly rules: PathRules
  /** A path that is not here holds what came with its folder. */
  private readonly sources = new Map<string, string | typeof OWN>()
  /** For each folder, its entries that are in `sources` or hold something that is. */
  private readonly below = new Map<string, Set<string>>()

  constructor(rules: PathRules) {
    this.rules = rules
  }

  /** Nothing for what the command made, and for what has stood there all along. */
  movedFrom(file: string): string | undefined {
    return this.recorded(file) ?? undefined
  }

  /** The path was made, emptied or removed. */
  replaced(file: string): void {
    this.takeTree(file)
    this.set(file, OWN)
  }

  linked(from: string, to: string): void {
    this.set(to, this.sourceOf(from))
  }

  renamed(from: string, to: string, exchanged: boolean): void {
    if (from === to) return
    const [going, coming] = [this.takeTree(from), this.takeTree(to)]
    for (const [end, source] of going) this.set(to + end, source)
    if (!exchanged) this.set(from, OWN)
    else for (const [end, source] of coming) this.set(from + end, source)
  }

  private recorded(file: string): string | typeof OWN | undefined {
    for (let at: string | undefined = file; at !== undefined; at = this.rules.parentOf(at)) {
      const source = this.sources.get(at)
      if (source !== undefined) return source === OWN ? OWN : source + file.slice(at.length)
    }
    return undefined
  }

  private sourceOf(file: string): string | typeof OWN {
    const source = this.recorded(file)
    return source === undefined ? file : source
  }

  private set(file: string, source: string | typeof OWN): void {
    this.sources.set(file, source)
    for (let entry = file, folder; (folder = this.rules.parentOf(entry)) !== undefined; entry = folder) {
      const known = this.below.get(folder)
      this.below.set(folder, (known ?? new Set<string>()).add(entry))
      if (known) break
    }
  }

  /** Forgets what lies below a path. Returns that and the path's own source, by the ends of their paths. */
  private takeTree(top: string): Map<string, string | typeof OWN> {
    const tree = new Map([['', this.sourceOf(top)]])
    const folders = [top]
    for (const folder of folders) {
      for (const entry of this.below.get(folder) ?? []) {
        const source = this.sources.get(entry)
        if (source !== undefined) tree.set(entry.slice(top.length), source)
        this.sources.delete(entry)
        folders.push(entry)
      }
      this.below.delete(folder)
    }
    return tree
  }
}

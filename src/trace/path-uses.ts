// Gathers what a command did with each path, in the order in which it happened. It knows nothing of any one tracer.
import type { PathRules } from './path-rules.js'
import { newUse, type Before, type EntryKind, type PathUse } from './tracer.js'

type Finding = 'missed' | 'missedEntry' | 'found' | 'foundEntry'

export class PathUses {
  readonly paths = new Map<string, PathUse>()
  /** The process whose doings are being noted, as its place in `Trace.processes`. */
  user: number | undefined
  private readonly rules: PathRules
  /** For each folder, its entries that were changed or hold something that was. */
  private readonly changedBelow = new Map<string, Set<string>>()

  constructor(rules: PathRules) {
    this.rules = rules
  }

  /** Nothing once the path was changed: what the command sees from then on is its own work. */
  private unchanged(file: string): PathUse | undefined {
    const { user } = this
    let use = this.paths.get(file)
    if (!use) this.paths.set(file, (use = newUse([])))
    // Processes are numbered as they start, so the search is over at once for all but the long-lived.
    if (user !== undefined && use.usedBy) {
      const place = use.usedBy.findLastIndex(other => other <= user)
      if (use.usedBy[place] !== user) use.usedBy.splice(place + 1, 0, user)
    }
    return use.changed ? undefined : use
  }

  isChanged(file: string): boolean {
    return this.paths.get(file)?.changed === true
  }

  saw(file: string, finding: Finding): void {
    const use = this.unchanged(file)
    if (!use) return
    use[finding] = true
    if (finding === 'missedEntry') use.missed = true
  }

  /** Its content mattered, though it may never have been opened, as with a rename. */
  read(file: string, finding: Finding = 'found'): void {
    const use = this.unchanged(file)
    if (use) use[finding] = use.read = true
  }

  opened(file: string): void {
    const use = this.unchanged(file)
    if (!use) return
    use.found = use.read = true
    use.opens++
  }

  /** For opens that a tracer has only counted. They all came before the first change. */
  reopened(file: string, times: number): void {
    const use = this.paths.get(file)
    if (use?.opens) use.opens += times
  }

  started(file: string): void {
    this.opened(file)
    const use = this.unchanged(file)
    if (use) use.started = true
  }

  listed(file: string, entries: Iterable<readonly [string, EntryKind | 'unknown']>, ended: boolean): void {
    const use = this.unchanged(file)
    if (!use) return
    use.found = true
    const listing = (use.listing ??= { names: new Map(), whole: false })
    listing.whole ||= ended
    for (const [name, kind] of entries) if (!listing.names.has(name)) listing.names.set(name, kind)
  }

  changed(file: string, before: Before | undefined): void {
    const use = this.unchanged(file)
    if (!use) return
    use.changed = true
    if (before) use.before = before
    for (let entry = file, folder; (folder = this.rules.parentOf(entry)) !== undefined; entry = folder) {
      const known = this.changedBelow.get(folder)
      this.changedBelow.set(folder, (known ?? new Set<string>()).add(entry))
      if (known) break
    }
  }

  /** By a call that fails where something already stands. */
  created(file: string): void {
    const use = this.unchanged(file)
    if (use) use.wasNew = true
    this.changed(file, { kind: 'absent' })
  }

  /** By a change that keeps what was there, such as an append. `alsoReads` says that it was opened for reading too. */
  amended(file: string, before: Before | undefined, alsoReads = false): void {
    const use = this.unchanged(file)
    const isNew = use?.missed && !use.found
    if (use && !use.missed && !use.found && !use.foundEntry) use.mayBeNew = true
    if (!isNew && alsoReads) this.opened(file)
    else if (!isNew) this.read(file)
    this.changed(file, before)
  }

  /** What the command has changed below a folder, each as the end of its path, such as `/a/b`. */
  changesBelow(folder: string): string[] {
    const ends: string[] = []
    const folders = [folder]
    for (const next of folders) {
      for (const entry of this.changedBelow.get(next) ?? []) {
        if (this.isChanged(entry)) ends.push(entry.slice(folder.length))
        folders.push(entry)
      }
    }
    return ends
  }
}

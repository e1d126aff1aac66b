// Gathers what a command did with each path, in the order in which it happened. It knows nothing of any one tracer.
import fs from 'node:fs'
import path from 'node:path'
import { UNUSED, type PathUse } from './tracer.js'

type Finding = 'missed' | 'found' | 'foundEntry'

/** As many as Linux follows in one path. */
const MOST_LINKS = 40

/** Joins a folder and a name, less empty and `.` steps. `..` stays, since only the disk knows where it leads. */
export function joined(folder: string, name: string): string {
  const whole = name.startsWith('/') ? name : `${folder}/${name}`
  if (!/\/\.?(?:\/|$)/.test(whole)) return whole
  const steps = whole.split('/').filter(step => step !== '' && step !== '.')
  return `/${steps.join('/')}`
}

/** A piece cut from a string keeps the whole string alive, which here would be the whole log. */
export const detached = (text: string): string => Buffer.from(text).toString()

function probe(file: string, stat: (file: string) => unknown): 'there' | 'absent' | 'hidden' {
  try {
    stat(file)
    return 'there'
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    return code === 'ENOENT' || code === 'ENOTDIR' || code === 'ENAMETOOLONG' ? 'absent' : 'hidden'
  }
}

function linkText(file: string): string | undefined {
  try {
    return fs.lstatSync(file).isSymbolicLink() ? fs.readlinkSync(file) : undefined
  } catch {
    return undefined
  }
}

export class PathUses {
  readonly paths = new Map<string, PathUse>()
  /** For each folder, its entries that were changed or hold something that was. */
  private readonly changedBelow = new Map<string, Set<string>>()

  /** Nothing once the path was changed: what the command sees from then on is its own work. */
  private before(file: string): PathUse | undefined {
    let use = this.paths.get(file)
    if (!use) {
      use = { ...UNUSED }
      this.paths.set(detached(file), use)
    }
    return use.changed ? undefined : use
  }

  isChanged(file: string): boolean {
    return this.paths.get(file)?.changed === true
  }

  saw(file: string, finding: Finding): void {
    const use = this.before(file)
    if (use) use[finding] = true
  }

  /** For a call whose failure does not say what was there, such as EACCES. The disk is asked instead. */
  tried(file: string): void {
    const use = this.before(file)
    if (!use) return
    const followed = probe(file, fs.statSync)
    if (followed !== 'there' && probe(file, fs.lstatSync) === 'there') use.foundEntry = true
    if (followed === 'absent') use.missed = true
    else use.found = true
  }

  read(file: string, finding: Finding = 'found'): void {
    const use = this.before(file)
    if (!use) return
    use[finding] = use.read = true
    use.opens++
  }

  started(file: string): void {
    const use = this.before(file)
    if (use) use.found = use.read = use.started = true
  }

  listed(file: string, entries: readonly string[], ended: boolean): void {
    const use = this.before(file)
    if (!use) return
    use.found = true
    const listing = (use.listing ??= { names: new Map(), whole: false })
    listing.whole ||= ended
    for (const entry of entries) {
      if (entry !== '.' && entry !== '..' && !listing.names.has(entry)) listing.names.set(detached(entry), 'unknown')
    }
  }

  changed(file: string): void {
    const use = this.before(file)
    if (!use) return
    use.changed = true
    for (let entry = detached(file); entry !== '/'; entry = path.posix.dirname(entry)) {
      const folder = path.posix.dirname(entry)
      const known = this.changedBelow.get(folder)
      this.changedBelow.set(folder, (known ?? new Set<string>()).add(entry))
      if (known) break
    }
  }

  /** By a call that fails where something already stands. */
  created(file: string): void {
    const use = this.before(file)
    if (use) use.wasNew = true
    this.changed(file)
  }

  /** By a change that keeps what was there, such as an append. */
  amended(file: string): void {
    const use = this.before(file)
    const isNew = use?.missed && !use.found
    if (use && !use.missed && !use.found && !use.foundEntry) use.mayBeNew = true
    if (!isNew) this.read(file)
    this.changed(file)
  }

  moved(from: string, to: string): void {
    const carried = this.changesBelow(from)
    this.read(from, 'foundEntry')
    this.changed(from)
    this.changed(to)
    for (const file of carried) this.changed(to + file.slice(from.length))
  }

  private changesBelow(folder: string): string[] {
    const entries = [...(this.changedBelow.get(folder) ?? [])]
    return entries.flatMap(entry => [...(this.isChanged(entry) ? [entry] : []), ...this.changesBelow(entry)])
  }

  /**
   * Notes each link on the way to a path, and returns where it leads. What lies in a working directory or an open folder
   * is known only by its real path, so these links are what ties it to the name that the command used.
   */
  followed(file: string): string {
    const steps = file.split('/').reverse()
    let reached = '/'
    let links = 0
    for (let step; (step = steps.pop()) !== undefined;) {
      const next = path.posix.join(reached, step)
      // A link in /proc means something else to each process that reads it.
      const text = links < MOST_LINKS && !next.startsWith('/proc/') ? linkText(next) : undefined
      if (text === undefined) {
        reached = next
        continue
      }
      links++
      this.saw(next, 'foundEntry')
      steps.push(...text.split('/').reverse())
      if (text.startsWith('/')) reached = '/'
    }
    return reached
  }
}

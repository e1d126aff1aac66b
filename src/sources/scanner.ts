// Walks a folder for any kind of pattern, and enters only what can hold a match.
import { isUtf8 } from 'node:buffer'
import fs from 'node:fs'
import path from 'node:path'
import { quote } from '../config/names.js'
import { asFolder, flatText, isWithin } from '../util/paths.js'
import { someOf } from '../util/phrases.js'
import { causeOf, isMissing } from '../util/system-error.js'
import type { SelectionContext } from './source.js'

/** What is wanted from one folder. */
export interface Guide {
  selects(name: string, isDirectory: boolean): boolean
  /** The guide for a folder in this one, unless nothing in there can be wanted. */
  enter(name: string): Guide | undefined
  /** Whether it would follow a loop of links for ever. */
  readonly isEndless: boolean
}

export interface ScanOptions extends Pick<SelectionContext, 'type' | 'hidden' | 'warn' | 'ignored'> {
  readonly followLinks: boolean
}

/** Absolute paths with `/`, so that their order is the same on every system. */
export interface Found {
  readonly files: string[]
  readonly dirs: string[]
  /** The files that are links to nothing. */
  readonly broken: Set<string>
}

export const NOT_UTF8 = 'names that are not UTF-8 cannot be passed to a command, so these are left out. Rename them'
export const SPECIAL = 'pipes, sockets and devices are left out, since reading one can hang. Exclude them'
const LOOP = 'these lead back to a folder that holds them, and are not entered. Exclude them'
const UNREADABLE = 'these folders cannot be read, so what they hold is left out. Make them readable or exclude them'

const inside = (folder: string, name: string) => asFolder(folder, path) + name

function realPathOf(file: string): string {
  try {
    return fs.realpathSync.native(file)
  } catch {
    return file
  }
}

function targetOf(link: string): fs.Stats | undefined {
  try {
    return fs.statSync(link)
  } catch {
    return undefined
  }
}

class Scan {
  readonly found: Found = { files: [], dirs: [], broken: new Set() }
  readonly oddities = new Map<string, string[]>()
  /** The real paths of the folders that are being read, outermost first. */
  private readonly open: string[] = []
  private readonly options: ScanOptions
  private readonly hidden: string

  constructor(options: ScanOptions) {
    this.options = options
    this.hidden = realPathOf(options.hidden)
  }

  private note(oddity: string, shown: string): void {
    if (!this.oddities.get(oddity)?.push(shown)) this.oddities.set(oddity, [shown])
  }

  private entriesIn(folder: string, guide: Guide): fs.Dirent[] {
    try {
      const entries = fs.readdirSync(folder, { withFileTypes: true })
      return entries.some(({ name }) => name.includes('\uFFFD')) ? this.wellNamed(folder, entries, guide) : entries
    } catch (error) {
      if (!isMissing(error)) this.note(UNREADABLE, `${quote(folder)}: ${causeOf(error)}`)
      return []
    }
  }

  /** Node puts U+FFFD for bytes that it cannot decode, but a name may also hold that character itself. */
  private wellNamed(folder: string, entries: fs.Dirent[], guide: Guide): fs.Dirent[] {
    const valid = new Set(fs.readdirSync(folder, 'buffer').filter(isUtf8).map(String))
    return entries.filter(entry => {
      if (valid.delete(entry.name)) return true
      const wanted = guide.selects(entry.name, entry.isDirectory()) || (entry.isDirectory() && guide.enter(entry.name))
      if (wanted && entry.name.includes('\uFFFD')) this.note(NOT_UTF8, quote(inside(folder, entry.name)))
      return false
    })
  }

  read(folder: string, real: string, prefix: string, guide: Guide): void {
    const { type, followLinks, ignored } = this.options
    this.open.push(real)
    for (const entry of this.entriesIn(folder, guide)) {
      const { name } = entry
      const isLink = entry.isSymbolicLink()
      if (isLink && !followLinks) continue
      const kind = isLink ? targetOf(inside(folder, name)) : entry
      if (kind?.isDirectory()) {
        const child = inside(folder, name)
        const realChild = isLink ? realPathOf(child) : inside(real, name)
        if (isWithin(this.hidden, realChild) || ignored?.(child, true)) continue
        if (type !== 'file' && guide.selects(name, true)) this.found.dirs.push(prefix + name)
        const inner = guide.enter(name)
        if (inner && guide.isEndless && this.open.includes(realChild)) this.note(LOOP, quote(child))
        else if (inner) this.read(child, realChild, `${prefix}${name}/`, inner)
      } else if (type !== 'dir' && guide.selects(name, false) && !ignored?.(inside(folder, name), false)) {
        if (!kind) this.found.broken.add(prefix + name)
        if (!kind || kind.isFile()) this.found.files.push(flatText(prefix, name))
        else this.note(SPECIAL, quote(inside(folder, name)))
      }
    }
    this.open.pop()
  }

  readRoot(root: string, guide: Guide): void {
    const real = realPathOf(root)
    if (!isWithin(this.hidden, real)) this.read(root, real, asFolder(root, path).replaceAll(path.sep, '/'), guide)
  }
}

/** What a guide selects below a folder, sorted. Only links cost a call of their own. */
export function scan(root: string, guide: Guide, options: ScanOptions): Found {
  const run = new Scan(options)
  run.readRoot(root, guide)
  for (const [oddity, shown] of run.oddities) options.warn(`${oddity}: ${someOf(shown.sort())}.`)
  run.found.files.sort()
  run.found.dirs.sort()
  return run.found
}

// Looks at files and folders as inputs, following links as the command will, and hashes only what its stamp says is new.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { chunksOfSize } from '../util/bytes.js'
import { hashOf, sha256 } from '../util/hash.js'
import { statOf, tryLstat } from '../util/paths.js'

/** What a command would find at a path. */
export interface FileState {
  readonly hash: string
  /** Size, times and inode, if any later change is sure to alter them. While they hold, so does the hash. */
  readonly stamp?: string | undefined
  /** The same where they are too young to be relied on. They can still show a change. */
  readonly youngStamp?: string | undefined
  /** If the path is a link, its own stamp, since it can be led elsewhere and back. */
  readonly linkStamp?: string | undefined
  /** For a folder, the real paths of what its links lead to. */
  readonly linked?: readonly string[] | undefined
}

/** Tells what is no part of a folder. */
export type LeftOut = (file: string, isDirectory: boolean) => boolean

export const MISSING = 'missing'
/** A pipe, a device or something unreadable. It never counts as unchanged. */
export const UNKNOWN = 'unknown'

export const isSame = (a: FileState, b: FileState): boolean => a.hash === b.hash && a.hash !== UNKNOWN

/** Not only the same, but not even changed and changed back. */
export const isUntouched = (a: FileState, b: FileState): boolean =>
  isSame(a, b) && (a.stamp ?? a.youngStamp) === (b.stamp ?? b.youngStamp) && a.linkStamp === b.linkStamp

/** Joined, since a template would keep each of its pieces alive. */
export const rawStamp = ({ size, mtimeMs, ctimeMs, ino }: fs.Stats): string => [size, mtimeMs, ctimeMs, ino].join(' ')

/** The times of files lag behind the clock by up to a tick of the kernel. */
export const TICK_MS = 20

/** A time with no fraction of a second is taken to come from a file system that keeps none. */
const tickOf = (timeMs: number): number => (timeMs % 1000 === 0 ? 2000 : TICK_MS)

function isSettled(stats: fs.Stats, now = Date.now()): boolean {
  const tick = tickOf(stats.ctimeMs)
  return Math.abs(now - stats.ctimeMs) > tick && Math.abs(now - stats.mtimeMs) > tick
}

/** A file that changed within a tick of now could change again with the same stamp, so it gets none. */
export const trustedStamp = (stats: fs.Stats, now = Date.now()): string | undefined =>
  isSettled(stats, now) ? rawStamp(stats) : undefined

/** Whether a file may have changed after some moment. Where times are whole seconds, it may have up to a tick later. */
export const mayHaveChangedSince = ({ ctimeMs }: fs.Stats, moment: number): boolean =>
  ctimeMs + (ctimeMs % 1000 ? 0 : tickOf(ctimeMs)) > moment

interface Member {
  readonly description: string
  readonly file: string
  readonly stats: fs.Stats | undefined
  readonly isLink: boolean
  /** It lies behind a link, and so may be part of other folders too. */
  readonly shared: boolean
}

const identityOf = ({ dev, ino }: fs.Stats) => `${dev} ${ino}`

/** Everything below a folder. Each real folder is entered once, however many links lead to it. */
function membersOf(top: string, topStats: fs.Stats, isLeftOut: LeftOut): Generator<Member> {
  const entered = new Map([[identityOf(topStats), '']])
  function* walk(folder: string, prefix: string, shared: boolean): Generator<Member> {
    for (const entry of fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const file = path.join(folder, entry.name)
      if (isLeftOut(file, entry.isDirectory())) continue
      const stats = statOf(file)
      const isLink = entry.isSymbolicLink()
      // The name is not UTF-8, or the file has just gone.
      if (!stats && !isLink) throw new Error(`cannot look at ${file}`)
      const facts = [prefix + entry.name, stats?.mode, isLink ? fs.readlinkSync(file) : undefined]
      const firstName = stats?.isDirectory() && stats.ino ? entered.get(identityOf(stats)) : undefined
      if (firstName !== undefined && !prefix.startsWith(firstName)) facts.push(firstName)
      yield { description: JSON.stringify(facts), file, stats, isLink, shared }
      if (!stats?.isDirectory() || firstName !== undefined) continue
      entered.set(identityOf(stats), `${prefix}${entry.name}/`)
      yield* walk(file, `${prefix}${entry.name}/`, shared || isLink)
    }
  }
  return walk(top, '', false)
}

export class FileStates {
  /** Left out of every folder: the cache folder, and the files that the job as a whole writes. */
  private readonly ignored: ReadonlySet<string>
  private readonly signal: AbortSignal
  /** The hashes of files behind links, by their stamps. */
  private readonly linkedHashes = new Map<string, string>()

  constructor(ignored: ReadonlySet<string>, signal: AbortSignal) {
    this.ignored = ignored
    this.signal = signal
  }

  /** `hint` is an earlier look, which spares the hashing if it still holds. `seen` is an `lstat` of a moment ago. */
  async look(file: string, hint?: FileState, isLeftOut?: LeftOut, seen?: fs.Stats): Promise<FileState> {
    try {
      const entry = seen ?? tryLstat(file)
      if (!entry?.isSymbolicLink()) return await this.found(file, entry, hint, isLeftOut)
      return { ...(await this.found(file, statOf(file), hint, isLeftOut)), linkStamp: rawStamp(entry) }
    } catch {
      return { hash: UNKNOWN }
    }
  }

  private async found(file: string, stats?: fs.Stats, hint?: FileState, isLeftOut?: LeftOut): Promise<FileState> {
    if (!stats) return { hash: MISSING }
    if (stats.isDirectory()) return this.folder(file, stats, hint, isLeftOut)
    if (!stats.isFile()) return { hash: file === os.devNull ? 'null' : UNKNOWN }
    const raw = rawStamp(stats)
    if (hint?.stamp === raw) return hint.linkStamp ? { hash: hint.hash, stamp: raw } : hint
    const isTrusted = isSettled(stats)
    // Of the mode, only what git keeps: the rest differs between checkouts by their umask.
    const hash = (await hashOf(chunksOfSize(file, stats.size), this.signal)) + (stats.mode & 0o100 ? 'x' : '')
    return isTrusted ? { hash, stamp: raw } : { hash, youngStamp: raw }
  }

  private async hashOfMember({ file, stats, shared }: Member): Promise<string> {
    if (!stats?.isFile()) return ''
    const stamp = shared ? trustedStamp(stats) : undefined
    const hash = (stamp && this.linkedHashes.get(stamp)) ?? (await hashOf(chunksOfSize(file, stats.size), this.signal))
    if (stamp) this.linkedHashes.set(stamp, hash)
    return hash
  }

  private async folder(folder: string, stats: fs.Stats, hint?: FileState, isLeftOut?: LeftOut): Promise<FileState> {
    const leftOut: LeftOut = (file, isDirectory) => this.ignored.has(file) || isLeftOut?.(file, isDirectory) === true
    const stamps = sha256()
    const linked: string[] = []
    let isTrusted = true
    for (const member of membersOf(folder, stats, leftOut)) {
      const file = member.stats?.isFile() ? member.stats : undefined
      isTrusted &&= !file || isSettled(file)
      stamps.update(`${member.description}${file ? rawStamp(file) : ''}\n`)
      if (member.isLink && member.stats) linked.push(fs.realpathSync.native(member.file))
    }
    const raw = stamps.digest('hex')
    if (isTrusted && hint?.stamp === raw) return { hash: hint.hash, stamp: raw, linked }
    const contents = sha256()
    for (const member of membersOf(folder, stats, leftOut))
      contents.update(`${member.description}${await this.hashOfMember(member)}\n`)
    const hash = `${contents.digest('hex')}/`
    return isTrusted ? { hash, stamp: raw, linked } : { hash, youngStamp: raw, linked }
  }
}

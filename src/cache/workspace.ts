// The checkout's root, and how paths and texts are written so that they hold in any other checkout.
import fs from 'node:fs'
import path from 'node:path'
import { digestOf } from '../util/hash.js'
import { ancestorsOf, tryLstat, isWithin, namesFrom, resolveFrom } from '../util/paths.js'

/** Stand for the workspace's path as given and with its links resolved. No argument and no depfile can hold a NUL. */
const STAND_IN = '\0workspace\0'
const REAL_STAND_IN = '\0real\0'

export function gitRootOf(folder: string): string | undefined {
  return [folder, ...ancestorsOf(folder)].find(candidate => tryLstat(path.join(candidate, '.git')))
}

const asInDepfiles = (folder: string) =>
  Buffer.from(folder.replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$') + path.sep).toString('latin1')

/** The folder that records are relative to, so that they hold wherever it is checked out. */
export class Workspace {
  readonly root: string
  /** The root with its links resolved, which is how many tools name it. */
  readonly real: string
  readonly relative: (file: string) => string
  /** The longest first, since one may hold another. */
  private readonly spellings: readonly string[]
  private readonly needles: readonly Buffer[]
  private readonly inDepfiles: readonly (readonly [text: string, standIn: string])[]

  constructor(basedir: string, given: string | undefined) {
    const root = given && isWithin(given, basedir) ? given : (gitRootOf(basedir) ?? basedir)
    const real = fs.realpathSync.native(root)
    const longestFirst = (a: string, b: string) => b.length - a.length
    this.root = root
    this.real = real
    this.relative = namesFrom(root)
    this.spellings = [...new Set([root, real].flatMap(one => [one, one.split(path.sep).join('/')]))].sort(longestFirst)
    this.needles = this.spellings.map(spelling => Buffer.from(spelling)).sort((a, b) => b.length - a.length)
    const forms = [[asInDepfiles(root), STAND_IN] as const, [asInDepfiles(real), REAL_STAND_IN] as const]
    this.inDepfiles = forms.sort(([a], [b]) => longestFirst(a, b))
  }

  get digest(): string {
    return digestOf(this.root === this.real ? this.root : [this.root, this.real])
  }

  /** A path below the real root, as the job itself would name it. Any other stays as it is. */
  asGiven(file: string): string {
    const { root, real } = this
    return root !== real && isWithin(real, file) && !isWithin(root, file)
      ? path.join(root, file.slice(real.length))
      : file
  }

  holds(file: string): boolean {
    return isWithin(this.root, file) || isWithin(this.real, file)
  }

  /** A path as records hold it. One outside the workspace does not move with it. */
  recordedName(file: string): string {
    if (isWithin(this.root, file)) return this.relative(file)
    return isWithin(this.real, file) ? this.relative(this.asGiven(file)) : file
  }

  /** The same for a path that was reached from inside the workspace, and so moves with it wherever it lies. */
  movingName(file: string): string {
    return this.holds(file) ? this.recordedName(file) : namesFrom(this.real)(file)
  }

  /** The system follows a link before it goes up from it. */
  resolve(name: string): string {
    return resolveFrom(name === '..' || name.startsWith('../') ? this.real : this.root, name)
  }

  /** Text with the workspace's path taken out. */
  portable(text: string): string {
    return this.spellings.reduce((result, spelling) => result.replaceAll(spelling, STAND_IN), text)
  }

  /** The same for every string in a value, as a digest. */
  portableDigest(value: unknown): string {
    return digestOf(
      JSON.stringify(value, (_, item: unknown) => (typeof item === 'string' ? this.portable(item) : item)),
    )
  }

  /** Depfiles are stored without the workspace's path, and get the new one when they are restored. */
  storedDepfile(bytes: Buffer): Buffer {
    const text = this.inDepfiles.reduce(
      (text, [own, standIn]) => text.replaceAll(own, standIn),
      bytes.toString('latin1'),
    )
    return Buffer.from(text, 'latin1')
  }

  restoredDepfile(bytes: Buffer): Buffer {
    const text = this.inDepfiles.reduce(
      (text, [own, standIn]) => text.split(standIn).join(own),
      bytes.toString('latin1'),
    )
    return Buffer.from(text, 'latin1')
  }

  /** Returns a function to show each piece of some content to. It tells whether the workspace's path has come up. */
  pathFinder(): (chunk: Buffer) => boolean {
    const { needles } = this
    const overlap = needles[0]?.length ?? 0
    let before: Buffer | undefined
    let found = false
    return chunk => {
      const seam = before && Buffer.concat([before, chunk.subarray(0, overlap)])
      found ||= needles.some(needle => chunk.includes(needle) || seam?.includes(needle))
      // A copy, since the piece's buffer is used again.
      before = Buffer.from(seam && chunk.length < overlap ? seam.subarray(-overlap) : chunk.subarray(-overlap))
      return found
    }
  }
}

// Reads the project's own files for the variables that they name, each file once for as long as it stays the same.
import fs from 'node:fs'
import path from 'node:path'
import { rawStamp } from '../../cache/file-states.js'
import type { Workspace } from '../../cache/workspace.js'
import { LIMITS } from '../../util/limits.js'
import { isFile, statOf } from '../../util/paths.js'
import { variablesNamedIn } from './variable-names.js'

/** Installed packages name hundreds of variables, such as GITHUB_RUN_ID, on paths that most commands never take. */
const INSTALLED =
  /(^|\/)(node_modules|bower_components|site-packages|dist-packages|\.?venv|\.tox|\.yarn|\.git|vendor\/bundle|\.pnp\.[\w.]+)(\/|$)/

/** Go and Composer install into `vendor`, but so do people by hand. These files tell which it was. */
const VENDOR_MARKS = ['modules.txt', 'autoload.php']

const HEAD_BYTES = 1024
const NONE: readonly never[] = []

/** Undefined for a binary file, of which only the start is read. */
function textOf(file: string): string | undefined {
  const fd = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK)
  try {
    const buffer = Buffer.allocUnsafe(HEAD_BYTES)
    const head = buffer.subarray(0, fs.readSync(fd, buffer, 0, HEAD_BYTES, 0))
    const isUtf16 = ['fffe', 'feff'].includes(head.toString('hex', 0, 2))
    // A script may carry an archive after its last line.
    if (!isUtf16 && head.includes(0) && head.toString('latin1', 0, 2) !== '#!') return undefined
    // Names are ASCII, and so are the same bytes in every encoding but UTF-16.
    const text = (head.length < HEAD_BYTES ? head : fs.readFileSync(fd)).toString('latin1')
    return isUtf16 ? text.replaceAll('\0', '') : text
  } finally {
    fs.closeSync(fd)
  }
}

export class NamedVariables {
  private readonly workspace: Workspace
  private readonly scanned = new Map<string, { readonly stamp: string; readonly names: readonly string[] }>()
  /** By the path of a package or of a script in `.bin`. */
  private readonly linkedPackages = new Map<string, boolean>()
  private readonly vendors = new Map<string, boolean>()

  constructor(workspace: Workspace) {
    this.workspace = workspace
  }

  /** The packages of a monorepo are linked into node_modules, and are the project's own all the same. */
  private isLinkedIn(name: string): boolean {
    const { workspace, linkedPackages } = this
    const [entry] = /^(?:.*\/)?node_modules\/(?:@[^/]+\/|\.bin\/)?[^/]+/s.exec(name) ?? []
    if (entry === undefined) return false
    if (!linkedPackages.has(entry)) {
      const file = workspace.resolve(entry)
      const real = fs.existsSync(file) ? fs.realpathSync.native(file) : file
      linkedPackages.set(entry, workspace.holds(real) && !INSTALLED.test(workspace.recordedName(real)))
    }
    return linkedPackages.get(entry) === true
  }

  private isVendored(name: string): boolean {
    const [vendor] = /^(?:.*?\/)??vendor\//s.exec(name) ?? []
    if (vendor === undefined) return false
    const hasMark = (mark: string) => isFile(this.workspace.resolve(vendor + mark))
    if (!this.vendors.has(vendor)) this.vendors.set(vendor, VENDOR_MARKS.some(hasMark))
    return this.vendors.get(vendor) === true
  }

  /** Whether a file lies in the workspace and outside installed packages. */
  isOfProject(file: string): boolean {
    if (!this.workspace.holds(file)) return false
    const name = this.workspace.recordedName(file)
    return INSTALLED.test(name) ? this.isLinkedIn(name) : !this.isVendored(name)
  }

  /**
   * A file that is gone, or that may not be read, names nothing. The answer is not kept for a file that is not shared,
   * since a job may have 100,000 sources and asks about each once.
   */
  in(file: string, isShared = true): readonly string[] {
    try {
      const stats = statOf(file)
      if (!stats?.isFile() || stats.size > LIMITS.scannedBytes) return NONE
      const stamp = rawStamp(stats)
      const known = this.scanned.get(file)
      if (known?.stamp === stamp) return known.names
      const found = variablesNamedIn(textOf(file) ?? '', path.basename(file))
      // A piece of a string would keep the whole text in memory.
      const names = found.size ? (JSON.parse(JSON.stringify([...found])) as string[]) : NONE
      if (isShared) this.scanned.set(file, { stamp, names })
      return names
    } catch (error) {
      if (['EACCES', 'EPERM', 'ENOENT'].includes((error as NodeJS.ErrnoException).code ?? '')) return NONE
      throw error
    }
  }
}

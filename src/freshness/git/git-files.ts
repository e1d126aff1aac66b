// The files of a git repository that differ between two clones of one commit, and so count by what they mean.
import fs from 'node:fs'
import path from 'node:path'
import { MISSING, rawStamp, trustedStamp, UNKNOWN } from '../../cache/file-states.js'
import { gitRootOf, type Workspace } from '../../cache/workspace.js'
import { digestOf } from '../../util/hash.js'
import { isFile, isFolder, statOf } from '../../util/paths.js'
import { meaningOfConfig } from './config.js'
import { meaningOfIndex, type IndexMeaning } from './index-digest.js'
import { objectsDigest } from './objects-digest.js'

/** An index as it stood at one moment. It is parsed only if a command turns out to use it. */
export interface IndexCopy {
  readonly stamp: string
  /** Undefined for an index that cannot be understood. */
  readonly meaning: () => IndexMeaning | undefined
}

/** By the real path of the git folder. */
export type Indexes = ReadonlyMap<string, IndexCopy | undefined>

const textIn = (file: string) => (isFile(file) ? fs.readFileSync(file, 'utf8') : '')

/** `.git`, or the like of it for a submodule, a linked worktree or a bare repository. */
export const isGitDir = (folder: string): boolean =>
  isFile(path.join(folder, 'HEAD')) &&
  (isFolder(path.join(folder, 'objects')) || isFile(path.join(folder, 'commondir')))

function hashBytesOf(gitDir: string): number {
  const shared = path.resolve(gitDir, textIn(path.join(gitDir, 'commondir')).trim())
  return /^\s*objectformat\s*=\s*sha256/im.test(textIn(path.join(shared, 'config'))) ? 32 : 20
}

/** A git folder, with those of its submodules at any depth. */
function withSubmodules(gitDir: string): string[] {
  const below = (folder: string): string[] =>
    (isFolder(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : [])
      .filter(entry => entry.isDirectory())
      .map(entry => path.join(folder, entry.name))
      .flatMap(inner => (isGitDir(inner) ? withSubmodules(inner) : below(inner)))
  return [gitDir, ...below(path.join(gitDir, 'modules'))]
}

function gitDirsAround(folder: string): string[] {
  const root = gitRootOf(folder)
  if (root === undefined) return []
  const dotGit = path.join(root, '.git')
  const gitDir = path.resolve(root, /^gitdir: (.+)$/m.exec(textIn(dotGit))?.[1]?.trim() ?? dotGit)
  return isGitDir(gitDir) ? withSubmodules(fs.realpathSync.native(gitDir)) : []
}

/** Each line of a reflog has two ids, then who moved the ref and when, and after a tab why. */
const movesIn = (reflog: string) => reflog.replace(/^(\S+ \S+) [^\t\n]*/gm, '$1')

export class GitFiles {
  private readonly workspace: Workspace
  private readonly home: string | undefined
  private readonly folders: readonly string[]
  private gitDirs: readonly string[] | undefined
  private readonly copies = new Map<string, IndexCopy & { readonly bytes: Buffer; isSettled: boolean }>()

  /** `folders` are where the job works. Only in the repositories around them can a refresh of the index be told. */
  constructor(workspace: Workspace, folders: readonly string[], home: string | undefined) {
    this.workspace = workspace
    this.folders = folders
    this.home = home
  }

  /** The index in a git folder as it is now. */
  indexIn(gitDir: string): IndexCopy | undefined {
    const file = path.join(gitDir, 'index')
    const stats = statOf(file)
    if (!stats?.isFile()) return undefined
    const known = this.copies.get(gitDir)
    const stamp = rawStamp(stats)
    if (known?.stamp === stamp && known.isSettled) return known
    const isSettled = trustedStamp(stats) !== undefined
    const bytes = fs.readFileSync(file)
    let parsed: [IndexMeaning | undefined] | undefined
    const parse = () => {
      try {
        return meaningOfIndex(bytes, gitDir, hashBytesOf(gitDir))
      } catch {
        return undefined
      }
    }
    const meaning = known?.bytes.equals(bytes) ? known.meaning : () => (parsed ??= [parse()])[0]
    const copy = { stamp, bytes, isSettled, meaning }
    this.copies.set(gitDir, copy)
    return copy
  }

  /** To be taken before a command starts, since `git status` writes the index anew. */
  indexes(): Indexes {
    try {
      this.gitDirs ??= [...new Set(this.folders.flatMap(gitDirsAround))]
      return new Map(this.gitDirs.map(gitDir => [gitDir, this.indexIn(gitDir)]))
    } catch {
      return new Map()
    }
  }

  /** The files that a configuration includes. Throws if it cannot be understood. */
  includedBy(config: string): readonly string[] {
    return meaningOfConfig(config, this.home).included
  }

  private digestOf(file: string): string | undefined {
    const folder = path.dirname(file)
    switch (path.basename(file)) {
      case 'index':
        return this.indexIn(fs.realpathSync.native(folder))?.meaning()?.digest
      case 'objects':
        return objectsDigest(file, hashBytesOf(folder))
      case 'HEAD':
        return digestOf(movesIn(textIn(file)))
      default:
        return isFile(file) ? this.workspace.portableDigest(meaningOfConfig(file, this.home).settings) : undefined
    }
  }

  /** What an index, a configuration, the reflog of HEAD or a folder of objects means now. */
  stateOf(file: string): string {
    try {
      return statOf(file) ? (this.digestOf(file) ?? UNKNOWN) : MISSING
    } catch {
      return UNKNOWN
    }
  }
}

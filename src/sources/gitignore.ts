// Tells what git ignores, from the files of rules and the index, without the git program. Only a job with `gitignore`
// loads it.
import path from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { JobError } from '../config/errors.js'
import { quote } from '../config/names.js'
import { readBytes } from '../config/text/read.js'
import { asFolder, isFile, isWithin, namesFrom, tryLstat } from '../util/paths.js'
import { causeOf } from '../util/system-error.js'
import { namesInIndex } from './git-index.js'
import type { Ignored } from './source.js'

const AT = { input: 'gitignore' }

/** Signs of a file whose rules do not mean what they were written to mean. */
const MISREAD: readonly [RegExp, string][] = [
  [/\0/, 'seems to be in UTF-16'],
  [/^[^\n\r]*\r[^\n]+$/, 'ends its lines with a return alone'],
  [/^(?!#).*\uFFFD/m, 'has a rule in a legacy code page'],
]

const textIn = (file: string) => (isFile(file) ? readBytes(file, AT).toString() : '')

class Repository {
  /** What holds `info/exclude` and `config`, which linked worktrees share. */
  readonly shared: string
  readonly ignoresCase: boolean
  private readonly indexFile: string
  private readonly hashBytes: number
  private readonly nameOf: (file: string) => string
  private tracked: Set<string> | undefined

  /** In a submodule or a linked worktree, `.git` is a file that names the real folder. */
  constructor(root: string) {
    const dotGit = path.join(root, '.git')
    const own = path.resolve(root, /^gitdir: (.+)/.exec(textIn(dotGit))?.[1] ?? dotGit)
    this.shared = path.resolve(own, textIn(path.join(own, 'commondir')).trim())
    const config = textIn(path.join(this.shared, 'config'))
    this.ignoresCase = /^\s*ignorecase\s*=\s*true/im.test(config)
    this.hashBytes = /^\s*objectformat\s*=\s*sha256/im.test(config) ? 32 : 20
    this.indexFile = path.join(own, 'index')
    this.nameOf = namesFrom(root)
  }

  private readIndex(): Set<string> {
    const tracked = new Set<string>()
    if (!isFile(this.indexFile)) return tracked
    try {
      for (const file of namesInIndex(this.indexFile, this.hashBytes)) {
        for (let name = file; !tracked.has(name); name = path.posix.dirname(name)) tracked.add(name)
      }
    } catch (error) {
      throw new JobError(`cannot tell from ${quote(this.indexFile)} which files git tracks: ${causeOf(error)}.`, AT)
    }
    return tracked
  }

  /** Whether it is a file that was added to git, or a folder with one. No rule applies to those. */
  tracks(file: string): boolean {
    return (this.tracked ??= this.readIndex()).has(this.nameOf(file))
  }
}

/** One file of rules, with the folder that its patterns start from. */
interface Rules {
  readonly prefix: string
  readonly patterns: Ignore
}

/** What holds for the entries of one folder. */
interface Folder {
  readonly repository: Repository
  /** The nearest first, since it overrules those above. */
  readonly rules: readonly Rules[]
  /** It or a folder above it is ignored, so no rule can bring back what it holds. */
  readonly isExcluded: boolean
}

const noPatterns = ({ ignoresCase }: Repository) => ignore({ ignorecase: ignoresCase, allowRelativePaths: true })

const nameFor = ({ prefix }: Rules, file: string, isDirectory: boolean) =>
  file.slice(prefix.length).replaceAll(path.sep, '/') + (isDirectory ? '/' : '')

function excludes({ rules, isExcluded }: Folder, file: string, isDirectory: boolean): boolean {
  if (isExcluded) return true
  for (const each of rules) {
    const { ignored, unignored } = each.patterns.test(nameFor(each, file, isDirectory))
    if (ignored || unignored) return ignored
  }
  return false
}

/** The library takes all below an ignored folder for ignored, so it must be told of one that nearer rules brought back. */
function admitting(folder: string, rules: Rules, repository: Repository): Rules {
  const name = nameFor(rules, folder, true)
  if (!rules.patterns.ignores(name)) return rules
  const admission = `!/${name.replace(/[\\*?[\]]/g, '\\$&')}`
  return { ...rules, patterns: noPatterns(repository).add(rules.patterns).add(admission) }
}

class Folders {
  private readonly known = new Map<string, Folder | undefined>()
  private readonly top: string
  private readonly warn: (message: string) => void

  constructor(top: string, warn: (message: string) => void) {
    this.top = top
    this.warn = warn
  }

  /** As git does, it takes any bytes, skips the mark of UTF-8 and knows no other encoding. */
  private rulesIn(file: string, folder: string, repository: Repository): Rules[] {
    const text = textIn(file).replace(/^\uFEFF/, '')
    const [, problem] = MISREAD.find(([sign]) => sign.test(text)) ?? []
    if (problem) this.warn(`${quote(file)} ${problem}, so git misreads it too. Save it as UTF-8 with line feeds.`)
    if (!text || text.includes('\0')) return []
    return [{ prefix: asFolder(folder, path), patterns: noPatterns(repository).add(text) }]
  }

  private asRoot(folder: string): Folder {
    const repository = new Repository(folder)
    const rules = this.rulesIn(path.join(repository.shared, 'info', 'exclude'), folder, repository)
    return { repository, rules, isExcluded: false }
  }

  /** All but the folder's own `.gitignore`. */
  private inherited(folder: string): Folder | undefined {
    if (tryLstat(path.join(folder, '.git'))) return this.asRoot(folder)
    const above = path.dirname(folder) === folder ? undefined : this.at(path.dirname(folder))
    if (!above) return folder === this.top ? this.asRoot(folder) : undefined
    if (path.basename(folder) === '.git' || excludes(above, folder, true)) return { ...above, isExcluded: true }
    return { ...above, rules: above.rules.map(rules => admitting(folder, rules, above.repository)) }
  }

  private read(folder: string): Folder | undefined {
    const inherited = this.inherited(folder)
    const file = path.join(folder, '.gitignore')
    // Git follows no link to a .gitignore.
    if (!inherited || inherited.isExcluded || !tryLstat(file)?.isFile()) return inherited
    return { ...inherited, rules: [...this.rulesIn(file, folder, inherited.repository), ...inherited.rules] }
  }

  /** Undefined outside any repository. */
  at(folder: string): Folder | undefined {
    if (!this.known.has(folder)) this.known.set(folder, this.read(folder))
    return this.known.get(folder)
  }
}

/** A checkout from an archive has no `.git`. Its rules then start where the job was started, if `basedir` is in there. */
export function gitIgnored(basedir: string, cwd: string, warn: (message: string) => void): Ignored {
  const folders = new Folders(isWithin(cwd, basedir) ? cwd : basedir, warn)
  return (file, isDirectory) => {
    const folder = folders.at(path.dirname(file))
    if (!folder) return false
    return path.basename(file) === '.git' || (excludes(folder, file, isDirectory) && !folder.repository.tracks(file))
  }
}

// Loads the bundle for the command with the code that V8 compiled from it last time, which spares a short job a fifth of
// its time. That code is kept in the user's own cache folder. Any fault with it only means that the bundle is compiled anew.
import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { isAbsolute, join } from 'node:path'
import { Script } from 'node:vm'

/** Names this build. The bundler fills it in. */
declare const BUILD: string

const KEPT_MS = 30 * 86_400_000

type Load = (id: string) => unknown

/** Whoever can write there decides what runs, so the folder must be the user's alone. Windows cannot tell us that. */
function privateFolder({ XDG_CACHE_HOME, HOME, NODE_DISABLE_COMPILE_CACHE }: NodeJS.ProcessEnv): string | undefined {
  const parent = XDG_CACHE_HOME ?? join(HOME ?? '', '.cache')
  if (NODE_DISABLE_COMPILE_CACHE || !isAbsolute(parent) || !process.getuid) return undefined
  const folder = join(parent, 'apply-action')
  try {
    // A user with no cache folder is not given one.
    if (!lstatSync(folder, { throwIfNoEntry: false })) mkdirSync(folder, { mode: 0o700 })
    const stats = lstatSync(folder)
    return stats.isDirectory() && stats.uid === process.getuid() && (stats.mode & 0o022) === 0 ? folder : undefined
  } catch {
    return undefined
  }
}

function readIfThere(file: string): Buffer | undefined {
  try {
    return readFileSync(file)
  } catch {
    return undefined
  }
}

/** A script's code includes the functions that have been compiled since it was loaded. */
function saveScripts(folder: string, scripts: ReadonlyMap<string, Script>): void {
  try {
    for (const name of readdirSync(folder))
      if (Date.now() - lstatSync(join(folder, name)).mtimeMs > KEPT_MS) rmSync(join(folder, name))
    for (const [file, script] of scripts) {
      // V8 does not notice a file that was cut short, so it must be whole on disk before it has its name.
      writeFileSync(`${file}.${process.pid}`, script.createCachedData(), { flush: true })
      renameSync(`${file}.${process.pid}`, file)
    }
  } catch {
    // The folder is full, or another process is tidying it.
  }
}

export class CodeCache {
  private readonly folder = privateFolder(process.env)
  private readonly dist: string
  private readonly loadPlainly: Load
  private readonly unsaved = new Map<string, Script>()
  /** Names the flags that have been set so far. */
  private flags = 'plain'

  /** `load` is the `require` of a file in `dist`. */
  constructor(dist: string, load: Load) {
    this.dist = dist
    this.loadPlainly = load
    process.once('exit', () => this.save())
  }

  private save(): void {
    if (this.folder !== undefined && this.unsaved.size) saveScripts(this.folder, this.unsaved)
    this.unsaved.clear()
  }

  /** V8 takes code only under the flags that were set when it was saved, so what loads from now on is kept apart. */
  withNewFlags(name: string, setFlags: () => void): void {
    this.save()
    setFlags()
    this.flags += `+${name}`
  }

  readonly load: Load = id => {
    if (this.folder === undefined || !id.startsWith('./')) return this.loadPlainly(id)
    const filename = join(this.dist, id)
    const file = join(this.folder, [BUILD, process.version, process.arch, this.flags, id.slice(2)].join('-'))
    const cachedData = readIfThere(file)
    const source = `(function (module, exports, require, __dirname) {${readFileSync(filename, 'utf8')}\n})`
    const script = new Script(source, { filename, cachedData })
    if (!cachedData || script.cachedDataRejected) this.unsaved.set(file, script)
    const module = { exports: {} }
    const run = script.runInThisContext() as (...args: unknown[]) => void
    run(module, module.exports, this.load, this.dist)
    return module.exports
  }
}

export function startCli(dist: string, load: Load): void {
  const codeCache = new CodeCache(dist, load)
  const bundle = codeCache.load('./bundle.js') as { runCli(codeCache: CodeCache): Promise<void> }
  void bundle.runCli(codeCache)
}

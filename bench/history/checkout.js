// A commit as CI meets it: a new checkout and a new temporary folder, always at the same paths.
import { execFileSync, spawn } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'

export const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trimEnd()

/** Folders that are not compared: installed packages, and caches that a skipped tool does not make. */
const NOT_COMPARED = [
  '.git',
  'node_modules',
  '__pycache__',
  '.pytest_cache',
  '.mypy_cache',
  '.ruff_cache',
  '.eslintcache',
]

export class Checkout {
  constructor(repository, scratch) {
    this.repository = repository
    this.dir = path.join(scratch, 'checkout')
    this.temp = path.join(scratch, 'temp')
    this.logFile = path.join(scratch, 'log')
    // npm describes this project to its scripts and puts its tools on PATH, and the replayed one must see neither.
    const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|GITHUB_|INIT_CWD$|NODE$)/.test(name))
    const folders = process.env.PATH.split(path.delimiter).filter(folder => !/node_modules[\\/]\.bin$/.test(folder))
    this.env = {
      ...Object.fromEntries(inherited),
      PATH: folders.join(path.delimiter),
      CI: 'true',
      TMPDIR: this.temp,
      XDG_CACHE_HOME: path.join(this.temp, '.cache'),
      npm_config_update_notifier: 'false',
    }
  }

  async renew(commit, setup) {
    for (const folder of [this.dir, this.temp]) fs.rmSync(folder, { recursive: true, force: true })
    fs.mkdirSync(this.temp)
    git(this.temp, 'clone', '--quiet', '--shared', '--no-checkout', this.repository, this.dir)
    git(this.dir, 'checkout', '--quiet', '--detach', commit)
    if (setup === undefined) return
    const { code, log } = await this.runScript(setup)
    if (code !== 0) throw new Error(`--setup ended with ${code} at commit ${commit}, and said:\n${log.slice(-2000)}`)
  }

  runScript = script => this.run('bash', ['-eo', 'pipefail', '-c', script])

  async run(program, args) {
    const log = fs.openSync(this.logFile, 'w')
    const began = performance.now()
    const child = spawn(program, args, { cwd: this.dir, env: this.env, stdio: ['ignore', log, log] })
    const [code] = await once(child, 'exit').finally(() => fs.closeSync(log))
    return { code, seconds: (performance.now() - began) / 1000, log: fs.readFileSync(this.logFile, 'utf8') }
  }

  /** What each file holds, by its name. `ignored` has names, or paths from the root, that are left out. */
  *files(ignored, prefix = '') {
    for (const entry of fs.readdirSync(path.join(this.dir, prefix), { withFileTypes: true })) {
      const name = prefix + entry.name
      const file = path.join(this.dir, name)
      if ([...NOT_COMPARED, ...ignored].some(one => one === entry.name || one === name)) continue
      if (entry.isDirectory()) yield* this.files(ignored, `${name}/`)
      else if (entry.isSymbolicLink()) yield [name, `link ${fs.readlinkSync(file)}`]
      else if (entry.isFile()) {
        const digest = createHash('sha256').update(fs.readFileSync(file)).digest('hex')
        yield [name, `${fs.statSync(file).mode & 0o100 ? 'program' : 'file'} ${digest}`]
      }
    }
  }
}

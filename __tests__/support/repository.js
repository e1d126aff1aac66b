// A repository with a cache service. Each checkout is a workflow run on a new machine.
import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { test } from 'vitest'
import { CacheService } from './cache-service.js'
import { runAction, runCommand } from './hosts.js'
import { bareEnvironment, isWindows, removeFolder, temporaryFolder } from './workspace.js'

/** A shell script that first notes its arguments, so that a test can tell which commands ran. */
export const script = (body = '') => `#!/bin/sh\necho "$*" >> "$CALLS"\n${body}\n`

export const numbered = (count, stem = 'f') => Array.from({ length: count }, (_, i) => stem + `${i}`.padStart(5, '0'))

export const without = (files, name) => Object.fromEntries(Object.entries(files).filter(([key]) => key !== name))

/** Waits for something that another process does. The test's own timeout ends a wait in vain. */
export async function until(holds) {
  while (!holds()) await sleep(20)
}

export function isRunning(pid) {
  const state = String(spawnSync('ps', ['-o', 'state=', '-p', String(pid).trim()]).stdout).trim()
  return state !== '' && !state.startsWith('Z')
}

export class Checkout {
  constructor(machine, files, { folder = 'work', env = {} } = {}) {
    this.dir = path.join(machine, folder, 'repo')
    this.temp = path.join(machine, folder, 'temp')
    this.callLog = path.join(machine, 'calls')
    this.env = {
      ...bareEnvironment(),
      HOME: machine,
      TMPDIR: this.temp,
      CALLS: this.callLog,
      GITHUB_JOB: 'job',
      ...env,
    }
    for (const each of [this.dir, this.temp]) fs.mkdirSync(each, { recursive: true })
    for (const [name, content] of Object.entries(files)) this.write(name, content)
  }

  at = name => path.join(this.dir, name)
  has = name => fs.existsSync(this.at(name))
  read = name => fs.readFileSync(this.at(name), 'utf8')
  remove = name => fs.rmSync(this.at(name), { recursive: true, force: true })
  git = (...args) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@localhost', ...args], {
      cwd: this.dir,
      env: this.env,
      encoding: 'utf8',
      stdio: 'pipe',
    })

  write(name, content) {
    fs.mkdirSync(path.dirname(this.at(name)), { recursive: true })
    fs.writeFileSync(this.at(name), content, { mode: String(content.slice(0, 2)) === '#!' ? 0o755 : 0o644 })
  }

  commit() {
    for (const args of ['init -q', 'add -A', 'commit -qm change']) this.git(...args.split(' '))
    return this
  }

  /** Adds `calls`, the arguments of each `script` that ran meanwhile, to what `run` gives. */
  async noting(run) {
    fs.writeFileSync(this.callLog, '')
    return { ...(await run()), calls: fs.readFileSync(this.callLog, 'utf8').split('\n').slice(0, -1) }
  }

  step = (inputs, options) => this.noting(() => runAction(inputs, { ...this, ...options }))

  /** Runs the command, with words or with a job that becomes flags. */
  command = (job, options) =>
    this.noting(() => runCommand(Array.isArray(job) ? job : flagsFor(job), { ...this, ...options }))
}

export const flagsFor = job =>
  Object.entries(job).map(([name, value]) => `--${name}=${typeof value === 'object' ? JSON.stringify(value) : value}`)

/** A test that may ask for `checkout` and `service`. */
export const itAnywhere = test.extend({
  // Vitest reads a fixture's needs from this pattern.
  // eslint-disable-next-line no-empty-pattern
  async service({}, use) {
    const service = await new CacheService().start()
    await use(service)
    service.close()
  },
  async checkout({ service }, use) {
    const root = temporaryFolder()
    let machines = 0
    await use((files, { cache = service.v2, env, folder } = {}) => {
      return new Checkout(path.join(root, `machine-${++machines}`), files, { folder, env: { ...cache, ...env } })
    })
    removeFolder(root)
  },
})

/** The same, for tests whose programs are shell scripts. The Windows suite has programs of its own. */
export const it = itAnywhere.skipIf(isWindows)

/** Waits for the commands that a killed job has left behind in a folder. */
export const untilQuiet = folder =>
  until(() => !String(spawnSync('ps', ['-Aww', '-o', 'args=']).stdout).includes(folder))

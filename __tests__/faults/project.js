// A project with one job, for the tests of the two promises: the job destroys nothing, and a skip never changes the result.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { runJob } from '../../src/apply.ts'
import { Checkout } from '../support/checkout.js'
import { readIn } from '../support/engine.js'
import { NODE } from '../support/hosts.js'
import { until, untilQuiet } from '../support/repository.js'
import { bareEnvironment, isLinux, removeFolder, temporaryFolder, treeOf } from '../support/workspace.js'

export const MODES = { traced: { strict: true }, untraced: { strict: true, trace: false } }

export const CHECK = { strict: true, executable: './tool', files: '*.in', relative: true, incremental: true }
export const BUILD = { ...CHECK, incremental: false, mapper: '*.in -> out/*', args: '{srcfile} {targetfile}' }

export const sh = body => `#!/bin/sh\n${body}\n`

// These two lines of shell use folders in the temporary folder, which are no inputs.
/** Holds a command, during `meanwhile`, `cancelled` and `killed`. */
export const PAUSE = `if [ -d "$TMPDIR/pause" ]; then
  mkdir -p "$TMPDIR/pause/reached"; while [ -d "$TMPDIR/pause" ]; do sleep 0.02; done
fi`
/** True once after each `failOnce`. */
export const FAILS_NOW = 'rmdir "$TMPDIR/fail" 2>/dev/null'

class Project extends Checkout {
  /** The files that the user has written. */
  #version = {}
  #root

  constructor(root, files, job, cache = fs.mkdtempSync(path.join(root, 'cache-'))) {
    const machine = fs.mkdtempSync(path.join(root, 'machine-'))
    super(machine, {}, { env: { ...bareEnvironment(path.dirname(NODE)), HOME: path.join(machine, 'home') } })
    fs.mkdirSync(this.env.HOME)
    this.#root = root
    this.cache = cache
    this.job = { ...job, 'cache-dir': cache }
    this.edit(files)
  }

  /** Each file is a text, `{ link }`, or null to delete it. A text is written into the file that is there. */
  edit(files) {
    for (const [name, content] of Object.entries(files)) {
      const isFile = fs.lstatSync(this.at(name), { throwIfNoEntry: false })?.isFile()
      if (typeof content !== 'string' || !isFile) this.remove(name)
      if (typeof content === 'string') this.write(name, content)
      else if (content) {
        fs.mkdirSync(path.dirname(this.at(name)), { recursive: true })
        fs.symlinkSync(content.link, this.at(name))
      }
      if (content === null) delete this.#version[name]
      else this.#version[name] = content
    }
    return this
  }

  /** The user's files on a new machine, which has the same cache. */
  checkOut = (edits = {}) => new Project(this.#root, this.#version, this.job, this.cache).edit(edits)

  /** The text of each file, and where each link leads. */
  files(folder = '.') {
    const isShown = ([name, text]) => text !== '(folder)' && !/^(\.git|node_modules)\//.test(name)
    return this.has(folder) ? Object.fromEntries(Object.entries(treeOf(this.at(folder))).filter(isShown)) : {}
  }

  /** Runs the job in this process. `ranFor` has the sources whose commands ran, and `log` all that was shown. */
  async run(inputs, { env, signal = new AbortController().signal } = {}) {
    const [log, warnings, output] = [[], [], []]
    function onEvent({ type, message, data, command }) {
      if (type === 'warning') warnings.push(message)
      if (data) output.push(String(data))
      log.push(type === 'started' ? command.reason : String(data ?? message ?? ''))
    }
    const job = await readIn({ dir: this.dir, env: { ...this.env, ...env } }, { ...this.job, ...inputs })
    const result = await runJob(job, { signal, onEvent, temp: this.temp, wantsChanges: true })
    const ranFor = result.files.filter(({ status }) => /passed|failed/.test(status)).map(({ source }) => source)
    return { ...result, ranFor, warnings, output: output.join(''), log: [...log, ...result.errors].join('\n') }
  }

  /** Runs the job, which must pass. */
  async pass(inputs, options) {
    const result = await this.run(inputs, options)
    expect(result.ok, result.log).toBe(true)
    return result
  }

  /** How many sources ran, in a job that must pass with no warning. */
  async ran(inputs, options) {
    const { ran, warnings } = await this.pass(inputs, options)
    expect(warnings).toEqual([])
    return ran
  }

  /** Runs the job, which must leave the files and the verdict of a new checkout with an empty cache. */
  async runAsClean(inputs, options) {
    const clean = new Project(this.#root, this.#version, this.job)
    const [warm, cold] = await Promise.all([this.run(inputs, options), clean.run(inputs, options)])
    expect({ ok: warm.ok, files: this.files() }, warm.log).toEqual({ ok: cold.ok, files: clean.files() })
    return warm
  }

  /** Runs the command on the job, with further flags. */
  cli(flags = [], options) {
    const file = path.join(this.dir, '..', 'job.json')
    fs.writeFileSync(file, JSON.stringify({ basedir: this.dir, ...this.job }))
    return this.command([file, ...flags], options)
  }

  async clean() {
    const { code, log } = await this.cli(['--clean'])
    expect(code, log).toBe(0)
  }

  failOnce = () => fs.mkdirSync(path.join(this.temp, 'fail'))

  /** Starts a run, and acts once its command has come to PAUSE. */
  async #atPause(start, act) {
    const pause = path.join(this.temp, 'pause')
    fs.mkdirSync(pause)
    let hasEnded = false
    const running = start().finally(() => (hasEnded = true))
    await Promise.race([running, until(() => hasEnded || fs.existsSync(`${pause}/reached`))])
    expect(hasEnded, 'the run ended before its command paused').toBe(false)
    await act(running)
    removeFolder(pause)
    return running
  }

  meanwhile = act => this.#atPause(() => this.run(), act)

  cancelled() {
    const controller = new AbortController()
    const start = () => this.run({}, { signal: controller.signal })
    return this.#atPause(start, running => (controller.abort(), running))
  }

  async killed(signal = 'SIGKILL') {
    let job
    const start = () => this.cli([], { onStart: child => (job = child) })
    await this.#atPause(start, () => new Promise(resolve => job.once('exit', resolve).kill(signal)))
    await untilQuiet(this.dir)
  }
}

/** A test that may ask for `project(files, job)`. The tools are Linux's, and so is tracing. */
export const it = test
  .extend({
    // Vitest reads a fixture's needs from this pattern.
    // eslint-disable-next-line no-empty-pattern
    async project({}, use) {
      const root = temporaryFolder()
      await use((files, job) => new Project(root, files, job))
      removeFolder(root)
    },
  })
  .skipIf(!isLinux)

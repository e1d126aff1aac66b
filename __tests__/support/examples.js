// Plays the fenced examples of one page in order, as a reader would. Each kind of block has a method, which throws if the
// example is wrong. Nothing is installed, and no remote cache is contacted.
import fs from 'node:fs'
import path from 'node:path'
import { transformSync } from 'esbuild'
import { expect } from 'vitest'
import { parse, stringify } from 'yaml'
import { runJob } from '../../src/apply.ts'
import { parseFlags } from '../../src/hosts/cli/flags.ts'
import { readIn } from './engine.js'
import { workflowErrors } from './github.js'
import { DIST, NODE, PROJECT, runProgram } from './hosts.js'
import { findProgram } from './needs.js'
import { playJob } from './workflow.js'

const { scripts: NPM_SCRIPTS } = JSON.parse(fs.readFileSync(path.join(PROJECT, 'package.json'), 'utf8'))

/** What a part of a job is added to. */
const PLAIN_JOB = { executable: 'cat', files: 'src/**/*.{txt,svg}', incremental: true, trace: 'auto' }
const SOURCE_INPUTS = ['files', 'filesets', 'dirsets', 'filelists', 'resources']

/** A line of shell that starts with anything else is not run, and fails its example. */
const KNOWN_PROGRAM = /^(apply-action|node|npm|apt-get|cd|mkdir|echo|printf|rm|export|build\/hello)( |$)/
const CANNOT_TRACE = /commands cannot be traced/

const isOurStep = step => step.uses === 'org/apply-action@v1'
const withoutFigures = text => text.replace(/[\d.]+ (ms|s|B|kB|MB)\b/g, 'FIGURE')
const quoted = word => `'${word.replaceAll("'", `'\\''`)}'`

/** Stands in for the installers, and for the command where it names a remote cache. Their words go to $CALLS. */
const SHELL_PRELUDE = `
note() { { printf '%s\\037' "$@"; echo; } >> "$CALLS"; }
npm() { note npm "$@"; }
apt-get() { :; }
node() { ${quoted(NODE)} "$@"; }
apply-action() {
  case "$*" in
    *--remote-cache*) note apply-action "$@" ;;
    *) node ${quoted(path.join(DIST, 'cli.js'))} "$@" ;;
  esac
}
`

export class Reader {
  /** What the last example printed. */
  #log = ''
  /** Gives the log of the last workflow, when it is played again on a new machine after an edit. */
  #replay
  #converted

  /** `newMachine` gives a checkout of the page's project. */
  constructor(newMachine) {
    this.newMachine = newMachine
    this.machine = newMachine()
  }

  async play({ kind, text }) {
    const players = {
      yaml: this.#yaml,
      sh: this.#sh,
      ts: this.#ts,
      xml: this.#xml,
      text: this.#text,
      nginx: this.#nginx,
    }
    if (!Object.hasOwn(players, kind)) throw new Error(`No check is known for a block of the kind "${kind}".`)
    await players[kind].call(this, text)
  }

  /** An example must pass, and may warn only that this machine cannot trace or that it lacks a tool. */
  #requirePass({ code, log }, { lacksTool = false } = {}) {
    expect(code, log).toBe(0)
    const warnings = log.split('\n').filter(line => /^(warning: |::warning)/.test(line))
    const isExcused = line => CANNOT_TRACE.test(line) || (lacksTool && line.includes('cannot start'))
    const unexcused = warnings.filter(line => !isExcused(line))
    expect(unexcused, log).toEqual([])
    this.#log = log
    this.#replay = undefined
  }

  async #yaml(text) {
    const converted = this.#converted
    this.#converted = undefined
    const document = parse(text)
    if (converted) return this.#conversion(document, converted)
    if (Array.isArray(document))
      return this.#workflow(stringify({ on: 'push', jobs: { job: { 'runs-on': 'any', steps: document } } }))
    if ('on' in document) return this.#workflow(text)
    // A part with an expression stands under `with:`, where GitHub fills that in.
    if (text.includes('${{')) return this.#yaml(stringify([{ uses: 'org/apply-action@v1', with: completed(document) }]))
    const [, name] = /^# (\S+\.yml)\n/.exec(text) ?? []
    if (name) return this.#savedJob(name, text)
    return this.#job(document.executable || document.preset ? text : stringify(completed(document)))
  }

  /** The examples that follow run it. */
  async #savedJob(name, text) {
    this.machine.write(name, text)
    expect((await readIn(this.machine, { config: name })).warnings).toEqual([])
  }

  /** Jobs are many, so they run in this process. */
  async #job(text) {
    this.machine.write('example.yml', text)
    const lacksTool = !provide(parse(text), this.machine)
    const job = await readIn(this.machine, { config: 'example.yml', 'dry-run': lacksTool })
    const lines = []
    const onEvent = ({ type, message, data }) =>
      void lines.push(type === 'warning' ? `warning: ${message}` : (data ?? message))
    const { ok, errors } = await runJob(job, { signal: new AbortController().signal, onEvent, temp: this.machine.temp })
    this.#requirePass({ code: ok ? 0 : 1, log: [...lines, ...errors].join('\n') }, { lacksTool })
  }

  async #step(inputs, machine) {
    if (inputs['remote-cache']) return void expect((await readIn(machine, inputs)).warnings).toEqual([])
    const lacksTool = !provide(inputs, machine)
    const step = await machine.step(lacksTool ? { ...inputs, 'dry-run': true } : inputs)
    this.#requirePass(step, { lacksTool })
    return step
  }

  /** Plays our own steps, with the first value of each matrix. */
  async #workflow(text, machine = this.machine) {
    expect(workflowErrors(text)).toEqual([])
    const needs = {}
    for (const [name, { steps, strategy }] of Object.entries(parse(text).jobs)) {
      const shards = Object.values(needs).findLast(({ outputs }) => outputs.shards)?.outputs.shards
      const firstOf = values => (Array.isArray(values) ? values : JSON.parse(shards))[0]
      const matrix = Object.fromEntries(Object.entries(strategy?.matrix ?? {}).map(([key, all]) => [key, firstOf(all)]))
      const runner = { step: inputs => this.#step(inputs, machine) }
      const { outputs = {} } = await playJob({ steps: steps.filter(isOurStep) }, runner, { matrix, needs })
      needs[name] = { outputs }
    }
    this.#replay = async () => {
      const edited = this.newMachine()
      edited.write('src/a.c', `${edited.read('src/a.c')}int edited;\n`)
      await this.#workflow(text, edited)
    }
  }

  async #sh(text) {
    const commands = text.split(/\n|&&/).map(command => command.trim())
    expect(commands.filter(command => command && !KNOWN_PROGRAM.test(command))).toEqual([])
    const { dir, env } = text.includes('dist/cli.js') ? this.#clone() : this.machine
    const run = () => runProgram('bash', ['-e', '-c', `exec 2>&1\n${SHELL_PRELUDE}${text}`], { cwd: dir, env })
    const { calls, ...ended } = await this.machine.noting(run)
    this.#requirePass(ended)
    for (const [program, ...words] of calls.map(call => call.split('\x1f').slice(0, -1))) {
      if (program === 'npm') requireNpmCommand(words)
      else await readIn(this.machine, parseFlags(words, this.machine.at).inputs)
    }
  }

  /** As much of a fresh clone as its examples need. */
  #clone() {
    const dir = fs.mkdtempSync(path.join(this.machine.temp, 'clone-'))
    fs.cpSync(path.join(PROJECT, 'examples'), path.join(dir, 'examples'), { recursive: true })
    fs.symlinkSync(DIST, path.join(dir, 'dist'))
    return { dir, env: this.machine.env }
  }

  async #ts(text) {
    const { code } = transformSync(text, { loader: 'ts' })
    this.machine.write('example.mjs', code)
    fs.mkdirSync(this.machine.at('node_modules'), { recursive: true })
    fs.symlinkSync(PROJECT, this.machine.at('node_modules/apply-action'))
    this.#requirePass(await runProgram(NODE, ['example.mjs'], { cwd: this.machine.dir, env: this.machine.env }))
    this.machine.remove('node_modules')
  }

  /** A build file, or a task of one. The YAML block after it must be what it converts to. */
  async #xml(text) {
    this.machine.write('build.xml', text.startsWith('<project') ? text : `<project>${text}</project>`)
    const { code, stdout, log } = await this.machine.command(['convert', 'build.xml'])
    expect(code, log).toBe(0)
    this.#converted = parse(stdout)
  }

  #conversion(shown, converted) {
    expect(shown.map(step => step.with)).toEqual(converted.map(step => step.with))
  }

  /** Lines that the example before it prints. Where nothing can be traced, strict jobs print other counts. */
  async #text(text) {
    await this.#replay?.()
    if (!CANNOT_TRACE.test(this.#log)) expect(withoutFigures(`\n${this.#log}`)).toContain(withoutFigures(`\n${text}`))
  }

  /** The transfer suite runs a real nginx, and must do so with every directive that the docs give. */
  #nginx(text) {
    const tested = fs.readFileSync(path.join(PROJECT, '__tests__/transfer/servers.js'), 'utf8')
    const directives = text.match(/\w.*;/g)
    expect(directives.filter(directive => !tested.includes(directive))).toEqual([])
  }
}

/**
 * Puts a job's program on the machine's bare PATH. It is false if the program is not installed, and the job then gets a
 * dry run. So does a preset, whose tool needs a project of its own: those are in __tests__/presets.
 */
function provide({ executable, preset }, machine) {
  if (preset) return false
  if (!executable) return true
  const file = findProgram(executable)
  if (file) machine.env.PATH += path.delimiter + path.dirname(file)
  return Boolean(file)
}

/** Makes a whole job of a part of one. */
function completed(part) {
  const job = { ...PLAIN_JOB, ...part }
  if (!part.files && SOURCE_INPUTS.some(name => name in part)) delete job.files
  if (part.mapper)
    Object.assign(job, { executable: 'touch', args: '{targetfile}', addsourcefile: false, incremental: undefined })
  return job
}

function requireNpmCommand([command, script]) {
  if (command === 'run') expect(NPM_SCRIPTS).toHaveProperty([script])
  else expect(['ci', 'install', 'test']).toContain(command)
}

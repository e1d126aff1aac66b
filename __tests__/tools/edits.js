// Plays edits on a small project that a real tool builds, and holds every warm run against a clean one.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect } from 'vitest'
import { NODE, runCommand } from '../support/hosts.js'
import { findProgram } from '../support/needs.js'
import { bareEnvironment, removeFolder, temporaryFolder } from '../support/workspace.js'
import { installed } from './packages.js'

const LITTER = /^(node_modules|job\.json)$|(^|\/)__pycache__$/
const NOTHING = { files: {} }

/** Turns a folder from one version of the project into another, as git and npm would. A null file is absent. */
function checkOut(dir, from, to) {
  for (const name of new Set([...Object.keys(from.files), ...Object.keys(to.files)])) {
    const file = path.join(dir, name)
    const text = to.files[name] ?? null
    if (text === (from.files[name] ?? null)) continue
    fs.rmSync(file, { force: true })
    if (text === null) continue
    fs.mkdirSync(path.dirname(file), { recursive: true })
    fs.writeFileSync(file, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 })
  }
  if (to.npm === from.npm) return
  removeFolder(path.join(dir, 'node_modules'))
  execFileSync('cp', ['-R', installed(to.npm), dir])
}

function* filesIn(dir, compared, prefix = '') {
  for (const entry of fs.readdirSync(path.join(dir, prefix), { withFileTypes: true })) {
    const name = prefix + entry.name
    if (LITTER.test(name)) continue
    if (entry.isDirectory()) yield* filesIn(dir, compared, `${name}/`)
    else if (compared.test(name)) yield [name, fs.readFileSync(path.join(dir, name), 'base64')]
  }
}

export class Player {
  constructor(root, { job, env, programs = [job.executable ?? 'node'], compared = /^/ }) {
    Object.assign(this, { root, compared })
    this.job = job.run ? job : { strict: true, relative: true, ...job }
    const offline = { npm_config_update_notifier: 'false', npm_config_offline: 'true' }
    const toolFolders = programs.map(program => path.dirname(findProgram(program) ?? NODE))
    this.env = { ...bareEnvironment(), HOME: path.join(root, 'home'), ...offline, ...env }
    this.env.PATH = [path.dirname(NODE), this.env.PATH, ...toolFolders].join(':')
  }

  dirOf = folder => path.join(this.root, folder, 'repo')

  async run(folder, cache) {
    const dir = this.dirOf(folder)
    const report = path.join(this.root, 'report.json')
    fs.writeFileSync(path.join(dir, 'job.json'), JSON.stringify(this.job))
    fs.rmSync(report, { force: true })
    const args = ['job.json', '--cache-dir', path.join(this.root, cache), '--report', report]
    const { code, log } = await runCommand(args, { dir, env: this.env })
    const { ran } = fs.existsSync(report) ? JSON.parse(fs.readFileSync(report)) : {}
    return { code, log, ran, files: new Map(filesIn(dir, this.compared)) }
  }

  /** As on a new machine, where no tool has a cache of its own yet. */
  anew(folder, version, cache) {
    removeFolder(this.env.HOME)
    fs.mkdirSync(this.env.HOME)
    removeFolder(this.dirOf(folder))
    checkOut(this.dirOf(folder), NOTHING, version)
    return this.run(folder, cache)
  }
}

function expectAsClean(what, warm, clean, most) {
  const names = clean.code ? [] : [...new Set([...warm.files.keys(), ...clean.files.keys()])]
  const differing = names.filter(name => warm.files.get(name) !== clean.files.get(name))
  const outcome = { code: warm.code, differing, needless: Math.max(0, warm.ran - most) }
  expect.soft(outcome, `${what}\n${warm.log}`).toEqual({ code: clean.code, differing: [], needless: 0 })
}

/**
 * A project has `files`, a `job` to which `strict` is added, perhaps `npm` packages and `env`, and `edits`. Each edit is
 * [what it is, the most sources that may run, the files that differ, the packages if they differ].
 *
 * A script names the `programs` that it needs. Where a tool writes times or paths into its own notes, `compared` matches
 * the other files, and `holdsPath` allows a run in a checkout at another path.
 */
export async function playEdits(project) {
  const root = temporaryFolder()
  try {
    const player = new Player(root, project)
    const base = { files: project.files, npm: project.npm }
    const first = await player.anew('ci', base, 'ci-cache')
    expect(first, first.log).toMatchObject({ code: 0, log: expect.not.stringMatching(/^warning/im) })
    const moved = await player.anew('some where/else', base, 'ci-cache')
    expectAsClean('no edit, at another path', moved, first, project.holdsPath ? 1 : 0)
    await player.anew('desk', base, 'desk-cache')

    for (const [index, [what, most, files, npm = base.npm]] of project.edits.entries()) {
      const version = { files: { ...base.files, ...files }, npm }
      const clean = await player.anew('ci', version, `clean-cache-${index}`)
      expectAsClean(`${what}, in a new checkout`, await player.anew('ci', version, 'ci-cache'), clean, most)
      checkOut(player.dirOf('desk'), base, version)
      expectAsClean(`${what}, in place`, await player.run('desk', 'desk-cache'), clean, most)
      checkOut(player.dirOf('desk'), version, base)
      expectAsClean(`${what}, taken back`, await player.run('desk', 'desk-cache'), first, 0)
    }
  } finally {
    removeFolder(root)
  }
}

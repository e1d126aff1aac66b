// Plays edits on a small project under a preset, with the real tool.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { expect } from 'vitest'
import { NODE, runCommand } from '../support/hosts.js'
import { bareEnvironment, removeFolder, temporaryFolder } from '../support/workspace.js'
import { installed } from '../tools/packages.js'

export const README = { 'README.md': 'words\n' }
export const README_EDIT = ['the readme', 0, { 'README.md': 'more words\n' }]

/** Files by the letters of `names`: `each('ab', name => [path, text])`. */
export const each = (names, file) => Object.fromEntries([...names].map(file))

/** Gives the folder of programs of these conda-forge packages. They are installed once, and kept for later runs. */
function fromCondaForge(packages) {
  const prefix = path.join(os.tmpdir(), `apply-action-conda-${os.userInfo().uid}`, packages.replace(/\W+/g, '_'))
  if (!fs.existsSync(`${prefix}.done`)) {
    const channel = ['--override-channels', '--channel', 'conda-forge']
    execFileSync('micromamba', ['create', '--quiet', '--yes', '--prefix', prefix, ...channel, ...packages.split(' ')])
    fs.writeFileSync(`${prefix}.done`, '')
  }
  return path.join(prefix, 'bin')
}

const LITTER = /(^|\/)(node_modules|__pycache__|\.pytest_cache)$/

function* filesIn(dir, prefix = '') {
  for (const entry of fs.readdirSync(path.join(dir, prefix), { withFileTypes: true })) {
    const name = prefix + entry.name
    if (LITTER.test(name)) continue
    if (entry.isDirectory()) yield* filesIn(dir, `${name}/`)
    else yield [name, fs.readFileSync(path.join(dir, name), 'latin1')]
  }
}

/** A tool has `npm` or `conda` packages, or neither if it is the system's. */
export class Project {
  root = temporaryFolder()
  dir = path.join(this.root, 'repo')

  constructor({ npm, conda }) {
    const [home, temp] = ['home', 'temp'].map(name => path.join(this.root, name))
    for (const folder of [this.dir, home, temp]) fs.mkdirSync(folder)
    if (npm) execFileSync('cp', ['-R', installed(npm), this.dir])
    const folders = [...(conda ? [fromCondaForge(conda)] : []), path.dirname(NODE)]
    this.env = { ...bareEnvironment(...folders), HOME: home, TMPDIR: temp }
  }

  /** Makes the folder hold these files, as git would: one that is the same keeps its time. A null file is absent. */
  checkOut(files) {
    const present = new Map(filesIn(this.dir))
    for (const [name, text] of present) if (files[name] !== text) fs.rmSync(path.join(this.dir, name))
    for (const [name, text] of Object.entries(files)) {
      if (text === null || present.get(name) === text) continue
      fs.mkdirSync(path.dirname(path.join(this.dir, name)), { recursive: true })
      fs.writeFileSync(path.join(this.dir, name), text, 'latin1')
    }
  }

  /** Leaves only the installed packages, as on a new machine, where no tool has a cache of its own. */
  empty() {
    const inside = folder => fs.readdirSync(folder).map(name => path.join(folder, name))
    const caches = ['.cache', '.vite', '.vitest-cache'].map(name => path.join(this.dir, 'node_modules', name))
    const checkedOut = inside(this.dir).filter(file => path.basename(file) !== 'node_modules')
    for (const file of [...checkedOut, ...caches, ...inside(this.env.HOME), ...inside(this.env.TMPDIR)])
      removeFolder(file)
  }

  async run(job) {
    const [jobFile, report, cache] = ['job.json', 'report.json', 'cache'].map(name => path.join(this.root, name))
    fs.writeFileSync(jobFile, JSON.stringify(job))
    fs.rmSync(report, { force: true })
    const { code, log } = await runCommand([jobFile, '--cache-dir', cache, '--report', report], this)
    const reported = fs.existsSync(report) ? JSON.parse(fs.readFileSync(report)) : {}
    return { ...reported, code, log, tree: Object.fromEntries(filesIn(this.dir)) }
  }

  remove() {
    removeFolder(this.root)
  }
}

export async function inProject(tool, use) {
  const project = new Project(tool)
  try {
    await use(project)
  } finally {
    project.remove()
  }
}

const present = files => Object.fromEntries(Object.entries(files).filter(([, text]) => text !== null))

/**
 * Runs a check that passes on `files`, and then once for each edit of those: in new checkouts, or in one that the tool
 * has `kept` with its caches. An edit is [what it is, the most sources that may run, the files that differ, and text
 * from the log if the check is to fail]. No run may write a file.
 */
export const playEdits = (tool, { job, files, edits }) =>
  inProject(tool, async project => {
    for (const [what, most, changed, failure] of [['the first run', Infinity, {}], ['no edit', 0, {}], ...edits]) {
      const version = { ...files, ...changed }
      if (!tool.kept) project.empty()
      project.checkOut(version)
      const { code, ran, log, tree } = await project.run(job)
      const outcome = { code, needless: Math.max(0, ran - most), warns: /^warning/m.test(log), log, tree }
      const expected = { code: failure ? 1 : 0, needless: 0, warns: false, log: expect.stringContaining(failure ?? '') }
      expect(outcome, `${what}\n${log}`).toEqual({ ...expected, tree: present(version) })
    }
  })

/** Names that a tool could take for options, patterns or regular expressions. */
export const ODD_STEMS = ['-dash', 'a+b (1)', '[id]', '{x,y}', '!not', "it's $5"]

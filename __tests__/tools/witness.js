// Holds our tracer against strace, on a real tool. A process can have only one tracer, so the job runs once under each,
// at the same path. It then cannot trace its own commands, and runs them as they are.
import fs from 'node:fs'
import path from 'node:path'
import { expect } from 'vitest'
import { POSIX_PATHS } from '../../src/trace/path-rules.js'
import { DIST, NODE, runProgram } from '../support/hosts.js'
import { findProgram } from '../support/needs.js'
import { removeFolder } from '../support/workspace.js'
import { placeForTest } from '../trace/watching.js'
import { Player } from './edits.js'

/** One log for each process, with paths in hex, the folder behind each descriptor, and no other strings. */
const STRACE_FLAGS = '-ff -qq -y -xx -s0 --seccomp-bpf -e trace=%file -e verbose=none -e signal=none'.split(' ')
const NAMED_FILE = /(?:<((?:\\x..)+)>, )?"((?:\\x..)+)"(?!\.\.\.)/g
const KERNEL_VIEW = /^\/(proc|dev|sys)(\/|$)/

const unescaped = hex => Buffer.from(hex.replaceAll('\\x', ''), 'hex').toString()

/** Absolute paths, and for a call that has no folder among its arguments, perhaps a relative one. */
function* namesIn(log) {
  for (const line of log.split('\n').filter(line => !line.startsWith('getcwd'))) {
    // The first path of `symlink` is only the link's text.
    for (const [, folder, name] of [...line.matchAll(NAMED_FILE)].slice(line.startsWith('symlink') ? 1 : 0))
      yield POSIX_PATHS.joined(folder ? unescaped(folder) : '/(cwd)', unescaped(name))
  }
}

/** Runs the job by way of `wrap`, which gets its invocation and folder. */
class Watched extends Player {
  async run(folder, cache) {
    const dir = this.dirOf(folder)
    fs.writeFileSync(path.join(dir, 'job.json'), JSON.stringify(this.job))
    removeFolder(path.join(this.root, cache))
    const args = [`${DIST}/cli.js`, 'job.json', '--cache-dir', path.join(this.root, cache)]
    const invocation = this.wrap({ file: NODE, args, verbatim: false }, dir)
    const { code, log } = await runProgram(invocation.file, invocation.args, { cwd: dir, env: this.env })
    expect(code, log).toBe(0)
  }
}

export async function expectWitnessed(project) {
  const { root, tracer } = await placeForTest()
  const player = new Watched(root, project)
  const play = wrap => Object.assign(player, { wrap }).anew('ci', project, 'cache')

  async function seenByStrace() {
    const logs = fs.mkdtempSync(path.join(root, 'logs-'))
    await play(({ file, args }) => ({
      file: findProgram('strace'),
      args: [...STRACE_FLAGS, '-o', `${logs}/log`, file, ...args],
    }))
    return new Set(fs.readdirSync(logs).flatMap(name => [...namesIn(fs.readFileSync(`${logs}/${name}`, 'latin1'))]))
  }

  const first = await seenByStrace()
  let watch
  await play((invocation, dir) => (watch = tracer.watch(invocation, dir)).invocation)
  const { paths, gaps } = await watch.finish()
  const ours = [...paths.keys()]
  const isOurs = file =>
    file.startsWith('/(cwd)') ? ours.some(one => one.endsWith(file.slice('/(cwd)'.length))) : paths.has(file)
  const unseen = [...first].filter(file => !KERNEL_VIEW.test(file) && !isOurs(file))
  // Temporary files have new names in each run, so only what strace sees twice can be missing.
  const second = await seenByStrace()
  expect({ gaps, unseen: unseen.filter(file => second.has(file)) }).toEqual({ gaps: [], unseen: [] })
  expect([...second].filter(file => file.startsWith(player.dirOf('ci')))).not.toEqual([])
}

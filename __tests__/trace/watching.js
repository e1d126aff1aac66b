// Runs a program under the real tracer, with nothing of the engine around it.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { text } from 'node:stream/consumers'
import { findTracer } from '../../src/trace/find.js'
import { currentPlatform } from '../../src/util/platform.js'
import { Scratch } from '../../src/util/scratch.js'
import { bareEnvironment, removeFolder, temporaryFolder } from '../support/workspace.js'

export function compile(source, output, ...flags) {
  execFileSync('cc', ['-pthread', '-x', 'c', '-', '-o', output, ...flags], { input: source })
  return output
}

/** A folder `dir` with the files given, in which programs can be traced. A text that starts with `#!` may be run. */
export async function tracingPlace(files = {}) {
  const root = temporaryFolder()
  const dir = path.join(root, 'w')
  fs.mkdirSync(dir)
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true })
    if (typeof content !== 'string') fs.symlinkSync(content.link, path.join(dir, name))
    else fs.writeFileSync(path.join(dir, name), content, { mode: content.startsWith('#!') ? 0o755 : 0o644 })
  }
  const scratch = new Scratch(root)
  const { tracer, problem } = await findTracer({ platform: currentPlatform(), scratch })
  if (!tracer) throw new Error(problem)

  async function run(file, ...args) {
    const { invocation, finish } = tracer.watch({ file, args, verbatim: false }, dir)
    const options = { cwd: dir, env: bareEnvironment(), stdio: ['ignore', 'pipe', 'pipe'] }
    const child = spawn(invocation.file, invocation.args, options)
    const [stdout, stderr] = [text(child.stdout), text(child.stderr)]
    const [code, signal] = await once(child, 'exit')
    const logFile = invocation.args[0]
    const logFd = fs.openSync(logFile)
    const trace = await finish()
    const log = fs.readFileSync(logFd)
    fs.closeSync(logFd)
    return { ...trace, code, signal, stdout, stderr, log, logFile, uses: usesBelow(dir, trace) }
  }

  return {
    root,
    dir,
    tracer,
    run,
    shell: script => run('/bin/sh', '-c', script),
    node: script => run(process.execPath, '-e', script),
    remove: () => removeFolder(root),
  }
}

/** What was done with each path below a folder, as words such as `found read`. */
export function usesBelow(dir, { paths }) {
  const facts = ['missed', 'wasNew', 'found', 'foundEntry', 'read', 'started', 'listing', 'changed']
  const below = [...paths].filter(([file]) => file.startsWith(`${dir}/`))
  return Object.fromEntries(
    below.map(([file, use]) => [file.slice(dir.length + 1), facts.filter(fact => use[fact]).join(' ')]),
  )
}

// Runs a program under the real tracer, with nothing of the engine around it.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { text } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'
import { findTracer } from '../../src/trace/find.js'
import { currentPlatform } from '../../src/util/platform.js'
import { Scratch } from '../../src/util/scratch.js'
import { bareEnvironment, removeFolder, temporaryFolder } from '../support/workspace.js'

export function compile(source, output, ...flags) {
  execFileSync('cc', ['-pthread', '-x', 'c', '-', '-o', output, ...flags], { input: source })
  return output
}

const compiled = new Map()

/** The same programs run under each build of the tracer. */
function compileOnce(source, output) {
  if (!compiled.has(source)) compiled.set(source, fs.readFileSync(compile(source, output)))
  fs.writeFileSync(output, compiled.get(source), { mode: 0o755 })
  return output
}

const HEADERS =
  'dlfcn errno fcntl pthread sched signal stdio stdlib string sys/auxv sys/mman sys/prctl sys/ptrace sys/resource sys/stat sys/syscall sys/wait unistd'

/** The source of a C program, given the body of its `main` and what comes before that. */
export function programWith(body, before = '') {
  const includes = HEADERS.split(' ').map(header => `#include <${header}.h>\n`)
  return `#define _GNU_SOURCE\n${includes.join('')}${before}\nint main(int count, char **words, char **variables) { ${body} }`
}

export function plantFiles(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true })
    if (typeof content.link === 'string') fs.symlinkSync(content.link, path.join(dir, name))
    else fs.writeFileSync(path.join(dir, name), content, { mode: /^#!/.test(content) ? 0o755 : 0o644 })
  }
}

/**
 * A folder `dir` with the files given, in which programs can be traced. A text that starts with `#!` may be run.
 * `nativeFolder` holds another build of the tracer, as builds.js makes them.
 */
export async function tracingPlace(files = {}, nativeFolder = undefined) {
  const root = temporaryFolder()
  const dir = path.join(root, 'w')
  fs.mkdirSync(dir)
  plantFiles(dir, files)
  const { tracer, problem } = await findTracer({
    platform: currentPlatform(),
    scratch: new Scratch(root),
    nativeFolder,
  })
  if (!tracer) throw new Error(problem)

  /** `options` are those of `spawn`, `onStart` gets the child, and `tracer` is that of another place. */
  async function runWith({ onStart, env, tracer: chosen = tracer, ...options }, file, ...args) {
    const { invocation, finish } = chosen.watch({ file, args, verbatim: false }, dir)
    const [logFile] = invocation.args
    const logFd = fs.openSync(logFile)
    const stdio = ['ignore', 'pipe', 'pipe']
    const child = spawn(invocation.file, invocation.args, {
      cwd: dir,
      env: { ...bareEnvironment(), ...env },
      stdio,
      ...options,
    })
    const [stdout, stderr] = [text(child.stdout), text(child.stderr)]
    const [[code, signal]] = await Promise.all([once(child, 'exit'), onStart?.(child)])
    const trace = await finish()
    const log = fs.readFileSync(logFd)
    fs.closeSync(logFd)
    return { ...trace, code, signal, stdout, stderr, log, logFile, uses: usesBelow(dir, trace) }
  }
  const run = (file, ...args) => runWith({}, file, ...args)

  return {
    root,
    dir,
    tracer,
    run,
    runWith,
    shell: (script, options = {}) => runWith(options, '/bin/sh', '-c', script),
    node: script => run(process.execPath, '-e', script),
    c: (body, before) => run(compileOnce(programWith(body, before), `${root}/program`)),
    remove: () => removeFolder(root),
  }
}

/** As `tracingPlace`, for one test. */
export async function placeForTest(files, nativeFolder) {
  const place = await tracingPlace(files, nativeFolder)
  onTestFinished(place.remove)
  return place
}

/** What was done with each path below a folder, as words such as `found read`. */
export function usesBelow(dir, { paths }) {
  const facts = ['missed', 'wasNew', 'found', 'foundEntry', 'read', 'started', 'listing', 'changed']
  const below = [...paths].filter(([file]) => file.startsWith(`${dir}/`))
  return Object.fromEntries(
    below.map(([file, use]) => [file.slice(dir.length + 1), facts.filter(fact => use[fact]).join(' ')]),
  )
}

// The builds of the tracer that must all give the same traces, and a way to run one suite on each.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import { afterAll, beforeAll } from 'vitest'
import { C_FLAGS, LIBRARY_FLAGS, librarySources, nativeDigest, tracerSources } from '../../scripts/native.js'
import { DIST, PROJECT } from '../support/hosts.js'
import { needs } from '../support/needs.js'
import { removeFolder, temporaryFolder } from '../support/workspace.js'
import { placeForTest } from './watching.js'

const OWN = `linux-${process.arch}`

/** Each fills a folder that `findTracer` can take as its `nativeFolder`. */
export function buildAlone(folder) {
  fs.cpSync(`${DIST}/native/${OWN}/tracer`, `${folder}/${OWN}/tracer`)
}

function buildAsShipped(folder) {
  fs.cpSync(`${DIST}/native/${OWN}`, `${folder}/${OWN}`, { recursive: true })
}

/** A fault ends the tracer, so that its log has no end, or else the program that the library is in. */
function buildSanitized(folder) {
  const kept = `${PROJECT}/node_modules/.cache/sanitized-tracer/${nativeDigest().slice(0, 16)}-${os.userInfo().uid}`
  if (fs.existsSync(kept)) return fs.cpSync(kept, `${folder}/${OWN}`, { recursive: true })
  const cc = (name, args, input) =>
    execFileSync('cc', [...C_FLAGS, '-g', ...args, '-o', `${folder}/${OWN}/${name}`], { cwd: PROJECT, input })
  fs.mkdirSync(`${folder}/${OWN}`)
  // The leak checker cannot run under ptrace, and the tracer's trial traces the tracer.
  const options = 'const char *__asan_default_options(void) { return "detect_leaks=0"; }'
  cc(
    'tracer',
    ['-fsanitize=address,undefined', '-fno-sanitize-recover', '-static-libasan', ...tracerSources(), '-xc', '-'],
    options,
  )
  // The library cannot bring a sanitizer's runtime along, so it has only the checks that need none.
  const trapping = ['-fsanitize=undefined', '-fsanitize-undefined-trap-on-error', '-fstack-protector-all']
  cc('preload.so', ['-O2', '-shared', '-Wl,-z,initfirst', ...LIBRARY_FLAGS, ...trapping, ...librarySources()])
  try {
    fs.cpSync(`${folder}/${OWN}`, `${kept}.${process.pid}`, { recursive: true })
    fs.renameSync(`${kept}.${process.pid}`, kept)
  } catch {
    // Another file's tests were quicker, or the project is not ours to write to.
  }
}

const BUILDS = {
  'the tracer': { build: buildAsShipped, hasLibrary: true },
  'the tracer without its library': { build: buildAlone, hasLibrary: false },
  'the tracer under the sanitizers': { build: buildSanitized, hasLibrary: true },
}

/** `define` gets `placeWith(files)`, which gives a place for one test. */
export function onEachBuild(define, isWanted = () => true) {
  for (const [name, { build }] of Object.entries(BUILDS).filter(([, about]) => isWanted(about))) {
    needs('tracer', 'cc')(name, () => {
      let folder
      beforeAll(() => void build((folder = temporaryFolder())))
      afterAll(() => removeFolder(folder))
      define({ placeWith: files => placeForTest(files, folder) })
    })
  }
}

// How the tracer's C is compiled, and a digest of all that dist/native is built from.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { filesIn, ROOT } from './generated-files.js'

/** Another version would give other bytes. */
export const ZIG_VERSION = '0.15.2'

/** By Node's name for each processor, zig's. */
export const PROCESSORS = { x64: 'x86_64', arm64: 'aarch64' }

/** An initializer that names the first fields of a structure leaves the others zero, which is what we mean by it. */
const WARNINGS = ['-Wall', '-Wextra', '-Wshadow', '-Wvla', '-Wformat=2', '-Wno-missing-field-initializers', '-Werror']
export const C_FLAGS = ['-std=gnu11', '-D_GNU_SOURCE', ...WARNINGS]

const RELEASE_FLAGS = [...C_FLAGS, '-O2', '-s', '-fno-ident', '-ffunction-sections']
export const LIBRARY_FLAGS = [
  '-fPIC',
  '-fvisibility=hidden',
  // The compiler would turn our loops into calls of the C library, which a program may have replaced.
  '-fno-builtin',
  // A thread that is cancelled unwinds through our functions.
  '-fasynchronous-unwind-tables',
]
/** `initfirst` lets it hide the tracer's variables before another library sees them. Few segments make it quick to load. */
const LIBRARY_LINKING =
  '-shared -s --gc-sections --eh-frame-hdr --hash-style=gnu --no-rosegment -z initfirst -z now -z norelro'.split(' ')

const sourcesIn = (...folders) =>
  folders.flatMap(folder =>
    fs
      .readdirSync(path.join(ROOT, 'native', folder))
      .filter(name => name.endsWith('.c'))
      .sort()
      .map(name => `native/${folder}/${name}`),
  )

/** From the project's root. */
export const tracerSources = () => sourcesIn('tracer', 'calls', 'log')
export const librarySources = () => sourcesIn('preload')

/** The arguments of each run of zig that builds one processor's files into `out`, with a folder for what else it makes. */
export function zigRuns(processor, out, spare) {
  const compile = system => ['cc', '-target', `${PROCESSORS[processor]}-linux-${system}`, ...RELEASE_FLAGS]
  const object = `${spare}/${processor}.o`
  return [
    [...compile('musl'), '-static', '-Wl,--gc-sections', ...tracerSources(), '-o', `${out}/tracer`],
    [...compile('gnu.2.34'), ...LIBRARY_FLAGS, '-r', ...librarySources(), '-o', object],
    // `zig cc` does not pass `initfirst` on to its linker.
    ['ld.lld', ...LIBRARY_LINKING, object, '-o', `${out}/preload.so`],
  ]
}

export const NATIVE_DIGEST_FILE = 'built-from.sha256'

export function nativeDigest(root = ROOT) {
  const sources = [...filesIn(path.join(root, 'native'))].filter(([name]) => /\.[ch]$/.test(name))
  const runs = Object.keys(PROCESSORS).map(processor => zigRuns(processor, '', ''))
  const hash = createHash('sha256').update(JSON.stringify([ZIG_VERSION, runs]))
  for (const [name, bytes] of sources.sort(([a], [b]) => (a < b ? -1 : 1)))
    hash.update(`${name}\0${bytes.length}\0`).update(bytes)
  return `${hash.digest('hex')}\n`
}

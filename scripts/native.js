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

/** The name of each built file, and the arguments of the `zig cc` that makes it. */
export function nativeBuilds() {
  const common = [...C_FLAGS, '-O2', '-s', '-fno-ident']
  return Object.entries(PROCESSORS).flatMap(([processor, target]) => [
    [`linux-${processor}/tracer`, ['-target', `${target}-linux-musl`, '-static', ...common, ...tracerSources()]],
  ])
}

export const NATIVE_DIGEST_FILE = 'built-from.sha256'

export function nativeDigest(root = ROOT) {
  const sources = [...filesIn(path.join(root, 'native'))].filter(([name]) => /\.[ch]$/.test(name))
  const hash = createHash('sha256').update(JSON.stringify([ZIG_VERSION, nativeBuilds()]))
  for (const [name, bytes] of sources.sort(([a], [b]) => (a < b ? -1 : 1)))
    hash.update(`${name}\0${bytes.length}\0`).update(bytes)
  return `${hash.digest('hex')}\n`
}

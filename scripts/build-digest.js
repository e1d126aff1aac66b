// A digest of all that dist/ is built from. The build leaves it there, so that tests can tell a stale build cheaply.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { filesIn, ROOT } from './generated-files.js'
import { NATIVE_DIGEST_FILE, nativeDigest } from './native.js'

export const DIGEST_FILE = 'built-from.sha256'

/** The lock file stands for the packages, and holds the version too. */
const BESIDE_THE_SOURCE = ['package-lock.json', 'tsconfig.json', 'scripts/bundle.js']

export function buildDigest(root = ROOT) {
  const sources = [...filesIn(path.join(root, 'src'))].filter(([name]) => name.endsWith('.ts'))
  const others = BESIDE_THE_SOURCE.map(name => [name, fs.readFileSync(path.join(root, name))])
  const hash = createHash('sha256')
  for (const [name, bytes] of [...sources, ...others].sort(([a], [b]) => (a < b ? -1 : 1)))
    hash.update(`${name}\0${bytes.length}\0`).update(bytes)
  return `${hash.digest('hex')}\n`
}

/** Why dist/ must not be tested, if it must not. A build that APPLY_ACTION_DIST names is taken as it is. */
export function staleBuild(root = ROOT, env = process.env) {
  if (env.APPLY_ACTION_DIST) return undefined
  const stale = (folder, command) =>
    `${folder} was not built from the source as it is now, so the tests would try old code. Run "npm run ${command}" first.`
  const holds = (name, digest) => {
    const file = path.join(root, 'dist', name)
    return fs.existsSync(file) && fs.readFileSync(file, 'utf8') === digest
  }
  if (!holds(DIGEST_FILE, buildDigest(root))) return stale('dist/', 'bundle')
  return holds(`native/${NATIVE_DIGEST_FILE}`, nativeDigest(root)) ? undefined : stale('dist/native/', 'build:native')
}

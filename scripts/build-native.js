// Builds dist/native, or with --check compares it with a fresh build. ZIG names the compiler, if it is not on PATH.
import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { filesIn, requireCurrent, ROOT } from './generated-files.js'
import { NATIVE_DIGEST_FILE, nativeDigest, PROCESSORS, ZIG_VERSION, zigRuns } from './native.js'

const { values } = parseArgs({ options: { check: { type: 'boolean' } } })
const zig = process.env.ZIG || 'zig'
const out = path.join(ROOT, 'dist/native')

function requireZig() {
  const version = spawnSync(zig, ['version'], { encoding: 'utf8' }).stdout?.trim()
  if (version === ZIG_VERSION) return
  console.error(`This needs zig ${ZIG_VERSION}, and "${zig}" is ${version || 'missing'}. One way to get it:`)
  console.error(`  micromamba create -y -p ~/zig -c conda-forge zig=${ZIG_VERSION} && export ZIG=~/zig/bin/zig`)
  process.exit(1)
}

function build(folder, spare) {
  for (const processor of Object.keys(PROCESSORS)) {
    const own = path.join(folder, `linux-${processor}`)
    fs.mkdirSync(own, { recursive: true })
    for (const args of zigRuns(processor, own, spare)) execFileSync(zig, args, { cwd: ROOT, stdio: 'inherit' })
  }
  fs.writeFileSync(path.join(folder, NATIVE_DIGEST_FILE), nativeDigest())
}

requireZig()
const fresh = fs.mkdtempSync(path.join(os.tmpdir(), 'native-'))
try {
  build(path.join(fresh, 'native'), fresh)
  if (values.check) requireCurrent(filesIn(path.join(fresh, 'native')), filesIn(out), 'npm run build:native')
  else {
    fs.rmSync(out, { recursive: true, force: true })
    fs.cpSync(path.join(fresh, 'native'), out, { recursive: true })
  }
} catch (error) {
  // The compiler has said what is wrong.
  if (!error.status) throw error
  process.exitCode = 1
} finally {
  fs.rmSync(fresh, { recursive: true })
}

// Runs the arm64 tracer in a whole emulated machine, since qemu-user has no ptrace. Node is very slow
// there, so the machine only runs programs and sends their logs back. __tests__/trace/arm64.qemu.js judges them.
import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { ROOT } from './generated-files.js'

const FOLDER = path.join(ROOT, 'node_modules', '.cache', 'arm64')
const zig = process.env.ZIG || 'zig'

/** Unpacks Debian's arm64 packages, with lists and a cache of apt's that are ours alone. */
function fetchSystem(system) {
  const work = `${system}.part`
  fs.rmSync(work, { recursive: true, force: true })
  for (const folder of ['lists/partial', 'cache', 'root']) fs.mkdirSync(path.join(work, folder), { recursive: true })
  const settings = [
    'APT::Architecture=arm64',
    'APT::Architectures=arm64',
    `Dir::State::Lists=${work}/lists`,
    `Dir::Cache=${work}/cache`,
    'Dir::State::status=/dev/null',
    'APT::Sandbox::User=root',
  ]
  const apt = (program, ...args) =>
    execFileSync(program, [...settings.flatMap(setting => ['-o', setting]), ...args], { cwd: work, encoding: 'utf8' })
  apt('apt-get', 'update')
  const [kernel] = /linux-image-\d\S+/.exec(apt('apt-cache', 'depends', 'linux-image-cloud-arm64'))
  apt('apt-get', 'download', kernel, 'busybox-static', 'libc6')
  for (const name of fs.readdirSync(work).filter(name => name.endsWith('.deb')))
    execFileSync('dpkg-deb', ['--extract', name, 'root'], { cwd: work })
  fs.renameSync(path.join(work, 'root'), system)
  fs.rmSync(work, { recursive: true })
}

const missing = [zig, 'qemu-system-aarch64', 'cpio', 'apt-get'].filter(program => spawnSync(program, ['--help']).error)
if (missing.length) {
  console.error(
    `Missing: ${missing.join(', ')}. This needs Debian with qemu-system-arm and cpio, and zig on PATH or in ZIG.`,
  )
  process.exit(2)
}
const system = path.join(FOLDER, 'system')
if (!fs.existsSync(system)) fetchSystem(system)

const env = { ...process.env, ZIG: zig, APPLY_ACTION_ARM64_SYSTEM: system }
const vitest = [path.join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--project', 'arm64']
process.exitCode = spawnSync(process.execPath, vitest, { cwd: ROOT, env, stdio: 'inherit' }).status ?? 1

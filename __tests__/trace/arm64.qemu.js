// The arm64 tracer, under qemu-system, must give the traces that this machine's gives for the same random operations.
// "npm run test:arm64" fetches the system that it boots, and runs this file.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { filesIn } from '../../scripts/generated-files.js'
import { PROCESSORS } from '../../scripts/native.js'
import { Log } from '../../src/trace/linux/log.js'
import { DIST } from '../support/hosts.js'
import { seeded } from '../support/properties.js'
import { anyOperations, comparable, plant, SOURCE } from './operations.js'
import { compile, placeForTest } from './watching.js'

const { APPLY_ACTION_ARM64_SYSTEM: SYSTEM, ZIG } = process.env
const CASES = fc.sample(anyOperations, seeded(40))
/** The program of each way to run a case, and the variables that it gets. */
const WAYS = {
  'with the library': ['glibc', ''],
  'without the library': ['glibc', 'LD_PRELOAD='],
  'with musl': ['musl', ''],
}

const quoted = word => `'${word}'`
const inSystem = name => ['', 'usr'].map(prefix => path.join(SYSTEM, prefix, name)).find(file => fs.existsSync(file))

/** The results go to the console at the end, as an archive in Base64. */
function initScript(dir) {
  const runs = Object.values(WAYS).flatMap(([program, variables], way) =>
    CASES.map(
      (operations, index) =>
        `trace ${way}.${index} '${variables}' /${program} ${operations.flat().map(quoted).join(' ')}`,
    ),
  )
  return `#!/bin/busybox sh
/bin/busybox --install -s /bin; export PATH=/bin; umask ${process.umask().toString(8)}
mount -t proc proc /proc; mount -t devtmpfs dev /dev; mkdir -p ${path.dirname(dir)}; mount -t tmpfs tmp ${path.dirname(dir)}
echo 1 > /proc/sys/kernel/yama/ptrace_scope
mkdir /results
trace() {
  result=/results/$1 variables=$2; shift 2
  rm -rf ${dir}; cp -a /planted ${dir}; : > $result.log
  (cd ${dir}; env $variables /native/tracer $result.log "$@" > $result.out 2>&1)
}
trace loaded '' /loaded
${runs.join('\n')}
while pidof tracer > /dev/null; do sleep 1; done
echo BEGIN; tar -cz -C /results . | base64; echo END
poweroff -f
`
}

const LOADED = `#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>
int main(void) { struct rusage usage; for (int i = 0; i < 2000; i++) access("a", 0);
  getrusage(RUSAGE_SELF, &usage); printf("%ld", usage.ru_nvcsw); }`

function boot({ root, dir }) {
  const image = path.join(root, 'image')
  const copy = (from, to) => fs.cpSync(from, path.join(image, to), { recursive: true, dereference: true })
  for (const name of ['bin/busybox', 'lib/ld-linux-aarch64.so.1', 'lib/aarch64-linux-gnu/libc.so.6'])
    copy(inSystem(name), name)
  copy(`${DIST}/native/linux-arm64`, 'native')
  plant(dir)
  copy(dir, 'planted')
  for (const folder of ['proc', 'dev']) fs.mkdirSync(path.join(image, folder))
  for (const [name, system, source] of [
    ['glibc', 'gnu.2.34', SOURCE],
    ['musl', 'musl', SOURCE],
    ['loaded', 'gnu.2.34', LOADED],
  ]) {
    fs.writeFileSync(`${root}/${name}.c`, source)
    execFileSync(ZIG, [
      'cc',
      '-target',
      `aarch64-linux-${system}`,
      '-O1',
      '-w',
      `${root}/${name}.c`,
      '-o',
      `${image}/${name}`,
    ])
  }
  fs.writeFileSync(`${image}/init`, initScript(dir), { mode: 0o755 })
  execFileSync('sh', ['-c', 'find . | cpio --quiet -o -H newc -R 0:0 > ../initrd'], { cwd: image })

  const kernel = path.join(
    SYSTEM,
    'boot',
    fs.readdirSync(`${SYSTEM}/boot`).find(name => name.startsWith('vmlinuz')),
  )
  const machine = '-machine virt -cpu cortex-a72 -smp 1 -m 512 -nographic -nic none -no-reboot'.split(' ')
  const booting = ['-kernel', kernel, '-initrd', `${root}/initrd`, '-append', 'console=ttyAMA0 quiet panic=-1']
  const options = { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'], timeout: 1_500_000, maxBuffer: Infinity }
  const console = execFileSync('qemu-system-aarch64', [...machine, ...booting], options)
  const [, archive] = /^BEGIN\r?$([^]*)^END/m.exec(console) ?? expect.fail(console.slice(-2000))
  fs.mkdirSync(`${root}/results`)
  execFileSync('tar', ['-xz', '-C', `${root}/results`], { input: Buffer.from(archive, 'base64') })
  return filesIn(`${root}/results`)
}

/** The two machines have other programs and libraries, so only what lies in the folder is compared. */
const below = (dir, { paths, processes, gaps }) => ({
  paths: new Map([...paths].filter(([file]) => file.startsWith(dir))),
  processes: processes.map(({ parent, args }) => [parent, args]),
  gaps,
})

it('the arm64 tracer gives the same traces of random operations as this one', { timeout: 1_800_000 }, async () => {
  const place = await placeForTest()
  const sent = boot(place)
  // A process gives up the processor at each stop, so this shows that the library works there.
  expect(Number(sent.get('loaded.out'))).toBeLessThan(500)

  // musl's `realpath` asks other questions than glibc's, so each is held against its own kind.
  const programs = { glibc: compile(SOURCE, `${place.root}/glibc`), musl: `${place.root}/x-musl` }
  execFileSync(ZIG, [
    'cc',
    '-target',
    `${PROCESSORS[process.arch]}-linux-musl`,
    '-O1',
    '-w',
    `${place.root}/musl.c`,
    '-o',
    programs.musl,
  ])
  for (const [way, [name, [program]]] of Object.entries(WAYS).entries()) {
    for (const [index, operations] of CASES.entries()) {
      plant(place.dir)
      const here = await place.run(programs[program], ...operations.flat())
      // Reading a log asks the disk a few things. It is now as the other machine left its own.
      const log = new Log()
      log.write(sent.get(`${way}.${index}.log`))
      const what = `${name}: ${operations.join('; ')}`
      expect(comparable(String(sent.get(`${way}.${index}.out`))), what).toEqual(comparable(await here.stdout))
      expect(below(place.dir, log.trace()), what).toEqual({ ...below(place.dir, here), gaps: [] })
    }
  }
})

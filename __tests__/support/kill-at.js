// Preloaded into the command. It kills the process at the KILL_AT-th change to the disk, halfway through if that is a write.
import fs from 'node:fs'

let left = Number(process.env.KILL_AT)
const CHANGES = [
  'writeSync',
  'writeFileSync',
  'renameSync',
  'linkSync',
  'mkdirSync',
  'rmSync',
  'chmodSync',
  'unlinkSync',
]

for (const name of CHANGES) {
  const real = fs[name]
  fs[name] = (...args) => {
    if (--left !== 0) return real(...args)
    if (name === 'writeSync') real(args[0], args[1].subarray(0, args[1].length >> 1))
    process.kill(process.pid, 'SIGKILL')
  }
}

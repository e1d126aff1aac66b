import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { flagsFor } from './checkout.js'
import { DIST, NODE, runProgram } from './hosts.js'

const NOBODY = 65534

/** Runs the command as someone whom permissions bind. */
export function unprivileged(run, job) {
  if (process.getuid() !== 0) return run.command(job)
  const machine = path.dirname(run.callLog)
  fs.cpSync(DIST, `${machine}/dist`, { recursive: true })
  if (!fs.existsSync(`${machine}/node`)) fs.copyFileSync(NODE, `${machine}/node`)
  fs.chmodSync(path.dirname(machine), 0o755)
  return run.noting(() => {
    execFileSync('chown', ['-R', `${NOBODY}`, machine])
    const options = { cwd: run.dir, env: run.env, uid: NOBODY }
    return runProgram(`${machine}/node`, [`${machine}/dist/cli.js`, ...flagsFor(job)], options)
  })
}

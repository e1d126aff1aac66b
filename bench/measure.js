// Times shell commands in a bare environment, and takes their peak memory from GNU time.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'

export const median = values => values.toSorted((a, b) => a - b)[values.length >> 1]

/** Peak memory is that of the largest single process. Throws if the command fails or does not print `expects`. */
export async function measure({ line, dir, env, expects = /^/ }, scratch) {
  const [usage, errors] = ['usage', 'errors'].map(name => path.join(scratch, name))
  const log = fs.openSync(errors, 'w')
  const options = {
    cwd: dir,
    env: { PATH: '/usr/bin:/bin', HOME: scratch, LANG: 'C.UTF-8', ...env },
    // The action has its closing line on standard output.
    stdio: ['ignore', env?.GITHUB_ACTIONS ? log : 'ignore', log],
  }
  const began = performance.now()
  const [code] = await once(spawn('/usr/bin/time', ['-f', '%M', '-o', usage, 'sh', '-c', line], options), 'exit')
  const seconds = (performance.now() - began) / 1000
  fs.closeSync(log)
  const said = fs.readFileSync(errors, 'utf8')
  if (code !== 0 || !expects.test(said)) throw new Error(`${line} ended with ${code}, and said:\n${said.slice(-2000)}`)
  return { seconds, megabytes: Number(fs.readFileSync(usage, 'utf8')) * 0.001024 }
}

/** Runs each contender in turn, round after round. A contender is a command, or a function that prepares one. */
export async function interleaved(contenders, rounds, scratch) {
  const samples = Object.fromEntries(Object.keys(contenders).map(name => [name, []]))
  // The first round fills the system's caches, and is not counted.
  for (let round = 0; round <= rounds; round++) {
    for (const [name, contender] of Object.entries(contenders)) {
      const sample = await measure(typeof contender === 'function' ? await contender(round) : contender, scratch)
      if (round > 0) samples[name].push(sample)
    }
  }
  return samples
}

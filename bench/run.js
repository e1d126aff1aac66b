// npm run bench [-- --rounds N] [TEXT...]: all workloads, or those whose name holds one of the texts.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { NODE } from '../__tests__/support/hosts.js'
import { interleaved, measure, median } from './measure.js'
import { ONE_EDIT_WORKLOADS } from './one-edit.js'
import { PRESET_WORKLOADS } from './presets.js'
import { RUN_WORKLOADS } from './run-step.js'
import { TRACING_WORKLOADS } from './tracing.js'
import { WORKLOADS as UNTRACED_WORKLOADS } from './workloads.js'

const WORKLOADS = {
  ...UNTRACED_WORKLOADS,
  ...ONE_EDIT_WORKLOADS,
  ...TRACING_WORKLOADS,
  ...RUN_WORKLOADS,
  ...PRESET_WORKLOADS,
}

const { values, positionals } = parseArgs({
  options: { rounds: { type: 'string', default: '5' } },
  allowPositionals: true,
})
const rounds = Number(values.rounds)
const chosen = Object.entries(WORKLOADS).filter(
  ([name]) => !positionals.length || positionals.some(text => name.includes(text)),
)
const missing = ['time', 'ant', 'parallel', 'make', 'ninja', 'xargs', 'cc', 'ccache'].filter(
  tool => !fs.existsSync(`/usr/bin/${tool}`),
)
if (missing.length || !chosen.length || !(rounds >= 1)) {
  console.error(
    missing.length
      ? `Missing: ${missing.join(', ')}. On Debian: apt-get install time ant parallel make ninja-build findutils gcc ccache`
      : `Give --rounds a number, and any part of a name of: ${Object.keys(WORKLOADS).join('; ')}`,
  )
  process.exit(2)
}

/** Each peer is held against all contenders that are ours, or else against the first. A goal may allow `plusSeconds`. */
function report(samples, { atMost = {}, plusSeconds = 0 }) {
  const names = Object.keys(samples)
  const ours = names.filter((name, index) => index === 0 || name.startsWith('ours'))
  for (const [name, own] of Object.entries(samples)) {
    const seconds = median(own.map(sample => sample.seconds))
    const peak = Math.max(...own.map(sample => sample.megabytes))
    // Each round has its own ratio, so that a slow spell of the machine falls on both sides of it.
    const ratiosLess = allowed =>
      ours.map(one => median(own.map((sample, round) => (samples[one][round].seconds - allowed) / sample.seconds)))
    const ratios = ratiosLess(0)
    const verdict = Math.max(...ratiosLess(plusSeconds)) <= atMost[name] ? 'met' : 'MISSED'
    const goal =
      name in atMost ? `, goal ${atMost[name]}${plusSeconds ? ` plus ${plusSeconds} s` : ''}: ${verdict}` : ''
    const against = ours.includes(name)
      ? ''
      : `  we take ${ratios.map(ratio => ratio.toFixed(3)).join(' and ')} of this${goal}`
    console.log(`  ${name.padEnd(24)}${seconds.toFixed(3).padStart(8)} s${peak.toFixed(0).padStart(6)} MB${against}`)
  }
}

const version = String(spawnSync(NODE, ['--version']).stdout).trim()
console.log(`Node ${version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}, medians of ${rounds} rounds`)
for (const [name, { contenders, ...goals }] of chosen) {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'apply-bench-'))
  const endings = [() => fs.rmSync(scratch, { recursive: true })]
  const tools = { run: command => measure(command, scratch), atEnd: ending => endings.push(ending) }
  // It is the home folder too, and a user's has this folder, where the command keeps Node's compile cache.
  fs.mkdirSync(path.join(scratch, '.cache'))
  console.log(name)
  try {
    report(await interleaved(await contenders({ dir: path.join(scratch, 'work'), ...tools }), rounds, scratch), goals)
  } finally {
    for (const ending of endings) ending()
  }
}

// How a host that owns its process sets V8 for each stage of a job.
import type { Stage } from '../apply.js'
import { builtin } from '../util/builtin.js'

/** V8 prints an error for a flag that it does not know. */
const onlyIn = (version: string, flag: string) => (process.versions.v8.startsWith(`${version}.`) ? [flag] : [])

const FLAGS: Record<Stage, readonly string[]> = {
  cache: [
    // Left alone, V8 lets garbage grow to three times what a large job with records holds.
    '--heap-growing-percent=15',
    '--semi-space-growth-factor=1',
    // Little of the young heap survives, and helper threads would have to wait for cores that the commands are using.
    '--no-parallel-scavenge',
    // Node 24 would collect no young garbage while it marks the old, which adds up to 50 MB.
    ...onlyIn('13.6', '--no-separate-gc-phases'),
  ],
  // Node 20 would spend more on optimising code that runs once for each command than thousands of commands win back.
  commands: onlyIn('11.3', '--interrupt-budget=1000000'),
}

export function tuneV8(stage: Stage): void {
  for (const flag of FLAGS[stage]) builtin('node:v8').setFlagsFromString(flag)
}

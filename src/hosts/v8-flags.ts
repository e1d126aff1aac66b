import { builtin } from '../util/builtin.js'

/** For a host that owns its process, and a job that uses the cache. */
export function tuneV8(): void {
  const v8 = builtin('node:v8')
  // Left alone, V8 lets garbage grow to three times what a large job with records holds.
  v8.setFlagsFromString('--heap-growing-percent=15')
  v8.setFlagsFromString('--semi-space-growth-factor=1')
  // Little of the young heap survives, and helper threads would have to wait for cores that the commands are using.
  v8.setFlagsFromString('--no-parallel-scavenge')
  // Node 24 collects no young garbage while it marks the old, which adds up to 50 MB. Later ones may not know the flag.
  if (process.versions.v8.startsWith('13.6.')) v8.setFlagsFromString('--no-separate-gc-phases')
}

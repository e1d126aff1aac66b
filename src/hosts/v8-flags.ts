// For a host that owns its process. Left alone, V8 lets garbage grow to three times what a large job with records holds.
import { builtin } from '../util/builtin.js'

const FLAGS = [
  '--heap-growing-percent=15',
  '--semi-space-growth-factor=1',
  // Little of the young heap survives, and helper threads would have to wait for cores that the commands are using.
  '--no-parallel-scavenge',
]

export function keepHeapSmall(): void {
  for (const flag of FLAGS) builtin('node:v8').setFlagsFromString(flag)
}

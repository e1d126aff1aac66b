// Finds this machine's tracer, so that a job learns before its first command whether it can be traced.
import type { Platform } from '../util/platform.js'
import type { Scratch } from '../util/scratch.js'
import { findLinuxTracer } from './linux/find.js'
import type { Tracing } from './tracer.js'

interface Place {
  readonly platform: Platform
  readonly scratch: Scratch
  /** Where the tracer's built files are, if not in this package's `dist/native`. */
  readonly nativeFolder?: string
}

const SYSTEM_NAMES: Partial<Record<NodeJS.Platform, string>> = { darwin: 'macOS', win32: 'Windows' }

export async function findTracer({ platform: { os, arch }, scratch, nativeFolder }: Place): Promise<Tracing> {
  if (os === 'linux') return findLinuxTracer({ arch, scratch, nativeFolder })
  return { tracer: undefined, problem: `Commands can be traced only on Linux, and this is ${SYSTEM_NAMES[os] ?? os}.` }
}

// A compiler that is told `-march=native` asks the processor itself what it can do, which no trace shows.
import fs from 'node:fs'
import os from 'node:os'
import { digestOf } from '../../util/hash.js'

/** As in `-march=native`, `-mtune=native` and `-C target-cpu=native`. */
export const asksForNative = (text: string): boolean => /=native\b/.test(text)

/** The lines of /proc/cpuinfo that name a model or its features, on x64 and on arm64. Its speed varies by the moment. */
const MODEL_OR_FEATURES =
  /^(vendor_id|cpu family|model|model name|flags|Features|CPU (implementer|architecture|variant|part))\s*:/

/** The same for any number of cores of the same kinds. */
export function describeProcessor(cpuinfo: string): string[] {
  const lines = cpuinfo.split('\n').filter(line => MODEL_OR_FEATURES.test(line))
  // Kernels differ in the order of the features.
  return [...new Set(lines)].map(line => line.trim().split(/\s+/).sort().join(' ')).sort()
}

function description(): string[] {
  try {
    return describeProcessor(fs.readFileSync('/proc/cpuinfo', 'latin1'))
  } catch {
    return [...new Set(os.cpus().map(cpu => cpu.model))]
  }
}

let digest: string | undefined

export const processorDigest = (): string => (digest ??= digestOf(description()))

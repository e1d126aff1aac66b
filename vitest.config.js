import { defineConfig } from 'vitest/config'
import { SUITES_APART } from './__tests__/support/suites.js'

const COMMON = {
  // A guard against hangs, not a measure of speed.
  testTimeout: 600_000,
  hookTimeout: 600_000,
  maxConcurrency: 3,
  // The tests' own servers are never reached through this machine's proxy.
  env: { no_proxy: `127.0.0.1,${process.env.no_proxy ?? process.env.NO_PROXY ?? ''}` },
}

const filesOf = suite => `__tests__/${suite}/**/*.test.js`
const apart = Object.keys(SUITES_APART)

export default defineConfig({
  test: {
    // Vitest would leave a core idle, which on two cores is half of them.
    maxWorkers: '100%',
    globalSetup: '__tests__/support/global-setup.js',
    projects: [
      { test: { ...COMMON, name: 'main', include: ['__tests__/**/*.test.js'], exclude: apart.map(filesOf) } },
      ...apart.map(name => ({ test: { ...COMMON, name, include: [filesOf(name)] } })),
      // scripts/test-arm64.js fetches what this one needs.
      ...(process.env.APPLY_ACTION_ARM64_SYSTEM
        ? [{ test: { ...COMMON, name: 'arm64', include: ['**/*.qemu.js'] } }]
        : []),
    ],
  },
})

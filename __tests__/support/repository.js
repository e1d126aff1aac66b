// A repository with a cache service. Each checkout is a workflow run on a new machine.
import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { test } from 'vitest'
import { CacheService } from './cache-service.js'
import { Checkout } from './checkout.js'
import { isWindows, removeFolder, temporaryFolder } from './workspace.js'

/** A shell script that first notes its arguments, so that a test can tell which commands ran. */
export const script = (body = '') => `#!/bin/sh\necho "$*" >> "$CALLS"\n${body}\n`

export const numbered = (count, stem = 'f') => Array.from({ length: count }, (_, i) => stem + `${i}`.padStart(5, '0'))

export const without = (files, name) => Object.fromEntries(Object.entries(files).filter(([key]) => key !== name))

/** Waits for something that another process does. The test's own timeout ends a wait in vain. */
export async function until(holds) {
  while (!holds()) await sleep(20)
}

export function isRunning(pid) {
  const state = String(spawnSync('ps', ['-o', 'state=', '-p', String(pid).trim()]).stdout).trim()
  return state !== '' && !state.startsWith('Z')
}

/** A test that may ask for `checkout` and `service`. */
export const itAnywhere = test.extend({
  // Vitest reads a fixture's needs from this pattern.
  // eslint-disable-next-line no-empty-pattern
  async service({}, use) {
    const service = await new CacheService().start()
    await use(service)
    service.close()
  },
  async checkout({ service }, use) {
    const root = temporaryFolder()
    let machines = 0
    await use((files, { cache = service.v2, env, folder } = {}) => {
      return new Checkout(path.join(root, `machine-${++machines}`), files, { folder, env: { ...cache, ...env } })
    })
    removeFolder(root)
  },
})

/** The same, for tests whose programs are shell scripts. The Windows suite has programs of its own. */
export const it = itAnywhere.skipIf(isWindows)

/** Waits for the commands that a killed job has left behind in a folder. */
export const untilQuiet = folder =>
  until(() => !String(spawnSync('ps', ['-Aww', '-o', 'args=']).stdout).includes(folder))

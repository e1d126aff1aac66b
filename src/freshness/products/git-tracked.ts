// Asks git which files it tracks.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { gitRootOf } from '../../cache/workspace.js'
import { addAncestors } from '../../util/paths.js'

/** The files in a repository's index and the folders around them, or undefined if git will not say. */
function trackedIn(root: string, env: NodeJS.ProcessEnv): Set<string> | undefined {
  const args = ['-c', 'core.fsmonitor=false', 'ls-files', '-z']
  const { status, stdout } = spawnSync('git', args, {
    cwd: root,
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
    windowsHide: true,
  })
  if (status !== 0) return undefined
  const tracked = new Set<string>()
  for (const name of stdout.split('\0').filter(Boolean)) {
    const file = path.join(root, name)
    tracked.add(file)
    addAncestors(file, tracked)
  }
  return tracked
}

/** Tells whether git may track an existing file, whose time is then only that of the checkout. */
export function gitTracking(env: NodeJS.ProcessEnv): (file: string) => boolean {
  const folders = new Map<string, { real: string; root: string | undefined }>()
  const indexes = new Map<string, Set<string> | undefined>()
  const locate = (folder: string) => {
    const real = fs.realpathSync.native(folder)
    return { real, root: gitRootOf(real) }
  }
  return file => {
    const folder = path.dirname(file)
    const { real, root } = folders.get(folder) ?? locate(folder)
    folders.set(folder, { real, root })
    if (root === undefined) return false
    if (!indexes.has(root)) indexes.set(root, trackedIn(root, env))
    return indexes.get(root)?.has(path.join(real, path.basename(file))) ?? true
  }
}

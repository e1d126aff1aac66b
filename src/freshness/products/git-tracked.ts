// Tells which files git tracks.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { gitRootOf } from '../../cache/workspace.js'
import { namesInIndex } from '../../sources/git-index.js'
import { addAncestors } from '../../util/paths.js'
import { errorCode } from '../../util/system-error.js'

const SHA1_BYTES = 20

/** Git may be missing, or refuse a checkout that another user owns, as in many containers. Its index is then read here. */
function namesIn(root: string, env: NodeJS.ProcessEnv): string[] | undefined {
  const args = ['-c', 'core.fsmonitor=false', 'ls-files', '-z']
  const { status, stdout } = spawnSync('git', args, {
    cwd: root,
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
    windowsHide: true,
  })
  if (status === 0) return stdout.split('\0').filter(Boolean)
  try {
    return namesInIndex(path.join(root, '.git', 'index'), SHA1_BYTES)
  } catch (error) {
    return errorCode(error) === 'ENOENT' ? [] : undefined
  }
}

/** The files in a repository's index and the folders around them, or undefined if that cannot be told. */
function trackedIn(root: string, env: NodeJS.ProcessEnv): Set<string> | undefined {
  const names = namesIn(root, env)
  const tracked = names && new Set(names.map(name => path.join(root, name)))
  const folders = new Set<string>()
  for (const file of tracked ?? []) addAncestors(file, folders)
  for (const folder of folders) tracked?.add(folder)
  return tracked
}

/** Tells whether git may track an existing file. Where that cannot be told, it may. */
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

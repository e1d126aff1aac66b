// From version 22, Node can keep the code that it compiled for the command, and it checks that code before using it.
import { lstatSync, mkdirSync } from 'node:fs'
import Module from 'node:module'
import { isAbsolute, join } from 'node:path'

/**
 * Whoever can write to the cache decides what runs, so the folder must be the user's alone. Node's default, in the shared
 * temporary folder, need not be. On Windows we cannot tell.
 */
function privateFolder({ XDG_CACHE_HOME, HOME }: NodeJS.ProcessEnv): string | undefined {
  const parent = XDG_CACHE_HOME ?? join(HOME ?? '', '.cache')
  if (!isAbsolute(parent) || !process.getuid) return undefined
  const folder = join(parent, 'apply-action')
  try {
    // A user with no cache folder is not given one.
    if (!lstatSync(folder, { throwIfNoEntry: false })) mkdirSync(folder, { mode: 0o700 })
    const stats = lstatSync(folder)
    return stats.isDirectory() && stats.uid === process.getuid() && (stats.mode & 0o022) === 0 ? folder : undefined
  } catch {
    return undefined
  }
}

export function useCompileCache(env: NodeJS.ProcessEnv): void {
  const { enableCompileCache } = Module as { enableCompileCache?: (folder: string) => unknown }
  if (!enableCompileCache || env['NODE_DISABLE_COMPILE_CACHE']) return
  const folder = privateFolder(env)
  if (folder !== undefined) enableCompileCache(folder)
}

// A tool's own cache is ignored, but it can stand in for a file that the tool then only asks about. This tells where it did.
import path from 'node:path'
import type { Workspace } from '../../cache/workspace.js'
import { isToolCache } from './ignores.js'
import type { Uses } from './uses.js'

const BYTECODE = /^(.*?)(?:\/__pycache__)?\/([^/]+?)\.(?:cpython|pypy)[^/]*\.pyc$/s

/** These hold logs and names of tests, or code whose source is read all the same. Bytecode has a rule of its own. */
const STANDS_IN_FOR_NOTHING =
  /\/(__pycache__|\.pytest_cache|node-compile-cache|v8-compile-cache[^/]*|\.npm|hsperfdata_[^/]*|fontconfig|telemetry)\//

/** The Python modules that the command read in their compiled form. With PYTHONPYCACHEPREFIX, that lies in another tree. */
export function modulesBehindBytecode({ byFile, ignored }: Uses): Set<string> {
  const folders = new Map<string, string[]>()
  for (const { path: traced, use } of [...ignored, ...byFile.values()]) {
    const [, folder, stem] = (use.opens > 0 && traced.file.endsWith('.pyc') && BYTECODE.exec(traced.file)) || []
    if (folder !== undefined && !folders.get(`${stem}.py`)?.push(folder)) folders.set(`${stem}.py`, [folder])
  }
  const isCompiled = (file: string) => folders.get(path.basename(file))?.some(one => one.endsWith(path.dirname(file)))
  return new Set(folders.size ? [...byFile.keys()].filter(isCompiled) : [])
}

/** The files of tools' caches that were there before the command, and that it read. */
export function warmCacheFiles({ ignored }: Uses, workspace: Workspace): string[] {
  const read = ignored.filter(({ use }) => use.opens > 0 && !use.listing).map(({ path: traced }) => traced.file)
  return read.filter(file => isToolCache(file, workspace) && !STANDS_IN_FOR_NOTHING.test(file))
}

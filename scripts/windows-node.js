import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { ROOT } from './generated-files.js'

/** Node 24 does not start under Wine 8. */
const PACKAGE = ['--platform', 'win-64', '--override-channels', '--channel', 'conda-forge', 'nodejs=20']

/** The `node.exe` that the user names, or else conda-forge's, which is fetched once. Undefined if there is neither. */
export function windowsNode() {
  const named = process.env.APPLY_ACTION_WINDOWS_NODE
  const folder = path.join(ROOT, 'node_modules', '.cache', 'windows-node')
  const file = named ? path.resolve(named) : path.join(folder, 'node.exe')
  if (!named && !fs.existsSync(file))
    spawnSync('micromamba', ['create', '--yes', '--quiet', '--prefix', folder, ...PACKAGE], { stdio: 'inherit' })
  return fs.existsSync(file) ? file : undefined
}

// Runs the Windows suite: as it is on Windows, and elsewhere on Windows Node under Wine.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { staleBuild } from './build-digest.js'
import { ROOT } from './generated-files.js'
import { windowsNode } from './windows-node.js'

const SUITE = ['--test-reporter=spec', ...process.argv.slice(2), '__tests__/windows/suite.js']

function underWine() {
  const node = windowsNode()
  if (!node) {
    console.error(
      'No Node for Windows. Install micromamba, or name a node.exe of Node 20 in APPLY_ACTION_WINDOWS_NODE.',
    )
    return 2
  }
  const prefix = fs.mkdtempSync(path.join(os.tmpdir(), 'apply-wine-'))
  // Without these two libraries, a new prefix does not ask to download .NET and a browser.
  const env = { ...process.env, WINEPREFIX: prefix, WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' }
  try {
    if (spawnSync('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' }).status !== 0) {
      console.error('Wine does not start. On Debian: apt-get install --no-install-recommends wine wine64')
      return 2
    }
    // Under Wine, Node starts only with files as its standard streams.
    const [input, log] = ['input', 'log'].map(name => path.join(prefix, name))
    const stdio = [fs.openSync(input, 'w+'), fs.openSync(log, 'a'), fs.openSync(log, 'a')]
    const { status } = spawnSync('wine', [node, ...SUITE], { cwd: ROOT, env: { ...env, UNDER_WINE: 'true' }, stdio })
    process.stdout.write(fs.readFileSync(log))
    return status
  } finally {
    spawnSync('wineserver', ['--wait'], { env, timeout: 20_000 })
    fs.rmSync(prefix, { recursive: true, force: true })
  }
}

const natively = () => spawnSync(process.execPath, SUITE, { cwd: ROOT, stdio: 'inherit' }).status

const stale = staleBuild()
if (stale) {
  console.error(stale)
  process.exit(1)
}
process.exitCode = (process.platform === 'win32' ? natively() : underWine()) ?? 1

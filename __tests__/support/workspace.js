import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { NODE } from './hosts.js'

export const isWindows = process.platform === 'win32'
export const isLinux = process.platform === 'linux'

/** Every file of a case has this time, plus its `newer` seconds. */
const NOON = Date.UTC(2024, 0, 1, 12) / 1000

export const temporaryFolder = () => fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'apply-test-')))

export const removeFolder = folder => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 })

/** Few machines have Node in /usr/bin, and commands such as `#!/usr/bin/env node` scripts must find it. */
const SYSTEM_FOLDERS = [...new Set(['/usr/bin', '/bin', path.dirname(NODE)])]

/** The least that programs need from the environment, with `folders` first on PATH. */
export function bareEnvironment(...folders) {
  if (!isWindows) return { PATH: [...folders, ...SYSTEM_FOLDERS].join(':'), LANG: 'C.UTF-8', TZ: 'UTC' }
  const kept = ['SystemRoot', 'ComSpec', 'PATHEXT', 'TEMP', 'TMP'].map(name => [name, process.env[name]])
  return { ...Object.fromEntries(kept), Path: [...folders, process.env.PATH].join(';') }
}

function createEntry(file, entry) {
  const { text = '', hex, link, mode = '644', newer = 0 } = typeof entry === 'string' ? { text: entry } : entry
  fs.mkdirSync(path.dirname(file), { recursive: true })
  if (link) return fs.symlinkSync(link, file)
  fs.writeFileSync(file, hex ? Buffer.from(hex, 'hex') : text)
  fs.chmodSync(file, parseInt(mode, 8))
  fs.utimesSync(file, NOON + newer, NOON + newer)
}

/** The bytes of each regular file below a folder, by relative name. */
export function snapshot(dir, prefix = '') {
  return new Map(
    fs.readdirSync(path.join(dir, prefix), { withFileTypes: true }).flatMap(entry => {
      const name = prefix + entry.name
      if (entry.isDirectory()) return entry.name === '.apply-cache' ? [] : [...snapshot(dir, `${name}/`)]
      return entry.isFile() ? [[name, fs.readFileSync(path.join(dir, name))]] : []
    }),
  )
}

/** Every file, link and folder below a folder, with its content or its destination. */
export function treeOf(dir) {
  const describe = file => {
    const stats = fs.lstatSync(file)
    if (stats.isSymbolicLink()) return `-> ${fs.readlinkSync(file)}`
    return stats.isDirectory() ? '(folder)' : fs.readFileSync(file, 'latin1')
  }
  const names = fs.readdirSync(dir, { recursive: true }).filter(name => !name.startsWith('.apply-cache'))
  return Object.fromEntries(names.sort().map(name => [name, describe(path.join(dir, name))]))
}

/**
 * A fresh folder with a case's files. Two programs are on its PATH: `probe` notes its working directory and
 * arguments, and `parrot` also repeats each argument on both streams.
 */
export function createWorkspace(files) {
  const root = temporaryFolder()
  const [dir, bin, temp, callLog] = ['w', 'bin', 'temp', 'calls'].map(name => path.join(root, name))
  for (const folder of [dir, bin, temp]) fs.mkdirSync(folder)
  const probe = `#!/bin/sh\n{ printf '%s\\037' "$(pwd -P)" "$@"; printf '\\036'; } >> '${callLog}'\n`
  createEntry(callLog, '')
  createEntry(path.join(bin, 'probe'), { text: probe, mode: '755' })
  createEntry(path.join(bin, 'parrot'), {
    text: `${probe}for a; do echo "out $a"; echo "err $a" >&2; done\n`,
    mode: '755',
  })
  for (const [name, entry] of Object.entries(files)) {
    if (name.endsWith('/')) fs.mkdirSync(path.join(dir, name), { recursive: true })
    else createEntry(path.join(dir, name), entry)
  }
  const before = snapshot(dir)
  const portable = text => text.replaceAll(dir, '$W')
  const shown = bytes =>
    !bytes.includes(0) && Buffer.from(String(bytes)).equals(bytes)
      ? portable(String(bytes))
      : { hex: bytes.toString('hex') }
  return {
    root,
    dir,
    temp,
    env: { ...bareEnvironment(bin), HOME: temp, TMPDIR: temp, INHERITED: 'yes' },
    /** Writes the workspace as `$W`. */
    portable,
    /** Puts the workspace in place of `$W` in every string of a value. */
    localise: value => JSON.parse(JSON.stringify(value).replaceAll('$W', JSON.stringify(dir).slice(1, -1))),
    calls: () =>
      portable(fs.readFileSync(callLog, 'utf8'))
        .split('\x1e')
        .slice(0, -1)
        .map(call => call.split('\x1f').slice(0, -1)),
    written: () =>
      Object.fromEntries(
        [...snapshot(dir)]
          .filter(([name, bytes]) => !before.get(name)?.equals(bytes))
          .map(([name, bytes]) => [name, shown(bytes)]),
      ),
    remove: () => removeFolder(root),
  }
}

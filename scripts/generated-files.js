import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('..', import.meta.url))

/** The content of each file below a folder, by its name from there. */
export function filesIn(folder) {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }) : []
  const files = names.filter(name => fs.statSync(path.join(folder, name)).isFile())
  return new Map(files.map(name => [name.replaceAll(path.sep, '/'), fs.readFileSync(path.join(folder, name))]))
}

export function writeFiles(folder, files) {
  for (const [name, content] of files) {
    const file = path.join(folder, name)
    fs.mkdirSync(path.dirname(file), { recursive: true })
    fs.writeFileSync(file, content, { mode: String(content).startsWith('#!') ? 0o755 : 0o644 })
  }
}

/**
 * Applies each `[pattern, replacement]` to each `[name, text]`. A pattern that matches in no file is an error: the tool that
 * wrote the files has changed its output, and the fault that the rewrite mends would be back unseen.
 */
export function rewriteAll(files, rewrites) {
  return rewrites.reduce((current, [pattern, replacement]) => {
    if (current.every(([, text]) => String(text).search(pattern) < 0))
      throw new Error(`Nothing in the build matches ${pattern}, so that rewrite must be adapted or removed.`)
    return current.map(([name, text]) => [name, String(text).replace(pattern, replacement)])
  }, files)
}

/** Fails the script unless the files that are there are exactly those that are wanted. */
export function requireCurrent(wanted, present, remedy) {
  const same = name => wanted.has(name) && present.has(name) && Buffer.from(wanted.get(name)).equals(present.get(name))
  const stale = [...new Set([...wanted.keys(), ...present.keys()])].filter(name => !same(name))
  if (!stale.length) return
  console.error(`Out of date: ${stale.join(', ')}\nRun "${remedy}" and commit the result.`)
  process.exitCode = 1
}

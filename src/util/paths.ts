import fs from 'node:fs'
import path from 'node:path'
import { errorCode, isMissing } from './system-error.js'

/** A folder's path with a separator at its end, which only a root has already. */
export const asFolder = (folder: string, paths: path.PlatformPath): string =>
  folder.endsWith(paths.sep) ? folder : folder + paths.sep

export const isWithin = (folder: string, file: string): boolean =>
  file.startsWith(folder) &&
  (file.length === folder.length || file[folder.length] === path.sep || folder.endsWith(path.sep))

/** Names files from a folder, with `/`. Most lie below it, where cutting off a prefix is all that it takes. */
export function namesFrom(folder: string, paths: path.PlatformPath = path): (file: string) => string {
  const prefix = asFolder(folder, paths)
  return file => {
    const name = file.startsWith(prefix) ? file.slice(prefix.length) : paths.relative(folder, file)
    return (paths.sep === '/' ? name : name.replaceAll(paths.sep, '/')) || '.'
  }
}

/** For a path that is kept for each source. `+` would give an object that points to the text, and so needs half as much again. */
export const flatText = (start: string, end: string): string => [start, end].join('')

/** What `resolve` would have to change: a doubled slash, one at the end, or a step that is `.` or `..`. */
const UNTIDY = /^$|^\.{1,2}(?:\/|$)|\/\.{0,2}(?:\/|$)/

/** `resolve` from an absolute folder. Most names need only joining, which is many times faster. */
export function resolveFrom(folder: string, name: string, paths: path.PlatformPath = path): string {
  if (paths.sep !== '/' || UNTIDY.test(name)) return paths.resolve(folder, name)
  return name.startsWith('/') ? name : flatText(asFolder(folder, paths), name)
}

/** The folders above a path, nearest first. */
export function* ancestorsOf(file: string): Generator<string> {
  for (let parent = path.dirname(file); parent !== file; file = parent, parent = path.dirname(file)) yield parent
}

/** What a map has for a path, or else for the nearest folder above it. */
export function nearestIn<T>(byPath: ReadonlyMap<string, T>, file: string): T | undefined {
  const parent = path.dirname(file)
  return byPath.get(file) ?? (parent === file ? undefined : nearestIn(byPath, parent))
}

/** Adds the folders above a path to a set that already has all the folders above each of its members. */
export function addAncestors(file: string, folders: Set<string>): void {
  for (const folder of ancestorsOf(file)) {
    if (folders.has(folder)) return
    folders.add(folder)
  }
}

const QUIETLY = { throwIfNoEntry: false } as const

function unlessAbsent(look: typeof fs.statSync, file: string): fs.Stats | undefined {
  try {
    return look(file, QUIETLY)
  } catch (error) {
    if (isMissing(error) || ['ENAMETOOLONG', 'ELOOP', 'EINVAL'].includes(errorCode(error) ?? '')) return undefined
    throw error
  }
}

/** Follows links. Undefined for a path that names nothing, or that could not. */
export const statOf = (file: string): fs.Stats | undefined => unlessAbsent(fs.statSync, file)

/** Does not follow links. */
export const tryLstat = (file: string): fs.Stats | undefined => unlessAbsent(fs.lstatSync, file)

/** Whether a path is known to be a regular file. A path that may not be looked at is not. */
export function isFile(file: string): boolean {
  try {
    return statOf(file)?.isFile() ?? false
  } catch {
    return false
  }
}

/** The same for a folder. */
export function isFolder(file: string): boolean {
  try {
    return statOf(file)?.isDirectory() ?? false
  } catch {
    return false
  }
}

/** A path with its links resolved, or as it is if it leads nowhere. */
export function realOrSame(file: string): string {
  try {
    return fs.realpathSync.native(file)
  } catch {
    return file
  }
}

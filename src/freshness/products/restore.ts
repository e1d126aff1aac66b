// Carries out what a check has worked out: brings a result's products back, and removes what is ours and not among them.
import fs from 'node:fs'
import path from 'node:path'
import { rawStamp } from '../../cache/file-states.js'
import type { CacheFolder } from '../../cache/folder.js'
import { DamagedCache } from '../../cache/health.js'
import { textObjectsOf, type CachedResult, type Product } from '../../cache/records.js'
import { chunksOf, writeAll } from '../../util/bytes.js'
import { hashOf } from '../../util/hash.js'
import { statOf, tryLstat } from '../../util/paths.js'
import { errorCode } from '../../util/system-error.js'
import type { Hit } from '../check/check.js'
import type { JobCache } from '../job-cache.js'
import { permissionsOf, removeEntry } from './disk-entry.js'

/** Finds a copy of an object whose content is right. Each piece of a copy also goes to a function from `startCopy`. */
async function requireSound(
  hash: string,
  { store, health }: CacheFolder,
  signal: AbortSignal,
  startCopy?: () => (chunk: Buffer) => void,
): Promise<void> {
  for (const [index, file] of store.copiesOf(hash).entries()) {
    const isSound = (await hashOf(chunksOf(file), signal, startCopy?.())) === hash
    // A text is later read from the first copy.
    if (isSound && (startCopy || index === 0 || store.copiesOf(hash)[0] === file)) return
    if (!isSound) health.attempt(() => store.discard(file))
  }
  throw new DamagedCache()
}

/** Gives `temporary` the name `file` in one step, unless something has that name by now. */
function publish(temporary: string, file: string, spareName: string): void {
  try {
    fs.linkSync(temporary, file)
  } catch (error) {
    if (errorCode(error) === 'EEXIST') throw error
    // Another volume, or one without hard links.
    const beside = path.join(path.dirname(file), spareName)
    try {
      fs.copyFileSync(temporary, beside, fs.constants.COPYFILE_EXCL)
      const { atime, mtime } = fs.statSync(temporary)
      fs.utimesSync(beside, atime, mtime)
      if (tryLstat(file)) throw new Error(`${file} has just been written by something else`, { cause: error })
      fs.renameSync(beside, file)
    } finally {
      fs.rmSync(beside, { force: true })
    }
  }
}

async function copyObject({ hash }: Product, temporary: string, { plan, folder }: JobCache): Promise<void> {
  let fd: number | undefined
  const startCopy = () => {
    if (fd !== undefined) fs.closeSync(fd)
    const opened = (fd = fs.openSync(temporary, 'w', 0o600))
    return (chunk: Buffer) => writeAll(opened, chunk)
  }
  await requireSound(hash, folder, plan.signal, startCopy).finally(() => fd !== undefined && fs.closeSync(fd))
}

const replayedObjects = ({ texts, logs }: CachedResult, replaysLogs: boolean) =>
  textObjectsOf({ texts, logs: replaysLogs ? logs : undefined })

/** The objects that a hit needs in the store. */
export function objectsFor({ changes, result }: Hit, replaysLogs: boolean): string[] {
  const files = [...changes.write.values()].filter(({ kind }) => kind === 'file')
  return [...files, ...replayedObjects(result, replaysLogs)].map(({ hash }) => hash)
}

function removeOurs(remove: Hit['changes']['remove']): void {
  for (const [file, stamp] of remove) {
    const stats = tryLstat(file)
    if (stats && !stats.isDirectory() && rawStamp(stats) !== stamp) throw new Error(`${file} has just been changed`)
  }
  for (const file of remove.keys()) removeEntry(file)
}

/** All files are copied and checked before the first takes its place. */
export async function restoreUnit({ description, result, changes }: Hit, cache: JobCache): Promise<void> {
  const { plan, folder, products } = cache
  const { store, health } = folder
  const { unit, outputs } = description
  for (const { hash } of replayedObjects(result, plan.job.replayLog)) await requireSound(hash, folder, plan.signal)
  if (!changes.write.size && !changes.remove.size) return

  // Ant's rule must take the files as fresh, even beside a source from the future.
  const latest = unit.tasks.reduce((time, { source }) => Math.max(time, statOf(source.path)?.mtimeMs ?? 0), 0)
  const finishOff = (file: string, product: Product) => {
    if (latest > Date.now()) fs.utimesSync(file, new Date(), new Date(Math.ceil(latest)))
    fs.chmodSync(file, permissionsOf(product))
  }
  const staged = new Map<string, string>()
  try {
    for (const [file, product] of changes.write) {
      if (product.kind !== 'file') continue
      const temporary = health.attempt(() => store.temporaryPath()) ?? plan.scratch.newPath()
      staged.set(file, temporary)
      await copyObject(product, temporary, cache)
      if (outputs.get(file)?.depfile)
        fs.writeFileSync(temporary, plan.workspace.restoredDepfile(fs.readFileSync(temporary)))
      finishOff(temporary, product)
    }
    removeOurs(changes.remove)
    for (const [file, product] of changes.write) {
      products.makeFolder(path.dirname(file))
      if (product.kind === 'file') publish(staged.get(file) ?? '', file, store.temporaryName())
      else if (product.kind === 'link') fs.symlinkSync(product.hash, file)
      else if (!tryLstat(file)?.isDirectory()) fs.mkdirSync(file)
    }
    // Last and from the inside out, since a folder may be read-only.
    for (const [file, product] of [...changes.write].reverse()) if (product.kind === 'folder') finishOff(file, product)
    for (const file of changes.remove.keys()) products.removeEmptyFoldersAbove(file)
    // A run makes these even for a file that it then does not write.
    for (const task of unit.tasks)
      for (const file of plan.outputs.extrasOf(task)) products.makeFolder(path.dirname(file))
  } finally {
    for (const temporary of staged.values()) fs.rmSync(temporary, { force: true })
  }
}

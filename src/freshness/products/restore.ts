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
import { permissionsOf } from './disk-entry.js'
import { removeEntry } from './removal.js'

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

/** Renames `temporary` to `file` by way of a copy beside it, for another volume or one without hard links. */
function moveAcross(temporary: string, file: string, spareName: string, requireReplaceable: () => void): void {
  const beside = path.join(path.dirname(file), spareName)
  try {
    fs.copyFileSync(temporary, beside, fs.constants.COPYFILE_EXCL)
    const { atime, mtime } = fs.statSync(temporary)
    fs.utimesSync(beside, atime, mtime)
    requireReplaceable()
    fs.renameSync(beside, file)
  } finally {
    removeEntry(beside)
  }
}

/** `stamp` is undefined where nothing may stand. */
function requireAsChecked(file: string, stamp: string | undefined): void {
  const stats = tryLstat(file)
  const isChanged = stats && (stamp === undefined || (!stats.isDirectory() && rawStamp(stats) !== stamp))
  if (isChanged) throw new Error(`${file} has just been changed by something else`)
}

/** Gives `temporary` the name `file` in one step: where nothing stands, or else over the file with this `stamp`. */
function publish(temporary: string, file: string, spareName: string, stamp?: string): void {
  if (stamp !== undefined) requireAsChecked(file, stamp)
  try {
    if (stamp === undefined) fs.linkSync(temporary, file)
    else fs.renameSync(temporary, file)
  } catch (error) {
    if (errorCode(error) === 'EEXIST') throw error
    moveAcross(temporary, file, spareName, () => requireAsChecked(file, stamp))
  }
}

async function copyObject(hash: string, temporary: string, { plan, folder }: JobCache): Promise<void> {
  let fd: number | undefined
  const startCopy = () => {
    if (fd !== undefined) fs.closeSync(fd)
    const opened = (fd = fs.openSync(temporary, 'w', 0o600))
    return (chunk: Buffer) => writeAll(opened, chunk)
  }
  await requireSound(hash, folder, plan.signal, startCopy).finally(() => fd !== undefined && fs.closeSync(fd))
}

const replayedObjects = ({ texts, logs, appended }: CachedResult, replaysLogs: boolean) =>
  textObjectsOf({ texts, appended, logs: replaysLogs ? logs : undefined })

/** The objects that a hit needs in the store. */
export function objectsFor({ changes, edits, result }: Hit, replaysLogs: boolean): string[] {
  const files = [...changes.write.values()].filter(({ kind }) => kind === 'file')
  return [...files, ...edits.values(), ...replayedObjects(result, replaysLogs)].map(({ hash }) => hash)
}

/** All files are copied and checked before the first takes its place. */
export async function restoreUnit({ description, result, changes, edits }: Hit, cache: JobCache): Promise<void> {
  const { plan, folder, products, madeFolders } = cache
  const { store, health } = folder
  const { unit, outputs } = description
  for (const { hash } of replayedObjects(result, plan.job.replayLog)) await requireSound(hash, folder, plan.signal)
  if (!changes.write.size && !changes.remove.size && !edits.size) return

  // Ant's rule must take the files as fresh, even beside a source from the future.
  const latest = unit.tasks.reduce((time, { source }) => Math.max(time, statOf(source.path)?.mtimeMs ?? 0), 0)
  const finishOff = (file: string, product: Product) => {
    if (latest > Date.now()) fs.utimesSync(file, new Date(), new Date(Math.ceil(latest)))
    // A folder has its parent's set-group-id bit, which the command's own folder had too.
    const inherited = product.kind === 'folder' ? fs.statSync(file).mode & 0o2000 : 0
    fs.chmodSync(file, permissionsOf(product) | inherited)
  }
  const staged = new Map<string, string>()
  const stage = async (file: string, hash: string) => {
    const temporary = health.attempt(() => store.temporaryPath()) ?? plan.scratch.newPath()
    staged.set(file, temporary)
    await copyObject(hash, temporary, cache)
    return temporary
  }
  try {
    for (const [file, { hash, mode }] of edits) fs.chmodSync(await stage(file, hash), mode)
    for (const [file, product] of changes.write) {
      if (product.kind !== 'file') continue
      const temporary = await stage(file, product.hash)
      if (outputs.get(file)?.depfile)
        fs.writeFileSync(temporary, plan.workspace.restoredDepfile(fs.readFileSync(temporary)))
      finishOff(temporary, product)
    }
    for (const [file, stamp] of changes.remove) requireAsChecked(file, stamp)
    for (const file of changes.remove.keys()) removeEntry(file)
    for (const [file, product] of changes.write) {
      madeFolders.make(path.dirname(file))
      if (product.kind === 'file') publish(staged.get(file) ?? '', file, store.temporaryName())
      else if (product.kind === 'link') fs.symlinkSync(product.hash, file)
      else if (!tryLstat(file)?.isDirectory()) fs.mkdirSync(file)
    }
    // Last and from the inside out, since a folder may be read-only.
    for (const [file, product] of [...changes.write].reverse()) if (product.kind === 'folder') finishOff(file, product)
    madeFolders.removeEmptyAbove(changes.remove.keys())
    for (const [file, { stamp }] of edits) {
      publish(staged.get(file) ?? '', file, store.temporaryName(), stamp)
      products.edited.add(file)
    }
    // A run makes the folder of an extra target even if the command then does not write it.
    for (const task of unit.tasks) for (const file of plan.outputs.extrasOf(task)) madeFolders.make(path.dirname(file))
  } finally {
    for (const temporary of staged.values()) fs.rmSync(temporary, { force: true })
  }
}

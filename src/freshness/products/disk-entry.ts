// Tells what stands at a product's path, and whether it is still just as our command or our restore left it.
import fs from 'node:fs'
import path from 'node:path'
import { rawStamp, trustedStamp } from '../../cache/file-states.js'
import type { OwnedFile, Product } from '../../cache/records.js'
import { readBytes } from '../../config/text/read.js'
import type { DeclaredOutput } from '../../plan/declared-outputs.js'
import type { Plan } from '../../plan/plan.js'
import { chunksOfSize } from '../../util/bytes.js'
import { hashOf } from '../../util/hash.js'
import { statOf, tryLstat } from '../../util/paths.js'

type Needs = Pick<Plan, 'workspace' | 'signal'>
type Appearance = Pick<OwnedFile, 'hash' | 'mode'> & { readonly kind: OwnedFile['kind'] | undefined }
export type Claim = OwnedFile['claim']

export interface DiskEntry extends Appearance {
  readonly claim: Claim
  /** Undefined while the file is too young for its stamp to be relied on. */
  readonly stamp: string | undefined
  readonly rawStamp: string
}

/** A path and everything below it, parents first, without following links. */
export function treeAt(file: string, hidden: string, tree: [string, fs.Stats][] = []): [string, fs.Stats][] {
  const stats = file === hidden ? undefined : tryLstat(file)
  if (stats) tree.push([file, stats])
  if (!stats?.isDirectory()) return tree
  for (const name of fs.readdirSync(file).sort()) {
    const child = path.join(file, name)
    if (name.includes('\uFFFD') && !tryLstat(child)) throw new Error(`the name of ${child} is not UTF-8`)
    treeAt(child, hidden, tree)
  }
  return tree
}

export const kindOf = (stats: fs.Stats): Product['kind'] | undefined =>
  stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : stats.isSymbolicLink() ? 'link' : undefined

/** The sticky bit is among them. A set-id bit is never stored, and so a forged result cannot give one either. */
export const permissionsOf = ({ mode }: { mode: number }): number => mode & 0o1777

/** A product's content in the form in which it is hashed and stored. */
export const contentOf = (
  file: string,
  size: number,
  output: DeclaredOutput | undefined,
  { workspace }: Pick<Plan, 'workspace'>,
): Iterable<Buffer> => (output?.depfile ? [workspace.storedDepfile(readBytes(file, {}))] : chunksOfSize(file, size))

export const looksAlike = (a: Appearance, b: Appearance): boolean =>
  a.kind === b.kind && a.hash === b.hash && (a.kind === 'link' || permissionsOf(a) === permissionsOf(b))

export function isHardLinkOf(stats: fs.Stats, original: string): boolean {
  const other = stats.isFile() && stats.nlink > 1 ? statOf(original) : undefined
  return other?.ino === stats.ino && other.dev === stats.dev
}

/** Undefined if nothing is there. `owned` is what this checkout last saw there. */
export async function diskEntryAt(
  file: string,
  owned: OwnedFile | undefined,
  output: DeclaredOutput | undefined,
  plan: Needs,
): Promise<DiskEntry | undefined> {
  const stats = tryLstat(file)
  if (!stats) return undefined
  const kind = kindOf(stats)
  const raw = rawStamp(stats)
  const stamp = kind === 'file' ? trustedStamp(stats) : undefined
  let hash = kind === 'link' ? fs.readlinkSync(file) : ''
  if (kind === 'file')
    hash = owned?.stamp === raw ? owned.hash : await hashOf(contentOf(file, stats.size, output, plan), plan.signal)
  const appearance = { kind, hash, mode: permissionsOf(stats) }
  // An edit of the original shows in a hard link too. Removing the link loses nothing, so it stays ours.
  const isOurLink = owned?.linkOf !== undefined && isHardLinkOf(stats, plan.workspace.resolve(owned.linkOf))
  const claim = owned && (isOurLink || looksAlike(owned, appearance)) ? owned.claim : 'none'
  return { ...appearance, claim, stamp, rawStamp: raw }
}

export function ownedAs(
  { path, kind, hash, mode, missed }: Product | OwnedFile,
  claim: Claim,
  stamp?: string,
): OwnedFile {
  return { path, kind, hash, mode, missed, stamp, claim } as OwnedFile
}

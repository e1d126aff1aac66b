// What a trace leaves open, and the disk can tell once the command has ended.
import fs from 'node:fs'
import path from 'node:path'
import { pushAll } from '../../util/lists.js'
import { decodePath, onDisk } from '../byte-names.js'

/** As many as Linux follows in one path. */
const MOST_LINKS = 40

export function probe(file: string, follow: boolean): 'there' | 'absent' | 'hidden' {
  try {
    const stat = follow ? fs.statSync : fs.lstatSync
    return stat(onDisk(file), { throwIfNoEntry: false }) ? 'there' : 'absent'
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    return code === 'ENOTDIR' || code === 'ENAMETOOLONG' ? 'absent' : 'hidden'
  }
}

function linkText(file: string): string | undefined {
  try {
    const name = onDisk(file)
    return fs.lstatSync(name).isSymbolicLink() ? decodePath(fs.readlinkSync(name, 'buffer')) : undefined
  } catch {
    return undefined
  }
}

/** Each link that the kernel passes on its way to a path, the last step included. */
export function linksOnTheWayTo(file: string): string[] {
  const links: string[] = []
  const steps = file.split('/').reverse()
  let reached = '/'
  for (let step; (step = steps.pop()) !== undefined;) {
    const next = path.posix.join(reached, step)
    // A link in /proc means something else to each process that reads it.
    const text = links.length < MOST_LINKS && !next.startsWith('/proc/') ? linkText(next) : undefined
    if (text === undefined) {
      reached = next
      continue
    }
    links.push(next)
    pushAll(steps, text.split('/').reverse())
    if (text.startsWith('/')) reached = '/'
  }
  return links
}

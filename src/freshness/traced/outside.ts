// Which of the files that a command leaves outside the workspace a later step could need, so that it cannot be skipped.
import os from 'node:os'
import path from 'node:path'
import type { Plan } from '../../plan/plan.js'
import { isWithin, realOrSame, tryLstat } from '../../util/paths.js'

const bothNames = (folders: readonly (string | undefined)[]) =>
  folders.flatMap(folder => (folder && path.isAbsolute(folder) ? [path.resolve(folder), realOrSame(folder)] : []))

/** `$NAME`, `${NAME}` or `${NAME:-default}`, with a quote that closes after it. */
const VARIABLE = /\$(?:\{(\w+)(?::?[-=]([^}]*))?[^}]*\}|(\w+))["']?/g

/** The places outside the workspace that a script spells out, as in `/tmp/site`, `../site` or `$TMPDIR/site`. */
function placesNamedIn({ job, environment }: Plan): string[] {
  const text = (job.script ?? '').replace(VARIABLE, (written, braced?: string, fallback?: string, bare?: string) => {
    const name = braced ?? bare ?? ''
    const value = (Object.hasOwn(environment, name) && environment[name]) || fallback
    return value ?? (name === 'TMPDIR' ? '/tmp' : written)
  })
  const words = text.match(/(?<![\w.$}/-])(?:\/|(?:[\w.-]+\/)*\.\.(?![\w.]))[^\s"'`;|&<>()$*?]*/g) ?? []
  return bothNames(words.filter(word => word !== '/').map(word => path.resolve(job.dir, word)))
}

/** Tools leave litter in the system's temporary folder, so a file there counts only where the script names the place. */
export function lastingFilesOf(plan: Plan): (file: string) => boolean {
  const { environment, job } = plan
  const temporary = bothNames([os.tmpdir(), '/tmp', '/var/tmp', environment['TMPDIR']])
  const lasting = bothNames([environment['HOME'], job.env['HOME'], job.env['RUNNER_TEMP']]).filter(
    folder => folder !== '/',
  )
  const named = placesNamedIn(plan)
  return file =>
    !temporary.some(folder => isWithin(folder, file)) ||
    lasting.some(folder => isWithin(folder, file)) ||
    // A name may go on with a variable or a wildcard, as in `/tmp/site-$VERSION`.
    named.some(place => file.startsWith(place))
}

/** Those of the files `outside` to which a link among the products leads, each by its path through that link. */
export function behindLinks(outside: readonly string[], products: readonly string[]): string[] {
  const links = outside.length ? products.filter(file => tryLstat(file)?.isSymbolicLink()) : []
  const reals = links.length ? outside.map(realOrSame) : []
  return links.flatMap(link => {
    const top = realOrSame(link)
    return reals.flatMap(real => (isWithin(top, real) ? [link + real.slice(top.length)] : []))
  })
}

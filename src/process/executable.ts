// Finds the program that a job names, or says why it cannot be started.
import fs from 'node:fs'
import { quote } from '../config/names.js'
import type { Job } from '../job/job.js'
import { ancestorsOf, isFile } from '../util/paths.js'
import { variable } from './environment.js'

/** Where the program is, or why it cannot be started. */
export type Program = { readonly path: string } | { readonly path: undefined; readonly problem: string }

export function mayExecute(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK)
    return true
  } catch {
    return false
  }
}

/** On Windows, `npx` is a shell script that stands beside `npx.cmd`, so only names with a program's ending count. */
function spellings(file: string, job: Job): string[] {
  if (job.platform.os !== 'win32') return [file]
  const startable = /\.(com|exe|bat|cmd)$/i
  const endings = (variable(job.env, 'PATHEXT', 'win32') ?? '.COM;.EXE;.BAT;.CMD').split(';')
  const usable = endings
    .filter(ending => job.throughShell || startable.test(ending))
    .map(ending => ending.toLowerCase())
  const complete = startable.test(file) || usable.includes(job.platform.path.extname(file).toLowerCase())
  return [...(complete ? [file] : []), ...usable.map(ending => file + ending)]
}

function foldersToSearch(job: Job, commandEnv: Record<string, string>, hasFolder: boolean): string[] {
  const { os, path } = job.platform
  const along = (env: NodeJS.ProcessEnv) =>
    (variable(env, 'PATH', os) ?? (os === 'win32' ? '' : '/usr/bin:/bin'))
      .split(path.delimiter)
      .filter(Boolean)
      .map(folder => path.resolve(job.dir, folder.replace(/^"(.*)"$/, '$1')))
  const resolved = job.resolveExecutable ? [job.basedir, job.dir, ...(job.searchPath ? along(commandEnv) : [])] : []
  // As in Ant, the PATH of `env` counts only for a shell, or with searchpath. cmd.exe looks in its own folder first.
  const ofShell = () => [...(os === 'win32' ? [job.dir] : []), ...along(commandEnv)]
  return [...new Set([...resolved, ...(hasFolder ? [job.dir] : job.throughShell ? ofShell() : along(job.env))])]
}

/** npm puts this folder on PATH for its own scripts only. Gives the program's path from `dir`. */
function amongPackages(job: Job): string | undefined {
  const { path } = job.platform
  const folders = [job.dir, job.basedir].flatMap(folder => [folder, ...ancestorsOf(folder)])
  const places = folders.map(folder => path.join(folder, 'node_modules', '.bin', job.executable))
  const place = places.find(file => spellings(file, job).some(isFile))
  return place && path.relative(job.dir, place).replaceAll(path.sep, '/')
}

function remedyFor(job: Job, hasFolder: boolean): string {
  const { executable, basedir, platform } = job
  if (job.fromPreset.has('executable'))
    return 'The preset needs it in node_modules/.bin or on PATH. Install it first, or give its path as executable.'
  if (/\s/.test(executable)) return 'executable names the program alone; put its arguments in args.'
  if (!hasFolder && spellings(platform.path.join(basedir, executable), job).some(isFile))
    return `For the file in basedir, write ./${executable} or set resolveexecutable.`
  if (hasFolder && job.dirMarker)
    return 'The program is found once, from basedir. For a script in each folder, pass its name to sh or node.'
  const installed = !hasFolder && amongPackages(job)
  return installed ? `npm has installed it, but not on PATH: write ${installed}.` : 'Install it, or give its path.'
}

export function findProgram(job: Job, commandEnv: Record<string, string>): Program {
  const { executable, platform } = job
  const hasFolder = /[\\/]/.test(executable)
  const folders = foldersToSearch(job, commandEnv, hasFolder)
  const places = [...new Set(folders.map(folder => platform.path.resolve(folder, executable.replaceAll('\\', '/'))))]
  const present = places.flatMap(place => spellings(place, job)).filter(isFile)
  const path = present.find(mayExecute)
  if (path !== undefined) return { path }

  const start = `cannot start ${quote(executable)}:`
  if (present[0]) return { path, problem: `${start} ${present[0]} may not be executed. Run chmod +x on it.` }
  const remedy = remedyFor(job, hasFolder)
  return {
    path,
    problem: `${start} not found. ${remedy} Looked ${hasFolder ? 'for' : 'in'}: ${(hasFolder ? places : folders).join(', ')}`,
  }
}

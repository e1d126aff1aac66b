// Takes git's own files out of a trace, and gives inputs by their meaning in their place. Whatever cannot be taken so,
// such as an index that `git add` has changed, stays in the trace and meets the rules for any other file.
import fs from 'node:fs'
import path from 'node:path'
import { mayHaveChangedSince, MISSING, UNKNOWN } from '../../cache/file-states.js'
import type { PathUse } from '../../trace/tracer.js'
import { isFile, isFolder, statOf } from '../../util/paths.js'
import { isGitDir, type GitFiles, type Indexes } from './git-files.js'

/** These lead git to other files than those in the trace, as in a hook. They count for a command that has used git. */
export const GIT_VARIABLES = [
  'GIT_DIR',
  'GIT_WORK_TREE',
  'GIT_INDEX_FILE',
  'GIT_CONFIG_GLOBAL',
  'GIT_CONFIG_PARAMETERS',
]

type Paths = ReadonlyMap<string, PathUse>

export interface GitUse {
  /** The rest of the trace. */
  readonly paths: Paths
  /** Git takes a file's content from the index for as long as the file's times hold, and does not open it. */
  readonly usedIndex: boolean
  /** Each file that counts by its meaning, with its state. */
  readonly inputs: readonly (readonly [file: string, state: string])[]
}

/** A git folder, if it is one, and the path in it. */
const IN_GIT_DIR =
  /^(.+)\/(index(?:\.lock)?|sharedindex[._]\w+|config(?:\.worktree)?|logs\/HEAD|objects\/(?:pack|[\da-f]{2}|info\/(?:packs|commit-graphs?))(?:\/[^/]+)?)$/s

/** The name that a path in a git folder is recorded under. */
const subjectOf = (name: string) => (/^(shared)?index/.test(name) ? 'index' : name.replace(/^objects\/.*/s, 'objects'))

interface Subject {
  readonly gitDir: string
  readonly name: string
  readonly uses: Map<string, PathUse>
}

function subjectsIn(paths: Paths): Subject[] {
  const realDirs = new Map<string, string | undefined>()
  const subjects = new Map<string, Subject>()
  for (const [written, use] of paths) {
    const [, folder, inside] = IN_GIT_DIR.exec(written) ?? []
    if (folder === undefined || inside === undefined) continue
    // The system follows a link before it goes up from it, so `..` is not for `path` to take out.
    if (!realDirs.has(folder))
      realDirs.set(folder, isFile(`${folder}/HEAD`) ? fs.realpathSync.native(folder) : undefined)
    const gitDir = realDirs.get(folder)
    if (gitDir === undefined) continue
    const name = subjectOf(inside)
    const subject = subjects.get(`${gitDir}/${name}`) ?? { gitDir, name, uses: new Map() }
    subjects.set(`${gitDir}/${name}`, subject)
    subject.uses.set(written, use)
  }
  return [...subjects.values()].filter(({ gitDir }) => isGitDir(gitDir))
}

/** With `core.untrackedCache`, git only asks about a folder where it would have listed it. */
function listAskedFolders(paths: Map<string, PathUse>, root: string): void {
  for (const [file, use] of paths) {
    const isAsked = use.foundEntry && !use.listing && !use.changed && !/\/\.git(\/|$)/.test(file)
    if (isAsked && `${file}/`.startsWith(`${root}/`) && isFolder(file))
      paths.set(file, { ...use, listing: { names: new Map(), whole: false } })
  }
}

export interface Moment {
  readonly startedAt: number
  /** What `GitFiles.indexes` gave before the command. */
  readonly indexes: Indexes | undefined
}

/** Whether a file has meant the same since the command began. `state` is what it means now. */
function heldStill(
  { gitDir, name, uses }: Subject,
  state: string,
  included: readonly string[],
  start: Moment,
): boolean {
  const file = path.join(gitDir, name)
  const wasTouched = (one: string) => {
    const stats = statOf(one)
    return stats !== undefined && mayHaveChangedSince(stats, start.startedAt)
  }
  // An index.lock that stands there now says nothing, since it may be that of a command beside this one.
  if (name === 'index' && start.indexes?.get(gitDir)?.meaning()?.digest === state) return true
  // In place of writing an object that is there already, git gives its file a new time. A new one moves its folder's.
  if (name === 'objects') return ![file, ...[...uses.keys()].map(one => path.dirname(one))].some(wasTouched)
  return ![...uses.values()].some(use => use.changed) && ![file, ...included].some(wasTouched)
}

/** `root` is the real path of the workspace. */
export function takeGitFiles(traced: Paths, start: Moment, git: GitFiles, root: string): GitUse {
  const subjects = subjectsIn(traced)
  if (!subjects.length) return { paths: traced, inputs: [], usedIndex: false }
  const paths = new Map(traced)
  const inputs: [string, string][] = []

  for (const subject of subjects) {
    const { gitDir, name, uses } = subject
    const file = path.join(gitDir, name)
    const state = git.stateOf(file)
    if (state === MISSING || state === UNKNOWN) continue
    const included = name.startsWith('config') ? git.includedBy(file) : []
    if (!heldStill(subject, state, included, start)) continue
    inputs.push([file, state])
    for (const written of uses.keys()) paths.delete(written)
    // Other programs than git may read an included file of the project, comments and all.
    const covered = included.filter(one => !one.startsWith(`${root}/`) || one.includes('/.git/'))
    for (const written of covered.length ? traced.keys() : [])
      if (covered.includes(path.resolve(written))) paths.delete(written)
    if (name === 'index' && git.indexIn(gitDir)?.meaning()?.cachesListings) listAskedFolders(paths, root)
  }
  return { paths, inputs, usedIndex: subjects.some(({ name }) => name === 'index') }
}

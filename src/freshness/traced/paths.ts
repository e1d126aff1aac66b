// Where a path of a trace lies: in the workspace, around it or elsewhere, and under which name it is recorded.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import type { PathRules } from '../../trace/path-rules.js'
import { addAncestors, ancestorsOf, isWithin, realOrSame } from '../../util/paths.js'
import type { JobCache } from '../job-cache.js'

export interface TracedPath {
  /** Without `..`. */
  readonly file: string
  /** Its recorded name. */
  readonly name: string
  readonly isInWorkspace: boolean
  readonly isIgnored: boolean
  /** The links and the workspace's folders that `..` went up from. They decide where the path leads. */
  readonly passed: readonly string[]
  /** The first thing that `..` went up from and that is no folder now. */
  readonly deadEnd: string | undefined
}

/** Temporary names never come again, so the memory of paths is emptied now and then. */
const MOST_PATHS = 50_000

/** Undefined also where a folder on the way may not be entered, as with another user's folder on PATH. */
export function quietly(stat: typeof fs.statSync, file: fs.PathLike): fs.Stats | undefined {
  try {
    return stat(file, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

export class TracedPaths {
  readonly rules: PathRules
  private readonly cache: Pick<JobCache, 'plan' | 'isIgnored'>
  private readonly known = new Map<string, TracedPath>()
  private readonly above = new Set<string>()
  private readonly temporary: readonly string[]
  /** Where earlier steps leave files for this one. Tools do not litter there, unless it is their temporary folder too. */
  private readonly handedOver: readonly string[]

  constructor(cache: Pick<JobCache, 'plan' | 'isIgnored'>, rules: PathRules) {
    const { workspace, environment } = cache.plan
    this.cache = cache
    this.rules = rules
    for (const root of [workspace.root, workspace.real]) addAncestors(root, this.above)
    const folders = [os.tmpdir(), '/tmp', '/var/tmp', environment['TMPDIR'], environment['RUNNER_TEMP']]
    this.temporary = [...new Set(folders.flatMap(folder => (folder ? [folder, realOrSame(folder)] : [])))]
    const runner = environment['RUNNER_TEMP']
    const isApart = runner && ![workspace.root, environment['TMPDIR'] ?? '/tmp'].some(one => isWithin(runner, one))
    this.handedOver = isApart ? [runner, realOrSame(runner)] : []
  }

  /** The system follows a link before it goes up from it. */
  private withoutDots(written: string): Pick<TracedPath, 'file' | 'passed' | 'deadEnd'> {
    const passed: string[] = []
    let deadEnd: string | undefined
    const [first, ...rest] = this.rules.splitAtDots(written)
    let file = first
    for (const below of rest) {
      const isLink = quietly(fs.lstatSync, file)?.isSymbolicLink() === true
      if (!quietly(fs.statSync, file)?.isDirectory()) deadEnd ??= file
      else if (isLink || this.cache.plan.workspace.holds(file)) passed.push(file)
      file = path.join(isLink ? realOrSame(file) : file, `..${below}`)
    }
    return { file, passed, deadEnd }
  }

  of(written: string): TracedPath {
    const known = this.known.get(written)
    if (known) return known
    const { plan, isIgnored } = this.cache
    const { workspace } = plan
    const { file: plain, passed, deadEnd } = this.withoutDots(written)
    const file = workspace.asGiven(plain)
    // `../lib/a.h` moves with the workspace, and `/usr/include/a.h` does not.
    const name = workspace.holds(written) ? workspace.movingName(file) : workspace.recordedName(file)
    const isInWorkspace = workspace.holds(file)
    const traced = { file, name, isInWorkspace, isIgnored: isIgnored(file, false), passed, deadEnd }
    if (this.known.size > MOST_PATHS) this.known.clear()
    // A command may yet make the folder that is missing.
    if (deadEnd === undefined) this.known.set(written, traced)
    return traced
  }

  isWorkspaceOrAbove(file: string): boolean {
    return file === this.cache.plan.workspace.root || this.above.has(file)
  }

  private isTemporary(file: string): boolean {
    return this.temporary.some(folder => isWithin(folder, file))
  }

  /** Tools search every folder above the workspace, and those differ from machine to machine. */
  isAbsentAround({ file, isInWorkspace }: TracedPath): boolean {
    if (isInWorkspace || this.handedOver.some(folder => isWithin(folder, file))) return false
    if (this.isTemporary(file) || this.rules.topOf(file) === file) return true
    if (!this.sharesTop(file)) return false
    const nearest = [...ancestorsOf(file)].find(folder => this.above.has(folder) || fs.existsSync(folder))
    return nearest !== undefined && this.above.has(nearest)
  }

  isFolderAround({ file, isInWorkspace }: TracedPath): boolean {
    return !isInWorkspace && (this.above.has(file) || this.isTemporary(file))
  }

  /** Whether the names in a folder come and go with all that runs on the machine. */
  isCommonFolder({ file, isInWorkspace }: TracedPath): boolean {
    return !isInWorkspace && (this.above.has(file) || this.temporary.includes(file))
  }

  /** Whether a path and the workspace lie in the same folder below the root, such as /home. */
  sharesTop(file: string): boolean {
    return this.above.has(this.rules.topOf(file))
  }
}

// The inputs that all of a job's units share. Only digests are recorded, of paths too.
import fs from 'node:fs'
import path from 'node:path'
import { isSame, isUntouched, UNKNOWN, type FileState } from '../../cache/file-states.js'
import { KEYS, readFingerprint, type FingerprintRecord } from '../../cache/records.js'
import type { ResultCache } from '../../cache/result-cache.js'
import { REDIRECTION_INPUTS } from '../../plan/identity.js'
import { namesIn } from '../../plan/named-files.js'
import type { Plan } from '../../plan/plan.js'
import { because, type Reason } from '../../plan/reasons.js'
import { digestOf } from '../../util/hash.js'
import { isFile } from '../../util/paths.js'
import type { SharedFiles } from '../inputs/shared-files.js'

/** The paths that arguments could name, and the files that every command reads on its input or through a filter. */
export function namedPaths({ job, line, router, policy }: Plan): { possible: string[]; certain: string[] } {
  // A word of a script is as likely to name a product as an input, and its trace tells which.
  const names = (policy.isScript ? [] : line.literals).flatMap(argument =>
    namesIn(argument, job.platform.os === 'win32'),
  )
  // Where each command has a folder of its own, a relative name is an input of that command alone.
  const common = job.dirMarker ? names.filter(name => path.isAbsolute(name)) : names
  const possible = common.map(name => path.resolve(job.dir, name))
  return { possible, certain: [...job.filterFiles, ...router.inputFor(undefined)] }
}

/** An npm tool's launcher often stays the same through an upgrade, so its package's manifest stands for the rest. */
function manifestsOf(program: string): string[] {
  const real = fs.realpathSync.native(program).replaceAll(path.sep, '/')
  const [, modules, name] = /^(.*\/node_modules\/)((?:@[^/]+\/)?[^/]+)\//s.exec(real) ?? []
  if (modules === undefined || name === undefined) return []
  // On Windows, and with pnpm, a script in .bin stands in for the link, and names the package.
  const shimmed = name === '.bin' && fs.statSync(program).size < 65536 ? fs.readFileSync(program, 'utf8') : ''
  const named = shimmed
    .replaceAll('\\', '/')
    .matchAll(/\/\.\.\/((?:\.pnpm\/[^/]+\/node_modules\/)?(?:@[\w.-]+\/)?\w[\w.-]*)\//g)
  const packages = [name, ...[...named].map(match => match[1])]
  return packages.map(one => path.resolve(`${modules}${one}/package.json`)).filter(isFile)
}

/** The inherited variables that count for every command. */
type Variables = readonly (readonly [name: string, value: string])[]

/** Goes up when a trace comes to count for more, so that results which were recorded by the earlier rules run once more. */
const TRACE_RULES = 3

/** A part that a job does not use is left out, so that the results of an earlier release still hold. */
function partsOf(plan: Plan, program: FileState | undefined, inherited: Variables): Record<string, string> {
  const { job, line, variables, policy, workspace } = plan
  const { relative, forwardSlash, parallel, maxParallel, throughShell } = job
  const batching = parallel && [String(maxParallel), policy.isOneUnit && maxParallel === 'auto' && job.jobs]
  const traces = policy.wantsTrace
  const okCodes = [...job.okExitCodes].sort().join()
  const parts = {
    arguments: [line.words, relative, forwardSlash, throughShell, batching],
    // One program may do different things by the name that it is called under.
    executable: [path.basename(job.executable), program?.hash],
    dir: job.dirMarker ?? job.dir,
    env: [Object.entries(variables).sort(), job.newEnvironment],
    redirection: REDIRECTION_INPUTS.map(name => job.written.get(name)),
    'cache-key': job.cacheKey ?? '',
    system: [job.platform.os, job.platform.arch],
    'extra-targets': job.written.get('extra-targets'),
    trace: traces ? [job.parallel && job.independent, TRACE_RULES] : undefined,
    crawls: (traces && job.crawls) || undefined,
    'in-place': job.inPlace || undefined,
    'trace-ignore': traces ? job.written.get('trace-ignore') : undefined,
    'env-inputs': job.envInputs.length ? job.envInputs : undefined,
    'ok-exit-codes': okCodes === '0' ? undefined : okCodes,
    // The other parts' names are in lower case, and a variable must not take the place of one.
    ...Object.fromEntries(inherited.map(([name, value]) => [/^[a-z]/.test(name) ? `$${name}` : name, value])),
  }
  const used = Object.entries(parts).filter(([, value]) => value !== undefined)
  return Object.fromEntries(used.map(([name, value]) => [name, workspace.portableDigest(value)]))
}

export class JobFingerprint {
  id = ''
  /** A shared input that cannot be compared, such as a pipe. Nothing is skipped while there is one. */
  incomparable: Reason | undefined
  record: FingerprintRecord = { parts: {}, named: {}, dependencies: {} }
  /** The files in it, as they were when the job began. */
  readonly files = new Map<string, FileState>()
  private readonly reasons = new Map<string, Reason>()
  private readonly plan: Plan
  private readonly inherited: Variables

  constructor(plan: Plan, inherited: Variables) {
    this.plan = plan
    this.inherited = inherited
  }

  private keyOf(file: string): string {
    return digestOf(this.plan.workspace.recordedName(file))
  }

  /** Files that the job itself builds are left to `BuiltInputs`, since they change while it runs. */
  async take(dependencies: readonly string[], shared: SharedFiles): Promise<void> {
    const { plan } = this
    const { program, writers, jobFiles, label } = plan
    const look = async (file: string) => {
      const state = this.files.get(file) ?? (await shared.look(file))
      if (state.hash === UNKNOWN) this.incomparable ??= because('incomparable', label(file))
      this.files.set(file, state)
      return state
    }
    const hashes = async (files: readonly string[]) => {
      const pairs: [string, string][] = []
      for (const file of files)
        if (!writers(file) && !jobFiles.has(file)) pairs.push([this.keyOf(file), (await look(file)).hash])
      return Object.fromEntries(pairs.sort())
    }
    const { possible, certain } = namedPaths(plan)
    const named = possible.filter(isFile)
    const manifests = [program.path ?? [], named].flat().flatMap(manifestsOf)
    this.record = {
      parts: partsOf(plan, program.path === undefined ? undefined : await look(program.path), this.inherited),
      named: await hashes([...named, ...certain, ...manifests.map(file => plan.workspace.asGiven(file))]),
      dependencies: await hashes(dependencies),
    }
    this.id = digestOf(this.record)
  }

  /** Why a result that was made under another fingerprint does not hold. */
  differenceFrom(id: string, results: ResultCache): Reason {
    const reason = this.reasons.get(id) ?? this.compare(results.find(KEYS.fingerprint(id), readFingerprint))
    this.reasons.set(id, reason)
    return reason
  }

  private compare(old: FingerprintRecord | undefined): Reason {
    const { record } = this
    if (!old) return because('changed', 'the job')
    const part = Object.keys({ ...record.parts, ...old.parts }).find(name => record.parts[name] !== old.parts[name])
    if (part) return because('changed', part)
    for (const group of ['named', 'dependencies'] as const) {
      for (const file of this.files.keys()) {
        const [now, before] = [record, old].map(one => one[group][this.keyOf(file)])
        if (now !== undefined && now !== before) return because(before ? 'changed' : 'new', this.plan.label(file))
      }
    }
    const sameNamed = digestOf(old.named) === digestOf(record.named)
    return because('gone', sameNamed ? 'a dependency' : 'a file that the arguments name')
  }

  /** A shared file that has been touched since the job began, unless a command only wrote it back. */
  async firstTouched(writtenBack: ReadonlySet<string>): Promise<string | undefined> {
    for (const [file, before] of this.files) {
      const now = await this.plan.files.look(file, before)
      if (before.hash !== UNKNOWN && !(writtenBack.has(file) ? isSame : isUntouched)(before, now)) return file
      this.files.set(file, now)
    }
    return undefined
  }
}

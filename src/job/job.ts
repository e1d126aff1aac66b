import { JobError, type Origin } from '../config/errors.js'
import { readFields } from '../config/fields.js'
import { itemsOf, mapNode, plainValue, type Node } from '../config/node.js'
import { Scope } from '../config/scope.js'
import { boolean, integerFrom, oneOf, systemText, text, type Reader } from '../config/values.js'
import type { Mapper } from '../mappers/mapper.js'
import { readMapper } from '../mappers/read.js'
import { readGlobs } from '../sources/github-glob.js'
import { readSelection } from '../sources/selection.js'
import { pushAll } from '../util/lists.js'
import { argumentsIn, folderMarker } from './arguments.js'
import { checkJob } from './contradictions.js'
import { gatherInputs, readYamlFile, type Place } from './inputs.js'
import { OPTIONS, SOURCE_INPUTS, type OptionName } from './options.js'
import { batchSize, concurrency, duration, exitCodes } from './quantities.js'
import { propertyName, readRedirection, redirectionAttributes } from './redirection.js'
import { remoteAddress, withoutToken } from './remote-cache.js'
import { gathered, shard, shardCount } from './sharding.js'
import { familyAllows, osAllows } from './systems.js'
import { variablePatterns, variablesIn } from './variables.js'

/** A boolean in any of its spellings, or one more word. */
const booleanOr =
  <const Word extends string>(word: Word): Reader<'true' | 'false' | Word> =>
  node =>
    /^(yes|no|on|off)$/i.test(text(node))
      ? boolean(node)
        ? 'true'
        : 'false'
      : oneOf<'true' | 'false' | Word>('true', 'false', word)(node)

/** The inputs with their meanings. Each reference that an input follows becomes part of what was written for it. */
function inputReader(values: ReadonlyMap<OptionName, Node[]>, scope: Scope) {
  const written = new Map<OptionName, unknown>([...values].map(([name, nodes]) => [name, nodes.map(plainValue)]))
  function noting<T>(name: OptionName, read: () => T): T {
    const before = scope.references.followed.length
    const value = read()
    const followed = scope.references.followed.slice(before)
    if (followed.length) written.set(name, [written.get(name), followed])
    return value
  }
  const each = <T>(name: OptionName, read: Reader<T>): T[] => noting(name, () => (values.get(name) ?? []).map(read))
  return {
    written,
    noting,
    each,
    one: <T>(name: OptionName, read: Reader<T>): T | undefined => each(name, read).at(-1),
    flag: (name: OptionName): boolean => each(name, boolean).at(-1) ?? OPTIONS_ON_BY_DEFAULT.has(name),
    at: (name: string): Origin => values.get(name as OptionName)?.[0]?.at ?? { input: name },
  }
}

const OPTIONS_ON_BY_DEFAULT = new Set(
  Object.entries(OPTIONS).flatMap(([name, option]) => ('default' in option && option.default === 'true' ? [name] : [])),
)

async function collectReferences(values: ReadonlyMap<OptionName, Node[]>, scope: Scope): Promise<void> {
  for (const [name, nodes] of values) {
    for (const node of nodes) {
      if (name !== 'references') scope.references.collect(name, node)
      else if (node.kind !== 'text') for (const map of itemsOf(node)) scope.references.define(map)
      else scope.references.define(await readYamlFile(scope.resolve(systemText(node).trim()), name))
    }
  }
  scope.references.refuseGrowthOf([...values].flatMap(([name, nodes]) => (name === 'references' ? [] : nodes)))
}

async function parse(given: Readonly<Record<string, unknown>>, hostPlace: Place) {
  const { place, token } = withoutToken(hostPlace)
  const { basedir, values, unsetVariable, fromPreset } = await gatherInputs(given, place)
  const { platform } = place
  const scope = new Scope(basedir, platform)
  const { written, noting, each, one, flag, at } = inputReader(values, scope)
  const { warnings } = scope
  const allowed = [
    one(
      'os',
      osAllows(platform, message => warnings.push(message)),
    ),
    one('osfamily', familyAllows(platform)),
  ]
  const ruledOutBy = (['os', 'osfamily'] as const).find((_, i) => allowed[i] === false)
  if (unsetVariable && !ruledOutBy) throw unsetVariable
  await collectReferences(values, scope)

  const script = one('run', systemText)
  const executable = script === undefined ? one('executable', systemText) : 'bash'
  if (executable === undefined) throw new JobError('name the program to run.', { input: 'executable' })
  const mapper = (name: OptionName): Mapper | undefined => {
    const [first, ...more] = values.get(name) ?? []
    return (
      first &&
      noting(name, () =>
        readMapper(more.length ? { kind: 'list', items: [first, ...more], at: first.at } : first, scope),
      )
    )
  }
  const attributes = redirectionAttributes(scope)
  const topLevel = [...values].flatMap(([name, [node]]) => (node && name in attributes ? [[name, node] as const] : []))
  const [redirector] = values.get('redirector') ?? []
  const patterns = (name: OptionName) => {
    const nodes = values.get(name)
    return nodes && readGlobs(nodes, scope)
  }
  const isScript = script !== undefined
  const strict = one('strict', boolean) ?? isScript
  const inPlace = flag('in-place')
  const spawn = flag('spawn')
  const address = one('remote-cache', remoteAddress)
  const writes = flag('remote-cache-write')
  const dirMarker = one('dir', folderMarker)

  const job = {
    ...place,
    basedir,
    /** Each input that is set, as written, with the references that it follows. */
    written: written as ReadonlyMap<OptionName, unknown>,
    at,
    warnings,
    /** The inputs that only the preset sets. */
    fromPreset,
    strict,
    ruledOutBy: ruledOutBy && `${ruledOutBy} is ${one(ruledOutBy, text)}`,

    selection: noting('resources', () =>
      readSelection(Object.fromEntries(SOURCE_INPUTS.map(name => [name, values.get(name)])), scope),
    ),
    type: one('type', oneOf(...OPTIONS.type.type)) ?? 'file',
    ignoreMissing: flag('ignoremissing'),
    gitignore: flag('gitignore'),
    shard: one('shard', shard),
    /** The most shards that a plan may give. */
    plan: one('plan', shardCount),
    gather: one('gather', gathered),
    mapper: mapper('mapper'),
    dest: one('dest', scope.file) ?? basedir,

    /** The text of `run`. The plan makes the command line for it. */
    script,
    executable,
    resolveExecutable: flag('resolveexecutable'),
    searchPath: flag('searchpath'),
    throughShell: !flag('vmlauncher'),
    args: each('args', argumentsIn(scope)).flat(),
    /** Under a `dirMarker` it is `basedir`, which then serves only to find the program. */
    dir: dirMarker ? basedir : (one('dir', scope.file) ?? basedir),
    dirMarker,
    variables: each('env', variablesIn(scope)).flat(),
    newEnvironment: flag('newenvironment'),
    relative: flag('relative'),
    forwardSlash: flag('forwardslash'),
    addSourceFile: flag('addsourcefile'),
    parallel: flag('parallel'),
    maxParallel: one('maxparallel', batchSize) ?? Infinity,
    /** Unset differs from false: see `emptyBatchRuns`. */
    skipEmpty: one('skipemptyfilesets', boolean),
    redirection: noting('redirector', () =>
      readRedirection(
        readFields(mapNode(Object.fromEntries(topLevel), {}), 'a job', attributes),
        redirector,
        scope,
        at,
      ),
    ),
    resultProperty: one('resultproperty', propertyName),

    force: flag('force'),
    upToDate: one('up-to-date', oneOf(...OPTIONS['up-to-date'].type)) ?? (strict || isScript ? 'content' : 'auto'),
    incremental: one('incremental', boolean) ?? (isScript || inPlace),
    inPlace,
    trace: one('trace', booleanOr('auto')) ?? (strict || isScript ? 'true' : 'false'),
    traceIgnore: patterns('trace-ignore'),
    independent: flag('independent'),
    crawls: flag('crawls'),
    bisect: flag('bisect'),
    /** Names and patterns with `*` and `?`, in the order given. One that starts with `!` does not count. */
    envInputs: each('env-inputs', variablePatterns).flat() as readonly string[],
    dependencies: patterns('dependencies'),
    depfile: mapper('depfile'),
    extraTargets: mapper('extra-targets'),
    prune: one('prune', boolean) ?? strict,
    replayLog: flag('replay-log'),
    cache: one('cache', booleanOr('restore-only')) ?? 'true',
    cacheKey: one('cache-key', text),
    cacheDir: one('cache-dir', scope.file),
    remoteCache: address && { address, writes, token, env: place.env },

    jobs: one('jobs', concurrency) ?? 1,
    timeoutMs: one('timeout', duration),
    retries: one('retries', integerFrom(0)) ?? 0,
    okExitCodes: new Set(
      values.has('ok-exit-codes') ? each('ok-exit-codes', exitCodes).flat() : [0],
    ) as ReadonlySet<number>,
    spawn,
    failOnError: one('failonerror', boolean) ?? (strict && !spawn),
    keepGoing: one('keep-going', boolean) ?? strict,
    failIfExecutionFails: flag('failifexecutionfails'),
    failOnChange: flag('fail-on-change'),
    /** A plan changes nothing either. */
    dryRun: flag('dry-run') || values.has('plan'),
    verbose: flag('verbose'),
    report: one('report', scope.file),
    junit: one('junit', scope.file),
    summary: flag('summary'),

    // Last, since the readers above fill these in.
    filterFiles: [...scope.filterFiles],
    selectsByRecords: scope.selectsByRecords,
  }
  await scope.ready()
  return job
}

/** A job with every value checked and every default filled in. Paths are absolute. */
export type Job = Readonly<Awaited<ReturnType<typeof parse>>>

/** Reads and checks a job without looking at any source. Throws a JobError for anything unknown or contradictory. */
export async function readJob(given: Readonly<Record<string, unknown>>, place: Place): Promise<Job> {
  const job = await parse(given, place)
  pushAll(job.warnings, checkJob(job))
  return job
}

export const propertyNames = ({ redirection, resultProperty }: Job): string[] =>
  [redirection.output.property, redirection.error.property, resultProperty].filter(name => name !== undefined)

import { JobError } from '../config/errors.js'
import { quote } from '../config/names.js'
import { hasMarker } from './arguments.js'
import type { Job } from './job.js'
import { markerHints } from './marker-hints.js'
import { SOURCE_INPUTS } from './options.js'

/** Whether the job's up-to-date check goes by records. */
export const keepsRecords = (job: Job): boolean =>
  (job.mapper !== undefined || job.incremental) && job.upToDate !== 'timestamp' && !job.spawn

/** The first of these inputs that the job sets. */
const firstSet = (inputs: Record<string, unknown>) => Object.keys(inputs).find(name => inputs[name])

function refuseWithSpawn(job: Job): void {
  const { input, output, error, logError, append } = job.redirection
  const needsWaiting = {
    redirector: job.written.has('redirector'),
    input: input.file,
    inputstring: input.text,
    output: output.file,
    error: error.file,
    outputproperty: output.property,
    errorproperty: error.property,
    logerror: logError,
    append,
    resultproperty: job.resultProperty,
    timeout: job.timeoutMs,
    failonerror: job.failOnError,
    retries: job.retries,
    'fail-on-change': job.failOnChange,
    'ok-exit-codes': job.written.has('ok-exit-codes'),
    'in-place': job.inPlace,
    run: job.script,
  }
  const rival = firstSet(needsWaiting)
  if (rival)
    throw new JobError(`spawn does not wait for the command, so ${rival} cannot work. Keep one.`, job.at('spawn'))
}

function refuseWithScript(job: Job): void {
  const replaced = (['preset', 'executable', 'args'] as const).find(name => job.written.has(name))
  if (replaced)
    throw new JobError(`run is the whole command, so ${replaced} cannot be given too. Keep one.`, job.at('run'))
  const { input, output, error } = job.redirection
  const needingSources = firstSet({
    ...Object.fromEntries(SOURCE_INPUTS.map(name => [name, job.written.has(name)])),
    mapper: job.mapper,
    depfile: job.depfile,
    'extra-targets': job.extraTargets,
    parallel: job.parallel,
    independent: job.independent,
    bisect: job.bisect,
    [`{${job.dirMarker}.dir}`]: job.dirMarker,
    inputmapper: input.mapper,
    outputmapper: output.mapper,
    errormapper: error.mapper,
  })
  if (needingSources) {
    const remedy = 'Remove it, or give executable and args to run a program over files.'
    throw new JobError(`a script has no sources, so ${needingSources} cannot work. ${remedy}`, job.at('run'))
  }
  if (job.trace === 'false') {
    const remedy = 'To run the script every time, set force.'
    throw new JobError(
      `only a trace tells what a script reads and makes, so trace cannot be off. ${remedy}`,
      job.at('run'),
    )
  }
}

function refuseWithInPlace(job: Job): void {
  if (job.mapper)
    throw new JobError('each source is its own target, so a mapper cannot name another. Keep one.', job.at('in-place'))
  const takingFolders = firstSet({ dirsets: job.written.has('dirsets'), [`"type: ${job.type}"`]: job.type !== 'file' })
  if (takingFolders)
    throw new JobError(
      `only files can be rewritten in place, and ${takingFolders} takes folders. Keep one.`,
      job.at('in-place'),
    )
}

/** `incremental`, and the inputs that imply it, skip by records alone. */
function refuseWithoutRecords(job: Job): void {
  const name = firstSet({ run: job.script, 'in-place': job.inPlace, incremental: job.incremental && !job.mapper })
  const rival = job.upToDate === 'timestamp' ? 'up-to-date: timestamp' : !job.incremental && 'incremental: false'
  if (name && rival) throw new JobError(`${name} needs records, and "${rival}" keeps none. Keep one.`, job.at(name))
}

function refuseContradictions(job: Job): void {
  if (job.script !== undefined) refuseWithScript(job)
  else if (!SOURCE_INPUTS.some(name => job.written.has(name))) {
    const remedy = `Give one of ${SOURCE_INPUTS.join(', ')}. An empty input is unset; write [] for a list with no files.`
    throw new JobError(`no sources are named. ${remedy}`)
  }
  if (!job.mapper && job.args.some(argument => hasMarker(argument, 'targetfile'))) {
    throw new JobError('{targetfile} needs a mapper to name the targets, such as "*.c -> *.o".', job.at('args'))
  }
  if (!job.mapper && job.dirMarker === 'targetfile')
    throw new JobError('{targetfile.dir} needs a mapper to name the targets, such as "*.c -> *.o".', job.at('dir'))
  if (job.dirMarker && job.parallel)
    throw new JobError(
      `{${job.dirMarker}.dir} needs one command for each source, and parallel makes one for all. Keep one.`,
      job.at('dir'),
    )
  if (job.spawn) refuseWithSpawn(job)
  const [role, otherRole] = (['plan', 'shard', 'gather'] as const).filter(name => job[name] !== undefined)
  if (otherRole) {
    throw new JobError(`${role} and ${otherRole} belong to different steps. Keep one.`, job.at(otherRole))
  }
  if (job.inPlace) refuseWithInPlace(job)
  refuseWithoutRecords(job)
  const { output, error } = job.redirection
  if (job.resultProperty && [output.property, error.property].includes(job.resultProperty)) {
    throw new JobError(
      `${quote(job.resultProperty)} already names a stream. Choose another name.`,
      job.at('resultproperty'),
    )
  }
}

function withoutEffect(job: Job): string[] {
  const skips = job.mapper !== undefined || job.incremental
  const noRecords = !skips
    ? 'without a mapper or incremental'
    : job.spawn
      ? 'with spawn'
      : 'with "up-to-date: timestamp"'
  const needingRecords = {
    dependencies: job.dependencies,
    depfile: job.depfile,
    'cache-key': job.cacheKey !== undefined && !job.selectsByRecords,
    'extra-targets': job.extraTargets,
    'env-inputs': job.envInputs.length,
    'replay-log': job.replayLog,
    gather: job.gather && !job.selectsByRecords,
    'remote-cache': job.remoteCache && !job.selectsByRecords,
    prune: job.prune && !job.strict,
    trace: job.trace !== 'false' && !job.strict,
  }
  const unused = keepsRecords(job) ? [] : Object.entries(needingRecords).flatMap(([name, set]) => (set ? [name] : []))
  const traces = job.trace !== 'false' && keepsRecords(job)
  const perSource = (['input', 'output', 'error'] as const).filter(stream => {
    const { mapper } = job.redirection[stream]
    return job.parallel && mapper && !mapper.fixed?.length
  })
  return [
    job.written.has('dest') && !job.mapper && !job.depfile && !job.extraTargets && 'dest is ignored without a mapper.',
    job.written.has('up-to-date') && !skips && !job.strict && `up-to-date has no effect ${noRecords}.`,
    job.incremental && job.spawn && 'incremental has no effect with spawn, which records nothing.',
    job.maxParallel !== Infinity &&
      !job.parallel &&
      'maxparallel has no effect without parallel. For commands at once, set jobs.',
    job.searchPath && !job.resolveExecutable && 'searchpath has no effect without resolveexecutable.',
    job.traceIgnore !== undefined && !traces && 'trace-ignore has no effect unless commands are traced.',
    job.independent && !(traces && job.parallel) && 'independent has no effect without both parallel and trace.',
    job.crawls && !traces && 'crawls has no effect unless commands are traced.',
    job.bisect && !job.independent && 'bisect has no effect without independent.',
    ...unused.map(name => `${name} has no effect ${noRecords}.`),
    ...perSource.map(stream => `${stream}mapper has no effect with parallel: a batch has no one source to map.`),
  ].filter(warning => warning !== false)
}

/** Refuses inputs that contradict each other, and returns a warning for each one that can have no effect. */
export function checkJob(job: Job): string[] {
  refuseContradictions(job)
  // A job that overrides a part of its preset need not hear of the parts that then fall idle.
  const isOfPreset = (warning: string) => [...job.fromPreset].some(name => warning.startsWith(`${name} `))
  return [...markerHints(job), ...withoutEffect(job).filter(warning => !isOfPreset(warning))]
}

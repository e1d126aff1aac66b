// npm run bench:transfer [-- --targets N --megabytes N --edits N] [actions] [remote] [shards]
// Measures what travels between machines, with a new checkout for each run, and how evenly a plan shares out work.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { CacheService } from '../__tests__/support/cache-service.js'
import { DIST, NODE } from '../__tests__/support/hosts.js'
import { apply } from '../__tests__/support/library.js'
import { startPlainServer } from '../__tests__/transfer/plain-server.js'
import { measure, median } from './measure.js'
import { stems, textFiles, writeTree } from './trees.js'

const number = value => ({ type: 'string', default: String(value) })
const { values, positionals } = parseArgs({
  options: { targets: number(2000), megabytes: number(500), edits: number(100) },
  allowPositionals: true,
})
const [targets, megabytes, edits] = [values.targets, values.megabytes, values.edits].map(Number)

const sum = numbers => numbers.reduce((total, each) => total + each, 0)
const inMegabytes = bytes => `${(bytes / 1e6).toFixed(2)} MB`
const show = (what, figure, goal, isMet) =>
  console.log(`  ${what.padEnd(36)}${figure}${goal ? `, goal ${goal}: ${isMet ? 'met' : 'MISSED'}` : ''}`)

/** The targets do not compress. */
const WRITE = `const fs = require('fs'), { randomBytes } = require('crypto')
for (const file of process.argv.slice(2)) fs.writeFileSync(file, randomBytes(${Math.round((megabytes * 1e6) / targets)}))`
const JOB = {
  executable: NODE,
  args: 'write.cjs {targetfile}',
  addsourcefile: false,
  filesets: 'src/**/*.txt',
  mapper: 'src/*.txt -> out/*.bin',
  parallel: true,
  maxparallel: 'auto',
}

/** A cache gives the sizes of all its uploads and downloads so far. */
async function actionsCache(scratch) {
  const service = await new CacheService().start()
  const sizes = entries => entries.map(({ data }) => data.length)
  const [uploads, downloads] = [() => sizes(service.entries), () => sizes(service.downloads)]
  const env = { ...service.v2, ...service.useAzure(), WORKER_PEAK_FILE: path.join(scratch, 'worker-peak') }
  env.NODE_OPTIONS += ` --import=${new URL('worker-memory.js', import.meta.url)}`
  const workerPeak = () => Math.max(...fs.readFileSync(env.WORKER_PEAK_FILE, 'utf8').split('\n')) * 0.001024
  return { env, workerPeak, uploads, downloads, close: () => service.close() }
}

async function remoteCache() {
  const { address, seen, close } = await startPlainServer()
  const sizes = method => () => seen.flatMap(request => (request.method === method && request.bytes) || [])
  const inputs = { 'remote-cache': address, 'remote-cache-write': true }
  return { inputs, uploads: sizes('PUT'), downloads: sizes('GET'), close }
}

async function history(cache, scratch) {
  const [dir, temp] = ['workspace', 'temp'].map(name => path.join(scratch, name))
  const runner = { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: dir, RUNNER_TEMP: temp, GITHUB_OUTPUT: `${temp}/output` }
  const env = { ...runner, ...cache.env, INPUT_CONFIG: 'job.json' }
  const files = { ...textFiles(targets), 'write.cjs': WRITE, 'job.json': JSON.stringify({ ...JOB, ...cache.inputs }) }
  const peaks = []

  async function run(ran) {
    for (const folder of [dir, temp]) fs.rmSync(folder, { recursive: true, force: true })
    writeTree(dir, files)
    writeTree(temp, { output: '' })
    const [uploads, downloads] = [cache.uploads().length, cache.downloads().length]
    const expects = RegExp(` ${ran} ran, ${targets - ran} restored`)
    peaks.push((await measure({ line: `'${NODE}' '${DIST}/action.js'`, dir, env, expects }, scratch)).megabytes)
    return { up: cache.uploads().slice(uploads), down: cache.downloads().slice(downloads) }
  }

  const whole = sum((await run(targets)).up)
  const [names, runs] = [stems(targets), []]
  for (let edit = 0; edit < edits; edit++) {
    files[`src/${names[(edit * 7919) % targets]}.txt`] = `edit ${edit}`
    runs.push(await run(1))
  }
  const { down } = await run(0)
  const uploads = runs.map(({ up }) => sum(up))
  const share = bytes => `${inMegabytes(bytes)}, ${((100 * bytes) / whole).toFixed(2)}% of the whole`
  const mostEntries = Math.max(...runs.map(({ up }) => up.length))
  show('the first run uploads', inMegabytes(whole))
  show('the median edit uploads', share(median(uploads)), '1%', median(uploads) < whole / 100)
  show('all edits together upload', share(sum(uploads)), '100%', sum(uploads) < whole)
  show('most entries that an edit uploads', mostEntries, 3, mostEntries <= 3)
  show('the last restore fetches', `${down.length} entries`, 12, down.length <= 12)
  show('', share(sum(down)))
  show('peak memory of the step', `${Math.max(...peaks).toFixed(0)} MB`, '250 MB', Math.max(...peaks) < 250)
  const ofWorker = cache.workerPeak?.()
  if (ofWorker) show('and of its cache worker', `${ofWorker.toFixed(0)} MB`, '250 MB', ofWorker < 250)
  cache.close()
}

/** Commands sleep for 10 ms to 1 s. Ten sources that were never timed make the plan use all the shards that it may. */
async function shards(dir) {
  const count = 8
  const times = Array.from({ length: 120 }, (_, i) => Math.round(10 * 100 ** (((i * 37) % 120) / 119)))
  const write = note => writeTree(dir, Object.fromEntries(times.map((ms, i) => [`src/${i}`, `${ms / 1000} ${note}`])))
  const args = ['-c', 'read seconds note < "$1"; sleep $seconds', 'sh']
  const job = { basedir: dir, executable: 'sh', args, filesets: 'src/*', incremental: true, jobs: 4 }
  write('first')
  const recorded = new Map((await apply(job)).files.map(({ source, durationMs }) => [source, durationMs]))
  write('second')
  const usual = sum([...recorded.values()]) / recorded.size
  writeTree(dir, Object.fromEntries(Array.from({ length: 10 }, (_, i) => [`src/new${i}`, `${usual / 1000}`])))
  const loads = []
  for (const shard of (await apply({ ...job, plan: count })).shards) {
    const { files } = await apply({ ...job, shard, dryRun: true })
    loads.push(sum(files.map(({ source }) => recorded.get(source) ?? usual)))
  }
  // No split can beat the mean, or the longest command.
  const ratio = Math.max(...loads) / Math.max(sum(loads) / count, ...recorded.values())
  show(`the slowest of ${loads.length} shards`, `${ratio.toFixed(3)} times a perfect split`, 1.25, ratio <= 1.25)
}

const size = `${targets} targets of ${megabytes} MB in all, ${edits} edits`
const PARTS = {
  actions: [`The Actions cache: ${size}`, async scratch => history(await actionsCache(scratch), scratch)],
  remote: [`A remote cache: ${size}`, async scratch => history(await remoteCache(), scratch)],
  shards: ['A plan for times that differ a hundredfold', shards],
}
for (const [name, [title, measurePart]] of Object.entries(PARTS)) {
  if (positionals.length && !positionals.includes(name)) continue
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'apply-bench-'))
  console.log(title)
  await measurePart(scratch).finally(() => fs.rmSync(scratch, { recursive: true }))
}

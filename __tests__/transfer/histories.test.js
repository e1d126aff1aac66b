// The same histories on every transport, each run on a new machine: edits, reverts, lost entries and kills.
import fs from 'node:fs'
import fc from 'fast-check'
import { describe, expect } from 'vitest'
import { runInCheckout } from '../support/engine.js'
import { needs } from '../support/needs.js'
import { seeded } from '../support/properties.js'
import { it, script } from '../support/repository.js'
import { BUILD, sources, targetOf } from './project.js'
import { startNginx, startS3 } from './servers.js'

const FILES = { tool: script('cat "$1" header > "$2"'), header: 'header\n', ...sources(4) }
const half = data => data.subarray(0, data.length >> 1)

function actionsCache({ service }) {
  const entries = () => service.entries.filter(entry => entry.data && !entry.evicted)
  return {
    machine: {},
    run: (machine, job) => machine.step(job),
    start: (machine, job, onStart) => machine.step(job, { onStart }),
    entries,
    lose: entry => (entry.evicted = true),
    damage: entry => (entry.data = half(entry.data)),
  }
}

const remoteCache = start => async context => {
  const server = await start()
  context.onTestFinished(() => server.close())
  const inputs = { 'remote-cache': server.address, 'remote-cache-write': true }
  return {
    machine: { cache: {}, env: server.env },
    run: (machine, job) => runInCheckout(machine, { ...job, ...inputs }),
    start: (machine, job, onStart) => machine.command({ ...job, ...inputs }, { onStart }),
    entries: server.stored,
    lose: file => fs.rmSync(file),
    damage: file => fs.writeFileSync(file, half(fs.readFileSync(file))),
  }
}

/** Each kind of event comes once, in an order and on entries that the seed decides. */
const EVENTS = ['edit', 'header', 'revert', 'partial', 'lose', 'damage', 'kill']
const histories = fc.tuple(
  fc.shuffledSubarray(EVENTS, { minLength: EVENTS.length }),
  fc.array(fc.nat(), { minLength: EVENTS.length, maxLength: EVENTS.length }),
)

async function play([events, picks], cache, checkout, job) {
  const versions = [FILES]
  const change = name => versions.push({ ...versions.at(-1), [name]: `version ${versions.length}\n` })
  const machine = () => checkout(versions.at(-1), cache.machine)

  async function expectRun(commands, event) {
    const [files, run] = [versions.at(-1), machine()]
    const { calls, log } = await cache.run(run, job)
    for (const name of Object.keys(sources(4))) expect(run.read(targetOf(name)), event).toBe(files[name] + files.header)
    if (commands !== undefined) expect(calls, `${event}: ${log}`).toHaveLength(commands)
  }

  /** As soon as an entry has arrived, which is mostly between the pack and the index. */
  async function killWhileSaving() {
    const before = cache.entries().length
    let watch
    await cache.start(machine(), job, child => {
      watch = setInterval(() => cache.entries().length > before && child.kill('SIGKILL'), 2)
    })
    clearInterval(watch)
  }

  await expectRun(4, 'cold')
  for (const [at, event] of events.entries()) {
    const source = `src/f${picks[at] % 4}.c`
    if (['edit', 'partial', 'kill'].includes(event)) change(source)
    if (event === 'header') change('header')
    if (event === 'revert') versions.push(versions.at(-2) ?? FILES)
    if (event === 'partial') await cache.run(machine(), { ...job, filesets: source })
    if (event === 'kill') await killWhileSaving()
    // The newest entries are those that the next run needs.
    if (event === 'lose' || event === 'damage') cache[event](cache.entries().at(-1 - (picks[at] % 2)))
    const isIntact = !events.slice(0, at).some(earlier => ['lose', 'damage'].includes(earlier))
    const commands = { edit: 1, header: 4, partial: 0, revert: isIntact ? 0 : undefined }[event]
    await expectRun(commands, event)
    if (commands === undefined) await expectRun(0, `after ${event}`)
  }
}

for (const [transport, open, programs] of [
  ['the Actions cache', actionsCache, []],
  ['nginx', remoteCache(startNginx), ['nginx']],
  ['S3', remoteCache(startS3), []],
]) {
  describe(transport, () => {
    const [declared, traced] = fc.sample(histories, seeded(2))
    needs(...programs)('with declared inputs', () => {
      it('every run leaves the right targets, and heals the cache', async ({ checkout, service, onTestFinished }) => {
        await play(declared, await open({ service, onTestFinished }), checkout, { ...BUILD, dependencies: 'header' })
      })
    })
    needs(...programs, 'tracer')('traced', () => {
      it('every run leaves the right targets, and heals the cache', async ({ checkout, service, onTestFinished }) => {
        await play(traced, await open({ service, onTestFinished }), checkout, { ...BUILD, strict: true })
      })
    })
  })
}

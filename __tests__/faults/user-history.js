// Random histories in which the user also works among the targets. After each step the job runs, and two things must hold:
//
// - Where the user left the targets alone, they are what the plain commands make in a clean checkout.
// - Nothing that the user wrote is lost, unless the same commands lose it when they are run plainly on a copy of the folder.
//
// Each line that the user writes is a word of its own, such as "word7", so it can be found wherever a tool has moved it.
import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { expect } from 'vitest'
import { Checkout } from '../support/checkout.js'
import { runProgram } from '../support/hosts.js'
import { apply } from '../support/library.js'
import { seeded } from '../support/properties.js'
import { until, untilQuiet } from '../support/repository.js'
import { removeFolder, temporaryFolder, treeOf } from '../support/workspace.js'
import { toolThat } from './history-tools.js'

const NAMES = ['a', 'b', 'c', 'd']
const wordsIn = text => text?.match(/word\d+/g) ?? []
/** The source that a file belongs to: "a" for src/a, out/a, out/a.bak and out/a/index. */
const ownerOf = file => /^(?:src|out)\/(\w)(?!\w)/.exec(file)?.[1]
const only = (files, wanted) => Object.fromEntries(Object.entries(files).filter(([file]) => wanted(file)))

function filesIn({ dir }) {
  const below = folder => (fs.existsSync(`${dir}/${folder}`) ? Object.entries(treeOf(`${dir}/${folder}`)) : [])
  const entries = ['src', 'out'].flatMap(folder => below(folder).map(([name, text]) => [`${folder}/${name}`, text]))
  return Object.fromEntries(entries.filter(([, text]) => text !== '(folder)'))
}

const sourcesIn = files => Object.keys(files).filter(file => /^src\/.$/.test(file))
const runPlainly = async ({ dir, env }, sources) => (await runProgram('./tool', sources, { cwd: dir, env })).code

class History {
  #wordCount = 0
  /** The words that the user has written and not taken away again. */
  words = new Set()
  /** The names whose targets are no longer the job's alone. */
  touched = new Set()
  tracked = []
  /** Each source as it was before an edit. */
  earlier = []
  /** What happened, for the message of a failure. */
  story = []

  constructor(root, job, body) {
    Object.assign(this, { root, tool: toolThat(body) })
    this.job = { ...job, 'cache-dir': path.join(root, 'cache') }
    this.repo = this.newCheckout(Object.fromEntries(['a', 'b', 'c'].map(name => [`src/${name}`, this.newWord()])))
  }

  newCheckout(files) {
    const checkout = new Checkout(fs.mkdtempSync(path.join(this.root, 'machine-')), { ...files, tool: this.tool })
    fs.mkdirSync(checkout.at('src'), { recursive: true })
    return checkout
  }

  newWord() {
    this.words.add(`word${++this.#wordCount}`)
    return `word${this.#wordCount}\n`
  }

  /** The user gives up what a file holds. What a target only has from a source is still wanted there. */
  giveUp(file) {
    const files = filesIn(this.repo)
    const inSources = file.startsWith('src/') ? [] : sourcesIn(files).flatMap(source => wordsIn(files[source]))
    for (const word of wordsIn(files[file])) if (!inSources.includes(word)) this.words.delete(word)
  }

  delete(file) {
    this.giveUp(file)
    this.repo.remove(file)
  }

  /** Some editors write into the file, and others make a new one. */
  setSource(source, text, { asNewFile }) {
    if (this.repo.has(source)) this.earlier.push([source, this.repo.read(source)])
    if (asNewFile) this.delete(source)
    else this.giveUp(source)
    this.repo.write(source, text)
    for (const word of wordsIn(text)) this.words.add(word)
  }

  /** A command over many sources may have put what it found in one target into any other. */
  touch(name) {
    for (const each of this.job.run || this.job.parallel ? NAMES : [name]) this.touched.add(each)
  }

  /** Runs the job, and gives its result and the sources of each command that it started. */
  async apply(signal) {
    const [commands, reasons] = [[], []]
    const all = sourcesIn(filesIn(this.repo))
    const onEvent = ({ type, command, message }) => {
      if (type === 'started') commands.push(this.job.run ? all : command.sources)
      if (type === 'started' || message) reasons.push(message ?? `${command.sources} ran: ${command.reason}`)
    }
    const result = await apply({ ...this.job, basedir: this.repo.dir }, { onEvent, signal }).catch(error => {
      if (!signal?.aborted) throw error
    })
    this.story.push(...reasons.map(line => `    ${line}`))
    return { commands, result }
  }

  /** The library runs with this process's variables, and some of those are inputs. */
  command = (more, onStart) =>
    this.repo.command([...Object.entries(this.job).map(([name, value]) => `--${name}=${value}`), ...more], {
      env: process.env,
      onStart,
    })

  /** Ends a run with `end` once its first command has done its work. */
  async interrupt(start, end) {
    this.repo.write('../pause/file', '')
    let hasEnded = false
    const running = start().finally(() => (hasEnded = true))
    await Promise.race([running, until(() => hasEnded || this.repo.has('../pause/reached'))])
    if (!hasEnded) await end(running)
    this.repo.remove('../pause')
    return running
  }

  /** `act` runs the job in some way, and gives the commands that it started. */
  async expectNothingLost(act, { keepsTracked = true } = {}) {
    const before = filesIn(this.repo)
    const copy = this.newCheckout({})
    await runProgram('cp', ['-a', `${this.repo.dir}/.`, copy.dir], {})
    const failsOnce = this.repo.has('../fail')
    const outcome = await act()
    for (const [index, sources] of outcome.commands.entries())
      if ((await runPlainly(copy, sources)) || (failsOnce && !index)) await runPlainly(copy, sources)
    const [plain, after] = [filesIn(copy), filesIn(this.repo)]
    const kept = wordsIn(Object.values(after).join())
    const lost = wordsIn(Object.values(plain).join()).filter(word => this.words.has(word) && !kept.includes(word))
    const state = JSON.stringify({ before, after })
    expect(lost, `The user's text is lost. ${state}`).toEqual([])

    const isOrphan = file => !(`src/${ownerOf(file)}` in before)
    const isAdopted = file => file.includes('kept') || (keepsTracked && this.tracked.includes(file) && isOrphan(file))
    expect(after, `A file that the user adopted is lost. ${state}`).toMatchObject(only(before, isAdopted))
    for (const source of sourcesIn(before)) if (!(source in after)) this.touch(ownerOf(source))
    removeFolder(path.join(copy.dir, '../..'))
    return outcome
  }

  async runAndCheck() {
    const before = filesIn(this.repo)
    const sources = sourcesIn(before)
    const isLeftAlone = (
      touched => file =>
        ownerOf(file) && !touched.has(ownerOf(file))
    )(new Set(this.touched))
    const { result } = await this.expectNothingLost(() => this.apply())
    this.repo.remove('../fail')

    const clean = this.newCheckout(only(before, file => sources.includes(file)))
    const fails = (await runPlainly(clean, sources)) !== 0
    const [warm, cold] = [this.repo, clean].map(checkout => only(filesIn(checkout), isLeftAlone))
    expect(warm, `The files are not those of a clean run. ${JSON.stringify({ before })}`).toEqual(cold)
    // A second try finds no source that the first has consumed, and so has another verdict.
    if (sources.every(clean.has)) expect(result.failed > 0, 'The verdict is not that of a clean run.').toBe(fails)
    removeFolder(path.join(clean.dir, '../..'))
  }
}

const nameOf = n => NAMES[n % NAMES.length]
const sourceOf = n => `src/${nameOf(n)}`
const isOdd = n => Math.floor(n / NAMES.length) % 2 === 1

/** Hands one of the regular files among the targets to `act`, if there is any. */
const withTarget = act => (history, n) => {
  const files = Object.entries(filesIn(history.repo))
  const targets = files.flatMap(([file, text]) =>
    file.startsWith('out/') && ownerOf(file) && !text.startsWith('->') ? [file] : [],
  )
  if (targets.length) act(history, targets[n % targets.length], n)
}

const editSource = (history, n) => history.setSource(sourceOf(n), history.newWord(), { asNewFile: isOdd(n) })

const STEPS = {
  nothing() {},
  'write a source': editSource,
  'break a source': (history, n) => history.setSource(sourceOf(n), `BAD ${history.newWord()}`, { asNewFile: true }),
  'take an edit back'(history, n) {
    const { earlier } = history
    if (earlier.length) history.setSource(...earlier.at(-1 - (n % earlier.length)), { asNewFile: true })
  },
  'delete a source'(history, n) {
    if (history.repo.has(sourceOf(n))) history.earlier.push([sourceOf(n), history.repo.read(sourceOf(n))])
    history.delete(sourceOf(n))
  },
  'rename a source'({ repo }, n) {
    const free = NAMES.find(name => !repo.has(`src/${name}`))
    if (free && repo.has(sourceOf(n))) fs.renameSync(repo.at(sourceOf(n)), repo.at(`src/${free}`))
  },
  'add to a target': withTarget((history, file) => {
    fs.appendFileSync(history.repo.at(file), history.newWord())
    history.touch(ownerOf(file))
  }),
  'replace a target': withTarget((history, file) => {
    history.delete(file)
    history.repo.write(file, history.newWord())
    history.touch(ownerOf(file))
  }),
  'add a file beside a target': withTarget((history, file, n) => {
    history.repo.write(path.join(path.dirname(file), `kept-${n}-${history.story.length}`), history.newWord())
    if (path.dirname(file) !== 'out') history.touch(ownerOf(file))
  }),
  'rename a target to keep it': withTarget((history, file) => {
    // A hard link would go on changing with its source, and be the user's only in name.
    if (fs.statSync(history.repo.at(file)).nlink > 1) return
    fs.renameSync(history.repo.at(file), history.repo.at(`out/kept-${history.story.length}`))
  }),
  'rename a target to another': withTarget((history, file, n) => {
    const other = file.replace(/(?<=^out\/)./, nameOf(n >> 2))
    if (other === file || fs.statSync(history.repo.at(file)).nlink > 1) return
    history.delete(other)
    fs.mkdirSync(path.dirname(history.repo.at(other)), { recursive: true })
    fs.renameSync(history.repo.at(file), history.repo.at(other))
    history.touch(ownerOf(other))
  }),
  'delete a target': withTarget((history, file) => history.delete(file)),
  'delete all targets'(history) {
    for (const file of Object.keys(filesIn(history.repo))) if (file.startsWith('out/')) history.giveUp(file)
    for (const folder of history.touched.size ? ['out', 'node_modules'] : ['out']) history.repo.remove(folder)
    history.touched = new Set()
    for (const file of history.tracked) history.touch(ownerOf(file))
  },
  'commit a target': withTarget((history, file) => {
    for (const args of [
      ['init', '-q'],
      ['add', file],
      ['commit', '-qm', 'adopt', '--allow-empty'],
    ])
      history.repo.git(...args)
    history.tracked.push(file)
    history.touch(ownerOf(file))
  }),
  'move to a new machine'(history) {
    const files = filesIn(history.repo)
    history.repo = history.newCheckout(only(files, file => sourcesIn(files).includes(file)))
    Object.assign(history, { touched: new Set(), tracked: [] })
  },
  'fail once'(history, n) {
    editSource(history, n)
    fs.mkdirSync(history.repo.at('../fail'))
  },
  async cancel(history, n) {
    editSource(history, n)
    const controller = new AbortController()
    const cancel = running => (controller.abort(), running)
    await history.expectNothingLost(() => history.interrupt(() => history.apply(controller.signal), cancel))
  },
  async kill(history, n) {
    editSource(history, n)
    const sources = sourcesIn(filesIn(history.repo))
    await history.expectNothingLost(async () => {
      let job
      const kill = () => new Promise(resolve => job.once('exit', resolve).kill('SIGKILL'))
      await history.interrupt(() => history.command([], child => (job = child)), kill)
      await untilQuiet(history.repo.dir)
      return { commands: [sources] }
    })
    // A job that is killed outright cannot note which files its commands made.
    if (!history.job['in-place']) for (const name of NAMES) history.touch(name)
  },
  async '--clean'(history) {
    const clean = async () => {
      expect(await history.command(['--clean'])).toMatchObject({ code: 0 })
      return { commands: [] }
    }
    await history.expectNothingLost(clean, { keepsTracked: false })
  },
}

const WEIGHTS = { 'write a source': 8, 'take an edit back': 5, 'delete a source': 4, kill: 1, '--clean': 1 }
const step = fc.tuple(
  fc.oneof(...Object.keys(STEPS).map(name => ({ weight: WEIGHTS[name] ?? 2, arbitrary: fc.constant(name) }))),
  fc.nat(15),
)

/** Plays steps such as `['write a source', 2]`, whose number picks the file. */
export async function playHistory(job, body, steps) {
  const root = temporaryFolder()
  const history = new History(root, job, body)
  try {
    for (const [name, n = 0] of [['nothing'], ...steps]) {
      history.story.push(`${name} ${n}`)
      await STEPS[name](history, n)
      await history.runAndCheck()
    }
  } catch (cause) {
    throw new Error(`${history.story.join('\n')}\n${cause.message}`, { cause })
  } finally {
    removeFolder(root)
  }
}

export function playRandomHistories(job, body, runs) {
  const steps = fc.array(step, { minLength: 1, maxLength: 20, size: 'max' })
  const { seed, numRuns } = seeded(runs)
  // Each job and tool gets histories of its own.
  const offset = Buffer.from(JSON.stringify([job, body])).reduce((sum, byte) => (sum * 31 + byte) | 0)
  const property = fc.asyncProperty(steps, chosen => playHistory(job, body, chosen))
  // The search for a shorter history takes a minute, so it is made only with SHRINK=1.
  const endOnFailure = !process.env.SHRINK
  return fc.assert(property, { seed: seed ^ offset, numRuns, endOnFailure, includeErrorInReport: true })
}

// Random histories of a repository with branches and two checkouts on one cache folder. After each step the whole tree
// must equal a clean run's, and nothing that has passed with the same inputs may have run again.
import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { expect } from 'vitest'
import { apply } from './library.js'
import { seeded } from './properties.js'
import { untilQuiet } from './repository.js'
import { treeOf } from './workspace.js'

/** It adds to its side file as an archiver would, and writes one only for some sources. */
const TOOL = `#!/bin/sh
flag=$1; shift; code=0
for source; do
  name=\${source#src/}; target=out/\${name%.c}.o
  echo partial > "$target"
  if [ -s ../die ]; then kill -9 "$(cat ../die)" 2>/dev/null; exit 1; fi
  read -r text < "$source"; read -r setting < settings.ini
  echo "$source has $text"; echo "$source with $flag" >&2
  case $text in *[135ab]) [ -e "$target.log" ] && echo again >> "$target.log" || echo "$text" > "$target.log" ;; esac
  [ -z "$LIST" ] || echo "$source" >> "$LIST"
  if [ "$text" = BAD ]; then code=3; else echo "$text $flag $setting" > "$target"; fi
done
exit $code
`

export const DECLARED = { dependencies: '*.ini', 'extra-targets': 'src/*.c -> out/*.o.log', prune: true }
/** Every command also adds to one file, which makes all the sources one unit. */
export const SHARING = {
  env: { LIST: 'out/list' },
  'extra-targets': ['src/*.c -> out/*.o.log', { type: 'merge', to: 'out/list' }],
}
export const CAPTURING = { outputproperty: 'text', errorproperty: 'errors', resultproperty: 'code', append: true }

const targetOf = source => source.replace(/^src(.*)c$/, 'out$1o')
const FIRST = { sources: new Map(['a', 'b', 'sub/c'].map(name => [`src/${name}.c`, name])), flag: '-O0', setting: '0' }

class History {
  version = structuredClone(FIRST)
  branches = [FIRST, FIRST, FIRST]
  branch = 0
  earlier = []
  /** Each source with the inputs on which it has passed. */
  passed = new Set()
  /** What may run again in the next run, since someone else has been at its target. */
  excused = new Set()
  /** Any later run may be the one that meets the damage. */
  isDamaged = false
  /** The source whose target someone has edited since the last run. */
  tampered = undefined

  constructor(checkout, mode) {
    const isOneUnit = mode.env?.LIST || (mode.parallel && (mode.append || (mode.strict && !mode.independent)))
    Object.assign(this, { checkout, mode, isOneUnit })
    this.machine = this.newMachine()
    this.other = { machine: this.newMachine(), version: structuredClone(FIRST) }
    this.cacheDir = this.machine.at('../cache')
  }

  newMachine() {
    const { sources, setting } = this.version
    const files = Object.fromEntries([...sources].map(([name, text]) => [name, `${text}\n`]))
    return this.checkout({ ...files, tool: TOOL, 'settings.ini': `${setting}\n` })
  }

  jobOn({ dir }, cacheDir = this.cacheDir) {
    const files = { filesets: 'src/**/*.c', mapper: 'src/*.c -> out/*.o', 'cache-dir': cacheDir }
    return { ...files, ...this.mode, basedir: dir, executable: './tool', args: [this.version.flag], relative: true }
  }

  pick = n => [...this.version.sources.keys()][n % this.version.sources.size]

  set(name, text) {
    this.earlier.push([name, this.version.sources.get(name) ?? text])
    this.version.sources.set(name, text)
    this.machine.write(name, `${text}\n`)
  }

  drop(name) {
    this.earlier.push([name, this.version.sources.get(name)])
    this.version.sources.delete(name)
    this.machine.remove(name)
    if (name.startsWith('src/sub/') && !fs.readdirSync(this.machine.at('src/sub')).length)
      this.machine.remove('src/sub')
  }

  setSetting(setting) {
    this.version.setting = setting
    this.machine.write('settings.ini', `${setting}\n`)
  }

  /** Changes the files as git would: only those that differ. */
  switchTo({ sources, flag, setting }) {
    for (const [name, text] of sources) if (this.version.sources.get(name) !== text) this.set(name, text)
    for (const name of [...this.version.sources.keys()]) if (!sources.has(name)) this.drop(name)
    if (setting !== this.version.setting) this.setSetting(setting)
    this.version.flag = flag
  }

  excuse(name) {
    for (const source of this.isOneUnit || !name ? this.version.sources.keys() : [name]) this.excused.add(source)
  }

  inputsOf(name) {
    const { sources, flag, setting } = this.version
    return JSON.stringify([name, this.isOneUnit ? [...sources].sort() : sources.get(name), flag, setting])
  }

  async runAndCheck() {
    const clean = this.newMachine()
    const jobs = [this.jobOn(this.machine), this.jobOn(clean, clean.at('../cache'))]
    const [warm, cold] = await Promise.all(jobs.map(job => apply(job)))
    const outcome = ({ dir }, { ok, properties, exitCode }) => ({ tree: treeOf(dir), ok, properties, exitCode })
    expect(outcome(this.machine, warm)).toEqual(outcome(clean, cold))
    for (const { source, status, reason } of warm.files) {
      if (status === 'skipped' || status === 'restored' || this.excused.has(source) || this.isDamaged) continue
      expect(this.passed.has(this.inputsOf(source)), `${source} ran: ${reason}`).toBe(false)
    }
    const failed = this.isOneUnit && warm.failed ? warm.files : warm.files.filter(file => file.status === 'failed')
    for (const file of warm.files) {
      if (failed.includes(file)) this.passed.delete(this.inputsOf(file.source))
      else if (!this.excused.has(file.source)) this.passed.add(this.inputsOf(file.source))
    }
    this.excused.clear()
    // With no trace, only a stored result shows that nothing holds a part of the edit. Else the user must delete the targets.
    const isUnproven = this.isDamaged || failed.some(({ source }) => source === this.tampered)
    if (this.tampered && isUnproven && !this.mode.strict) this.machine.remove('out')
    this.tampered = undefined
  }
}

const STEPS = {
  nothing() {},
  edit: (history, n) => history.set(history.pick(n), `text${n % 5}`),
  revert: (history, n) =>
    history.earlier.length && history.set(...history.earlier.at(-1 - (n % history.earlier.length))),
  add: (history, n) => history.set(`src/new${n % 3}.c`, `new${n % 2}`),
  delete: (history, n) => history.version.sources.size > 1 && history.drop(history.pick(n)),
  rename(history, n) {
    const text = history.version.sources.get(history.pick(n))
    history.drop(history.pick(n))
    history.set(`src/sub/moved${n % 2}.c`, text)
  },
  fail: (history, n) => history.set(history.pick(n), 'BAD'),
  'change an argument': (history, n) => (history.version.flag = `-O${n % 2}`),
  'change a setting': (history, n) => history.setSetting(`${n % 2}`),
  'switch branches'(history, n) {
    history.branches[history.branch] = structuredClone(history.version)
    history.branch = (history.branch + 1 + (n % 2)) % 3
    history.switchTo(history.branches[history.branch])
  },
  'go to the other checkout'(history, n) {
    const { machine, version, other } = history
    Object.assign(history, other, { other: { machine, version } })
    if (n % 2) history.switchTo(version)
  },
  'delete a target': (history, n) => history.machine.remove(targetOf(history.pick(n))),
  async 'tamper with a target'(history, n) {
    const target = targetOf(history.pick(n))
    history.machine.write(target, history.machine.read(target).replace(/^./, '?'))
    history.excuse((history.tampered = history.pick(n)))
    // A trace shows that the tool looks for its side file, so nothing is cleared while the edit stands. One run ends that.
    if (history.mode.strict) await apply(history.jobOn(history.machine))
  },
  'tamper with the results'(history, n) {
    const folder = path.join(history.cacheDir, 'v2')
    const objects = fs.readdirSync(folder, { recursive: true }).filter(name => name.length > 64)
    const file = path.join(folder, n % 2 ? 'results' : (objects.sort()[n % objects.length] ?? 'results'))
    const bytes = fs.readFileSync(file)
    bytes[(n * 31) % bytes.length] ^= 1
    fs.writeFileSync(file, n % 3 ? bytes : bytes.subarray(0, (n * 31) % bytes.length))
    history.isDamaged = true
  },
  async kill(history, n) {
    const { machine } = history
    const [name, text] = [history.pick(n), history.version.sources.get(history.pick(n))]
    history.set(name, 'interrupted')
    const onStart = ({ pid }) => machine.write('../die', `${pid}`)
    // The library runs with this process's variables, and under a trace some of them are inputs.
    const env = { ...process.env, HOME: machine.env.HOME, TMPDIR: machine.temp }
    expect((await machine.command(history.jobOn(machine), { onStart, env })).code).toBe(null)
    await untilQuiet(machine.dir)
    machine.remove('../die')
    // A job that is killed outright cannot note what its commands left, so the tool would add to those side files.
    for (const source of history.version.sources.keys()) machine.remove(`${targetOf(source)}.log`)
    machine.remove('out/list')
    history.set(name, text)
    history.excuse(history.mode.parallel || history.mode.jobs ? undefined : name)
  },
  'move to a new machine'(history) {
    history.machine = history.newMachine()
  },
}

/** Damage ends the search for needless runs, so it is the rarest step. */
const weightOf = name => (name === 'tamper with the results' ? 1 : name === 'kill' ? 2 : 4)

export async function playHistories(checkout, mode, runs) {
  const name = fc.oneof(...Object.keys(STEPS).map(one => ({ weight: weightOf(one), arbitrary: fc.constant(one) })))
  const steps = fc.array(fc.tuple(name, fc.nat(999)), { minLength: 1, maxLength: 24, size: 'max' })
  const property = fc.asyncProperty(steps, async chosen => {
    const history = new History(checkout, mode)
    for (const [step, n] of [['nothing'], ...chosen]) {
      await STEPS[step](history, n)
      await history.runAndCheck()
    }
  })
  // Each try of a shorter history takes seconds, so a failing one is shown as it is.
  await fc.assert(property, { ...seeded(runs), endOnFailure: true })
}

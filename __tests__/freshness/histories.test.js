// Random histories of a repository. After each step the result must equal a clean build's, with no needless command.
import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { describe, expect } from 'vitest'
import { apply } from '../support/library.js'
import { seeded } from '../support/properties.js'
import { it, untilQuiet } from '../support/repository.js'

const TOOL = `#!/bin/sh
flag=$1; shift; code=0
for source; do
  name=\${source#src/}; target=out/\${name%.c}.o
  echo partial > "$target"
  if [ -s ../die ]; then kill -9 "$(cat ../die)" 2>/dev/null; exit 1; fi
  read -r text < "$source"; read -r setting < settings.ini
  echo "$source has $text"; echo "$source with $flag" >&2
  if [ "$text" = BAD ]; then code=3; else echo "$text $flag $setting" > "$target"; fi
done
exit $code
`
const CAPTURING = { outputproperty: 'text', errorproperty: 'errors', resultproperty: 'code', append: true }
const MODES = {
  'one command at a time': CAPTURING,
  'three jobs': { ...CAPTURING, jobs: 3 },
  'nothing captured': {},
  batches: { parallel: true, maxparallel: 2, jobs: 2 },
  'batches whose text is captured': { ...CAPTURING, parallel: true, maxparallel: 2, jobs: 2 },
}

const targetOf = source => source.replace(/^src(.*)c$/, 'out$1o')

class History {
  sources = new Map(['a', 'b', 'sub/c'].map(name => [`src/${name}.c`, name]))
  earlier = []
  flag = '-O0'
  setting = '0'
  /** For each source that must not run again, what it last passed with. */
  settled = new Map()

  constructor(checkout, mode) {
    Object.assign(this, { checkout, mode, isOneUnit: mode.parallel && mode.append })
    this.machine = this.newMachine()
  }

  newMachine() {
    const sources = Object.fromEntries([...this.sources].map(([name, text]) => [name, `${text}\n`]))
    return this.checkout({ ...sources, tool: TOOL, 'settings.ini': `${this.setting}\n` })
  }

  jobOn({ dir }) {
    const files = { filesets: 'src/**/*.c', mapper: 'src/*.c -> out/*.o', dependencies: '*.ini' }
    return { ...files, ...this.mode, basedir: dir, executable: './tool', args: [this.flag], relative: true }
  }

  pick = n => [...this.sources.keys()][n % this.sources.size]

  set(name, text) {
    this.earlier.push([name, this.sources.get(name) ?? text])
    this.sources.set(name, text)
    this.machine.write(name, `${text}\n`)
  }

  drop(name) {
    this.earlier.push([name, this.sources.get(name)])
    for (const map of [this.sources, this.settled]) map.delete(name)
    this.machine.remove(name)
  }

  unsettle(name) {
    if (this.isOneUnit || !name) this.settled.clear()
    else this.settled.delete(name)
  }

  inputsOf = name =>
    JSON.stringify([this.isOneUnit ? [...this.sources].sort() : this.sources.get(name), this.flag, this.setting])

  async runAndCheck() {
    const clean = this.newMachine()
    const [result, forced] = await Promise.all([
      apply(this.jobOn(this.machine)),
      apply({ ...this.jobOn(clean), force: true }),
    ])
    const outcome = (machine, { properties, exitCode }) => ({
      targets: [...this.sources.keys()].map(name => machine.read(targetOf(name))),
      properties,
      exitCode,
    })
    expect(outcome(this.machine, result)).toEqual(outcome(clean, forced))
    for (const { source, status, reason } of result.files) {
      if (status === 'skipped' || status === 'restored') continue
      expect(this.settled.get(source), `${source} ran: ${reason}`).not.toBe(this.inputsOf(source))
      this.settled.set(source, this.inputsOf(source))
    }
    for (const source of result.failedFiles) this.unsettle(source)
  }
}

const STEPS = {
  nothing() {},
  edit: (history, n) => history.set(history.pick(n), `text${n % 7}`),
  revert: (history, n) =>
    history.earlier.length && history.set(...history.earlier.at(-1 - (n % history.earlier.length))),
  add: (history, n) => history.set(`src/new${n % 3}.c`, `new${n % 5}`),
  delete: (history, n) => history.sources.size > 1 && history.drop(history.pick(n)),
  rename(history, n) {
    const text = history.sources.get(history.pick(n))
    history.drop(history.pick(n))
    history.set(`src/sub/moved${n % 2}.c`, text)
  },
  fail: (history, n) => history.set(history.pick(n), 'BAD'),
  'change an argument': (history, n) => (history.flag = `-O${n % 3}`),
  'change a dependency': (history, n) => history.machine.write('settings.ini', `${(history.setting = `${n % 3}`)}\n`),
  'delete a target': (history, n) => history.machine.remove(targetOf(history.pick(n))),
  'tamper with a target'(history, n) {
    const target = targetOf(history.pick(n))
    history.machine.write(target, history.machine.read(target).replace(/^./, '?'))
    history.unsettle(history.pick(n))
  },
  'tamper with the store'(history, n) {
    const folder = history.machine.at('.apply-cache/v1')
    const objects = fs.readdirSync(folder, { recursive: true }).filter(name => name.length > 64)
    const file = path.join(folder, n % 2 ? 'records' : (objects.sort()[n % objects.length] ?? 'records'))
    const bytes = fs.readFileSync(file)
    bytes[(n * 31) % bytes.length] ^= 1
    fs.writeFileSync(file, n % 3 ? bytes : bytes.subarray(0, (n * 31) % bytes.length))
    history.unsettle()
  },
  async kill(history, n) {
    const { machine } = history
    const [name, text] = [history.pick(n), history.sources.get(history.pick(n))]
    history.set(name, 'interrupted')
    const killed = await machine.command(history.jobOn(machine), {
      onStart: ({ pid }) => machine.write('../die', `${pid}`),
    })
    expect(killed.code).toBe(null)
    await untilQuiet(machine.dir)
    machine.remove('../die')
    history.set(name, text)
    history.unsettle(name)
  },
  'move to a new machine'(history) {
    const old = history.machine
    history.machine = history.newMachine()
    fs.cpSync(old.at('.apply-cache'), history.machine.at('.apply-cache'), { recursive: true })
  },
}

describe.concurrent('a skip never changes the result', () => {
  const step = fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.nat(999))
  it.for(Object.keys(MODES))('with %s', async (mode, { checkout }) => {
    const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 20, size: 'max' }), async steps => {
      const history = new History(checkout, MODES[mode])
      for (const [name, n] of [['nothing'], ...steps]) {
        await STEPS[name](history, n)
        await history.runAndCheck()
      }
    })
    await fc.assert(property, seeded(12))
  })
})

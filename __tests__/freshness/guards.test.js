// Each test here gives a wrong skip, or a wrong restore, without the guard that it names.
import { once as event } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import { buffer } from 'node:stream/consumers'
import { describe, expect } from 'vitest'
import { mayHaveChangedSince, trustedStamp } from '../../src/cache/file-states.ts'
import { BUILD, LINT, stateFileOf } from '../support/builds.js'
import { flagsFor } from '../support/checkout.js'
import { apply } from '../support/library.js'
import { it, script, until } from '../support/repository.js'

const ONE = { 'src/a.c': 'a' }
const CONTENT = { ...BUILD, 'up-to-date': 'content' }
const DEPFILE = { ...BUILD, depfile: 'src/*.c -> out/*.d' }
/** Does something the first time only, as another program would while the command runs. */
const once = action => `if mkdir ../once 2>/dev/null; then ${action}; fi`
/** Reads a file while it holds something else, and leaves it as it was. */
const readsStashed = file =>
  `${once(`cp ${file} ../kept; echo stashed > ${file}`)}; cat ${file} > "$2"; [ ! -e ../kept ] || { cat ../kept > ${file}; rm ../kept; }`

describe('the clock-tick rule', () => {
  const stats = time => ({ size: 1, ino: 1, mtimeMs: time, ctimeMs: time })

  it('gives no stamp to a file that could change again within the same tick', () => {
    expect([5, 50].map(age => trustedStamp(stats(1000.5), 1000 + age))).toEqual([undefined, '1 1000.5 1000.5 1'])
    expect([1500, 2500].map(age => trustedStamp(stats(1000), 1000 + age))).toEqual([undefined, '1 1000 1000 1'])
  })

  it('takes a time in whole seconds to stand for any moment of its tick', () => {
    expect([1000, 1000.5].map(time => mayHaveChangedSince(stats(time), 1400))).toEqual([true, false])
  })
})

describe.concurrent('an input that is touched while the command runs means no result', () => {
  const cases = {
    'a source': [BUILD, readsStashed('src/a.c'), 'a'],
    'a dependency': [{ ...BUILD, dependencies: 'conf' }, readsStashed('conf'), 'conf'],
    "a depfile's entry": [DEPFILE, `${readsStashed('conf')}; echo 'a: conf' > out/a.d`, 'conf'],
    'mapped standard input': [
      { ...BUILD, redirector: { inputmapper: 'src/*.c -> conf' } },
      readsStashed('conf'),
      'conf',
    ],
  }
  it.for(Object.keys(cases))('%s, changed and changed back', async (name, { checkout }) => {
    const [job, body, right] = cases[name]
    const run = checkout({ ...ONE, conf: 'conf', tool: script(body) })
    await run.apply(job)
    expect(run.read('out/a.o')).toBe('stashed\n')
    expect([(await run.apply(job)).ran, run.read('out/a.o'), (await run.apply(job)).ran]).toEqual([1, right, 0])
  })

  it('a file in a folder source', async ({ checkout }) => {
    const run = checkout({ 'src/a/x': 'x', tool: script(readsStashed('src/a/x')) })
    const job = { ...BUILD, filesets: '', dirsets: 'src/*', mapper: 'src/* -> out/*' }
    for (let runs = 0; runs < 2; runs++) await run.apply(job)
    expect(run.read('out/a')).toBe('x')
  })

  it('a dependency that the job has built', async ({ checkout }) => {
    const tool = script(`case $1 in */a.c) cp "$1" "$2" ;; *) ${readsStashed('out/a.o')} ;; esac`)
    const run = checkout({ ...ONE, 'src/b.c': 'b', tool })
    for (let runs = 0; runs < 2; runs++) await run.apply({ ...BUILD, dependencies: 'out/a.o' })
    expect(run.read('out/b.o')).toBe('a')
  })

  it('a source that is a link, led elsewhere and back', async ({ checkout }) => {
    const body = `${once('ln -sf ../other "$1"')}; cat "$1" > "$2"; [ "$(cat "$1")" = real ] || ln -sf ../real "$1"`
    const run = checkout({ 'src/keep': '', real: 'real', other: 'other', tool: script(body) })
    fs.symlinkSync('../real', run.at('src/a.c'))
    for (let runs = 0; runs < 2; runs++) await run.apply(BUILD)
    expect(run.read('out/a.o')).toBe('real')
  })
})

describe.concurrent('a file that is touched under a command is not taken for its product', () => {
  it('an expected file', async ({ checkout }) => {
    const run = checkout({
      ...ONE,
      'out/a.o': 'a',
      tool: script(`cmp "$1" "$2" || exit 1; ${once('echo new > "$2"')}`),
    })
    await run.apply(CONTENT)
    expect((await run.apply(CONTENT)).failed).toBe(1)
    run.remove('out/a.o')
    expect([(await run.apply(CONTENT)).failed, run.has('out/a.o')]).toEqual([1, false])
  })

  it('two of them, beside one that is left alone', async ({ checkout }) => {
    const files = Object.fromEntries(
      [...'abc'].flatMap(name => [
        [`src/${name}.c`, 'x'],
        [`out/${name}.o`, 'x'],
      ]),
    )
    const run = checkout({ ...files, tool: script('cmp "$1" "$2" || exit 1; [ "$1" = src/a.c ] || echo new > "$2"') })
    await run.apply(CONTENT)
    expect((await run.apply(CONTENT)).failed).toBe(2)
  })

  it('a file that an argument names', async ({ checkout }) => {
    const run = checkout({
      ...ONE,
      'src/a.c.conf': 'old',
      tool: script(`cat "$3" > "$2"; ${once('printf new > "$3"')}`),
    })
    const job = { ...BUILD, args: `${BUILD.args} {srcfile}.conf` }
    for (let runs = 0; runs < 2; runs++) await run.apply(job)
    expect([run.read('out/a.o'), (await run.apply(job)).ran]).toEqual(['new', 0])
  })

  it('but a target that is written twice running is believed', async ({ checkout }) => {
    const run = checkout({ ...ONE, 'out/a.o': 'old', tool: script('cp "$1" "$2"') })
    const ran = async () => (await run.apply(CONTENT)).ran
    expect([await ran(), await ran(), await ran()]).toEqual([1, 1, 0])
  })
})

describe.concurrent('what a result is held against', () => {
  it('mapped standard input', async ({ checkout }) => {
    const run = checkout({ ...ONE, 'in/a': '1', tool: script('cat > "$2"') })
    const job = { ...BUILD, redirector: { inputmapper: 'src/*.c -> in/*' } }
    await run.apply(job)
    run.write('in/a', '2')
    expect([(await run.apply(job)).files[0].reason, run.read('out/a.o')]).toEqual(['in/a changed', '2'])
  })

  it("its source's executable bit", async ({ checkout }) => {
    const run = checkout({ ...ONE, tool: script('[ ! -x "$1" ]') })
    await run.apply(LINT)
    fs.chmodSync(run.at('src/a.c'), 0o755)
    expect((await run.apply(LINT)).failed).toBe(1)
  })

  it('a target that its command was to write, and did not', async ({ checkout }) => {
    const run = checkout({ ...ONE, tool: script() })
    expect((await run.apply(BUILD)).said).toContain('did not write out/a.o')
    expect((await run.apply(BUILD)).files[0].reason).toBe('left out/a.o missing last time')
  })

  it('a file that an argument names, and that is there now', async ({ checkout }) => {
    const run = checkout({ ...ONE, tool: script('cat "$1"* > "$2"') })
    const job = { ...BUILD, args: `${BUILD.args} {srcfile}.conf` }
    await run.apply(job)
    run.write('src/a.c.conf', '+conf')
    await run.apply(job)
    expect(run.read('out/a.o')).toBe('a+conf')
  })

  it('the names on its command line', async ({ checkout }) => {
    const run = checkout({ ...ONE, tool: script('echo "$1"') })
    const job = { ...LINT, outputproperty: 'text' }
    await run.apply(job)
    expect((await run.apply({ ...job, filesets: [{ dir: 'src' }] })).properties.text).toBe('a.c')
  })

  it("the variables that rustc's depfile names", async ({ checkout }) => {
    const run = checkout({
      ...ONE,
      tool: script('echo "${MODE-unset}" > "$2"; printf "a: $1\\n\\n# env-dep:MODE\\n" > out/a.d'),
    })
    const seen = []
    for (const MODE of [undefined, '', 'fast', 'fast'])
      seen.push(`${(await run.apply(DEPFILE, { env: { MODE } })).files[0].reason}: ${run.read('out/a.o')}`)
    expect(seen).toEqual(['no record: unset\n', 'MODE changed: \n', 'MODE changed: fast\n', 'up to date: fast\n'])
  })

  it('a name in quotes, and the module that g++ names', async ({ checkout }) => {
    const tool = script(
      `cat my*/h gcm.cache/m.gcm > "$2"; printf 'a: "my inc/h" m.c++m\\nCXX_IMPORTS += m.c++m\\n' > out/a.d`,
    )
    const run = checkout({ ...ONE, 'my inc/h': '1', 'gcm.cache/m.gcm': '1', tool })
    const ran = async name => (name && run.write(name, '2'), (await run.apply(DEPFILE)).ran)
    expect([await ran(), await ran(), await ran('my inc/h'), await ran('gcm.cache/m.gcm')]).toEqual([1, 0, 1, 1])
  })

  const launchers = {
    'a link in .bin': run => fs.symlinkSync('../@scope/t/bin', run.at('node_modules/.bin/t')),
    "a script in .bin, as pnpm's": run =>
      run.write('node_modules/.bin/t', '#!/bin/sh\nexec "${0%/*}/../@scope/t/bin" "$@"'),
  }
  it.for(Object.keys(launchers))('the package of a program behind %s', async (name, { checkout }) => {
    const run = checkout({ ...ONE, 'node_modules/.bin/other': '', 'node_modules/@scope/t/bin': script('touch "$2"') })
    launchers[name](run)
    const reasons = []
    for (const version of ['1', '2']) {
      run.write('node_modules/@scope/t/package.json', version)
      reasons.push((await run.apply({ ...CONTENT, executable: 'node_modules/.bin/t' })).files[0].reason)
    }
    expect(reasons).toEqual(['no record', 'node_modules/@scope/t/package.json changed'])
  })

  it('a folder source, once for each real folder however its links multiply', async ({ checkout }) => {
    const names = Array.from({ length: 40 }, (_, i) => `p${i}`)
    const run = checkout({ tool: script(), ...Object.fromEntries(names.map(name => [`pkg/${name}/x`, name])) })
    names.forEach((name, i) =>
      names.slice(Math.max(0, i - 3), i).forEach(to => fs.symlinkSync(`../${to}`, run.at(`pkg/${name}/${to}`))),
    )
    const job = { ...LINT, filesets: '', dirsets: 'pkg/*' }
    await run.apply(job)
    run.write('pkg/p37/x', 'edited')
    expect((await run.apply(job)).calls).toEqual(['pkg/p37', 'pkg/p38', 'pkg/p39'])
  })
})

describe.concurrent('with no record, times are not believed', () => {
  const STALE = { ...ONE, 'out/a.o': 'stale', tool: script('cp "$1" "$2"') }

  it('where the target has the very time of its source', async ({ checkout }) => {
    const run = checkout(STALE)
    for (const name of ['src/a.c', 'out/a.o']) fs.utimesSync(run.at(name), 1e9, 1e9)
    expect([(await run.apply(BUILD)).ran, run.read('out/a.o')]).toEqual([1, 'a'])
  })

  it('in an unpacked archive, even beside a target that was built since', async ({ checkout }) => {
    const run = checkout({ ...STALE, 'src/b.c': 'b', 'out/b.o': 'b' })
    for (const name of ['src/a.c', 'src/b.c', 'out/a.o', 'src']) fs.utimesSync(run.at(name), 1e9, 1e9)
    expect([(await run.apply(BUILD)).calls, run.read('out/a.o')]).toEqual([['src/a.c out/a.o'], 'a'])
  })

  it('later on, by a job that goes by content alone', async ({ checkout }) => {
    const run = checkout(STALE)
    fs.utimesSync(run.at('src/a.c'), 1e9, 1e9)
    expect([(await run.apply(BUILD)).ran, (await run.apply(CONTENT)).ran]).toEqual([0, 1])
  })

  it('where the state of the checkout is damaged', async ({ checkout }) => {
    const run = checkout({ ...ONE, tool: script('echo half > "$2"; exit 1') })
    fs.utimesSync(run.at('src/a.c'), 1e9, 1e9)
    await run.apply(BUILD)
    run.write(stateFileOf(run), run.read(stateFileOf(run)).replaceAll('target', 'tarqet'))
    expect((await run.apply(BUILD)).failed).toBe(1)
  })

  it('after a kill, which leaves no word of its own', async ({ checkout }) => {
    const run = checkout({ ...ONE, tool: script(`echo half > "$2"; ${once('kill -9 $PPID; exit')}; cp "$1" "$2"`) })
    fs.utimesSync(run.at('src/a.c'), 1e9, 1e9)
    await run.command(BUILD)
    expect([(await run.apply(BUILD)).files[0].reason, run.read('out/a.o')]).toEqual(['did not finish last time', 'a'])
  })

  it('after a failure, in a checkout that has been moved with its cache folder', async ({ checkout }) => {
    const [run, moved] = [checkout({ ...ONE, tool: script('echo half > "$2"; exit 1') }), checkout({})]
    fs.utimesSync(run.at('src/a.c'), 1e9, 1e9)
    await run.apply(BUILD)
    fs.renameSync(run.dir, moved.dir)
    expect((await moved.apply(BUILD)).files[0].reason).toBe('failed last time')
  })
})

it('by time, a source that is not on disk is never stale, though its target is missing', async ({ checkout }) => {
  const run = checkout({ ...ONE, tool: script('cp "$1" "$2"') })
  fs.symlinkSync('nowhere', run.at('src/broken.c'))
  const { calls, total } = await run.apply({
    ...BUILD,
    resources: [{ string: 'src/text.c' }],
    'up-to-date': 'timestamp',
  })
  expect([total, calls]).toEqual([3, ['src/a.c out/a.o']])
})

describe.concurrent('one cache folder', () => {
  it('a second checkout does not make the first forget a failure', async ({ checkout }) => {
    const tool = script('echo half > "$2"; [ ! -e broken ]')
    const [one, two] = [checkout({ ...ONE, tool, broken: '' }), checkout({ 'src/a.c': 'other', tool })]
    const job = { ...BUILD, 'cache-dir': one.at('../cache') }
    await one.apply(job)
    await two.apply(job)
    await two.command([...flagsFor(job), '--clean'])
    expect((await one.apply(job)).files[0]).toMatchObject({ status: 'failed', reason: 'failed last time' })
  })

  it('checkouts behind links each have their own header, where a depfile gives real paths', async ({ checkout }) => {
    const tool = script('cat h > "$2"; echo "a: $(pwd -P)/h" > out/a.d')
    const runs = ['1', '2', '1'].map(h => checkout({ ...ONE, tool, h }))
    const seen = []
    for (const run of runs) {
      fs.symlinkSync('repo', run.at('../link'))
      const { ran } = await run.apply({ ...DEPFILE, basedir: run.at('../link'), 'cache-dir': runs[0].at('../cache') })
      seen.push([ran, run.read('out/a.o'), run.read('out/a.d') === `a: ${run.dir}/h\n`])
    }
    expect(seen).toEqual([
      [1, '1', true],
      [1, '2', true],
      [0, '1', true],
    ])
  })

  it('a target that holds the real path of a workspace behind a link is not restored elsewhere', async ({
    checkout,
  }) => {
    const runs = [1, 2].map(() => checkout({ ...ONE, tool: script('pwd -P > "$2"') }))
    for (const run of runs) {
      fs.symlinkSync('repo', run.at('../link'))
      await run.apply({ ...BUILD, basedir: run.at('../link'), 'cache-dir': runs[0].at('../cache') })
      expect(run.read('out/a.o')).toBe(`${run.dir}\n`)
    }
  })

  const waits =
    'echo "$3" > "$2"; [ ! -e "../hold-$3" ] || { touch "../wrote-$3"; while [ -e "../hold-$3" ]; do sleep 0.05; done; }'
  const under = mode => ({ ...CONTENT, args: `${BUILD.args} ${mode}` })

  it("a run does not store what a second process has put in its target's place", async ({ checkout }) => {
    const run = checkout({ ...ONE, tool: script(waits), '../hold-release': '' })
    const first = run.apply(under('release'))
    await until(() => run.has('../wrote-release'))
    await run.apply(under('debug'))
    run.remove('../hold-release')
    await first
    run.remove('out')
    await run.apply(under('release'))
    expect(run.read('out/a.o')).toBe('release\n')
  })

  it('nor does the second, while the first may still write there', async ({ checkout }) => {
    const late = `[ "$3" = debug ] || { touch ../began; while [ ! -e ../wrote-debug ]; do sleep 0.05; done; }; ${waits}`
    const run = checkout({
      ...ONE,
      tool: script(`${late}; [ "$3" = debug ] || { rm -f ../hold-debug; while [ -e ../busy ]; do sleep 0.05; done; }`),
      '../hold-debug': '',
      '../busy': '',
    })
    const first = run.apply(under('release'))
    await until(() => run.has('../began'))
    await run.apply(under('debug'))
    run.remove('../busy')
    await first
    run.remove('out')
    await run.apply(under('debug'))
    expect(run.read('out/a.o')).toBe('debug\n')
  })
})

describe.concurrent('a unit whose batches run side by side', () => {
  const BATCHES = { ...BUILD, parallel: true, maxparallel: 1, jobs: 2, output: 'text', append: true }
  const repo = body => ({ ...ONE, 'src/b.c': 'b', tool: script(`cp "$1" "$2"; ${body}`) })

  it('is begun once, so that no batch clears what another has written', async ({ checkout }) => {
    const run = checkout(repo(''))
    const { ran } = await run.apply(BATCHES)
    const marks = run.read(stateFileOf(run)).match(/"target out\/a\.o".*"started"/g)
    expect([ran, marks.length]).toEqual([2, 1])
  })

  it('gets its result only once the last has been taken in', async ({ checkout }) => {
    const run = checkout(repo('[ "$1" = src/a.c ] || head -c 60000000 /dev/zero'))
    // The listener makes both end together. The silent one is then taken in while the other's text is still being stored.
    const ended = []
    const onEvent = ({ type }) =>
      type === 'finished' && new Promise(go => ended.push(go) === 2 && ended.forEach(each => each()))
    await apply({ ...BATCHES, basedir: run.dir, env: { CALLS: run.callLog } }, { onEvent })
    const results = run.read('.apply-cache/v2/results').match(/(?<="target out\/a\.o"\t).*/g)
    expect(results.map(line => JSON.parse(line).texts.length)).toEqual([2])
  })
})

describe.concurrent('a restore', () => {
  it('is not made while another process is at work on the target', async ({ checkout }) => {
    const tool = script(
      '[ "$3" = debug ] || { touch ../began; while [ -e ../hold ]; do sleep 0.05; done; }; echo "$3" > "$2"',
    )
    const run = checkout({ ...ONE, tool, '../hold': '' })
    const under = mode => ({ ...CONTENT, args: `${BUILD.args} ${mode}` })
    await run.apply(under('debug'))
    const first = run.apply(under('release'))
    await until(() => run.has('../began'))
    const { restored } = await run.apply(under('debug'))
    run.remove('../hold')
    await first
    expect(restored).toBe(0)
  })

  it('does not replace a file that was edited while its objects were fetched', async ({ checkout, onTestFinished }) => {
    const stored = new Map()
    let onFetch = () => undefined
    const server = http.createServer(async (request, response) => {
      const body = await buffer(request)
      if (request.method === 'PUT') stored.set(request.url, body)
      else if (request.url.includes('pack')) onFetch()
      response
        .writeHead(stored.has(request.url) ? 200 : 404)
        .end(request.method === 'GET' ? stored.get(request.url) : '')
    })
    await event(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => server.close().closeAllConnections())
    const job = { ...BUILD, 'remote-cache': `http://127.0.0.1:${server.address().port}/cache` }
    const tool = script('cat "$1" >> "$2"')
    await checkout({ ...ONE, tool }).apply({ ...job, 'remote-cache-write': true })
    const run = checkout({ 'src/a.c': 'other', tool })
    await run.apply(BUILD)
    run.write('src/a.c', 'a')
    onFetch = () => run.write('out/a.o', 'mine+')
    await run.apply(job)
    expect(run.read('out/a.o')).toBe('mine+a')
  })
})

// An input that the same job builds counts like any other, however it is named.
import fs from 'node:fs'
import { describe, expect } from 'vitest'
import { BUILD } from '../support/builds.js'
import { it, script } from '../support/repository.js'

/** The target of `1core.c` is slow to come, and `2app.c` takes it in. */
const toolReading = (file, after = '') =>
  script(`case $1 in *core.c) sleep 0.2; cp "$1" "$2" ;; *) cat "$1" ${file} > "$2" ;; esac; ${after}`)
const FILES = { 'src/1core.c': 'v1', 'src/2app.c': 'app+' }
const listing = file => `case $1 in *core.c) echo "a: $1" ;; *) echo "a: ${file}" ;; esac > "\${2%.o}.d"`
const DEPFILE = { depfile: 'src/*.c -> out/*.d' }

const WAYS = {
  dependencies: [{ dependencies: 'out/1core.*', jobs: 2 }, toolReading('out/1core.o')],
  'an argument': [{ args: `${BUILD.args} --with=out/1core.o`, jobs: 2 }, toolReading('out/1core.o')],
  'a depfile': [DEPFILE, toolReading('out/1core.o', listing('out/1core.o'))],
  'a depfile, through a link': [DEPFILE, toolReading('lib/1core.o', listing('lib/1core.o'))],
}

describe.concurrent('a target that another source reads', () => {
  it.for(Object.keys(WAYS))('named by %s', async (way, { checkout }) => {
    const [inputs, tool] = WAYS[way]
    const run = checkout({ ...FILES, tool })
    fs.symlinkSync('out', run.at('lib'))
    const seen = []
    const step = async (change, more) => {
      change()
      const { ran, said } = await run.apply({ ...BUILD, ...inputs, ...more })
      seen.push(`${ran} ${run.read('out/2app.o')}${said}`)
    }
    await step(() => {})
    await step(() => {})
    await step(() => run.write('src/1core.c', 'v2'), { jobs: 2 })
    await step(() => run.write('src/1core.c', 'v1'))
    await step(() => run.remove('out'))
    expect(seen).toEqual(['2 app+v1', '0 app+v1', '2 app+v2', '0 app+v1', '0 app+v1'])
  })

  it('that was rebuilt by a run over that source alone', async ({ checkout }) => {
    const run = checkout({ ...FILES, tool: toolReading('out/1core.o') })
    const job = { ...BUILD, dependencies: 'out/1core.*' }
    await run.apply(job)
    run.write('src/1core.c', 'v2')
    await run.apply({ ...job, 'dry-run': true })
    await run.apply({ ...job, filesets: 'src/1core.c' })
    await run.apply(job)
    expect(run.read('out/2app.o')).toBe('app+v2')
  })

  it('in a folder, by a pattern that matches nothing in a clean checkout', async ({ checkout }) => {
    const tool = script(
      'mkdir -p "$2"; cp "$1" "$2/x.h"; case $1 in *app.c) cat out/1core.o/x.h >> "$2/x.h" ;; *) sleep 0.2; cp "$1" "$2/y.h" ;; esac',
    )
    const run = checkout({ ...FILES, tool })
    const job = { ...BUILD, dependencies: 'out/1core.o/*.h', jobs: 2 }
    expect([(await run.apply(job)).said, (await run.apply(job)).ran]).toEqual(['', 0])
    run.write('src/1core.c', 'v2')
    expect([(await run.apply(job)).files[1].reason, run.read('out/2app.o/x.h')]).toEqual([
      'out/1core.o/x.h is about to be rebuilt',
      'app+v2',
    ])
  })

  it('as its source, through a link', async ({ checkout }) => {
    const run = checkout({ 'src/1core.c': 'v1', tool: script('cp "$1" "$2"') })
    fs.symlinkSync('../out/1core.o', run.at('src/2app.c'))
    const job = { ...BUILD, 'up-to-date': 'content' }
    const seen = []
    for (const text of ['v1', 'v1', 'v2', 'v1']) {
      run.write('src/1core.c', text)
      seen.push(`${(await run.apply(job)).ran} ${run.read('out/2app.o')}`)
    }
    expect(seen).toEqual(['2 v1', '0 v1', '2 v2', '0 v1'])
  })

  it('through a link in its folder source', async ({ checkout }) => {
    const run = checkout({
      'src/1core/x': 'v1',
      'src/2app/x': 'app+',
      tool: script('mkdir -p "$2"; cat "$1"/x $(ls "$1"/*/x 2>/dev/null) > "$2/x"'),
    })
    fs.symlinkSync('../../out/1core', run.at('src/2app/core'))
    const job = { ...BUILD, filesets: '', dirsets: 'src/*', mapper: 'src/* -> out/*' }
    const seen = []
    for (const text of ['v1', 'v2', 'v1']) {
      run.write('src/1core/x', text)
      seen.push(`${(await run.apply(job)).ran} ${run.read('out/2app/x')}`)
    }
    expect(seen).toEqual(['2 app+v1', '2 app+v2', '0 app+v1'])
  })
})

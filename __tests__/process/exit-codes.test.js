// `ok-exit-codes`: which codes pass, and that outputs give the real one.
import { describe, expect } from 'vitest'
import { it, script } from '../support/repository.js'

const FILES = { tool: script('exit $(sort "$@" | tail -n 1)'), 'a.in': '0', 'b.in': '5', 'c.in': '1' }
const JOB = { executable: './tool', filesets: '*.in', relative: true, incremental: true, failonerror: true }
const OK = { ...JOB, 'ok-exit-codes': '0, 1, 5' }

const codesOf = ({ ok, ran, exitCode, files }) => ({ ok, ran, exitCode, codes: files.map(file => file.exitCode) })

describe('ok-exit-codes', () => {
  it.for([false, 'auto'])(
    'passes and stores them, and gives the real code after a skip, with trace %s',
    async (trace, { checkout }) => {
      const run = checkout(FILES)
      const job = { ...OK, trace, retries: 2, junit: 'junit.xml' }
      const first = await run.apply(job)
      expect(codesOf(first)).toEqual({ ok: true, ran: 3, exitCode: 5, codes: [0, 5, 1] })
      expect([first.calls.length, first.failures, first.failedFiles]).toEqual([3, [], []])
      expect(run.read('junit.xml')).not.toContain('<failure')
      for (let i = 0; i < 3; i++)
        expect(codesOf(await run.apply(job))).toEqual({ ok: true, ran: 0, exitCode: 5, codes: [null, 5, 1] })
    },
  )

  it('gives resultproperty the real code, after a skip too', async ({ checkout }) => {
    const run = checkout({ ...FILES, 'a.in': '1' })
    for (const ran of ['3', '0'])
      expect((await run.step({ ...OK, resultproperty: 'code' })).outputs).toMatchObject({
        ran,
        code: '1',
        'exit-code': '1',
      })
  })

  it('gives the code of each batch of a unit', async ({ checkout }) => {
    const run = checkout(FILES)
    const job = { ...OK, parallel: true, maxparallel: 1, resultproperty: 'code' }
    for (const ran of [3, 0])
      expect(await run.apply(job)).toMatchObject({ ran, exitCode: 5, properties: { code: '0' } })
  })

  it.for([false, 'auto'])(
    'gives no code that was due to a source as it was, with trace %s',
    async (trace, { checkout }) => {
      const run = checkout(FILES)
      const job = { ...OK, trace, parallel: true, independent: true }
      expect(await run.apply(job)).toMatchObject({ ran: 3, exitCode: 5 })
      run.write('b.in', '0')
      for (let i = 0; i < 2; i++) expect(await run.apply(job)).toMatchObject({ exitCode: 1 })
    },
  )

  it('gives resultproperty the code of all the sources, when one is added to a batch', async ({ checkout }) => {
    const run = checkout(FILES)
    const job = { ...OK, parallel: true, resultproperty: 'code' }
    await run.apply(job)
    run.write('d.in', '0')
    expect((await run.apply(job)).properties).toEqual({ code: '5' })
  })

  it('does not lend a pass to a job that takes the code for a failure', async ({ checkout }) => {
    const run = checkout(FILES)
    const build = { incremental: false, mapper: '*.in -> *.out', args: '{srcfile} {targetfile}' }
    run.write('tool', script('cp $1 $2; exit $(cat $1)'))
    await run.apply({ ...OK, ...build })
    expect(await run.apply({ ...JOB, ...build })).toMatchObject({ ok: false, failedFiles: ['b.in'] })
  })

  it('gives the code of a failure before that of a pass', async ({ checkout }) => {
    const result = await checkout(FILES).apply({ ...JOB, 'ok-exit-codes': '0, 5' })
    expect(result).toMatchObject({ ok: false, failedFiles: ['c.in'], exitCode: 1 })
  })

  it('fails 0 where it is not among them', async ({ checkout }) => {
    const result = await checkout(FILES).apply({ ...JOB, 'ok-exit-codes': '1, 5', 'keep-going': true })
    expect(result).toMatchObject({ ok: false, failedFiles: ['a.in'] })
  })

  it.for([
    ['a signal', 'kill $$', {}],
    ['a timeout', 'trap "exit 143" TERM; sleep 60 & wait', { timeout: 100 }],
  ])('never passes %s', async ([, body, more], { checkout }) => {
    const run = checkout({ tool: script(body), 'a.in': '' })
    expect(await run.apply({ ...JOB, ...more, 'ok-exit-codes': '0, 143' })).toMatchObject({ ok: false, exitCode: 143 })
  })
})

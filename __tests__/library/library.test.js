import { describe, expect } from 'vitest'
import { apply, JobError } from '../support/library.js'
import { isRunning, it, itAnywhere } from '../support/repository.js'

const repo = body => ({ tool: `#!/bin/sh\n${body}\n`, 'a.c': 'a', 'b.c': 'b' })
const jobIn = ({ dir }) => ({ basedir: dir, executable: './tool', filesets: '*.c', relative: true })

describe.concurrent('the library', () => {
  it('gives a result and events, with keys in any spelling', async ({ checkout }) => {
    const run = checkout(repo('printf "$1"; [ "$1" = a.c ] && cp "$1" "$2"'))
    const events = []
    const job = {
      ...jobIn(run),
      mapper: '*.c -> *.o',
      args: ['{srcfile}', '{targetfile}'],
      failOnError: true,
      keep_going: true,
    }
    const result = await apply(job, { onEvent: event => void events.push(event) })
    expect(result).toMatchObject({
      ok: false,
      total: 2,
      ran: 2,
      failed: 1,
      exitCode: 1,
      failedFiles: ['b.c'],
      targets: ['a.o'],
    })
    expect(events.map(({ type }) => type).join(' ')).toBe('planned started output finished started output finished')
    expect(events[2]).toMatchObject({ stream: 'stdout', data: Buffer.from('a.c'), command: { line: './tool a.c a.o' } })
  })

  it.for([1, 2])('lets a listener keep the output that it is given, with %i jobs', async (jobs, { checkout }) => {
    const kept = []
    const onEvent = ({ type, data }) => void (type === 'output' && kept.push(data))
    await apply({ ...jobIn(checkout(repo('seq 100000'))), jobs }, { onEvent })
    const lines = Array.from({ length: 100000 }, (_, i) => `${i + 1}\n`).join('')
    expect(String(Buffer.concat(kept)) === lines + lines).toBe(true)
  })

  itAnywhere('rejects a bad job with a JobError', async () => {
    const error = await apply({ executable: 'x', filesets: '*', paralel: true }).catch(thrown => thrown)
    expect([error instanceof JobError, error.message]).toEqual([true, expect.stringContaining('parallel')])
  })

  it.for(['an abort', 'a listener that throws'])(
    '%s ends the command and rejects with its reason',
    async (how, { checkout }) => {
      const controller = new AbortController()
      const reason = new Error('enough')
      const pids = []
      const onEvent = ({ type, data }) => {
        if (type !== 'output') return
        pids.push(String(data))
        if (how !== 'an abort') throw reason
        controller.abort(reason)
      }
      const job = jobIn(checkout(repo('echo $$; exec sleep 600')))
      await expect(apply(job, { signal: controller.signal, onEvent })).rejects.toBe(reason)
      expect(pids.map(isRunning)).toEqual([false])
    },
  )

  it('keeps jobs that run at once apart', async ({ checkout }) => {
    const job = { ...jobIn(checkout(repo('echo "$WORD $1"'))), outputproperty: 'said', append: true, jobs: 2 }
    const results = await Promise.all(['x', 'y', 'z'].map(WORD => apply({ ...job, env: { WORD } })))
    expect(results.map(({ properties }) => properties.said)).toEqual(['x a.c\nx b.c', 'y a.c\ny b.c', 'z a.c\nz b.c'])
  })
})

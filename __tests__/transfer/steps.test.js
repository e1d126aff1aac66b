// Results of `run` and `in-place` travel as any others do.
import { describe, expect, onTestFinished } from 'vitest'
import { needs } from '../support/needs.js'
import { it } from '../support/repository.js'
import { startPlainServer } from './plain-server.js'

const JOBS = {
  run: [{ run: 'mkdir dist; tr a-z A-Z < a.txt > dist/a.txt' }, 'dist/a.txt'],
  'in-place': [{ strict: true, 'in-place': true, executable: 'sed', args: '-i s/a/A/', files: '*.txt' }, 'a.txt'],
}

needs('tracer')('a new machine restores', () => {
  describe.for(Object.keys(JOBS))('a result of %s', name => {
    const [job, product] = JOBS[name]
    async function expectRestored(newMachine, more) {
      for (const counts of [{ ran: '1' }, { ran: '0', restored: '1' }]) {
        const machine = newMachine({ 'a.txt': 'a' })
        const { outputs, said } = await machine.step({ ...job, ...more })
        expect([outputs, said('warning'), machine.read(product)]).toMatchObject([counts, '', 'A'])
      }
    }

    it('from the Actions cache', ({ checkout }) => expectRestored(checkout))

    it('from a remote cache', async ({ checkout }) => {
      const remote = await startPlainServer()
      onTestFinished(remote.close)
      const inputs = { cache: false, 'remote-cache': remote.address, 'remote-cache-write': true }
      await expectRestored(files => checkout(files, { env: remote.env }), inputs)
    })
  })
})

// The histories of the slow suite with nothing declared: the tool's settings and its side files are known only from its trace.
import { CAPTURING, playHistories, SHARING } from '../support/history.js'
import { needs } from '../support/needs.js'
import { it } from '../support/repository.js'

const MODES = {
  'a file that all commands add to': SHARING,
  'one command at a time': CAPTURING,
  'three jobs': { jobs: 3 },
  batches: { parallel: true, maxparallel: 2, jobs: 2 },
  'independent batches': { parallel: true, maxparallel: 2, jobs: 2, independent: true },
}

needs('tracer').concurrent('under strict, a skip never changes the result', () => {
  it.for(Object.keys(MODES))('with %s', (mode, { checkout }) =>
    playHistories(checkout, { strict: true, ...MODES[mode] }, 4),
  )
})

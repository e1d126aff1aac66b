import { describe } from 'vitest'
import { CAPTURING, DECLARED, playHistories, SHARING } from '../support/history.js'
import { it } from '../support/repository.js'

const MODES = {
  'a file that all commands add to': SHARING,
  'one command at a time': CAPTURING,
  'three jobs': { ...CAPTURING, jobs: 3 },
  'nothing captured': {},
  batches: { parallel: true, maxparallel: 2, jobs: 2 },
  'batches whose text is captured': { ...CAPTURING, parallel: true, maxparallel: 2, jobs: 2 },
}

describe.concurrent('a skip never changes the result', () => {
  it.for(Object.keys(MODES))('with %s', (mode, { checkout }) =>
    playHistories(checkout, { ...DECLARED, ...MODES[mode] }, 5),
  )
})

import { describe, it } from 'vitest'
import { JOBS } from '../faults/history-tools.js'
import { playRandomHistories } from '../faults/user-history.js'
import { isLinux } from '../support/workspace.js'

describe.runIf(isLinux).concurrent.for(Object.keys(JOBS))('%s, nothing is lost and warm equals clean', kind => {
  const [job, tools] = JOBS[kind]
  it.for(Object.keys(tools))('with a tool that %s', name => playRandomHistories(job, tools[name], 2))
})

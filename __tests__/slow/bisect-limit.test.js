import { expect } from 'vitest'
import { CHECK, it, sh } from '../faults/project.js'

it('bisect stops in time, and what it has not settled counts as failed', async ({ project }) => {
  const tool = sh('[ $# = 4 ] || sleep 500; ! grep -q bad "$@"')
  const files = { tool, 'a.in': 'bad', 'b.in': '', 'c.in': '', 'd.in': '' }
  const repo = project(files, { ...CHECK, parallel: true, independent: true, bisect: true })
  expect(await repo.run({}, { signal: AbortSignal.timeout(400_000) })).toMatchObject({ exitCode: 1, failed: 4 })
  expect(await repo.edit({ 'a.in': '' }).ran()).toBe(4)
})

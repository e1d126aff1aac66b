// Sizes at which a cost that grows faster than the job, or a list that is spread into a call, would show.
import { expect } from 'vitest'
import { BUILD, it, sh } from '../faults/project.js'
import { numbered } from '../support/repository.js'

it('a warm run over 1,100 sources that all write one side file fits a heap of 40 MB', async ({ project }) => {
  const sources = Object.fromEntries(numbered(1100).map(name => [`${name}.in`, '']))
  const repo = project({ tool: sh(': > "$2"; echo same > out/common.css'), ...sources }, BUILD)
  repo.env.NODE_OPTIONS = '--max-old-space-size=40'
  for (const ran of [1100, 0])
    expect(await repo.cli()).toMatchObject({ code: 0, log: expect.stringContaining(` ${ran} ran`) })
})

it('a folder target of 130,000 files is rebuilt with fewer', async ({ project }) => {
  const tool = sh('count=$(cat "$1"); mkdir "$2"; cd "$2"; seq "$count" | xargs touch')
  const repo = project({ tool, 'a.in': '130000' }, { ...BUILD, trace: false })
  expect((await repo.cli()).code).toBe(0)
  expect(await repo.edit({ 'a.in': '1' }).cli()).toMatchObject({ code: 0 })
  expect(repo.files('out')).toEqual({ 'a/1': '' })
})

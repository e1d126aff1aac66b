// What a script takes from around the files that it opens: its working folder, modes, and files outside the workspace.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect } from 'vitest'
import { it } from './project.js'

describe.concurrent('a script runs again', () => {
  it.for([
    ['cur', 'cat in/x > ../out'],
    ['cur/in', 'cat x > ../../out'],
  ])('when a link to its dir, %s, leads elsewhere', async ([dir, run], { project }) => {
    const repo = project({ 'one/in/x': '1', 'two/in/x': '2', cur: { link: 'one' } }, { run, dir })
    expect([await repo.ran(), await repo.ran()]).toEqual([1, 0])
    expect([await repo.edit({ cur: { link: 'two' } }).ran(), repo.read('out')]).toEqual([1, '2'])
  })

  it.for([
    ['lists a folder in the temporary folder', 'cat "$TMPDIR"/given/* > out', '../temp/given'],
    ['misses a file in RUNNER_TEMP', 'cat "$RUNNER_TEMP"/given/{1,2} > out || :', '../runner/given'],
  ])('when it %s, and a file is added there', async ([, run, folder], { project }) => {
    const repo = project({}, { run })
    const ran = () => repo.ran({}, { env: { RUNNER_TEMP: path.resolve(repo.dir, '../runner') } })
    repo.write(`${folder}/1`, '1')
    expect([await ran(), await ran()]).toEqual([1, 0])
    repo.write(`${folder}/2`, '2')
    expect([await ran(), repo.read('out')]).toEqual([1, '12'])
  })
})

it.concurrent.for([
  ['a script', { run: 'chmod 600 key' }],
  ['a command', { strict: true, files: 'key', executable: 'chmod', args: '600' }],
])('in-place restores a mode that %s has changed alone', async ([, job], { project }) => {
  const repo = project({ key: 'k' }, { ...job, 'in-place': true })
  await repo.pass()
  const next = repo.checkOut()
  expect(await next.pass()).toMatchObject({ ran: 0, restored: 1 })
  expect(fs.statSync(next.at('key')).mode & 0o777).toBe(0o600)
  expect(await next.pass()).toMatchObject({ skipped: 1 })
})

it.concurrent.for([
  ['empties outside the workspace', '../inbox', ': >', {}],
  ['removes, and that trace-ignore names', 'inbox', 'rm', { 'trace-ignore': 'inbox' }],
])('the copy of a file that a script %s is never cleared', async ([, inbox, drains, more], { project }) => {
  const repo = project({}, { run: `cat ${inbox} > saved-$(cat turn); ${drains} ${inbox}`, ...more })
  for (const turn of ['1', '2']) {
    repo.write(inbox, `letter ${turn}`)
    await repo.edit({ turn }).pass()
  }
  expect(repo.files()).toMatchObject({ 'saved-1': 'letter 1', 'saved-2': 'letter 2' })
})

import { describe, expect } from 'vitest'
import { CHECK, it, sh } from '../faults/project.js'

const JOB = { ...CHECK, parallel: true, independent: true, bisect: true }
const SOURCES = { 'a.in': 'bad', 'b.in': 'b', 'c.in': 'c', 'd.in': 'd' }
/** A part that is not stopped gets to leave a mark. */
const HANGS = 'sleep 100; : > "$TMPDIR/ended"'

describe.concurrent('bisect stops a part that outlasts its time', () => {
  it('and what it has not settled counts as failed', async ({ project }) => {
    const repo = project({ tool: sh(`[ $# = 4 ] || { ${HANGS}; }; ! grep -q bad "$@"`), ...SOURCES }, JOB)
    expect(await repo.run()).toMatchObject({ exitCode: 1, failed: 4 })
    expect(repo.has('../temp/ended')).toBe(false)
    expect(await repo.edit({ 'a.in': '' }).ran()).toBe(4)
  })

  it('and puts back a source that the part was rewriting', async ({ project }) => {
    const tool = sh(`[ $# = 1 ] || exit 1; echo half > "$1"; ${HANGS}`)
    const repo = project({ tool, ...SOURCES }, { ...JOB, 'in-place': true })
    expect((await repo.run()).failed).toBe(4)
    expect(repo.files()).toMatchObject(SOURCES)
  })
})

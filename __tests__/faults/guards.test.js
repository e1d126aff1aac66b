// Guards that only an unusual order of events reaches.
import { describe, expect } from 'vitest'
import { BUILD, it, MODES, sh } from './project.js'

describe.concurrent('a result that read a file is not used where that file is our own old product', () => {
  // The tool writes a note beside its target only for a source that asks for one, and adds any note that it finds.
  const TOOL = sh('grep -q note "$1" && printf note > "$2.note"; cat "$1" "$2".* > "$2" 2>/dev/null; cat data/*; true')
  const DATA = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`data/${index}`, '']))

  it.for(Object.keys(MODES))('%s', async (mode, { project }) => {
    const job = { ...BUILD, ...MODES[mode], 'extra-targets': '*.in -> out/*.note' }
    const withNote = project({ tool: TOOL, ...DATA, 'a.in': 'plain', 'out/a.note': 'note' }, job)
    await withNote.pass()
    const repo = withNote.checkOut({ 'out/a.note': null, 'a.in': 'note' })
    await repo.pass()
    await repo.edit({ 'a.in': 'plain' }).runAsClean()
  })

  it('among the many inputs of a script', async ({ project }) => {
    const run = 'if grep -q note a.in; then printf note > note; fi; cat a.in note data/* > all 2>/dev/null || true'
    const withNote = project({ ...DATA, 'a.in': 'plain', note: 'note' }, { run })
    await withNote.pass()
    const repo = withNote.checkOut({ note: null, 'a.in': 'note' })
    await repo.pass()
    await repo.edit({ 'a.in': 'plain' }).runAsClean()
  })
})

it('a listing leaves out the side file of a command that was still running', async ({ project }) => {
  const wait = mark => `until [ -d "$TMPDIR/${mark}" ]; do sleep 0.02; done`
  const tool = sh(`case $1 in
    a.in) ${wait('made')}; ls out > /dev/null; cp "$1" "$2" ;;
    b.in) cp "$1" "$2.map"; mkdir "$TMPDIR/made"; ${wait('later')}; cp "$1" "$2" ;;
    c.in) sleep 0.3; mkdir "$TMPDIR/later"; cp "$1" "$2" ;;
  esac`)
  const repo = project({ tool, 'a.in': 'a', 'b.in': 'b', 'c.in': 'c' }, { ...BUILD, jobs: 2 })
  expect([await repo.ran(), await repo.ran({ 'dry-run': true })]).toEqual([3, 0])
  expect((await repo.pass({ 'dry-run': true })).skipped).toBe(3)
})

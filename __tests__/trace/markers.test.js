// A trace starts from the folder that its command runs in, and leaves out what `trace-ignore` matches.
import { expect } from 'vitest'
import { applyIn } from '../support/applying.js'
import { needs } from '../support/needs.js'
import { it } from '../support/repository.js'

needs('tracer')('a traced job whose dir is a marker', () => {
  it('finds what each command reads in its own folder, less the alternatives of trace-ignore', async ({ checkout }) => {
    const files = ['p', 'q'].flatMap(folder => ['a.c', 'rules', 'notes.md'].map(name => [`${folder}/${name}`, folder]))
    const run = checkout(Object.fromEntries(files))
    const job = {
      strict: true,
      executable: 'sh',
      args: ['-c', 'cat "$0" rules notes.md > "$1"', '{srcfile.name}', '{targetfile}'],
      dir: '{srcfile.dir}',
      filesets: '*/*.c',
      mapper: '*.c -> out/*.o',
      'trace-ignore': '{p,q}/*.{md,txt}',
    }
    expect(await applyIn(run, job)).toMatchObject({ ran: 2, warnings: [] })
    run.write('p/notes.md', 'ignored')
    run.write('q/rules', '-')
    expect([(await applyIn(run, job)).ran, run.read('out/q/a.o')]).toEqual([1, 'q-q'])
  })
})

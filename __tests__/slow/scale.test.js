// Jobs with hundreds of compiles, tens of thousands of files, or a huge one.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { expect } from 'vitest'
import { LINT } from '../support/builds.js'
import { it, numbered, script } from '../support/repository.js'
import { isLinux } from '../support/workspace.js'

it('of 300 files on a new checkout, only those that an edit reaches are compiled', async ({ checkout }) => {
  const names = numbered(299)
  const header = i => `include/part ${i % 30}.h`
  let files = {
    ...Object.fromEntries(names.map((_, i) => [header(i), '#define VALUE 1\n'])),
    ...Object.fromEntries(
      names.map((name, i) => [`src/${name}.c`, `#include "../${header(i)}"\nint ${name}(void) { return VALUE; }\n`]),
    ),
    'src/main.c': `#include <stdio.h>\nint ${names.map(name => `${name}(void)`)};\nint main(void) { printf("%d", ${names.join('() + ')}()); }\n`,
  }
  const compile = {
    executable: 'cc',
    args: '-MMD -MP -c {srcfile} -o {targetfile}',
    filesets: { dir: 'src' },
    mapper: '*.c -> *.o',
    depfile: '*.c -> *.d',
    dest: 'build',
    jobs: 'auto',
    failonerror: true,
  }
  async function build(edits, inputs) {
    const run = checkout((files = { ...files, ...edits }))
    const { outputs } = await run.step({ ...compile, ...inputs })
    execFileSync('cc', ['-o', 'app', ...JSON.parse(outputs.targets)], { cwd: run.dir })
    const ran = JSON.parse(fs.readFileSync(outputs.report)).files.filter(({ status }) => status === 'passed')
    return {
      ran: ran.map(({ source }) => source),
      printed: String(execFileSync(run.at('app'))),
      app: fs.readFileSync(run.at('app')),
    }
  }
  expect((await build()).ran).toHaveLength(300)
  expect(await build()).toMatchObject({ ran: [], printed: '299' })
  expect(await build({ 'src/f00001.c': 'int f00001(void) { return 2; }' })).toMatchObject({
    ran: ['src/f00001.c'],
    printed: '300',
  })
  const warm = await build({ [header(7)]: '#define VALUE 11\n' })
  expect(warm).toMatchObject({
    ran: names.filter((_, i) => i % 30 === 7).map(name => `src/${name}.c`),
    printed: '400',
  })
  const clean = await build({}, { cache: false })
  expect([clean.ran.length, clean.app.equals(warm.app)]).toEqual([300, true])
})

it('a batch too long for the system is refused, or split when that is allowed', async ({ checkout }) => {
  const names = numbered(30_000, 'n'.repeat(200))
  const run = checkout({ tool: script(), ...Object.fromEntries(names.map(name => [`in/${name}`, name])) })
  const job = { executable: './tool', filesets: [{ dir: 'in' }], relative: true, parallel: true }
  const refused = await run.step(job)
  expect([refused.code, refused.calls]).toEqual([1, []])
  expect(refused.said('error')).toContain('maxparallel')
  for (const allowing of [{ maxparallel: 'auto' }, { incremental: true, cache: false }]) {
    const split = await run.step({ ...job, ...allowing })
    expect([split.code, split.calls.join(' ') === names.join(' ')]).toEqual([0, true])
    expect(split.calls.length).toBeLessThan(100)
  }
})

it('a change at the end of a file past 4 GiB is seen', async ({ checkout, skip }) => {
  // Only here is the file known to be sparse.
  if (!isLinux) skip()
  const run = checkout({ tool: script(), 'src/a.c': '' })
  fs.truncateSync(run.at('src/a.c'), 2 ** 32 + 10)
  await run.command(LINT)
  expect((await run.command(LINT)).calls).toEqual([])
  const fd = fs.openSync(run.at('src/a.c'), 'r+')
  fs.writeSync(fd, 'x', 2 ** 32 + 5)
  fs.closeSync(fd)
  expect((await run.command({ ...LINT, 'dry-run': true })).stderr).toContain('source changed')
})

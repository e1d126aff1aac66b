// npm run bench:history, on a small repository.
import path from 'node:path'
import { describe, expect } from 'vitest'
import { PROJECT, runProgram } from '../support/hosts.js'
import { it } from '../support/repository.js'

const COPY = ['--strict', '--files', '*.txt', '--mapper', '*.txt -> *.out', '--', 'cp', '{srcfile}', '{targetfile}']
const PLAIN = 'for file in *.txt; do cp "$file" "${file%.txt}.out"; done'

/** Its three commits add two sources, edit one, and add a file that nothing reads. */
function replay(checkout, options, job = COPY) {
  const repository = checkout({ 'a.txt': 'a', 'b.txt': 'b' }).commit()
  for (const name of ['a.txt', 'NEWS']) {
    repository.write(name, 'new')
    repository.commit()
  }
  const args = [path.join(PROJECT, 'bench/history/replay.js'), '.', ...options, '--', ...job]
  return runProgram(process.execPath, args, { cwd: repository.dir, env: repository.env })
}

describe.concurrent('the replay of a history', () => {
  it('gives each commit a new checkout and temporary folder, and one cache', async ({ checkout }) => {
    const setup = 'test ! -e a.out; mkdir "$TMPDIR/once"'
    const { code, log } = await replay(checkout, ['--plain', PLAIN, '--setup', setup])
    expect([code, log.match(/\d of 2/g)], log).toEqual([0, ['2 of 2', '1 of 2', '0 of 2']])
    expect(log).toContain('All 3 commits have the same verdict and files.')
  })

  it.for([
    [['--plain', `${PLAIN}; test ! -e NEWS`], 1, 'the job passes and the plain command fails'],
    [['--plain', `${PLAIN}; echo more >> b.out`], 1, 'files differ: b.out'],
    [['--plain', `${PLAIN}; touch log`, '--ignore', 'log', '--commits', '1', '--to', 'HEAD~'], 0, 'All 1 commits'],
    [['--plain', PLAIN, '--setup', 'echo no packages; false'], 2, 'no packages'],
    [['--plain', PLAIN, '--commits', 'some'], 2, '--commits takes a number'],
    [[], 2, 'give a repository, the plain command and a job'],
  ])('with %j ends with %i', async ([options, code, text], { checkout }) =>
    expect(await replay(checkout, options)).toMatchObject({ code, log: expect.stringContaining(text) }),
  )

  it('shows why a job was refused', async ({ checkout }) =>
    expect(await replay(checkout, ['--plain', PLAIN], ['--preset', 'jets'])).toMatchObject({
      code: 2,
      log: expect.stringContaining('Did you mean "jest"?'),
    }))
})

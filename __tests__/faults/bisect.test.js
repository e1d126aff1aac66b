// When an independent batch fails, `bisect` finds the sources that fail it, and stores the others.
import { describe, expect } from 'vitest'
import { numbered } from '../support/repository.js'
import { BUILD, CHECK, FAILS_NOW, it, sh } from './project.js'

const BISECT = { ...CHECK, parallel: true, independent: true, bisect: true }
const NAMES = numbered(12).map(name => `${name}.in`)
const sources = (...bad) => Object.fromEntries(NAMES.map(name => [name, bad.includes(name) ? 'bad' : 'good']))

const TOOLS = {
  'names what fails': 'for f; do grep -q good "$f" || { echo "$f: bad"; code=3; }; done; exit ${code:-0}',
  'names nothing': '! grep -q bad "$@" || exit 3',
  'names every source': 'echo checking "$@"; ! grep -q bad "$@" || exit 3',
  'stops at the first failure': 'for f; do grep -q good "$f" || { echo "$f: bad"; exit 3; }; done',
  'names only an innocent source': `! grep -q bad "$@" || { echo "see ${NAMES[0]}"; exit 3; }`,
}

describe.concurrent('bisect', () => {
  it.for(Object.keys(TOOLS))('blames only the sources that fail, with a tool that %s', async (name, { project }) => {
    const bad = [NAMES[3], NAMES[10]]
    const repo = project({ tool: sh(TOOLS[name]), ...sources(...bad) }, BISECT)
    expect(await repo.run()).toMatchObject({ ok: false, exitCode: 3, failed: 2, failedFiles: bad })
    expect(await repo.run()).toMatchObject({ ok: false, ranFor: bad })
    expect((await repo.checkOut(sources()).pass()).ranFor).toEqual(bad)
  })

  it('shows the output of the first run, once', async ({ project }) => {
    const repo = project({ tool: sh(`echo "$# files"\n${TOOLS['names what fails']}`), ...sources(NAMES[5]) }, BISECT)
    expect((await repo.run()).output).toBe(`12 files\n${NAMES[5]}: bad\n`)
  })

  it('names only the failing source in annotations and reports', async ({ project }) => {
    const repo = project({ tool: sh(TOOLS['names nothing']), ...sources(NAMES[5]) }, BISECT)
    const { code, said, outputs } = await repo.step({ ...repo.job, junit: '../junit.xml' })
    expect([code, outputs['failed-files']]).toEqual([1, JSON.stringify([NAMES[5]])])
    expect([...new Set(said('error').match(/(?<=file=)[^,:]+/g))]).toEqual([NAMES[5]])
    expect(repo.read('../junit.xml').match(/<failure/g)).toHaveLength(1)
  })

  it.for([
    ['only fails over all its sources', '[ $# -lt 12 ]'],
    ['fails once by chance', `! ${FAILS_NOW}`],
  ])('keeps the verdict and stores nothing where the tool %s', async ([, body], { project }) => {
    const repo = project({ tool: sh(body), ...sources() }, BISECT)
    repo.failOnce()
    expect([(await repo.run()).ok, (await repo.run()).ran]).toEqual([false, 12])
  })

  it('does not take a failure that needs two sources for a pass, once a third is mended', async ({ project }) => {
    const tool = sh('! grep -q bad "$@" || exit 1; ! cat "$@" | grep -q "twice.*twice"')
    const repo = project({ tool, ...sources(NAMES[5]), [NAMES[0]]: 'twice', [NAMES[1]]: 'twice' }, BISECT)
    expect((await repo.run()).ok).toBe(false)
    expect((await repo.edit({ [NAMES[5]]: 'good' }).run()).ok).toBe(false)
  })

  it('stores the targets of the others as one run makes them', async ({ project }) => {
    const tool = sh('for f; do cat "$f" >> "out/${f%.in}"; done; ! grep -q bad "$@"')
    const repo = project({ tool, ...sources(NAMES[5]) }, { ...BISECT, ...BUILD, args: '{srcfile}' })
    expect((await repo.run()).failedFiles).toEqual([NAMES[5]])
    expect((await repo.checkOut(sources()).runAsClean()).ranFor).toEqual([NAMES[5]])
    await repo.edit(sources()).runAsClean()
  })
})

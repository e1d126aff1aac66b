// What a traced command appends to the runner's files is the same after a skip.
import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { expect } from 'vitest'
import { it } from '../support/repository.js'
import { CHECK, describeTraced, play, repo } from './jobs.js'

const NAMES = ['OUTPUT', 'STEP_SUMMARY', 'ENV', 'PATH', 'STATE']
const THREE = { 'src/b.c': 'b', 'src/c.c': 'c' }
const BATCH = { ...CHECK, parallel: true, independent: true }

/** Runs a job as one step, whose files have new names. Gives what each of them then holds. */
async function step(run, job = CHECK) {
  const files = NAMES.map(name => [name, path.join(run.temp, randomUUID())])
  for (const [, file] of files) fs.writeFileSync(file, '')
  const env = Object.fromEntries(files.map(([name, file]) => [`GITHUB_${name}`, file]))
  const result = await play(run, typeof job === 'function' ? job(env) : job, env)
  const texts = files.map(([name, file]) => [name, fs.readFileSync(file, 'utf8')])
  return { ran: result.ran, said: result.said, ...Object.fromEntries(texts) }
}

describeTraced('the runner’s files', () => {
  it('get each command’s own text, in source order, whichever ran and in whatever order', async ({ checkout }) => {
    const waits = '[ $1 != src/a.c ] || until grep -q c.c "$HOME/ended"; do sleep 0.02; done 2>/dev/null'
    const files = repo(
      `${waits}; echo "k=$(cat $1)" >> $GITHUB_OUTPUT; echo $1 | tee -a $GITHUB_STEP_SUMMARY >> "$HOME/ended"`,
      THREE,
    )
    const job = { ...CHECK, jobs: 3, 'trace-ignore': '../../ended' }
    const run = checkout(files)
    const STEP_SUMMARY = 'src/a.c\nsrc/b.c\nsrc/c.c\n'
    expect(await step(run, job)).toMatchObject({ ran: 3, said: '', OUTPUT: 'k=a\nk=b\nk=c\n', STEP_SUMMARY })
    for (const again of [run, run, checkout(files)])
      expect(await step(again, job)).toMatchObject({ ran: 0, OUTPUT: 'k=a\nk=b\nk=c\n', STEP_SUMMARY })
    run.write('src/b.c', 'new')
    expect(await step(run, job)).toMatchObject({ ran: 1, OUTPUT: 'k=a\nk=new\nk=c\n', STEP_SUMMARY })
    expect(await step(run, { ...job, 'dry-run': true })).toMatchObject({ OUTPUT: '', STEP_SUMMARY: '' })
  })

  it('set the action’s outputs, beside its own', async ({ checkout }) => {
    const job = { run: `printf 'version<<END\\n1.2\\nEND\\n' >> "$GITHUB_OUTPUT"` }
    expect((await checkout({ a: '' }).step(job)).outputs).toMatchObject({ version: '1.2', ran: '1' })
    expect((await checkout({ a: '' }).step(job)).outputs).toMatchObject({ version: '1.2', ran: '0' })
  })

  it('get the text of the last try, also if it fails', async ({ checkout }) => {
    const counts = 'tries=$(grep -c . "$HOME/calls"); echo try=$tries >> $GITHUB_OUTPUT'
    const run = checkout(repo(`${counts}; [ $tries = 3 ]`))
    const job = { ...CHECK, 'trace-ignore': '../../calls' }
    expect(await step(run, { ...job, retries: 1 })).toMatchObject({ ran: 1, OUTPUT: 'try=2\n' })
    expect(await step(run, { ...job, retries: 2 })).toMatchObject({ ran: 1, OUTPUT: 'try=3\n' })
    expect(await step(run, { ...job, retries: 2 })).toMatchObject({ ran: 0, OUTPUT: 'try=3\n' })
  })

  it.for(['ENV', 'PATH', 'STATE'])('make a gap of text in GITHUB_%s, but not of none', async (name, { checkout }) => {
    const run = checkout(repo(`cat $1 >> $GITHUB_${name}`))
    for (let i = 0; i < 2; i++)
      expect(await step(run)).toMatchObject({ ran: 1, [name]: 'a', said: expect.stringContaining(`GITHUB_${name}`) })
    run.write('src/a.c', '')
    expect(await step(run)).toMatchObject({ ran: 1, said: '' })
    expect(await step(run)).toMatchObject({ ran: 0, [name]: '' })
  })

  it('make a gap where a command is told their paths in another way', async ({ checkout }) => {
    const run = checkout(repo('echo k=v >> $1'))
    const { said, OUTPUT } = await step(run, env => ({ ...CHECK, args: env.GITHUB_OUTPUT }))
    expect([said, OUTPUT]).toEqual([expect.stringContaining('GITHUB_OUTPUT'), 'k=v\n'])
  })

  it('run a command that found none of them before', async ({ checkout }) => {
    const run = checkout(repo('[ -z "$GITHUB_OUTPUT" ] || echo k=v >> $GITHUB_OUTPUT'))
    await play(run, CHECK)
    expect(await step(run)).toMatchObject({ ran: 1, OUTPUT: 'k=v\n' })
  })

  it('run a command whose stored text is lost', async ({ checkout }) => {
    const run = checkout(repo('echo k=v >> $GITHUB_OUTPUT'))
    await step(run)
    fs.rmSync(path.resolve(run.callLog, '../../cache/v2/objects'), { recursive: true })
    expect(await step(run)).toMatchObject({ ran: 1, OUTPUT: 'k=v\n' })
  })

  it('get the summary of an independent batch once', async ({ checkout }) => {
    const run = checkout(repo('echo passed >> $GITHUB_STEP_SUMMARY', THREE))
    const job = { ...BATCH, maxparallel: 2 }
    for (const ran of [3, 0]) expect(await step(run, job)).toMatchObject({ ran, STEP_SUMMARY: 'passed\npassed\n' })
    run.write('src/a.c', 'new')
    expect(await step(run, job)).toMatchObject({ ran: 1 })
  })

  it.for([{}, THREE])(
    'get the output of all the sources of an independent batch, once one is added to %j',
    async (more, { checkout }) => {
      const run = checkout(repo('echo "checked=$#" >> $GITHUB_OUTPUT', more))
      await step(run, BATCH)
      run.write('src/new.c', '')
      expect((await step(run, BATCH)).OUTPUT).toBe(`checked=${Object.keys(more).length + 2}\n`)
    },
  )

  it('do not get the output of an edit where a source already has the content after', async ({ checkout }) => {
    const run = checkout(repo('grep -q tidy "$1" || { echo tidy > "$1"; echo changed=true >> $GITHUB_OUTPUT; }'))
    const job = { ...CHECK, 'in-place': true }
    const outputs = [await step(run, job), await step(run, job), await step(run, job)]
    expect(outputs).toMatchObject([{ OUTPUT: 'changed=true\n' }, { OUTPUT: '' }, { ran: 0, OUTPUT: '' }])
  })

  it('never get an output that an independent batch gave for a source as it was before', async ({ checkout }) => {
    const run = checkout(repo('for f; do echo "$f=$(cat $f)"; done >> $GITHUB_OUTPUT', THREE))
    await step(run, BATCH)
    expect(await step(run, BATCH)).toMatchObject({ ran: 0, OUTPUT: 'src/a.c=a\nsrc/b.c=b\nsrc/c.c=c\n' })
    run.write('src/a.c', 'new')
    run.remove('src/c.c')
    for (let i = 0; i < 2; i++) expect((await step(run, BATCH)).OUTPUT).toBe('src/a.c=new\nsrc/b.c=b\n')
  })
})

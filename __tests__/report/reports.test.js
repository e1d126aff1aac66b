import fs from 'node:fs'
import { SaxesParser } from 'saxes'
import { describe, expect } from 'vitest'
import { BUILD, REPO } from '../support/builds.js'
import { it, numbered, script } from '../support/repository.js'
import { snapshot } from '../support/workspace.js'

const JOB = { executable: './tool', dir: 'in', filesets: [{ dir: 'in' }], relative: true, resolveexecutable: true }
const repo = (body, names) => ({ tool: script(body), ...Object.fromEntries(names.map(name => [`in/${name}`, name])) })
const reportOf = step => JSON.parse(fs.readFileSync(step.outputs.report, 'utf8'))

function tagsIn(xml) {
  const tags = []
  const parser = new SaxesParser()
  parser.on('opentag', ({ name, attributes }) => tags.push({ tag: name, ...attributes }))
  parser.write(xml).close()
  return tags
}

describe.concurrent('what a step reports', () => {
  it('dry-run shows the commands and changes nothing', async ({ checkout, service }) => {
    const run = checkout(repo('', ['alpha']))
    const step = await run.step({
      ...JOB,
      'dry-run': true,
      mapper: '* -> out/*.o',
      args: '{targetfile}',
      output: 'log',
    })
    expect(step.log).toContain('out/alpha.o alpha (out/alpha.o is missing)')
    expect([step.code, step.calls, fs.readdirSync(run.dir).sort(), service.entries]).toEqual([
      0,
      [],
      ['in', 'tool'],
      [],
    ])
  })

  it('dry-run restores nothing and leaves the cache folder as it is', async ({ checkout }) => {
    const run = checkout(REPO)
    await run.command(BUILD)
    run.remove('out/a.o')
    run.write('src/b.c', 'x')
    const state = () => [snapshot(run.dir), snapshot(run.at('.apply-cache'))]
    const before = state()
    const { stderr } = await run.command({ ...BUILD, 'dry-run': true })
    expect(stderr).toContain('1 would run, 1 would be restored, 1 up to date')
    expect(state()).toEqual(before)
  })

  it('fail-on-change names what a formatter rewrote', async ({ checkout }) => {
    const run = checkout(repo('text=$(sed s/ugly/neat/ "$1"); printf "$text" > "$1"', ['fine', 'ugly']))
    const step = await run.step({ ...JOB, 'fail-on-change': true })
    expect([step.code, step.outputs['changed-files']]).toEqual([1, '["in/ugly"]'])
    expect(step.said('error')).toContain('in/ugly')
  })

  it('the reports and the summary give each outcome, and text stays text', async ({ checkout }) => {
    const bad = '<b>"&|[x](y)'
    const run = checkout(
      repo('[ "$1" = good ] || { printf \'```\\n</details><img src=x>\\001]]>\'; exit 2; }', [bad, 'good']),
    )
    const step = await run.step({ ...JOB, junit: 'junit.xml' })
    const entry = { targets: [], reason: expect.any(String), durationMs: expect.any(Number) }
    expect(reportOf(step)).toMatchObject({
      version: 1,
      files: [
        { ...entry, source: `in/${bad}`, status: 'failed', exitCode: 2 },
        { ...entry, source: 'in/good', status: 'passed', exitCode: 0 },
      ],
    })
    expect(step.summary).toContain('<img src=x>')
    expect(step.summary.replace(/^(`{3,}).*\n[^]*?^\1$/gm, '')).not.toMatch(/<img|<b>|[^\\]\[x/)
    expect(tagsIn(run.read('junit.xml')).slice(1)).toMatchObject([
      { tag: 'testsuite', tests: '2', failures: '1' },
      { tag: 'testcase', name: `in/${bad}` },
      { tag: 'failure' },
      { tag: 'testcase', name: 'in/good' },
    ])
  })

  it('the summary gives the counts and the time saved, unless it is turned off', async ({ checkout }) => {
    await checkout(REPO).step(BUILD)
    const run = checkout({ ...REPO, 'src/b.c': 'x' })
    const { summary } = await run.step(BUILD)
    for (const text of [
      'Time saved by the cache',
      '| 3 | 1 | 0 | 2 | 0 | 0 |',
      '| source changed | 1 |',
      '| src/b.c |',
    ])
      expect(summary).toContain(text)
    expect((await run.step({ ...BUILD, summary: false })).summary).toBe('')
  })

  it('ten failing files are annotated, and the last says how many more there are', async ({ checkout }) => {
    const step = await checkout(repo('exit 1', numbered(25))).step({ ...JOB, failonerror: true, 'keep-going': true })
    const annotations = step.said('error').split('\n')
    expect(annotations.map(line => /file=in\/(\w+)/.exec(line)[1])).toEqual(numbered(10))
    expect(annotations.at(-1)).toContain('15 more failing files')
  })

  it.for([1, 2])('passing output is folded and failing output is open, with %i jobs', async (jobs, { checkout }) => {
    const { log } = await checkout(repo('echo "said $1"; [ "$1" = good ]', ['bad', 'good'])).step({ ...JOB, jobs })
    const open = log.replace(/^::group::[^]*?^::endgroup::$/gm, '')
    expect([log, open].map(text => /^said good$/m.test(text))).toEqual([true, false])
    expect(open).toMatch(/^said bad$/m)
  })

  it('a list too long for an output is cut to valid JSON, and is whole in the report', async ({ checkout }) => {
    const names = numbered(1500, 'n'.repeat(200))
    const step = await checkout(repo('exit 1', names)).step({ ...JOB, parallel: true, maxparallel: 'auto' })
    const listed = JSON.parse(step.outputs['failed-files'])
    expect(step.said('warning')).toContain(`failed-files is cut to the first ${listed.length} of 1500`)
    expect(reportOf(step).failedFiles).toEqual(names.map(name => `in/${name}`))
  })

  it('a step that os rules out says so, touches nothing and counts 0', async ({ checkout }) => {
    const run = checkout(REPO)
    const step = await run.step({ ...BUILD, os: 'Windows', junit: 'junit.xml' })
    expect(step.log).toContain('Nothing to do on this system')
    expect([step.code, step.outputs.total, fs.readdirSync(run.dir).sort()]).toEqual([0, '0', ['src', 'tool']])
  })
})

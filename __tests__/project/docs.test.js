// Every fenced example in the docs is played or checked, and every link leads somewhere.
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { REASON_TEXTS } from '../../src/plan/reasons.ts'
import { Reader } from '../support/examples.js'
import { findProgram } from '../support/needs.js'
import { blocksIn, brokenLinks, PAGES, readPage } from '../support/pages.js'
import { it } from '../support/repository.js'
import { SAMPLE_PROJECT } from '../support/sample-project.js'

/** This page makes its own project. */
const STARTS_EMPTY = 'docs/first-steps.md'

/** The cache client is slow to start, so only this page gets the service. */
const USES_SERVICE = 'docs/sharing.md'
const NO_SERVICE = { cache: {} }

/** That page shows the time that the cache saved, which is printed only from 100 ms, so its compiler takes that long. */
function withSlowCompiler(machine) {
  machine.write('../bin/cc', `#!/bin/sh\nsleep 0.11\nexec '${findProgram('cc')}' "$@"\n`)
  machine.env.PATH = machine.at('../bin') + path.delimiter + machine.env.PATH
  return machine
}

async function playPage(markdown, newMachine) {
  const reader = new Reader(newMachine)
  for (const block of blocksIn(markdown)) {
    await reader.play(block).catch(cause => {
      throw new Error(`The example at line ${block.line} is wrong: ${cause.message}`, { cause })
    })
  }
}

describe.concurrent('the examples work in', () => {
  it.for(PAGES.filter(page => /```|~~~/.test(readPage(page))))('%s', async (page, { checkout }) => {
    const markdown = readPage(page)
    expect(markdown.match(/^[ >]*(```|~~~)/gm), 'each fence belongs to a block').toHaveLength(
      blocksIn(markdown).length * 2,
    )
    const options = page === USES_SERVICE ? {} : NO_SERVICE
    await playPage(markdown, () =>
      page === STARTS_EMPTY ? withSlowCompiler(checkout({}, options)) : checkout(SAMPLE_PROJECT, options),
    )
  })
})

describe.concurrent('the check of examples finds', () => {
  const fenced = (kind, text) => `\`\`\`${kind}\n${text}\n\`\`\`\n`
  const step = inputs => fenced('yaml', `- uses: org/apply-action@v1\n  with: ${inputs}`)
  const FAULTS = {
    'an unknown kind of block': [fenced('toml', 'a = 1'), 'No check is known'],
    'a block of no kind': [fenced('', 'text'), 'No check is known'],
    'a misspelt key in a part of a job': [fenced('yaml', 'maper: flatten'), 'maper'],
    'a part of a job that only warns': [fenced('yaml', 'files: nowhere/*'), 'nowhere'],
    'a misspelt input of a step': [step('{executable: cat, files: src/*.c, stict: true}'), 'stict'],
    'a step that only warns': [step('{executable: cat, files: nowhere/*}'), 'nowhere'],
    'a workflow that GitHub refuses': [fenced('yaml', '- use: org/apply-action@v1'), 'to deeply equal []'],
    'a misspelt flag': [fenced('sh', 'apply-action job.yml --forse'), '--forse'],
    'a misspelt flag beside a remote cache': [fenced('sh', 'apply-action job.yml --remote-cache-wirte'), 'wirte'],
    'an unknown program': [fenced('sh', 'make all'), 'make all'],
    'an unknown script': [fenced('sh', 'npm run nothing'), 'nothing'],
    'output that differs': [fenced('sh', 'echo one') + fenced('text', 'two'), 'two'],
    'a missing export': [fenced('ts', "import { run } from 'apply-action'\nrun()"), "export 'run'"],
    'a wrong conversion': [
      fenced('xml', '<apply executable="cat"><fileset dir="src"/></apply>') + step('{executable: cc}'),
      'to deeply equal',
    ],
    'an untested directive': [fenced('nginx', 'dav_methods DELETE;'), 'DELETE'],
  }

  it.for(Object.keys(FAULTS))('%s', async (fault, { checkout }) => {
    const [markdown, message] = FAULTS[fault]
    await expect(playPage(markdown, () => checkout(SAMPLE_PROJECT, NO_SERVICE))).rejects.toThrow(message)
  })
})

test.for(Object.keys(REASON_TEXTS))('docs/why.md has the reason %s', code => {
  const shown = [...readPage('docs/why.md').matchAll(/`([^`\n]+)`/g)].map(([, text]) => text)
  const spellings = ['FILE', 'NAME', 'ADDRESS', 'PROGRAM', ''].map(subject => REASON_TEXTS[code](subject))
  expect(
    shown.filter(text => spellings.includes(text)),
    spellings[0],
  ).not.toEqual([])
})

describe('links', () => {
  test.for(PAGES)('lead to a file and a heading in %s', page => expect(brokenLinks(page)).toEqual([]))

  test('are found out when they do not', () => {
    const links = ['docs/jobs.md#arguments', 'docs/jobs.md#none', 'docs/none.md', '#limits', '#none']
    const markdown = links.map(link => `[text](${link})`).join(' ')
    expect(brokenLinks('README.md', markdown)).toEqual(['docs/jobs.md#none', 'docs/none.md', '#none'])
  })
})

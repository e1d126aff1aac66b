// The tracer is found wherever its files lie, and where there is none, the problem says why and what to do.
import fs from 'node:fs'
import { describe, expect, it, onTestFinished } from 'vitest'
import { findTracer } from '../../src/trace/find.js'
import { platformOf } from '../../src/util/platform.js'
import { Scratch } from '../../src/util/scratch.js'
import { DIST } from '../support/hosts.js'
import { isLinux, removeFolder, temporaryFolder } from '../support/workspace.js'

/** `spoil` gets the path of the tracer's program, in a copy of the built files. */
async function findAfter(spoil, platform = platformOf('linux')) {
  const folder = temporaryFolder()
  onTestFinished(() => removeFolder(folder))
  const nativeFolder = `${folder}/native`
  fs.cpSync(`${DIST}/native`, nativeFolder, { recursive: true })
  spoil(`${nativeFolder}/linux-${process.arch}/tracer`)
  return findTracer({ platform, scratch: new Scratch(folder), nativeFolder })
}

it.for([
  ['a system', platformOf('darwin'), /Linux.*macOS/],
  ['a processor', platformOf('linux', { arch: 's390x' }), /x64 and arm64.*s390x/],
])('names %s that has no tracer', async ([, platform, problem]) => {
  expect((await findAfter(() => {}, platform)).problem).toMatch(problem)
})

describe.runIf(isLinux)('the tracer', () => {
  const becomes = script => program => fs.writeFileSync(program, `#!/bin/sh\n${script}`)

  it.for([
    ['missing', fs.rmSync, /is missing from .*native/],
    ['silent', becomes('exit 0'), /does not work here \(the tracer wrote no log\)/],
    ['broken', becomes('kill -SEGV $$'), /does not work here \(it ended with SIGSEGV\)/],
  ])('is said to be %s', async ([, spoil, problem]) => expect((await findAfter(spoil)).problem).toMatch(problem))

  it('runs as a private copy if it has lost its mode', async () => {
    let original
    const { tracer } = await findAfter(program => fs.chmodSync((original = program), 0o644))
    const watch = tracer.watch({ file: '/bin/sh', args: [], verbatim: false }, '/')
    await watch.finish()
    expect([original, watch.invocation.file].map(file => fs.statSync(file).mode & 0o777)).toEqual([0o644, 0o700])
  })
})

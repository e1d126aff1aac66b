// The adapter relies on an undocumented method of Node's. Each of these fails if its hook stops firing.
import { spawn } from 'node:child_process'
import { text } from 'node:stream/consumers'
import { expect, it } from 'vitest'
import { directLauncher } from '../../src/process/exec-adapter.js'

function start(args, onStreams, cwd = process.cwd()) {
  const launch = { file: process.execPath, args, verbatim: false, stdout: 'pipe', stderr: 'ignore', background: false }
  return directLauncher({ cwd, env: process.env }).start(launch, onStreams)
}

it("hands over the child's streams, with standard input at its end", async () => {
  let output
  const code = 'process.stdin.on("end", () => { console.log("end"); process.exitCode = 5 }).resume()'
  const child = start(['-e', code], stdout => (output = text(stdout)))
  expect([await child.exit, await output]).toEqual([{ kind: 'exited', code: 5 }, 'end\n'])
})

it('leaves alone a child that someone else starts meanwhile', async () => {
  const ours = start(['-e', ''])
  const theirs = spawn(process.execPath, ['-e', 'console.error("theirs")'])
  expect([await text(theirs.stderr), await ours.exit]).toEqual(['theirs\n', { kind: 'exited', code: 0 }])
})

it('can end the child', async () => {
  const child = start(['-e', 'setInterval(() => {}, 1000)'])
  await child.end()
  expect(await child.exit).not.toMatchObject({ code: 0 })
})

it.for([
  ['too long a command line', ['x'.repeat(8e6)], undefined],
  ['a file as the working directory', ['--version'], process.execPath],
])('turns %s into a failure to start', async ([, args, cwd], { skip }) => {
  // Wine starts a program with a command line of any length.
  if (process.platform === 'win32' && !cwd) skip()
  expect(await start(args, undefined, cwd).exit).toMatchObject({ kind: 'not-started' })
})

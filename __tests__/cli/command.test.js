import fs from 'node:fs'
import path from 'node:path'
import { describe, expect } from 'vitest'
import { progressLine } from '../../src/hosts/cli/progress.js'
import { OPTION_NAMES } from '../../src/job/options.js'
import { DIST, NODE, PROJECT, runProgram } from '../support/hosts.js'
import { isRunning, it, itAnywhere, script, until } from '../support/repository.js'
import { isLinux } from '../support/workspace.js'

const repo = body => ({ tool: script(body), 'a.c': 'a', 'b.c': 'b', 'c.h': 'c' })
const EACH = ['--filesets', '*.c', '--relative']

describe.concurrent('the command', () => {
  itAnywhere('prints its version, and help for every input', async ({ checkout }) => {
    const run = checkout({})
    const { version } = JSON.parse(fs.readFileSync(path.join(PROJECT, 'package.json'), 'utf8'))
    expect(await run.command(['--version'])).toMatchObject({ code: 0, stdout: `${version}\n` })
    const { stdout } = await run.command(['--help-all'])
    expect([...stdout.matchAll(/^ {2}--([\w-]+)/gm)].map(([, name]) => name)).toEqual(OPTION_NAMES)
  })

  itAnywhere('has a help that fits one screen, leads with --strict and names the full list', async ({ checkout }) => {
    const { stdout } = await checkout({}).command(['--help'])
    const lines = stdout.trimEnd().split('\n')
    expect(lines.length).toBeLessThan(24)
    expect(lines.filter(line => line.length > 80)).toEqual([])
    expect(/^ {2}(--\S+)/m.exec(stdout)[1]).toBe('--strict')
    expect(stdout).toContain('--help-all')
  })

  it('takes flags, repeated lists and a command after --', async ({ checkout }) => {
    const args = [...EACH, '--filesets', '*.h', '--parallel', 'true', '--', './tool', '--help', 'x y', '{srcfile}', '!']
    expect((await checkout(repo()).command(args)).calls).toEqual(['--help x y a.c b.c c.h !'])
  })

  it('takes a job file with its variables, and lets flags override it', async ({ checkout }) => {
    const job = 'executable: ./tool\nargs:\n  - ${env.WORD}\n  - ${basedir}\nfilesets: *.c\nrelative: yes\n'
    const run = checkout({ ...repo(), 'job.yml': job }, { env: { WORD: 'a: [b' } })
    expect((await run.command(['job.yml', '--filesets', '*.h'])).calls).toEqual([`a: [b ${run.dir} c.h`])
  })

  it('leaves standard output to the commands, and keeps their two streams apart', async ({ checkout }) => {
    const run = checkout(repo('printf "$1"; echo "to error" >&2'))
    const { stdout, stderr } = await run.command(['--files', '*.c', '--relative', '--verbose', '--', './tool'])
    expect(stdout).toBe('a.cb.c')
    expect(stderr).toMatch(
      /^Running: .*\nto error\n[^]*Applied \.\/tool to 2 files and 0 directories\.\n2 sources: 2 ran/,
    )
    expect(stderr).not.toContain('\x1b')
  })

  it('puts named properties in the report', async ({ checkout }) => {
    const run = checkout(repo('cat "$1"'))
    await run.command([...EACH, '--outputproperty', '__proto__', '--report', 'out/report.json', '--', './tool'])
    expect(Object.entries(JSON.parse(run.read('out/report.json')).properties)).toEqual([['__proto__', 'a']])
  })

  it.for([
    [
      0,
      'a tolerated failure',
      [...EACH, '--', './tool'],
      'warning: a.c: the command failed with exit code 7: ./tool a.c',
    ],
    [1, 'a failure', [...EACH, '--failonerror', '--', './tool'], 'error: a.c: the command failed with exit code 7'],
    [0, 'a failure with a huge argument', [...EACH, '--', './tool', 'x'.repeat(500)], './tool … a.c'],
    [1, 'a missing program', [...EACH, '--', 'no-such-program'], 'Looked in: /usr/bin'],
    [2, 'a misspelt flag', [...EACH, '--paralel', '--', './tool'], '--parallel'],
    [2, 'a bad value', [...EACH, '--jobs', 'many', '--', './tool'], 'jobs: "many"'],
    [2, 'a missing job file', ['nothing.yml'], 'nothing.yml'],
    [
      2,
      'a pattern that the shell expanded',
      ['--filesets', 'a.c', 'b.c', '--', './tool'],
      '"b.c" belongs to no flag. Quote',
    ],
    [2, 'a number after parallel', [...EACH, '--parallel', '4', '--', './tool'], 'use --jobs'],
    [2, 'a mistyped boolean', [...EACH, '--force', 'ture', '--', './tool'], '--force takes true or false'],
    [2, 'a short flag', [...EACH, '-j', '4', '--', './tool'], 'written in full'],
    [0, 'a pattern that matches nothing', ['--filesets', '*.{c,h}', '--', './tool'], 'warning: nothing matches'],
    [0, 'a flag that only the action has', [...EACH, '--cache', 'false', '--', 'true'], 'use --force'],
    [2, 'no arguments', [], '--help'],
  ])('exits with %i on %s', async ([code, , args, message], { checkout }) => {
    const ended = await checkout(repo('exit 7')).command(args)
    expect([ended.code, ended.stderr]).toEqual([code, expect.stringContaining(message)])
    expect(ended.stderr).not.toMatch(/^\s+at /m)
  })

  it.for([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('on %s ends its commands and exits with %i', async ([signal, code], { checkout }) => {
    const run = checkout(repo('echo $$ > pid.tmp; mv pid.tmp pid; exec sleep 600'))
    const onStart = child => until(() => run.has('pid')).then(() => child.kill(signal))
    const ended = await run.command([...EACH, '--', './tool'], { onStart })
    expect([ended.code, ended.calls, isRunning(run.read('pid'))]).toEqual([code, ['a.c'], false])
  })

  it('stops quietly when its reader leaves', async ({ checkout }) => {
    const onStart = ({ stdout }) => stdout.once('data', () => stdout.destroy())
    const { code, stderr } = await checkout(repo('yes')).command([...EACH, '--', './tool'], { onStart })
    expect([code, /^\s+at /m.test(stderr)]).toEqual([141, false])
  })
})

describe.concurrent('in a terminal', () => {
  it.for([
    [{}, true],
    [{ NO_COLOR: '1' }, false],
  ])('there is a bar, and with %j colour is %s', async ([variables, coloured], { checkout, skip }) => {
    if (!isLinux || !fs.existsSync('/usr/bin/script')) skip()
    const run = checkout(repo('[ "$1" = a.c ] || until [ -e seen ]; do sleep 0.05; done'))
    const line = `stty cols 80; '${NODE}' '${DIST}/cli.js' --filesets '*.c' --relative -- ./tool`
    const onStart = ({ stdout }) => stdout.on('data', text => /1\/2.* b\.c/.test(text) && run.write('seen', ''))
    const options = { cwd: run.dir, env: { ...run.env, TERM: 'xterm', ...variables }, onStart }
    const { stdout } = await runProgram('/usr/bin/script', ['-qec', line, '/dev/null'], options)
    expect(stdout).toMatch(/█+░+ 1\/2.* b\.c/)
    expect(stdout.includes('\x1b[32m')).toBe(coloured)
  })

  itAnywhere('the bar gives counts and time left, and fits the width', () => {
    const progress = { done: 25, failed: 2, total: 100, elapsedMs: 10_000, running: [] }
    expect(progressLine(progress, 80)).toMatch(/^█{5}░{15} 25\/100, 2 failed, 30\.0 s left$/)
    expect(progressLine(progress, 20)).toBe('25/100, 2 failed, 3')
  })

  itAnywhere('the bar names what is running, by the end of its path', () => {
    const line = running => progressLine({ done: 0, failed: 0, total: 9, elapsedMs: 0, running }, 30)
    expect(line(['src/a\n.c', 'b.c', 'c.c'])).toBe('0/9  src/a\\n.c +2')
    expect(line([`${'deep/'.repeat(20)}a.c`])).toBe('0/9  …deep/deep/deep/deep/a.c')
    expect(line(['字'.repeat(30)])).toBe(`0/9  …${'字'.repeat(11)}`)
  })
})

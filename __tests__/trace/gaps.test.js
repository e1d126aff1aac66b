// What a job does where a trace cannot tell everything, or there is none.
import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import { expect } from 'vitest'
import { DIST, NODE, runProgram } from '../support/hosts.js'
import { needs } from '../support/needs.js'
import { isRunning, it, until } from '../support/repository.js'
import { BUILD, CHECK, play, ran, repo } from './jobs.js'
import { compile, tracingPlace } from './watching.js'

const AUTO = { ...CHECK, trace: 'auto' }
const warningsIn = ({ log }) => log.split('\n').filter(line => /warning/i.test(line))

async function counts(run, jobs, env) {
  const commands = []
  for (const job of jobs) commands.push((await play(run, job, env)).calls.length)
  return commands
}

needs('tracer', 'cc').concurrent('a traced job', () => {
  it('cannot see what a server does for its command', async ({ checkout, onTestFinished }) => {
    const server = net.createServer(socket => socket.end())
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => server.close())
    const { port } = server.address()
    const run = checkout(repo(`'${NODE}' -e 'net.connect(${port}, "127.0.0.1").resume()'`))
    expect(warningsIn(await play(run, CHECK))).toEqual([expect.stringContaining(`127.0.0.1:${port}`)])
    expect(await counts(run, [CHECK, AUTO, AUTO, CHECK])).toEqual([1, 1, 0, 1])
  })

  it("takes a command's own server for a part of it", async ({ checkout }) => {
    const serve = 'const s = net.createServer(c => (c.end(), s.close()))'
    const connect = 's.listen(0, "127.0.0.1", () => net.connect(s.address().port, "127.0.0.1").resume())'
    const run = checkout(repo(`'${NODE}' -e '${serve}; ${connect}'`))
    expect([await ran(run, CHECK), await ran(run, CHECK)]).toEqual([1, 0])
  })

  it('names a child that is left running, and neither waits for it nor hinders it', async ({ checkout }) => {
    const wait = 'i=0; while [ ! -e ../go ] && [ $((i += 1)) -lt 600 ]; do sleep 0.1; done'
    const run = checkout(repo(`(${wait}; cat "$1" > ../t; mv ../t ../late) > /dev/null 2>&1 &`))
    expect(warningsIn(await play(run, CHECK))).toEqual([expect.stringMatching(/left .* running/)])
    expect(run.has('../late')).toBe(false)
    run.write('../go', '')
    await until(() => run.has('../late'))
    expect([run.read('../late'), await counts(run, [CHECK])]).toEqual(['a', [1]])
  })

  it('earns no result from a trace that it cannot read, even under auto', async ({ checkout }) => {
    const run = checkout(repo(`test -e "$(printf '\\377')"; true`))
    expect(warningsIn(await play(run, CHECK))).toEqual([expect.stringContaining('not UTF-8')])
    expect(await counts(run, [CHECK, AUTO, AUTO])).toEqual([1, 1, 1])
  })

  it.for([
    ['is made and removed', 'mkdir "$odd"; : > "$odd/x"; cat "$odd"/*; rm -r "$odd"', false],
    ['is left in the temporary folder', 'd=$(mktemp -d); test -e "$d/$odd-"; : > "$d/$odd"; cat "$d/$odd"', false],
    ['is ignored', 'mkdir -p __pycache__; : > "__pycache__/$odd"', false],
    ['is left in the workspace', ': > "$odd"', true],
    ['is left there through a link', 'd=$(mktemp -d); ln -s "$PWD" "$d/link"; mkdir -p "$d/link/$odd"', true],
    ['is read in the temporary folder', 'cat "$TMPDIR/given$odd"', true],
  ])('judges a name that is not UTF-8 and %s', async ([, body, isGap], { checkout }) => {
    const run = checkout(repo(`odd=$(printf '\\377'); ${body}`))
    fs.writeFileSync(Buffer.concat([Buffer.from(`${run.temp}/given`), Buffer.of(0xff)]), '')
    expect(warningsIn(await play(run, CHECK))).toEqual(isGap ? [expect.stringContaining('not UTF-8')] : [])
    expect(await counts(run, [CHECK])).toEqual([Number(isGap)])
  })

  it('does not skip a script that leaves a name that is not UTF-8 in the home folder', async ({ checkout }) => {
    const run = checkout({})
    const HOME = fs.mkdtempSync(`${run.temp}/home-`)
    const played = await play(run, { run: `: > "$HOME/$(printf '\\377')"` }, { HOME })
    expect(warningsIn(played)).toEqual([expect.stringContaining('not UTF-8')])
  })

  it('tells apart the names in a listing that are not UTF-8', async ({ checkout }) => {
    const run = checkout(repo('echo data/*', { 'data/a': '' }))
    const odd = byte => Buffer.concat([Buffer.from(run.at('data/x')), Buffer.of(byte)])
    fs.writeFileSync(odd(0xfe), '')
    expect([await ran(run, CHECK), await ran(run, CHECK)]).toEqual([1, 0])
    fs.renameSync(odd(0xfe), odd(0xff))
    expect(await ran(run, CHECK)).toBe(1)
  })

  it('takes a file that its command only touches for an input', async ({ checkout }) => {
    const run = checkout(repo('cat fixture; touch -c fixture', { fixture: 'one' }))
    expect([await ran(run, CHECK), await ran(run, CHECK)]).toEqual([1, 0])
    run.write('fixture', 'two')
    expect(await ran(run, CHECK)).toBe(1)
  })

  it('has the streams, signals and timeouts of an untraced one', async ({ checkout }) => {
    const properties = { outputproperty: 'out', errorproperty: 'err', resultproperty: 'rc' }
    const job = { ...CHECK, failonerror: false, inputstring: 'in', ...properties }
    const { outputs } = await checkout(repo('cat; echo oops >&2; kill -USR1 $$')).step(job)
    expect(outputs).toMatchObject({ out: 'in', err: 'oops', rc: '138' })
    const run = checkout(repo('sleep 60 & echo $! > ../pid; sleep 60'))
    expect(await play(run, { ...CHECK, timeout: 3000 })).toMatchObject({
      code: 1,
      log: expect.stringContaining('timed out'),
    })
    expect(isRunning(run.read('../pid'))).toBe(false)
  })

  it('needs no program on PATH', async ({ checkout }) => {
    expect(await counts(checkout(repo('')), [CHECK, CHECK], { PATH: '/nowhere' })).toEqual([1, 0])
  })

  it('takes no result that was made without a trace', async ({ checkout }) => {
    const run = checkout(repo('cp "$1" "$2"'))
    expect(await counts(run, [{ ...BUILD, trace: false }, BUILD, BUILD])).toEqual([1, 1, 0])
  })

  it('under another tracer skips nothing and says why once, and under auto goes by what is declared', async ({
    checkout,
    onTestFinished,
  }) => {
    const run = checkout(repo('', { 'src/b.c': '' }))
    const outer = await tracingPlace()
    onTestFinished(outer.remove)
    async function nested(...flags) {
      const args = [`${DIST}/cli.js`, '--strict', '--incremental', '--filesets', 'src/*', ...flags, '--', './tool']
      const { invocation, finish } = outer.tracer.watch({ file: NODE, args, verbatim: false }, run.dir)
      const ended = await run.noting(() => runProgram(invocation.file, invocation.args, { cwd: run.dir, env: run.env }))
      await finish()
      return [ended.calls.length, warningsIn(ended).length, ended.log.match(/already being traced/g)?.length]
    }
    expect([await nested(), await nested()]).toEqual([
      [2, 1, 1],
      [2, 1, 1],
    ])
    expect([await nested('--trace', 'auto'), await nested('--trace', 'auto')]).toEqual([
      [2, 0, 1],
      [0, 0, 1],
    ])
    expect(await counts(run, [CHECK, CHECK])).toEqual([2, 0])
  })

  it.for([
    ['calls ptrace', '#include <sys/ptrace.h>\nint main() { return ptrace(PTRACE_TRACEME, 0, 0, 0) < 0; }', []],
    ['has a leak checker', 'int main() {}', ['-fsanitize=address']],
  ])('names trace: false when a command that %s fails', async ([, source, flags], { checkout }) => {
    const run = checkout(repo('./program'))
    compile(source, run.at('program'), ...flags)
    expect(await play(run, CHECK)).toMatchObject({ code: 1, log: expect.stringContaining('"trace: false"') })
    expect(await ran(run, { ...CHECK, trace: false })).toBe(1)
  })
})

// The remote-cache input: who gets the token, and what a server that misbehaves can and cannot do.
import { gzipSync } from 'node:zlib'
import { describe, expect } from 'vitest'
import { NODE, DIST, runProgram } from '../support/hosts.js'
import { script } from '../support/repository.js'
import { BUILD, REPO, wronglyBuilt } from './project.js'
import { it } from './remote.js'
import { startPlainServer, TOKEN } from './plain-server.js'

const EDITED = { ...REPO, 'src/f0.c': 'edited' }
const answering = (status, headers, body) => (_, response) => response.writeHead(status, headers).end(body)

/** Answers the first, third and so on of the requests for each file. */
function everyOtherTime(answer) {
  const answered = new Set()
  return (request, response) => {
    const name = request.method + request.url
    return !answered.delete(name) && answered.add(name) && answer(request, response)
  }
}

describe.concurrent('a remote cache', () => {
  it('is only read unless remote-cache-write is set', async ({ run }) => {
    await run(REPO)
    const { calls, puts, machine } = await run(EDITED, { 'remote-cache-write': undefined })
    expect([calls.length, puts, wronglyBuilt(machine, EDITED)]).toEqual([1, [], []])
  })

  it('is read beside the Actions cache, and each gets what only the other had', async ({ run, remote, checkout }) => {
    await run({ tool: REPO.tool, 'src/f0.c': 'edited' })
    await checkout(REPO).step(BUILD)
    const both = { ...BUILD, 'remote-cache': remote.address, 'remote-cache-write': true }
    expect((await checkout(EDITED).step(both)).outputs).toMatchObject({ ran: '0', restored: '12' })
    expect([(await run(EDITED)).calls, (await checkout(EDITED).step(BUILD)).calls]).toEqual([[], []])
  })

  it('restores where the cache folder cannot be written', async ({ run }) => {
    await run(REPO)
    const { calls, machine, log } = await run({ ...REPO, file: '' }, { 'cache-dir': 'file/cache' })
    expect([calls, wronglyBuilt(machine, REPO)]).toEqual([[], []])
    expect(log).toContain('cannot write to cache-dir')
  })

  it.for([
    ['ftp://127.0.0.1/cache', 'expected an address'],
    ['127.0.0.1/cache', 'expected an address'],
    ['http://user:hunter2@127.0.0.1/cache', 'no user, password'],
    ['http://127.0.0.1/cache?token=hunter2', 'no user, password'],
    ['s3://127.0.0.1:9000/cache', 'AWS_ENDPOINT_URL'],
  ])('refuses the address %s before anything runs', async ([address, cause], { run, remote }) => {
    remote.env.AWS_ENDPOINT_URL = remote.origin
    const { ok, calls, errors } = await run(REPO, { 'remote-cache': address })
    expect([ok, calls, errors]).toEqual([false, [], [expect.stringContaining(cause)]])
    expect(errors[0]).not.toContain('hunter2')
  })
})

describe.concurrent('the token', () => {
  const library = (machine, job) => {
    const code = `import { apply } from '${DIST}/index.js'
      await apply(${JSON.stringify(job)}, { onEvent: event => console.log(String(event.data ?? event.message)) })`
    return runProgram(NODE, ['--input-type=module', '-e', code], { cwd: machine.dir, env: machine.env })
  }

  it.for([
    ['the action', (machine, job) => machine.step(job)],
    ['the command', (machine, job) => machine.command(job)],
    ['the library', library],
  ])('goes to the server, and to no command or log of %s', async ([, host], { checkout, remote }) => {
    const machine = checkout({ tool: script('env; cp "$1" "$2"'), 'src/f0.c': '' }, { cache: {}, env: remote.env })
    const { log } = await host(machine, { ...BUILD, 'remote-cache': remote.address, 'remote-cache-write': true })
    expect([log.includes('CALLS='), log.includes(TOKEN), remote.files.size]).toEqual([true, false, 3])
    expect([...new Set(remote.seen.map(({ headers }) => headers.authorization))]).toEqual([`Bearer ${TOKEN}`])
  })

  it('does not follow a redirect to another origin', async ({ run, remote, onTestFinished }) => {
    const other = await startPlainServer()
    onTestFinished(other.close)
    remote.answer = ({ url }, response) => {
      const location = url.startsWith('/team') ? `/moved${url}` : other.origin + url
      return response.writeHead(307, { location }).end()
    }
    expect([(await run(REPO)).calls.length, (await run(REPO)).calls.length]).toEqual([12, 0])
    const tokensAt = ({ seen }) => [...new Set(seen.map(({ headers }) => headers.authorization))]
    expect([tokensAt(remote), tokensAt(other)]).toEqual([[`Bearer ${TOKEN}`], [undefined]])
  })
})

describe.concurrent('a server', () => {
  const endlessLine = Buffer.concat(Array(33).fill(gzipSync(Buffer.alloc(2 ** 20, 'x'))))

  it.for([
    ['that refuses the token, and repeats it', answering(401, {}, TOKEN), 'answered 401 Unauthorized. Check'],
    ['that fails', answering(500), 'answered 500'],
    ["that asks for an hour's wait", answering(429, { 'retry-after': '3600' }), 'rate limit was reached'],
    ['that always asks to try again', answering(429, { 'retry-after': '0' }), 'rate limit was reached'],
    ['that redirects without end', answering(302, { location: '/team/again' }), 'redirects more than 5 times'],
    ['that redirects to a file', answering(302, { location: 'file:///none' }), 'not https'],
    ['that sends a web page', answering(200, {}, '<html>'), 'an index in the remote cache is damaged'],
    ['that sends one line of 33 MiB', answering(200, {}, endlessLine), 'larger than it may be'],
    ['that sends millions of lines', answering(200, {}, gzipSync('\n'.repeat(3e6))), 'larger than it may be'],
    ['that limits its rate and names no time', answering(429), 'rate limit was reached'],
    ['that hangs up', (_, response) => response.destroy(), 'cannot be used'],
    ['that stalls', (_, response) => (response.writeHead(200).flushHeaders(), true), 'next to nothing for 20 s'],
  ])('%s costs a warning and a rerun', async ([, answer, cause], { run, remote }) => {
    remote.answer = answer
    const { ok, machine, log, gets } = await run(REPO)
    expect([ok, wronglyBuilt(machine, REPO), log.includes(TOKEN)]).toEqual([true, [], false])
    expect(log).toContain(cause)
    expect(gets.length).toBeLessThan(10)
  })

  it.for([
    [429, { 'retry-after': '0' }],
    [503, { 'retry-after': new Date(0).toUTCString() }],
    [503, {}],
    [429, {}],
    [408, {}],
  ])('that refuses each request once with %i and %j is asked again', async ([status, headers], { run, remote }) => {
    remote.answer = everyOtherTime(answering(status, headers))
    expect([(await run(REPO)).calls.length, (await run(REPO)).calls.length]).toEqual([12, 0])
  })

  it.for([
    ['resets the connection', ({ socket }) => socket.resetAndDestroy()],
    ['closes the connection', ({ socket }) => socket.end()],
    [
      'breaks off in the middle of a file',
      ({ method, socket }, response) =>
        method === 'GET' &&
        (response.writeHead(200).write(gzipSync('text').subarray(0, 12), () => socket.destroy()), true),
    ],
  ])('that %s once for each request is asked again', async ([, drop], { run, remote }) => {
    remote.answer = everyOtherTime(drop)
    const [cold, warm] = [await run(REPO), await run(REPO)]
    expect([cold.calls.length, warm.calls.length]).toEqual([12, 0])
    expect(cold.log + warm.log).not.toMatch(/cannot be used|not saved|damaged/)
  })

  it('gets one connection for requests that follow each other', async ({ run, remote }) => {
    await run(REPO)
    remote.connections = 0
    expect([(await run(REPO)).gets.length, remote.connections]).toEqual([2, 1])
  })

  it('that may only be read names the input to leave out', async ({ run, remote }) => {
    remote.answer = (request, response) => request.method === 'PUT' && answering(403)(request, response)
    expect((await run(REPO)).log).toMatch(/was not saved: .*403.*leave out remote-cache-write/)
  })
})

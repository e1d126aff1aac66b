// A remote cache over TLS and through a proxy, all on loopback. Each run is a process, since these settings are variables.
import { once } from 'node:events'
import http from 'node:http'
import net from 'node:net'
import { pipeline } from 'node:stream'
import { afterAll, beforeAll, expect } from 'vitest'
import { needs } from '../support/needs.js'
import { it as withCheckouts, until } from '../support/repository.js'
import { removeFolder, temporaryFolder } from '../support/workspace.js'
import { startPlainServer, TOKEN } from './plain-server.js'
import { BUILD, REPO } from './project.js'
import { makeCertificate } from './servers.js'

/** Passes requests on to ports of 127.0.0.1. With `refusal` it answers that status, or nothing if that is 0. */
async function startProxy() {
  const proxy = { seen: [], refusal: undefined }
  const sockets = new Set()
  const server = http.createServer((request, response) => {
    const { method, url, headers } = request
    proxy.seen.push({ method, headers })
    if (proxy.refusal) return response.writeHead(proxy.refusal).end()
    const { port, pathname: path } = new URL(url)
    const onward = http.request({ host: '127.0.0.1', port, path, method, headers })
    request.pipe(onward).on('response', answer => answer.pipe(response.writeHead(answer.statusCode, answer.headers)))
  })
  server.on('connect', ({ method, url, headers }, socket) => {
    proxy.seen.push({ method, headers })
    sockets.add(socket.on('error', () => undefined))
    if (proxy.refusal === 0) return
    if (proxy.refusal) return socket.end(`HTTP/1.1 ${proxy.refusal} Refused\r\n\r\n`)
    socket.write('HTTP/1.1 200 OK\r\n\r\n')
    pipeline(socket, net.connect(url.split(':')[1], '127.0.0.1'), socket, () => undefined)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const close = () => (server.close().closeAllConnections(), sockets.forEach(socket => socket.destroy()))
  return Object.assign(proxy, { host: `127.0.0.1:${server.address().port}`, close })
}

needs('openssl').concurrent('a remote cache', () => {
  let folder, certificate
  beforeAll(() => void (certificate = makeCertificate((folder = temporaryFolder()))))
  afterAll(() => removeFolder(folder))

  const it = withCheckouts.extend({
    /** `run` takes the scheme of the server and variables, in which `PROXY` stands for the proxy's host and port. */
    async network({ checkout }, use) {
      const servers = { http: await startPlainServer(), https: await startPlainServer(certificate) }
      const proxy = await startProxy()
      function run(scheme, variables, options) {
        const { address, env } = servers[scheme]
        const given = Object.entries(variables).map(([name, value]) => [name, value.replace('PROXY', proxy.host)])
        const all = { ...env, NODE_EXTRA_CA_CERTS: certificate.file, ...Object.fromEntries(given) }
        const job = { ...BUILD, 'remote-cache': address, 'remote-cache-write': true }
        return checkout(REPO, { cache: {}, env: all }).command(job, options)
      }
      await use({ run, proxy, servers })
      for (const each of [proxy, ...Object.values(servers)]) each.close()
    },
  })

  it('that has an unknown certificate gets no request, and the warning names the remedy', async ({ network }) => {
    const { code, log } = await network.run('https', { NODE_EXTRA_CA_CERTS: '' })
    expect([code, network.servers.https.seen]).toEqual([0, []])
    expect(log).toMatch(/certificate is not trusted .* NODE_EXTRA_CA_CERTS/)
  })

  it('whose certificate is for another host gets no request', async ({ checkout, network }) => {
    const { address, seen } = network.servers.https
    const env = { NODE_EXTRA_CA_CERTS: certificate.file, HTTPS_PROXY: network.proxy.host }
    const job = { ...BUILD, 'remote-cache': address.replace('127.0.0.1', 'other.invalid') }
    const { log } = await checkout(REPO, { cache: {}, env }).command(job)
    expect([log, seen]).toEqual([expect.stringContaining('does not match certificate'), []])
  })

  it.for([
    ['https', {}, []],
    ['https', { HTTPS_PROXY: 'http://PROXY' }, ['CONNECT']],
    ['https', { https_proxy: 'PROXY' }, ['CONNECT']],
    ['http', { HTTP_PROXY: 'http://PROXY' }, ['GET', 'PUT']],
    ['https', { HTTP_PROXY: 'http://PROXY' }, []],
    ['https', { HTTPS_PROXY: 'http://PROXY', NO_PROXY: 'localhost, 127.0.0.1' }, []],
    ['https', { ALL_PROXY: 'socks5://PROXY' }, []],
  ])('is saved and restored over %s with %j', async ([scheme, variables, methods], { network: { run, proxy } }) => {
    const [cold, warm] = [await run(scheme, variables), await run(scheme, variables)]
    expect([cold.calls.length, warm.calls, cold.log.includes('warning')], cold.log).toEqual([12, [], false])
    expect([...new Set(proxy.seen.map(({ method }) => method))]).toEqual(methods)
  })

  it("keeps its token from the proxy, and the proxy's password from the server", async ({ network }) => {
    await network.run('https', { HTTPS_PROXY: 'http://me:hunter%402@PROXY' })
    const [atProxy, atServer] = [network.proxy, network.servers.https].map(({ seen }) => seen[0].headers)
    expect([atProxy['proxy-authorization'], atProxy.authorization]).toEqual([`Basic ${btoa('me:hunter@2')}`, undefined])
    expect([atServer['proxy-authorization'], atServer.authorization]).toEqual([undefined, `Bearer ${TOKEN}`])
  })

  it.for([
    ['https', 407, /the proxy 127\S+ answered 407 .*password/],
    ['http', 407, /the proxy 127\S+ answered 407 .*password/],
    ['https', 404, /the proxy 127\S+ answered 404 .*NO_PROXY/],
    ['https', 'gone', /ECONNREFUSED.*through the proxy 127/],
  ])('over %s, whose proxy is or answers %s, blames the proxy', async ([scheme, refusal, warning], { network }) => {
    if (refusal === 'gone') network.proxy.close()
    network.proxy.refusal = refusal
    const { code, log } = await network.run(scheme, { [`${scheme}_proxy`]: 'http://me:hunter2@PROXY' })
    expect([code, log.includes('hunter2')]).toEqual([0, false])
    expect(log).toMatch(warning)
  })

  it('names a proxy variable that holds no address, and does not repeat it', async ({ network }) => {
    const { log } = await network.run('https', { HTTPS_PROXY: 'http://me:hunter2@' })
    expect([log.includes('HTTPS_PROXY is not an address'), log.includes('hunter2')]).toEqual([true, false])
  })

  it('whose proxy never answers does not keep a cancelled job alive', async ({ network: { run, proxy } }) => {
    proxy.refusal = 0
    const onStart = child => until(() => proxy.seen.length).then(() => child.kill('SIGINT'))
    expect((await run('https', { HTTPS_PROXY: 'http://PROXY' }, { onStart })).code).toBe(130)
  })
})

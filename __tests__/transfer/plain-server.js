// A remote cache on loopback that a test can look into, and make misbehave.
import { once } from 'node:events'
import http from 'node:http'
import https from 'node:https'
import { buffer } from 'node:stream/consumers'
import { RoundTrips } from '../support/round-trips.js'

export const TOKEN = 'made-up-token'

/** Keeps files in memory. `answer` may deal with a request first, and then returns true. `tls` has a key and a cert. */
export async function startPlainServer(tls) {
  const remote = { files: new Map(), seen: [], answer: () => false, roundTrips: new RoundTrips(), connections: 0 }
  const server = (tls ? https : http).createServer({ ...tls }, async (request, response) => {
    const { method, url, headers } = request
    const [body] = await Promise.all([buffer(request).catch(() => undefined), remote.roundTrips.pass()])
    remote.seen.push({ method, url, headers, bytes: (method === 'PUT' ? body : remote.files.get(url))?.length })
    if (!body || remote.answer(request, response)) return
    if (method === 'PUT') remote.files.set(url, body)
    const found = remote.files.get(url)
    response.writeHead(method === 'PUT' ? 201 : found ? 200 : 404).end(method === 'GET' ? found : undefined)
  })
  server.on('connection', () => remote.connections++)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const origin = `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`
  const close = () => server.close().closeAllConnections()
  return Object.assign(remote, { origin, address: `${origin}/team`, env: { APPLY_ACTION_REMOTE_TOKEN: TOKEN }, close })
}

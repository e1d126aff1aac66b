// Sends a request through the proxy that HTTPS_PROXY, HTTP_PROXY and NO_PROXY choose for its address.
import type { Agent } from 'node:http'
import { getProxyForUrl } from 'proxy-from-env'

export interface Proxy {
  /** For messages. It holds no password. */
  readonly name: string
  readonly agent: Agent
}

/** Undefined for a request that goes straight to its server. `signal` ends the connection to the proxy. */
export async function proxyFor(url: URL, signal: AbortSignal): Promise<Proxy | undefined> {
  const chosen = getProxyForUrl(url.href)
  // ALL_PROXY often names a SOCKS proxy, which is meant for other programs.
  if (!/^https?:/i.test(chosen)) return undefined
  // To a bare `host:port` the library adds the request's scheme, where curl and most other programs assume http.
  const address = Object.values(process.env).includes(chosen) ? chosen : chosen.replace(/^https/, 'http')
  const isSecure = url.protocol === 'https:'
  if (!URL.canParse(address))
    throw new Error(`${isSecure ? 'HTTPS' : 'HTTP'}_PROXY is not an address of the form http://host:port`)
  const agent = isSecure
    ? new (await import('https-proxy-agent')).HttpsProxyAgent(address, { signal })
    : new (await import('http-proxy-agent')).HttpProxyAgent(address, { signal })
  return { name: `the proxy ${new URL(address).host}`, agent }
}

// Preloaded into a process under test: the name in PINNED_HOST leads to loopback, and no other name is looked up.
import dns from 'node:dns'

const { lookup } = dns
dns.lookup = (name, ...rest) => {
  if (name === process.env.PINNED_HOST) return lookup('127.0.0.1', ...rest)
  process.nextTick(rest.at(-1), Object.assign(new Error(`${name} is not pinned`), { code: 'ENOTFOUND' }))
}

// Reads a `struct sockaddr`.
import { SocketAddress } from 'node:net'
import type { Address } from '../connections.js'

const FAMILIES = { unix: 1, ipv4: 2, ipv6: 10 }
/** AF_UNSPEC undoes a connection, and AF_NETLINK and AF_ALG reach the kernel. */
const LOCAL_FAMILIES = [0, 16, 38]

function ipv6Of(bytes: Buffer): string {
  const address = bytes.toString('hex').replace(/.{4}(?!$)/g, '$&:')
  return new SocketAddress({ address, family: 'ipv6' }).address
}

/** Nothing for an address that leads to no server. A Unix socket that is a file is left to the caller. */
export function addressIn(bytes: Buffer, datagram: boolean): Address | undefined {
  const family = bytes.length < 2 ? 0 : bytes.readUInt16LE(0)
  if (LOCAL_FAMILIES.includes(family)) return undefined
  if (family === FAMILIES.unix) {
    const isAbstract = bytes[2] === 0
    return isAbstract ? { kind: 'named', name: `@${bytes.toString('latin1', 3).replaceAll('\0', '')}` } : undefined
  }
  const network = (host: string): Address => ({ kind: 'network', host, port: bytes.readUInt16BE(2), datagram })
  if (family === FAMILIES.ipv4 && bytes.length >= 8) return network(bytes.subarray(4, 8).join('.'))
  if (family === FAMILIES.ipv6 && bytes.length >= 24) return network(ipv6Of(bytes.subarray(8, 24)))
  return { kind: 'named', name: `an address of the family ${family}` }
}

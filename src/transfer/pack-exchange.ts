// The engine's exchange with other machines, over any number of transports. All are read, and each that may be is written.
import { count } from '../util/phrases.js'
import type { Exchange } from '../cache/exchange.js'
import { ObjectStore } from '../cache/store.js'
import { Fetcher } from './fetch.js'
import { journalsOf } from './format/index-file.js'
import { LocalResults } from './upload-diff.js'
import { Peer, type Step } from './peer.js'
import { pull } from './pull.js'
import { Push } from './push.js'
import type { Transport } from './transport.js'

function byteSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`
  return bytes < 999_500 ? `${Math.round(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`
}

function trafficOf({ transport, entries }: Peer): string {
  const amount = (way: 'fetched' | 'saved') =>
    entries[way] ? `${byteSize(transport.traffic[way])} in ${count(entries[way], 'entry', 'entries')}` : 'nothing'
  const saved = transport.writes ? `saved ${amount('saved')}` : 'may not save'
  return `Fetched ${amount('fetched')} from ${transport.name}, and ${saved}.`
}

export class PackExchange implements Exchange {
  private readonly step: Step
  private readonly impatient: AbortSignal
  private readonly peers: readonly Peer[]
  private fetchers: readonly Fetcher[]
  private fingerprint: string | undefined
  private spareStore: ObjectStore | undefined

  constructor(transports: readonly Transport[], step: Step, impatient: AbortSignal) {
    this.step = step
    this.impatient = impatient
    this.peers = transports.map(transport => new Peer(transport, step))
    this.fetchers = this.peers.map(peer => new Fetcher(peer))
  }

  /** A job that has no fingerprint when it pulls goes by its command. */
  private get labelled(): string {
    return this.fingerprint ?? this.step.command
  }

  async pull(fingerprint: string | undefined): Promise<boolean> {
    const { peers } = this
    const { layers } = this.step.folder.results
    this.fingerprint = fingerprint
    await Promise.all(peers.map(peer => peer.attempt('pull', () => pull(peer, this.labelled))))
    // They were laid in the order in which they arrived.
    const ordered = journalsOf(peers.flatMap(peer => peer.indexes))
    layers.sort((a, b) => ordered.indexOf(a) - ordered.indexOf(b))
    return peers.some(peer => peer.indexes.length > 0 || peer.hasV1Entry)
  }

  /** Where the cache folder cannot be written, objects go to a temporary one. */
  private get store(): ObjectStore {
    const { folder, scratch } = this.step
    if (folder.health.writable) return folder.store
    if (!this.spareStore) {
      const spareFolder = scratch.newPath()
      folder.store.others.push(spareFolder)
      this.spareStore = new ObjectStore(spareFolder)
    }
    return this.spareStore
  }

  async fetch(hashes: ReadonlySet<string>): Promise<void> {
    const wanted = new Set(hashes)
    for (const fetcher of this.fetchers) await fetcher.peer.attempt('fetch', () => fetcher.fetch(wanted, this.store))
  }

  async push(keys: () => Iterable<string>): Promise<void> {
    // They know the place of every object in their packs, which for a large job is much to hold.
    this.fetchers = []
    const writable = this.peers.filter(peer => peer.transport.writes)
    for (const peer of this.impatient.aborted ? [] : writable) {
      await peer.attempt('push', () => {
        const local = new LocalResults(this.step.folder, keys, this.fingerprint)
        return new Push(peer, local, this.labelled).run(this.impatient)
      })
    }
  }

  get traffic(): string {
    return this.peers.map(trafficOf).join(' ')
  }
}

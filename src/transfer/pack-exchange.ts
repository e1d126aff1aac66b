// The engine's exchange with other machines, over any number of transports. All are read, and each that may be is written.
import { setMaxListeners } from 'node:events'
import type { Exchange } from '../cache/exchange.js'
import type { StoredStream } from '../cache/records.js'
import { ObjectStore } from '../cache/store.js'
import { count } from '../util/phrases.js'
import { EarlyUpload } from './early-upload.js'
import { fetchAll, Fetcher } from './fetch.js'
import { journalsOf } from './format/index-file.js'
import { Peer, type Step } from './peer.js'
import { pull } from './pull.js'
import { Push } from './push.js'
import type { Transport } from './transport.js'
import { LocalResults } from './upload-diff.js'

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

/** A signal that either of two others aborts. Every request listens to it, so it takes any number of listeners. */
function eitherOf(...sources: readonly AbortSignal[]): AbortSignal {
  const controller = new AbortController()
  const { signal } = controller
  setMaxListeners(0, signal)
  for (const source of sources) {
    if (source.aborted) controller.abort()
    else source.addEventListener('abort', () => controller.abort(), { signal })
  }
  return signal
}

export class PackExchange implements Exchange {
  private readonly step: Step
  private readonly peers: readonly Peer[]
  /** One for each cache that may be written. */
  private readonly earlyUploads: readonly EarlyUpload[]
  private readonly closing = new AbortController()
  private fetchers: readonly Fetcher[]
  private fingerprint: string | undefined
  private spareStore: ObjectStore | undefined

  constructor(transports: readonly Transport[], step: Step) {
    const closed = this.closing.signal
    this.step = { ...step, signal: eitherOf(step.signal, closed), impatient: eitherOf(step.impatient, closed) }
    this.peers = transports.map(transport => new Peer(transport, this.step))
    this.fetchers = this.peers.map(peer => new Fetcher(peer))
    this.earlyUploads = this.peers.filter(peer => peer.transport.writes).map(peer => new EarlyUpload(peer))
  }

  /** The fingerprint in labels. A job that has none when it pulls uses the hash of its command. */
  private get labelFingerprint(): string {
    return this.fingerprint ?? this.step.command
  }

  async pull(fingerprint: string | undefined): Promise<boolean> {
    const { peers } = this
    const { layers } = this.step.folder.results
    this.fingerprint = fingerprint
    await Promise.all(peers.map(peer => peer.attempt('reading', () => pull(peer, this.labelFingerprint))))
    // The layers stand in the order in which they arrived, and the newest must count first.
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

  fetch(hashes: ReadonlySet<string>): Promise<void> {
    return fetchAll(this.fetchers, hashes, () => this.store)
  }

  expectResults(count: number): void {
    for (const early of this.earlyUploads) early.expectResults(count)
  }

  noteStored(objects: readonly StoredStream[]): void {
    for (const early of this.earlyUploads) early.add(objects)
  }

  async push(keys: () => Iterable<string>): Promise<void> {
    // A fetcher remembers where each object lies in its packs, which for a large job is much memory.
    this.fetchers = []
    const pushAfter = async (early: EarlyUpload) => {
      await early.stop()
      if (this.step.impatient.aborted) return
      await early.peer.attempt('saving', () => {
        const local = new LocalResults(this.step.folder, keys, this.fingerprint)
        return new Push(early.peer, local, this.labelFingerprint).run()
      })
    }
    await Promise.all(this.earlyUploads.map(pushAfter))
  }

  close(): void {
    for (const early of this.earlyUploads) void early.stop()
    this.closing.abort()
  }

  get traffic(): string {
    return this.peers.map(trafficOf).join(' ')
  }
}

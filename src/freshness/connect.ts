// Connects a job to the caches of other machines: the Actions cache, where its host has one, and `remote-cache`.
import type { Exchange } from '../cache/exchange.js'
import { OLD_FORMAT, type CacheFolder } from '../cache/folder.js'
import type { Transport } from '../transfer/transport.js'
import type { JobContext } from '../plan/plan.js'
import { digestOf } from '../util/hash.js'

/** What a host adds. */
export interface Links {
  readonly actionsCache?: Transport | undefined
  /** A cancelled job still saves what has passed, until this is aborted. Without it, it saves nothing. */
  readonly impatient?: AbortSignal | undefined
}

/** Undefined for a job that has no other cache. It then loads none of the code for one. */
export async function connect(context: JobContext, folder: CacheFolder, links: Links): Promise<Exchange | undefined> {
  const { job, identity, scratch, signal } = context
  const { actionsCache, impatient = signal } = links
  const transports = actionsCache ? [actionsCache] : []
  if (job.remoteCache) {
    const { RemoteTransport } = await import('../transfer/remote/remote.js')
    transports.push(new RemoteTransport(job.remoteCache, scratch))
  }
  if (!transports.length) return undefined

  const { PackExchange } = await import('../transfer/pack-exchange.js')
  const system = `${job.platform.os}-${job.platform.arch}`
  const [ownerAndShard, sources = ''] = identity.cacheKey
  const step = {
    folder,
    scratch,
    signal,
    impatient,
    job: `${system}-${digestOf([identity.owner, job.cacheKey])}`,
    command: identity.command,
    sources,
    shard: job.shard,
    gather: job.gather ?? [],
    v1Key: job.shard?.ranges ? undefined : [`${OLD_FORMAT}-${system}-${ownerAndShard}`, sources],
  }
  return new PackExchange(transports, step)
}

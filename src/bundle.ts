// The bundle's one entry. Each host is a chunk of its own, so that none pays for another's start-up.
import { useCompileCache } from './hosts/cli/compile-cache.js'

export { apply, JobError } from './index.js'

export async function runAction(): Promise<void> {
  // The cache worker takes longer to start than the action does, so it goes first.
  const client = (await import('./hosts/action/cache/client.js')).CacheClient.of(process.env)
  client?.warmUp()
  try {
    await (await import('./hosts/action/main.js')).main(client)
  } finally {
    client?.close()
  }
}

export async function runCli(): Promise<void> {
  useCompileCache(process.env)
  await (await import('./hosts/cli/main.js')).main(process.argv.slice(2))
}

export const runLauncherWorker = async (): Promise<void> =>
  (await import('./process/launcher-worker.js')).serveLaunches()
export const runCacheWorker = async (): Promise<void> => (await import('./hosts/action/cache/worker.js')).serveCache()

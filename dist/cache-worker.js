import { runCacheWorker } from './bundle.js'

await runCacheWorker()

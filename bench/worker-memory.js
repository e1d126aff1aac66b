// Preloaded by the benchmark. The action kills its cache worker without waiting for it, so GNU time never sees that
// process's memory. The worker writes its own peak, in KiB, to WORKER_PEAK_FILE before each answer.
import fs from 'node:fs'

if (process.argv[1]?.endsWith('cache-worker.js')) {
  const send = process.send.bind(process)
  process.send = message => {
    fs.appendFileSync(process.env.WORKER_PEAK_FILE, `${process.resourceUsage().maxRSS}\n`)
    return send(message)
  }
}

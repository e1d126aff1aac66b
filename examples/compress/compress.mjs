import { readFileSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'

const [source, target] = process.argv.slice(2)
writeFileSync(target, gzipSync(readFileSync(source), { level: 9 }))

import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { DIST } from './hosts.js'

/** The built library. */
export const { apply, JobError } = await import(pathToFileURL(path.join(DIST, 'index.js')).href)

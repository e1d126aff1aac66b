// Where the commands' PATH leads.
import fs from 'node:fs'
import path from 'node:path'
import { mayExecute } from '../../process/executable.js'
import { isFile } from '../../util/paths.js'

export class SearchPath {
  readonly folders: readonly string[]

  constructor(environment: Readonly<Record<string, string>>, dir: string) {
    const folders = (environment['PATH'] ?? '/usr/bin:/bin').split(path.delimiter)
    this.folders = [...new Set(folders.map(folder => path.resolve(dir, folder)))]
  }

  /** The path at which a search for this name ends. */
  placeOf(name: string): string | undefined {
    return this.folders.map(folder => path.join(folder, name)).find(file => isFile(file) && mayExecute(file))
  }

  /** The same in its real folder, since /bin and /usr/bin are often one. */
  find(name: string): string | undefined {
    const place = this.placeOf(name)
    return place && path.join(fs.realpathSync.native(path.dirname(place)), name)
  }
}

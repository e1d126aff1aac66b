import type { Element } from '../xml/element.js'
import type { Project } from './project.js'

const WRITES_ITS_FILE = /^(propertyfile|echo|echoxml|replace|replaceregexp|buildnumber|delete)$/

/** Remembers the files that a task names as its product: what lies there now is not what Ant would read later. */
export function noteWrittenFiles(task: Element, project: Project): void {
  for (const attribute of [
    'tofile',
    'destfile',
    'dest',
    'output',
    ...(WRITES_ITS_FILE.test(task.name) ? ['file'] : []),
  ]) {
    const written = project.valueOf(task, attribute)
    const file = written && project.build.locations.onDisk(written)
    if (file) project.writers.set(file, (project.writers.get(file) ?? new Set<Element>()).add(task))
  }
}

// Which sources there are, for a result that depends on that and not on what they hold. A group is the Python sources of
// one module name, which pytest refuses to run together, or all the sources, as for an output that counts them.
import path from 'node:path'
import type { Plan } from '../../plan/plan.js'
import { digestOf } from '../../util/hash.js'
import { appendTo } from '../../util/lists.js'
import { isFile } from '../../util/paths.js'

export const ALL_SOURCES = ''

export class SourceGroups {
  private readonly plan: Pick<Plan, 'allSources' | 'workspace'>
  private readonly packages = new Map<string, string>()
  /** Worked out once, since each source of a batch may ask for that of all the sources. */
  private digests: Map<string, string> | undefined

  constructor(plan: Pick<Plan, 'allSources' | 'workspace'>) {
    this.plan = plan
  }

  /** What stands before the name of a module in this folder, such as `app.tests.`. */
  private packageOf(folder: string): string {
    const known = this.packages.get(folder)
    if (known !== undefined) return known
    const { dir, base } = path.parse(folder)
    const name = base && isFile(path.join(folder, '__init__.py')) ? `${this.packageOf(dir)}${base}.` : ''
    this.packages.set(folder, name)
    return name
  }

  /** Undefined for a source that is not Python. */
  moduleOf(source: string): string | undefined {
    const { dir, name, ext } = path.parse(source)
    return ext === '.py' ? this.packageOf(dir) + name : undefined
  }

  private digestGroups(): Map<string, string> {
    const groups = new Map<string, string[]>()
    for (const source of this.plan.allSources())
      for (const group of [ALL_SOURCES, this.moduleOf(source)])
        if (group !== undefined) appendTo(groups, group, this.plan.workspace.recordedName(source))
    return new Map([...groups].map(([group, names]) => [group, digestOf(names.sort())]))
  }

  digestOf(group: string): string {
    return (this.digests ??= this.digestGroups()).get(group) ?? digestOf([])
  }
}

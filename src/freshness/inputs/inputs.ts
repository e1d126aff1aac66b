// Looks at each kind of input that a result can depend on.
import fs from 'node:fs'
import { MISSING, UNKNOWN } from '../../cache/file-states.js'
import type { InputKind } from '../../cache/records.js'
import type { Plan } from '../../plan/plan.js'
import { statOf, tryLstat } from '../../util/paths.js'
import { SourceGroups } from '../batches/source-groups.js'
import type { Environment } from '../environment/environment.js'
import { processorDigest } from '../environment/processor.js'
import type { GitFiles } from '../git/git-files.js'
import { entryKindOf, listingDigest, type Listings } from './listings.js'
import { SearchPath } from './search-path.js'
import type { SharedFiles } from './shared-files.js'

export const FOLDER = 'folder'
/** Something that is there and has no content to compare: a socket, or a file that may not be read. */
export const OPAQUE = 'opaque'

const NOT_FILES = new Set<InputKind>(['variable', 'destination', 'processor', 'program', 'sources', 'built'])

export const namesFile = (kind: InputKind): boolean => !NOT_FILES.has(kind)

export const isListing = (kind: InputKind): boolean => kind === 'listing' || kind === 'non-sources'

export class Inputs {
  readonly searchPath: SearchPath
  readonly listings: Listings
  readonly git: GitFiles
  readonly sourceGroups: SourceGroups
  private readonly plan: Plan
  private readonly environment: Environment
  private readonly shared: SharedFiles

  constructor(plan: Plan, shared: SharedFiles, listings: Listings, environment: Environment, git: GitFiles) {
    this.environment = environment
    this.git = git
    this.plan = plan
    this.shared = shared
    this.listings = listings
    this.sourceGroups = new SourceGroups(plan)
    this.searchPath = new SearchPath(plan.environment, plan.job.dir)
  }

  private async found(file: string, entry: fs.Stats | undefined): Promise<string> {
    const stats = entry?.isSymbolicLink() ? statOf(file) : entry
    if (!stats) return MISSING
    if (stats.isDirectory()) return FOLDER
    const { hash } = await this.shared.look(file, entry)
    return hash === UNKNOWN ? OPAQUE : hash
  }

  private async lookAt(kind: InputKind, name: string): Promise<string> {
    const { workspace } = this.plan
    const file = workspace.resolve(name)
    switch (kind) {
      // A declared input: a file, or a folder with all that is in it.
      case 'content':
        return (await this.shared.look(file)).hash
      // A `twin` is a file beside the workspace, named from the workspace. It counts only where it exists.
      case 'found':
      case 'twin':
        return this.found(file, tryLstat(file))
      // The command did not follow a link there. `asked` adds that it never opened the file, which it came on in a listing.
      case 'entry':
      case 'asked': {
        const entry = tryLstat(file)
        return entry?.isSymbolicLink() ? `-> ${workspace.portable(fs.readlinkSync(file))}` : this.found(file, entry)
      }
      // Only what kind of thing the name leads to counts.
      case 'kind': {
        const stats = statOf(file)
        return stats ? entryKindOf(stats) : MISSING
      }
      case 'listing':
      case 'non-sources':
        return listingDigest(this.listings.entriesOf(file, kind))
      case 'sources':
        return this.sourceGroups.digestOf(name)
      case 'program': {
        const program = this.searchPath.find(name)
        return program === undefined ? MISSING : workspace.recordedName(program)
      }
      case 'variable':
        return this.environment.digestOf(name)
      // A variable that only told the command where to write, outside the workspace.
      case 'destination':
        return this.environment.destinationOf(name)
      case 'processor':
        return processorDigest()
      // One of git's own files, by what it means.
      case 'git':
        return this.git.stateOf(file)
      // `BuiltInputs` has these, since they differ by unit.
      case 'built':
        return UNKNOWN
    }
  }

  /** The state of a path at the time of an `lstat`, if that alone tells it. */
  stateBy(kind: InputKind, file: string, entry: fs.Stats): string | undefined {
    if (kind !== 'found' && kind !== 'entry' && kind !== 'asked') return undefined
    return entry.isDirectory() ? FOLDER : entry.isFile() ? this.shared.knownHash(file, entry) : undefined
  }

  /** What is there now. */
  stateOf(kind: InputKind, name: string): Promise<string> {
    return this.lookAt(kind, name).catch(() => (kind === 'found' || kind === 'entry' ? OPAQUE : UNKNOWN))
  }
}

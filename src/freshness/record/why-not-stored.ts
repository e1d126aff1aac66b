// The one rule for whether a unit's run gives a result. It is a pure function of what was seen.
import { isSame, isUntouched, type FileState } from '../../cache/file-states.js'
import type { NotStoredCode } from '../../cache/records.js'
import type { Policy } from '../../plan/policy.js'
import type { Gap } from '../../trace/tracer.js'
import { someOf } from '../../util/phrases.js'

export interface NotStored {
  readonly code: NotStoredCode
  /** The files, the address or the program, as messages give them. */
  readonly subject?: string | undefined
}

/** A source, or another file that was known to be an input before the commands ran. */
export interface DeclaredFile {
  readonly file: string
  readonly before: FileState
  readonly after: FileState
  /** Whether the unit's own commands wrote it. Without a trace, only a change of a source is put down to them. */
  readonly wasWritten: boolean
}

/** Files go by absolute path. Each stage of recording adds what it has learned. */
export interface Seen {
  readonly ending: 'passed' | 'failed' | 'unfinished'
  /** Something that went wrong on our side, such as a full disk. */
  readonly fault?: NotStored | undefined
  /** Less the sources whose edits are stored. */
  readonly declared?: readonly DeclaredFile[]
  /** Undefined if the commands were not traced. */
  readonly gaps?: readonly Gap[] | undefined
  /** A file that the commands read, or appended to, and left with other bytes. */
  readonly rewritten?: string | undefined
  /** Files of the workspace that they changed and that are not their products. */
  readonly strays?: readonly string[]
  /** Files that a script left outside the workspace. */
  readonly leftOutside?: readonly string[]
  /** The runner's files to which they appended text that a skip cannot append, by variable. */
  readonly appendedTo?: readonly string[]
  /** A target or depfile that is not there. */
  readonly missingOutput?: string | undefined
  readonly setIdProduct?: string | undefined
  /** A side file that another unit left with other content. */
  readonly foughtOver?: string | undefined
  /** An input or an output that something else changed while the commands ran. */
  readonly disturbed?: string | undefined
  /** A target that another process of apply-action worked on. */
  readonly contested?: string | undefined
  /** A file that stood at an output and changed, where nothing shows that the commands are what changed it. */
  readonly unconfirmed?: string | undefined
}

/** What the commands did that a skip can neither check nor bring back. Under `trace: auto` these only get a warning. */
export function gapsIn(
  { gaps = [], strays = [], leftOutside = [], appendedTo = [] }: Seen,
  show: (file: string) => string,
): NotStored[] {
  const files = (code: NotStoredCode, paths: readonly string[]) =>
    paths.length ? [{ code, subject: someOf(paths.map(show)) }] : []
  return [
    ...gaps.map(({ kind, detail }): NotStored => ({ code: kind === 'unreadable' ? 'unseen' : kind, subject: detail })),
    ...files('stray', strays),
    ...files('outside', leftOutside),
    ...(appendedTo.length ? [{ code: 'appended' as const, subject: someOf([...new Set(appendedTo)]) }] : []),
  ]
}

export function whyNotStored(
  seen: Seen,
  { needsWholeTrace }: Pick<Policy, 'needsWholeTrace'>,
  show: (file: string) => string,
): NotStored | undefined {
  const about = (code: NotStoredCode, file: string | undefined) =>
    file === undefined ? undefined : { code, subject: show(file) }
  if (seen.ending !== 'passed') return { code: seen.ending === 'failed' ? 'failed' : 'started' }
  const { declared = [] } = seen
  const gaps = gapsIn(seen, show)
  const rewritten = declared.find(({ before, after, wasWritten }) => wasWritten && !isSame(before, after))
  // A file that something else changed and changed back may have been read in between.
  const touched = declared.find(({ before, after, wasWritten }) => !wasWritten && !isUntouched(before, after))
  return (
    seen.fault ??
    gaps.find(({ code }) => code === 'unseen') ??
    about('rewrote', rewritten?.file ?? seen.rewritten) ??
    about('disturbed', touched?.file) ??
    about('incomplete', seen.missingOutput) ??
    (needsWholeTrace ? (seen.gaps ? gaps[0] : { code: 'unseen' }) : undefined) ??
    about('set-id', seen.setIdProduct) ??
    about('stray', seen.foughtOver) ??
    about('contested', seen.contested) ??
    about('disturbed', seen.disturbed) ??
    about('unsure', seen.unconfirmed)
  )
}

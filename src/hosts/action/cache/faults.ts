// Finds the real cause of a failed call in what the cache client printed and the service answered.
import { DamagedEntry } from '../../../transfer/transport.js'
import type { CacheAnswer, CacheRequest } from './messages.js'
import { headOf } from '../../../util/shorten.js'

const NO_GNU_TAR = /Unable to locate executable file: tar|BusyBox|tar: (unrecognized|invalid|unknown) option/i
const NO_SPACE = /No space left|ENOSPC/
const BAD_ARCHIVE = /failed with exit code|Incomplete download/

const READ_ONLY =
  'this run may only read it. GitHub gives that to runs that pull_request_target, issue_comment, workflow_run and such ' +
  'events start. "cache: restore-only" spares the attempt'

function complaintIn(printed: string): string | undefined {
  const complaint = /^(?:::(?:warning|error)::|\[warning\]|(?=Failed to ))(.*)/m.exec(printed)?.[1]
  // The query of a signed address is a credential.
  return complaint && headOf(complaint.replace(/\?\S+/g, '').replaceAll('%0A', ' '), 300).replace(/\.$/, '')
}

/** Undefined for a call that did its work, or found that there is no such entry. */
export function faultOf({ type }: CacheRequest, { key, status = 0, printed }: CacheAnswer): Error | undefined {
  const complaint = complaintIn(printed)
  const saving = type === 'save'
  // On protocol v1, a save that failed still gives its key.
  const succeeded = saving ? key !== undefined && !printed.includes('Failed to save') : key !== undefined || !complaint
  if (succeeded || (type === 'restore' && status === 404)) return undefined
  if (NO_GNU_TAR.test(printed)) return new Error('it needs GNU tar, which is not on PATH. Install the package "tar"')
  if (NO_SPACE.test(printed)) return new Error('the disk of the temporary folder is full')
  if (status === 429) return new Error("the cache service's rate limit was reached")
  if (saving && (status === 403 || printed.includes('cache write denied'))) return new Error(READ_ONLY)
  if (status >= 400) return new Error(`the cache service answered ${status}. ${complaint ?? ''}`.trim())
  if (type === 'restore' && BAD_ARCHIVE.test(printed)) return new DamagedEntry('it cannot be unpacked')
  return new Error(complaint ?? 'the cache client gave no reason')
}

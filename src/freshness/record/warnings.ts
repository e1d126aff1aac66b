// Tells the user why a command that passed will run again, and what to do about it.
import path from 'node:path'
import type { NotStoredCode } from '../../cache/records.js'
import type { Plan } from '../../plan/plan.js'
import type { NotStored } from './why-not-stored.js'

const AGAIN = 'so it will run again'

/** A file of the workspace goes by its label, and any other by its whole path. */
export const showerFor =
  ({ workspace, label }: Pick<Plan, 'workspace' | 'label'>) =>
  (file: string): string =>
    workspace.holds(file) ? label(file) : file

function messageFor({ code, subject = '' }: NotStored, isStored: boolean, { job, policy }: Plan): string | undefined {
  const outcome = isStored ? 'so a skip will leave that out' : 'so it will run every time'
  const orAuto = isStored ? '' : ' To skip by what was seen, set "trace: auto".'
  const mayBeEdit = !job.mapper && !job.inPlace && !path.isAbsolute(subject) && !subject.startsWith('.git/')
  const ignoreIt = 'name it in trace-ignore'
  const messages: Partial<Record<NotStoredCode, string>> = {
    rewrote: `a command rewrote ${subject}, which it had read, ${AGAIN}. ${mayBeEdit ? "If that is the tool's work, set in-place. " : ''}If the file is only the tool's cache, ${ignoreIt}.`,
    disturbed: `${subject} changed while the commands ran, so they will run again.`,
    contested: `another process worked on ${subject} at the same time, so its command will run again.`,
    incomplete: `the command passed but did not write ${subject}, ${AGAIN}. Check the ${job.depfile ? 'mapper, the depfile' : 'mapper'} and dest. If the tool prints its result, use a redirector's outputmapper.`,
    unsure: `${subject} was already there and changed while a command ran. Without a trace that may have been someone else's doing, so the command will run once more.`,
    unseen: `the trace of a command cannot be read whole, ${AGAIN}: ${subject}`,
    connected: `a command connected to ${subject}, whose work cannot be seen, ${outcome}.${orAuto}`,
    survivor: `a command left ${subject} running, whose work cannot be seen, ${outcome}.${orAuto}`,
    stray: policy.isScript
      ? `the script changed or removed ${subject}, which it did not make, ${outcome}. Delete such a file if it is left from an earlier build, set in-place to have an edit stored, or ${ignoreIt} if it does not matter.`
      : `a command changed ${subject}, which is not a product of its own, ${outcome}. Name such a file in extra-targets to have it restored, or in trace-ignore if it does not matter.`,
    outside: `the script left ${subject} outside the workspace, ${outcome}. Have it write inside the workspace, or ${ignoreIt} if no later step needs it.`,
    appended: `a command appended to ${subject}, which a skip cannot do again, ${outcome}. Have it append to the file that $GITHUB_OUTPUT names, and use that output in later steps.`,
    'set-id': `${subject} has a set-id bit, which is never restored, so its command will run every time. Set the bit in a later step.`,
    unclean: `${subject} is not as the job left it, so the tool's old products and its notes of them were not cleared, and it will run again. Delete that file once you no longer need it.`,
    retried: `a try that failed changed ${subject}, which could not be cleared, so its command will run again.`,
  }
  return subject ? messages[code] : undefined
}

/** Each kind of cause is told once. */
export function warnOf(cause: NotStored, isStored: boolean, plan: Plan): void {
  const message = plan.signal.aborted ? undefined : messageFor(cause, isStored, plan)
  if (message) plan.warn(message, cause.code)
}

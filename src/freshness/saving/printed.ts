// Stores what a command printed, where a skip has to give it again.
import type { StoredStream, StoredText } from '../../cache/records.js'
import { isCaptured, STREAMS, type Routes } from '../../plan/routes.js'
import type { Outcome } from '../../process/processes.js'
import type { CommandText } from '../../redirect/files.js'
import type { Content } from '../../redirect/spool.js'
import type { JobCache } from '../job-cache.js'
import type { RunningUnit } from '../record/running-unit.js'

export interface Printed {
  /** The command's turn in the order of a serial run. */
  readonly order: number
  readonly outcome: Outcome
  readonly routes: Routes
  readonly text: CommandText
  /** What it printed to the log, if that is to be stored. */
  readonly log: Content | undefined
}

export async function keepPrinted(
  { order, outcome, routes, text, log }: Printed,
  units: readonly RunningUnit[],
  { plan: { job, router }, saver }: Pick<JobCache, 'plan' | 'saver'>,
): Promise<void> {
  const keep = async (content: Content): Promise<StoredStream | undefined> => {
    if (!content.size) return undefined
    const saved = await saver.save(content.chunks(), content.size).catch(() => undefined)
    for (const running of units) {
      if (!saved?.stored) running.fault ??= { code: 'unstorable', subject: 'the text that it printed' }
      running.pinned ||= saved?.holdsWorkspacePath === true
    }
    return saved && { hash: saved.hash, size: content.size }
  }
  const logged = log && (await keep(log))
  if (logged) for (const running of units) (running.logs ??= []).push([order, logged])
  if (!router.captures && !job.resultProperty) return
  const stored: StoredText = { exitCode: outcome.exitCode || undefined }
  for (const stream of STREAMS) if (isCaptured(routes[stream])) stored[stream] = await keep(text[stream])
  for (const running of units) (running.texts ??= []).push([order, stored])
}

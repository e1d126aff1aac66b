// Gives what skipped commands printed when they last ran: to files and properties, and under `replay-log` to the log.
import type { ApplyEvent } from '../api/events.js'
import type { StoredStream } from '../cache/records.js'
import type { ObjectStore } from '../cache/store.js'
import type { JobCache } from '../freshness/job-cache.js'
import type { Plan } from '../plan/plan.js'
import type { Contribution } from '../redirect/collector.js'
import { piecesOf } from '../redirect/held-log.js'
import { EMPTY, type Content } from '../redirect/spool.js'
import { chunksOf } from '../util/bytes.js'
import { describeCommand } from './command-info.js'
import type { Emitter } from './emitter.js'
import { STREAM_NAMES } from './execution.js'
import type { Replay } from './steps.js'

const contentOf = (stream: StoredStream | undefined, store: ObjectStore): Content =>
  stream ? { size: stream.size, chunks: () => chunksOf(store.copiesOf(stream.hash)[0] ?? '') } : EMPTY

export function replayedText({ task, text }: Replay, { router }: Plan, store: ObjectStore): Contribution {
  return {
    routes: router.routesFor(task),
    text: { output: contentOf(text.output, store), error: contentOf(text.error, store) },
    exitCode: text.exitCode ?? 0,
    last: false,
  }
}

export async function replayLogs({ plan, folder, units }: JobCache, emitter: Emitter): Promise<void> {
  for (const task of plan.job.replayLog ? plan.tasks : []) {
    for (const log of task.replay?.logs ?? []) {
      const command = describeCommand(plan, plan.job.parallel ? (units.of(task)?.tasks ?? [task]) : [task])
      const events = function* (): Generator<ApplyEvent> {
        for (const [stream, data] of piecesOf(contentOf(log, folder.store)))
          yield { type: 'output', command, stream: STREAM_NAMES[stream], data, failed: false }
        yield { type: 'replayed', command }
      }
      await emitter.inOnePiece(events())
    }
  }
}

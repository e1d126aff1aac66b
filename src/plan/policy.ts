// What a job's inputs mean for skipping, worked out once.
import type { Job } from '../job/job.js'
import type { Router } from './routes.js'

export interface Policy {
  /** Commands are traced where the machine allows it. */
  readonly wantsTrace: boolean
  /** Only a trace with no gap gives a result. */
  readonly needsWholeTrace: boolean
  /** The job is one `run` script. It declares nothing, so all that is known of it comes from its trace. */
  readonly isScript: boolean
  /** All sources are skipped or run together. */
  readonly isOneUnit: boolean
  /** Each source of a traced batch has a result of its own. */
  readonly splitsBatches: boolean
  /** A source of which nothing is known may go by Ant's rule. */
  readonly trustsTimes: boolean
}

export function policyOf(job: Job, router: Router): Policy {
  const wantsTrace = job.trace !== 'false'
  // A batch's text and its trace cannot be split by source, and its exit code depends on which sources it holds.
  const keepsText = router.captures || job.replayLog
  const keepsExitCode =
    job.resultProperty !== undefined && (job.maxParallel !== Infinity || [...job.okExitCodes].some(Boolean))
  const isOneUnit = job.parallel && (keepsText || keepsExitCode || (wantsTrace && !job.independent))
  const hasOtherInputs = (job.dependencies ?? job.depfile ?? job.cacheKey) !== undefined || wantsTrace
  return {
    wantsTrace,
    needsWholeTrace: job.trace === 'true',
    isScript: job.script !== undefined,
    isOneUnit,
    splitsBatches: job.parallel && wantsTrace && !isOneUnit,
    trustsTimes: job.upToDate !== 'content' && job.mapper !== undefined && !hasOtherInputs,
  }
}

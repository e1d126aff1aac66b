// Why a source's command runs, or does not. Logic goes by a reason's code, and only people read its text.

/** docs/why.md explains each. */
export const REASON_TEXTS = {
  unchecked: () => 'the job was cancelled',

  'up-to-date': () => 'up to date',
  'by-time': () => 'up to date by its time',
  restored: () => 'restored from the cache',
  restorable: () => 'would be restored from the cache',

  force: () => 'force is set',
  'no-mapper': () => 'no mapper, so nothing is skipped',
  'no-tracer': () => 'commands cannot be traced here',
  'no-record': () => 'no record',
  'no-trace': () => 'its result was made without a complete trace',
  'no-log': () => 'its result was made without replay-log',
  'from-git': (target: string) => `no record, and ${target} comes from git`,
  'same-time': (target: string) => `${target} has no record, and the very time of its source`,
  older: (target: string) => `${target} is older than its source`,
  'no-times': () => 'its times cannot be read',

  changed: (input: string) => `${input} changed`,
  new: (file: string) => `${file} is new`,
  missing: (file: string) => `${file} is missing`,
  gone: (input: string) => `${input} is gone`,
  incomparable: (file: string) => `${file} cannot be compared`,
  'other-program': (name: string) => `PATH leads to another ${name}`,
  regrouped: () => 'the sources or targets that belong together changed',
  renamed: () => 'the names of its files changed',
  moved: () => "its result holds the workspace's path, which changed",
  'not-ours': (file: string) => `${file} is not as it was left`,
  rebuilt: (file: string) => `${file} is about to be rebuilt`,
  appeared: (file: string) => `looked for ${file}, which another command has made since`,
  'not-independent': (source: string) => `the tool reads ${source} for other sources`,
  'awaits-restore': (file: string) => `${file} has to be restored before this can be told`,
  damaged: () => 'the cache is damaged',
  uncheckable: () => 'its targets could not be checked or restored',

  // Why its last run in this checkout was not stored. Earlier releases did not note the file.
  started: () => 'did not finish last time',
  failed: () => 'failed last time',
  rewrote: (file: string) => `rewrote ${file || 'its source or another input'} last time`,
  disturbed: (file: string) => `${file || 'an input'} changed during the last run`,
  contested: (target: string) => `another process worked on ${target || 'its target'} last time`,
  incomplete: (file: string) => `left ${file || 'a target or depfile'} missing last time`,
  unstorable: (cause: string) => `its last result could not be kept${cause && ` (${cause})`}`,
  unsure: (file: string) =>
    `${file ? `${file}, which` : 'a file that'} was already there${file && ','} changed during the last run`,
  unseen: (what: string) => `its last trace did not show all that it did${what && ` (${what})`}`,
  stray: (file: string) => `changed ${file} last time, which is not a product of its own`,
  outside: (file: string) => `left ${file} outside the workspace last time`,
  connected: (address: string) => `connected to ${address} last time`,
  survivor: (program: string) => `left ${program} running last time`,
  appended: (file: string) => `appended to ${file} last time`,
  'set-id': (file: string) => `gave ${file} a set-id bit last time`,
  retried: (file: string) => `a failed try changed ${file} last time`,
  unclean: (file: string) => `${file} is not as it was left, so the last run could not start clean`,
  doubted: (source: string) => `${source} may use it, and did not pass last time`,
  cleaned: () => 'its results were removed',
}

export type ReasonCode = keyof typeof REASON_TEXTS

export interface Reason {
  readonly code: ReasonCode
  readonly text: string
}

export const because = (code: ReasonCode, subject = ''): Reason => ({ code, text: REASON_TEXTS[code](subject) })

const MiB = 2 ** 20

/** Every bound that a user can meet. docs/limits.md explains them. */
export const LIMITS = {
  /** Bytes in a job file, a references file or one input. */
  jobBytes: 4 * MiB,
  /** Bytes in a file of names or patterns, a depfile or a properties file. */
  listBytes: 64 * MiB,
  /** Bytes in a file that is searched for the names of variables. A larger one is taken for data. */
  scannedBytes: 16 * MiB,
  /** Levels of nesting in a job, a build file or a regular expression. */
  depth: 100,
  /** Values in a job once its aliases and references are expanded. */
  values: 1_000_000,
  /** Patterns that the braces of one pattern stand for. */
  alternatives: 1000,
  /** Bytes in a build file, and in all the jobs that it is converted to. */
  buildBytes: 4 * MiB,
  /** Jobs that one build file is converted to. */
  buildJobs: 5000,
  /** Elements and properties visited in converting a build file, counting each use of a macro, entity or reference. */
  buildElements: 1_000_000,
  /** Characters of text that those uses expand to. */
  buildCharacters: 64 * MiB,
  /** Characters in a regular expression, and its parts once counts such as `{3}` are written out. */
  regexParts: 100_000,
  /** Steps in matching one text: this many, and `regexStepsPerCharacter` for each of its characters. */
  regexSteps: 50_000_000,
  regexStepsPerCharacter: 100,
  /** Bytes for the choices that a match may come back to. */
  regexStackBytes: 192 * MiB,
  /** Characters that a filter holds at once: a line, a token, or the whole text where it needs that. */
  filterCharacters: 128 * MiB,
  /** Spaces that `tabstospaces` makes of one tab. */
  tabLength: 1000,
  /** Bytes in a step output. */
  outputBytes: MiB,
  /** Shards in a plan or a gather. */
  shards: 256,
  /** Bytes in an index from another machine once it is unpacked, lines in all that a step reads, and bytes in one. */
  indexBytes: 512 * MiB,
  indexLines: 2_000_000,
  indexLineBytes: 32 * MiB,
  /** Bytes of current targets that one job keeps in the store. */
  storedBytes: 1024 * MiB,
  /** Bytes of targets and texts in a cache folder, over all its jobs and their earlier results. */
  cacheBytes: 4096 * MiB,
  /** Days for which a result is kept without being used. */
  resultDays: 30,
  /** Results that a unit keeps under one fingerprint, and under all. */
  resultsPerFingerprint: 8,
  resultsPerUnit: 32,
  /** Days for which the state of a checkout that is gone is kept. */
  checkoutDays: 90,
} as const

export type Status = 'passed' | 'failed' | 'skipped' | 'restored' | 'not-run';
/** Paths are relative to `basedir`, with `/`. */
export interface FileResult {
    source: string;
    targets: readonly string[];
    status: Status;
    /** Why the command ran for this source, or why it did not. */
    reason: string;
    /** Null where no command ended for this source, unless its stored run passed with another code than 0. */
    exitCode: number | null;
    /** A batch's time is shared out among its sources. */
    durationMs: number;
}
/** A command that failed. */
export interface Failure {
    sources: readonly string[];
    /** Names the file, the command and the exit code. */
    message: string;
    exitCode: number;
    /** The end of what it printed. */
    output: string;
}
/** What a job came to. The JSON report has the same fields. */
export interface Result {
    /** False where the step would fail. A failure that `failonerror` tolerates leaves it true. */
    ok: boolean;
    /** Why `ok` is false. */
    errors: string[];
    total: number;
    /** Includes `failed`. */
    ran: number;
    skipped: number;
    restored: number;
    failed: number;
    /** Listed names that do not exist, and sources that the mapper gives no target. Neither is in `total`. */
    missing: number;
    unmapped: number;
    /** The first exit code other than 0, in source order. That of a failure goes before any that passed. */
    exitCode: number;
    failedFiles: string[];
    changedFiles: string[];
    targets: string[];
    cacheHit: boolean;
    /** Whether commands were watched. If not, a skip rested on declared inputs alone. */
    traced: boolean;
    /** What `outputproperty`, `errorproperty` and `resultproperty` name. */
    properties: Record<string, string>;
    durationMs: number;
    /** How long the commands that were skipped by their records took when they last ran. */
    savedMs: number;
    /** How many sources have each kind of reason, such as `changed` or `up-to-date`. Later releases may add kinds. */
    reasons: Record<string, number>;
    failures: Failure[];
    files: FileResult[];
    /** With `plan`: the values for `shard` that share out the stale work. */
    shards?: string[];
    /** The path of the JSON report, if one was written. */
    report?: string;
}

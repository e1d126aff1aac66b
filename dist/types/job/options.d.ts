/** How an option is written. Hosts and generated files go by this; the readers give the value its meaning. */
export type OptionType = 'text' | 'boolean'
/** A whole number, or one of the words that the description gives. */
 | 'number'
/** YAML, or a shorthand. */
 | 'element'
/** The same, and the flag may be repeated. */
 | 'list' | readonly string[];
export interface Option {
    readonly type: OptionType;
    /** In words. action.yml sets no default, so that a job file can be told from an override. */
    readonly default?: string;
    readonly description: string;
}
export declare const OPTION_GROUPS: Readonly<Record<string, Readonly<Record<string, Option>>>>;
/** Each option, declared once. action.yml, `--help`, the reference page, the schema and the Job type come from here. */
export declare const OPTIONS: {
    basedir: {
        readonly type: "text";
        readonly default: "the workspace, or the current directory";
        readonly description: "What relative paths start from.";
    };
    config: {
        readonly type: "text";
        readonly description: "A job file: YAML with these same keys. Other inputs override it.";
    };
    files: {
        readonly type: "list";
        readonly description: "Sources as `@actions/glob` patterns, one a line, named relative to `basedir`.";
    };
    'up-to-date': {
        readonly type: readonly ["auto", "content", "timestamp"];
        readonly default: "auto";
        readonly description: "What decides a skip: records of content, Ant's timestamp rule, or records where they exist and the rule elsewhere.";
    };
    incremental: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "With no mapper, skip sources that have passed before. For linters, tests and checks.";
    };
    dependencies: {
        readonly type: "list";
        readonly description: "`@actions/glob` patterns of files whose change reruns everything.";
    };
    depfile: {
        readonly type: "list";
        readonly description: "A mapper to the Makefile-style dependency file that the command writes, as `cc -MMD` does.";
    };
    cache: {
        readonly type: readonly ["true", "false", "restore-only"];
        readonly default: "true";
        readonly description: "Whether the action carries records and targets through the Actions cache.";
    };
    'cache-key': {
        readonly type: "text";
        readonly description: "Text that goes into every fingerprint and the cache key, such as a tool version or a matrix value.";
    };
    'cache-dir': {
        readonly type: "text";
        readonly default: "the runner's temporary folder in the action, else .apply-cache";
        readonly description: "Where records and stored targets live.";
    };
    jobs: {
        readonly type: "number";
        readonly default: "1";
        readonly description: "Commands at once. `auto` is one a core.";
    };
    'keep-going': {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "With `failonerror`, finish the rest, then fail.";
    };
    retries: {
        readonly type: "number";
        readonly default: "0";
        readonly description: "Further tries of a failed command.";
    };
    shard: {
        readonly type: "text";
        readonly description: "This machine's share of the sources, such as `2/4`.";
    };
    'dry-run': {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Print each command and why it would run. Changes nothing.";
    };
    'fail-on-change': {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Fail, naming them, if commands rewrote their sources.";
    };
    report: {
        readonly type: "text";
        readonly default: "a temporary file";
        readonly description: "Where the JSON report goes.";
    };
    junit: {
        readonly type: "text";
        readonly description: "Where a JUnit report goes.";
    };
    summary: {
        readonly type: "boolean";
        readonly default: "true";
        readonly description: "Whether the action writes the job summary.";
    };
    args: {
        readonly type: "list";
        readonly description: "Arguments: a list, or one line split at unquoted spaces. `{srcfile}` and `{targetfile}` mark where files go; without `{srcfile}`, sources go last.";
    };
    filesets: {
        readonly type: "list";
        readonly description: "Files by Ant patterns: bare patterns one a line (`!` excludes), or a list of `{dir, includes, excludes, selectors, ...}`.";
    };
    dirsets: {
        readonly type: "list";
        readonly description: "Directories, written like `filesets`.";
    };
    filelists: {
        readonly type: "list";
        readonly description: "Files by name: one a line, a JSON array, or a list of `{dir, files}`.";
    };
    resources: {
        readonly type: "list";
        readonly description: "A list of Ant's other collections, such as `path`, `union`, `restrict` and `sort`.";
    };
    mapper: {
        readonly type: "list";
        readonly description: "Maps a source to its targets: `*.c -> *.o`, or `{type, from, to, ...}`. A list is a composite.";
    };
    env: {
        readonly type: "list";
        readonly description: "Variables for the command: a map, `KEY=value` lines, or a list of `{key, value or path or file}`.";
    };
    redirector: {
        readonly type: "element";
        readonly description: "Ant's redirector: a mapper, a filter chain and an encoding for each stream.";
    };
    references: {
        readonly type: "element";
        readonly description: "A map from id to element, or the path of a YAML file with that map. `{refid: ID}` stands for the element.";
    };
    executable: {
        readonly type: "text";
        readonly description: "The program, with no arguments. Required, here or in the job file.";
    };
    dir: {
        readonly type: "text";
        readonly default: "basedir";
        readonly description: "The command's working directory.";
    };
    dest: {
        readonly type: "text";
        readonly default: "basedir";
        readonly description: "Where the results of `mapper` and `depfile` start from.";
    };
    relative: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Pass sources relative to their set's `dir`, and targets relative to `dest`.";
    };
    forwardslash: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Pass sources and targets with `/` on Windows too.";
    };
    parallel: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "One command for all files, in place of one a file. For commands at once, see `jobs`.";
    };
    maxparallel: {
        readonly type: "number";
        readonly default: "unlimited";
        readonly description: "Most sources in one command. Zero or less is unlimited; `auto` packs by bytes to the system's limit.";
    };
    addsourcefile: {
        readonly type: "boolean";
        readonly default: "true";
        readonly description: "Put the sources on the command line.";
    };
    type: {
        readonly type: readonly ["file", "dir", "both"];
        readonly default: "file";
        readonly description: "What kind of source to take. Dirsets always give directories.";
    };
    skipemptyfilesets: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "With `parallel`, run no command when no source is left.";
    };
    ignoremissing: {
        readonly type: "boolean";
        readonly default: "true";
        readonly description: "Drop listed files that do not exist.";
    };
    force: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Run whatever the up-to-date check says.";
    };
    os: {
        readonly type: "text";
        readonly default: "any";
        readonly description: "Run only on these systems: `Linux`, `macOS`, `Windows`, or Java's names such as `Mac OS X` and `Windows 11`.";
    };
    osfamily: {
        readonly type: "text";
        readonly default: "any";
        readonly description: "Run only on this family: `unix`, `windows`, `mac`, or another of Ant's. macOS is both `mac` and `unix`.";
    };
    input: {
        readonly type: "text";
        readonly description: "A file for each command's standard input.";
    };
    inputstring: {
        readonly type: "text";
        readonly description: "Text for each command's standard input, kept untrimmed.";
    };
    output: {
        readonly type: "text";
        readonly default: "the log";
        readonly description: "A file for standard output. Errors join it unless they are sent elsewhere.";
    };
    error: {
        readonly type: "text";
        readonly default: "with the output";
        readonly description: "A file for standard error.";
    };
    logerror: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Keep errors in the log when output is redirected.";
    };
    append: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Add to files and properties. Without it, several commands leave the last one's file and the first one's property.";
    };
    outputproperty: {
        readonly type: "text";
        readonly description: "The name of a step output that takes standard output.";
    };
    errorproperty: {
        readonly type: "text";
        readonly description: "The name of a step output that takes standard error.";
    };
    resultproperty: {
        readonly type: "text";
        readonly description: "The name of a step output that takes the first command's exit code.";
    };
    discardoutput: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Drop standard output, and errors that would join it.";
    };
    discarderror: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Drop standard error.";
    };
    timeout: {
        readonly type: "number";
        readonly description: "Time for each command, in milliseconds or as `30s`, `5m`, `1h`. Ends its whole process tree.";
    };
    failonerror: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Fail at the first failed command. When false, each failure is a warning.";
    };
    failifexecutionfails: {
        readonly type: "boolean";
        readonly default: "true";
        readonly description: "Fail when the program cannot be started.";
    };
    newenvironment: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "With `env` given, pass on no other variable.";
    };
    resolveexecutable: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Look for the program in `basedir`, then in `dir`, before `PATH`.";
    };
    searchpath: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "With `resolveexecutable`, also look along the `PATH` of `env`.";
    };
    vmlauncher: {
        readonly type: "boolean";
        readonly default: "true";
        readonly description: "False starts the program through the system's shell. Arguments stay text either way.";
    };
    spawn: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Start each command detached and do not wait. Nothing is redirected or recorded.";
    };
    verbose: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Log each command and why it ran.";
    };
};
export type OptionName = keyof typeof OPTIONS;
export declare const OPTION_NAMES: OptionName[];
/** The inputs that name sources, in the order in which their sources come. */
export declare const SOURCE_INPUTS: readonly ["filesets", "dirsets", "files", "filelists", "resources"];

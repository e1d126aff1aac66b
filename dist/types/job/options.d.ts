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
export declare const PRESET_NAMES: readonly ["eslint", "prettier", "shellcheck", "jest", "vitest", "pytest", "svgo", "optipng"];
export declare const OPTION_GROUPS: Readonly<Record<string, Readonly<Record<string, Option>>>>;
/** Each option, declared once. action.yml, `--help`, the reference page, the schema and the Job type come from here. */
export declare const OPTIONS: {
    preset: {
        readonly type: readonly ["eslint", "prettier", "shellcheck", "jest", "vitest", "pytest", "svgo", "optipng"];
        readonly description: "A ready job for one tool. Give it `files`. Your `args` are added to its own, and other inputs override it.";
    };
    run: {
        readonly type: "text";
        readonly description: "A shell script to cache as a whole, in place of `executable`, `args` and `files`. It sets `strict`.";
    };
    strict: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Fail if a command fails or the patterns select nothing, and watch what commands read. Use it in every new job. It sets `failonerror`, `keep-going`, `trace`, `prune` and `up-to-date: content`.";
    };
    basedir: {
        readonly type: "text";
        readonly default: "the workspace, or the current directory";
        readonly description: "The folder that relative paths start from.";
    };
    config: {
        readonly type: "text";
        readonly description: "A job file: YAML with these same keys. Other inputs override it.";
    };
    files: {
        readonly type: "list";
        readonly description: "Selects the sources, which are the files to run the program on. Give one pattern on each line, such as `src/**/*.{c,h}`. A line that starts with `!` leaves files out.";
    };
    gitignore: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Leave out the files that git ignores, also inside a folder that is a source.";
    };
    'up-to-date': {
        readonly type: readonly ["auto", "content", "timestamp"];
        readonly default: "auto";
        readonly description: "Whether the content of files or their times decide a skip. `auto` goes by content once a source has a stored result, and by times until then.";
    };
    incremental: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "In a job with no mapper, skip the sources that have passed before. Use it for linters, tests and other checks.";
    };
    'in-place': {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "The command rewrites its sources, as a formatter or an optimiser does. What it makes of each is stored and restored.";
    };
    trace: {
        readonly type: readonly ["true", "false", "auto"];
        readonly default: "false";
        readonly description: "Watch which files each command reads and writes. `true` skips a command only if all that it did was seen. `auto` otherwise goes by what was seen or declared.";
    };
    'trace-ignore': {
        readonly type: "list";
        readonly description: "Patterns, as in `files`, of files that tracing should overlook. A change to one runs nothing, and it is not stored.";
    };
    independent: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "With `parallel` and `trace`, says that the tool judges each source alone, as most linters do. An edit then runs only the edited source.";
    };
    crawls: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "With `trace`, says that the tool looks over whole folders, as test runners do. An edit of a file that it does not open then runs nothing.";
    };
    bisect: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "When an `independent` batch fails, find the sources that fail it, and store the others.";
    };
    'env-inputs': {
        readonly type: "list";
        readonly description: "Names or patterns, such as `ACME_*`, of inherited variables that the results depend on. `!NAME` says that one does not count.";
    };
    dependencies: {
        readonly type: "list";
        readonly description: "Patterns, as in `files`, of files that all commands depend on. When one changes, every command runs again.";
    };
    depfile: {
        readonly type: "list";
        readonly description: "A mapper that names the file in which the command lists what it read, as `cc -MD` does. A traced job does not need it.";
    };
    'extra-targets': {
        readonly type: "list";
        readonly description: "Mappers to further files or folders that the command may write. They stay off the command line, may be absent, and are stored and restored.";
    };
    prune: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Remove what the job made for a source that no longer exists, if nobody has touched it since.";
    };
    'replay-log': {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Store what passing commands print, and show it again on a skip. Anyone who can read the cache can then read it, unmasked.";
    };
    cache: {
        readonly type: readonly ["true", "false", "restore-only"];
        readonly default: "true";
        readonly description: "Whether the action keeps results and targets in the Actions cache between runs.";
    };
    'cache-key': {
        readonly type: "text";
        readonly description: "Any text that the results depend on, such as a tool version or a matrix value. Results are reused only where it is the same.";
    };
    'cache-dir': {
        readonly type: "text";
        readonly default: "the runner's temporary folder in the action, else .apply-cache";
        readonly description: "The folder in which results and copies of targets are kept.";
    };
    'remote-cache': {
        readonly type: "text";
        readonly description: "A cache on a server: `https://host/path`, which takes GET and PUT, or `s3://bucket/prefix`.";
    };
    'remote-cache-write': {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Save to `remote-cache` as well.";
    };
    jobs: {
        readonly type: "number";
        readonly default: "1";
        readonly description: "How many commands run at the same time. `auto` runs one for each core.";
    };
    'keep-going': {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "With `failonerror`, run the remaining commands before the job fails.";
    };
    retries: {
        readonly type: "number";
        readonly default: "0";
        readonly description: "How many more times a failed command is tried.";
    };
    'ok-exit-codes': {
        readonly type: "list";
        readonly default: "0";
        readonly description: "The exit codes that count as a pass, such as `0, 1`. Outputs still give the real code.";
    };
    shard: {
        readonly type: "text";
        readonly description: "Take only a share of the sources, to split a job over machines. `2/4` is the second of four shares.";
    };
    plan: {
        readonly type: "number";
        readonly description: "Split the work that is needed into at most this many shards, and list them in the output `shards`. Nothing is run or restored.";
    };
    gather: {
        readonly type: "text";
        readonly description: "Fetch what shards have saved, and then run as usual. Give the `shards` output of a plan, or the number of fixed shards.";
    };
    'dry-run': {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Print each command and why it would run. Changes nothing.";
    };
    'fail-on-change': {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Fail if commands rewrote their sources, as a formatter does, and name those files.";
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
        readonly description: "The arguments, as a list or as one line that is split at spaces outside quotes. `{srcfile}` and `{targetfile}` stand for the paths, and `{srcfile.dir}`, `.name` and `.stem` for parts of them. `{srcfile.fromdir}` is the path from `dir`. Without `{srcfile}`, the sources go last.";
    };
    filesets: {
        readonly type: "list";
        readonly description: "Selects sources by patterns in the syntax of Ant. Give one pattern on each line (`!` leaves files out), or a list of `{dir, includes, excludes, selectors, ...}`.";
    };
    dirsets: {
        readonly type: "list";
        readonly description: "Selects folders as sources. It is written like `filesets`.";
    };
    filelists: {
        readonly type: "list";
        readonly description: "Selects sources by name. Give one name on each line, a JSON array, or a list of `{dir, files}`.";
    };
    resources: {
        readonly type: "list";
        readonly description: "Selects sources by combining, filtering or sorting lists, with Ant's collections such as `path`, `union`, `restrict` and `sort`.";
    };
    mapper: {
        readonly type: "list";
        readonly description: "Names the target that the command makes from each source, as in `src/*.c -> build/*.o` or `{type, from, to, ...}`. A list gives several targets.";
    };
    env: {
        readonly type: "list";
        readonly description: "Variables for the command: a map, `KEY=value` lines, or a list of `{key, value or path or file}`.";
    };
    redirector: {
        readonly type: "element";
        readonly description: "Gives each source its own files for standard input, output and error, and filters or converts their text.";
    };
    references: {
        readonly type: "element";
        readonly description: "Parts of a job, such as filesets, that `{refid: ID}` can stand for. Give a map from ID to part, or the path of a YAML file with that map.";
    };
    executable: {
        readonly type: "text";
        readonly description: "The program, with no arguments. Required, unless `preset` or `run` is given.";
    };
    dir: {
        readonly type: "text";
        readonly default: "basedir";
        readonly description: "The command's working directory. `{srcfile.dir}` or `{targetfile.dir}` runs each command in its file's folder.";
    };
    dest: {
        readonly type: "text";
        readonly default: "basedir";
        readonly description: "The folder that the names from `mapper`, `depfile` and `extra-targets` start from.";
    };
    relative: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Pass sources relative to `basedir` or their set's `dir`, and targets relative to `dest`.";
    };
    forwardslash: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Pass sources and targets with `/` on Windows too.";
    };
    parallel: {
        readonly type: "boolean";
        readonly default: "false";
        readonly description: "Pass all the sources to one command. To run several commands at the same time, use `jobs`.";
    };
    maxparallel: {
        readonly type: "number";
        readonly default: "unlimited";
        readonly description: "With `parallel`, the most sources in one command. Zero or less is unlimited, and `auto` fills each command up to the system's limit.";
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
        readonly description: "Run every command, even for sources that are up to date.";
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
        readonly description: "Add each command's output to the file or step output. Without it, a file keeps the last command's and a step output the first's.";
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
        readonly description: "The longest that a command may take, in milliseconds or as `30s`, `5m` or `1h`. It is then ended, with every process that it started.";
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
        readonly description: "If `env` is set, give commands only those variables.";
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
        readonly description: "Start each command in the background and do not wait for it. Nothing is redirected or cached.";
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

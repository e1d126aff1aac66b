/** How an option is written. Hosts and generated files go by this; the readers give the value its meaning. */
export type OptionType =
  | 'text'
  | 'boolean'
  /** A whole number, or one of the words that the description gives. */
  | 'number'
  /** YAML, or a shorthand. */
  | 'element'
  /** The same, and the flag may be repeated. */
  | 'list'
  | readonly string[]

export interface Option {
  readonly type: OptionType
  /** In words. action.yml sets no default, so that a job file can be told from an override. */
  readonly default?: string
  readonly description: string
}

const ANT_ATTRIBUTES = {
  executable: {
    type: 'text',
    description: 'The program, with no arguments. Required, unless `preset` or `run` is given.',
  },
  dir: {
    type: 'text',
    default: 'basedir',
    description:
      "The command's working directory. `{srcfile.dir}` or `{targetfile.dir}` runs each command in its file's folder.",
  },
  dest: {
    type: 'text',
    default: 'basedir',
    description: 'The folder that the names from `mapper`, `depfile` and `extra-targets` start from.',
  },
  relative: {
    type: 'boolean',
    default: 'false',
    description: "Pass sources relative to `basedir` or their set's `dir`, and targets relative to `dest`.",
  },
  forwardslash: { type: 'boolean', default: 'false', description: 'Pass sources and targets with `/` on Windows too.' },
  parallel: {
    type: 'boolean',
    default: 'false',
    description: 'Pass all the sources to one command. To run several commands at the same time, use `jobs`.',
  },
  maxparallel: {
    type: 'number',
    default: 'unlimited',
    description:
      "With `parallel`, the most sources in one command. Zero or less is unlimited, and `auto` fills each command up to the system's limit.",
  },
  addsourcefile: { type: 'boolean', default: 'true', description: 'Put the sources on the command line.' },
  type: {
    type: ['file', 'dir', 'both'],
    default: 'file',
    description: 'What kind of source to take. Dirsets always give directories.',
  },
  skipemptyfilesets: {
    type: 'boolean',
    default: 'false',
    description: 'With `parallel`, run no command when no source is left.',
  },
  ignoremissing: { type: 'boolean', default: 'true', description: 'Drop listed files that do not exist.' },
  force: { type: 'boolean', default: 'false', description: 'Run every command, even for sources that are up to date.' },
  os: {
    type: 'text',
    default: 'any',
    description:
      "Run only on these systems: `Linux`, `macOS`, `Windows`, or Java's names such as `Mac OS X` and `Windows 11`.",
  },
  osfamily: {
    type: 'text',
    default: 'any',
    description:
      "Run only on this family: `unix`, `windows`, `mac`, or another of Ant's. macOS is both `mac` and `unix`.",
  },
  input: { type: 'text', description: "A file for each command's standard input." },
  inputstring: { type: 'text', description: "Text for each command's standard input, kept untrimmed." },
  output: {
    type: 'text',
    default: 'the log',
    description: 'A file for standard output. Errors join it unless they are sent elsewhere.',
  },
  error: { type: 'text', default: 'with the output', description: 'A file for standard error.' },
  logerror: { type: 'boolean', default: 'false', description: 'Keep errors in the log when output is redirected.' },
  append: {
    type: 'boolean',
    default: 'false',
    description:
      "Add each command's output to the file or step output. Without it, a file keeps the last command's and a step output the first's.",
  },
  outputproperty: { type: 'text', description: 'The name of a step output that takes standard output.' },
  errorproperty: { type: 'text', description: 'The name of a step output that takes standard error.' },
  resultproperty: { type: 'text', description: "The name of a step output that takes the first command's exit code." },
  discardoutput: {
    type: 'boolean',
    default: 'false',
    description: 'Drop standard output, and errors that would join it.',
  },
  discarderror: { type: 'boolean', default: 'false', description: 'Drop standard error.' },
  timeout: {
    type: 'number',
    description:
      'The longest that a command may take, in milliseconds or as `30s`, `5m` or `1h`. It is then ended, with every process that it started.',
  },
  failonerror: {
    type: 'boolean',
    default: 'false',
    description: 'Fail at the first failed command. When false, each failure is a warning.',
  },
  failifexecutionfails: { type: 'boolean', default: 'true', description: 'Fail when the program cannot be started.' },
  newenvironment: {
    type: 'boolean',
    default: 'false',
    description: 'If `env` is set, give commands only those variables.',
  },
  resolveexecutable: {
    type: 'boolean',
    default: 'false',
    description: 'Look for the program in `basedir`, then in `dir`, before `PATH`.',
  },
  searchpath: {
    type: 'boolean',
    default: 'false',
    description: 'With `resolveexecutable`, also look along the `PATH` of `env`.',
  },
  vmlauncher: {
    type: 'boolean',
    default: 'true',
    description: "False starts the program through the system's shell. Arguments stay text either way.",
  },
  spawn: {
    type: 'boolean',
    default: 'false',
    description: 'Start each command in the background and do not wait for it. Nothing is redirected or cached.',
  },
  verbose: { type: 'boolean', default: 'false', description: 'Log each command and why it ran.' },
} as const satisfies Record<string, Option>

const ANT_ELEMENTS = {
  args: {
    type: 'list',
    description:
      'The arguments, as a list or as one line that is split at spaces outside quotes. `{srcfile}` and `{targetfile}` stand for the paths, and `{srcfile.dir}`, `.name` and `.stem` for parts of them. `{srcfile.fromdir}` is the path from `dir`. Without `{srcfile}`, the sources go last.',
  },
  filesets: {
    type: 'list',
    description:
      'Selects sources by patterns in the syntax of Ant. Give one pattern on each line (`!` leaves files out), or a list of `{dir, includes, excludes, selectors, ...}`.',
  },
  dirsets: { type: 'list', description: 'Selects folders as sources. It is written like `filesets`.' },
  filelists: {
    type: 'list',
    description: 'Selects sources by name. Give one name on each line, a JSON array, or a list of `{dir, files}`.',
  },
  resources: {
    type: 'list',
    description:
      "Selects sources by combining, filtering or sorting lists, with Ant's collections such as `path`, `union`, `restrict` and `sort`.",
  },
  mapper: {
    type: 'list',
    description:
      'Names the target that the command makes from each source, as in `src/*.c -> build/*.o` or `{type, from, to, ...}`. A list gives several targets.',
  },
  env: {
    type: 'list',
    description: 'Variables for the command: a map, `KEY=value` lines, or a list of `{key, value or path or file}`.',
  },
  redirector: {
    type: 'element',
    description:
      'Gives each source its own files for standard input, output and error, and filters or converts their text.',
  },
  references: {
    type: 'element',
    description:
      'Parts of a job, such as filesets, that `{refid: ID}` can stand for. Give a map from ID to part, or the path of a YAML file with that map.',
  },
} as const satisfies Record<string, Option>

export const PRESET_NAMES = ['eslint', 'prettier', 'shellcheck', 'jest', 'vitest', 'pytest', 'svgo', 'optipng'] as const

const OUR_OWN = {
  preset: {
    type: PRESET_NAMES,
    description:
      'A ready job for one tool. Give it `files`. Your `args` are added to its own, and other inputs override it.',
  },
  run: {
    type: 'text',
    description: 'A shell script to cache as a whole, in place of `executable`, `args` and `files`. It sets `strict`.',
  },
  strict: {
    type: 'boolean',
    default: 'false',
    description:
      'Fail if a command fails or the patterns select nothing, and watch what commands read. Use it in every new job. It sets `failonerror`, `keep-going`, `trace`, `prune` and `up-to-date: content`.',
  },
  basedir: {
    type: 'text',
    default: 'the workspace, or the current directory',
    description: 'The folder that relative paths start from.',
  },
  config: { type: 'text', description: 'A job file: YAML with these same keys. Other inputs override it.' },
  files: {
    type: 'list',
    description:
      'Selects the sources, which are the files to run the program on. Give one pattern on each line, such as `src/**/*.{c,h}`. A line that starts with `!` leaves files out.',
  },
  gitignore: {
    type: 'boolean',
    default: 'false',
    description: 'Leave out the files that git ignores, also inside a folder that is a source.',
  },
  'up-to-date': {
    type: ['auto', 'content', 'timestamp'],
    default: 'auto',
    description:
      'Whether the content of files or their times decide a skip. `auto` goes by content once a source has a stored result, and by times until then.',
  },
  incremental: {
    type: 'boolean',
    default: 'false',
    description:
      'In a job with no mapper, skip the sources that have passed before. Use it for linters, tests and other checks.',
  },
  'in-place': {
    type: 'boolean',
    default: 'false',
    description:
      'The command rewrites its sources, as a formatter or an optimiser does. What it makes of each is stored and restored.',
  },
  trace: {
    type: ['true', 'false', 'auto'],
    default: 'false',
    description:
      'Watch which files each command reads and writes. `true` skips a command only if all that it did was seen. `auto` otherwise goes by what was seen or declared.',
  },
  'trace-ignore': {
    type: 'list',
    description:
      'Patterns, as in `files`, of files that tracing should overlook. A change to one runs nothing, and it is not stored.',
  },
  independent: {
    type: 'boolean',
    default: 'false',
    description:
      'With `parallel` and `trace`, says that the tool judges each source alone, as most linters do. An edit then runs only the edited source.',
  },
  crawls: {
    type: 'boolean',
    default: 'false',
    description:
      'With `trace`, says that the tool looks over whole folders, as test runners do. An edit of a file that it does not open then runs nothing.',
  },
  bisect: {
    type: 'boolean',
    default: 'false',
    description: 'When an `independent` batch fails, find the sources that fail it, and store the others.',
  },
  'env-inputs': {
    type: 'list',
    description:
      'Names or patterns, such as `ACME_*`, of inherited variables that the results depend on. `!NAME` says that one does not count.',
  },
  dependencies: {
    type: 'list',
    description:
      'Patterns, as in `files`, of files that all commands depend on. When one changes, every command runs again.',
  },
  depfile: {
    type: 'list',
    description:
      'A mapper that names the file in which the command lists what it read, as `cc -MD` does. A traced job does not need it.',
  },
  'extra-targets': {
    type: 'list',
    description:
      'Mappers to further files or folders that the command may write. They stay off the command line, may be absent, and are stored and restored.',
  },
  prune: {
    type: 'boolean',
    default: 'false',
    description: 'Remove what the job made for a source that no longer exists, if nobody has touched it since.',
  },
  'replay-log': {
    type: 'boolean',
    default: 'false',
    description:
      'Store what passing commands print, and show it again on a skip. Anyone who can read the cache can then read it, unmasked.',
  },
  cache: {
    type: ['true', 'false', 'restore-only'],
    default: 'true',
    description: 'Whether the action keeps results and targets in the Actions cache between runs.',
  },
  'cache-key': {
    type: 'text',
    description:
      'Any text that the results depend on, such as a tool version or a matrix value. Results are reused only where it is the same.',
  },
  'cache-dir': {
    type: 'text',
    default: "the runner's temporary folder in the action, else .apply-cache",
    description: 'The folder in which results and copies of targets are kept.',
  },
  'remote-cache': {
    type: 'text',
    description: 'A cache on a server: `https://host/path`, which takes GET and PUT, or `s3://bucket/prefix`.',
  },
  'remote-cache-write': { type: 'boolean', default: 'false', description: 'Save to `remote-cache` as well.' },
  jobs: {
    type: 'number',
    default: '1',
    description: 'How many commands run at the same time. `auto` runs one for each core.',
  },
  'keep-going': {
    type: 'boolean',
    default: 'false',
    description: 'With `failonerror`, run the remaining commands before the job fails.',
  },
  retries: { type: 'number', default: '0', description: 'How many more times a failed command is tried.' },
  'ok-exit-codes': {
    type: 'list',
    default: '0',
    description: 'The exit codes that count as a pass, such as `0, 1`. Outputs still give the real code.',
  },
  shard: {
    type: 'text',
    description: 'Take only a share of the sources, to split a job over machines. `2/4` is the second of four shares.',
  },
  plan: {
    type: 'number',
    description:
      'Split the work that is needed into at most this many shards, and list them in the output `shards`. Nothing is run or restored.',
  },
  gather: {
    type: 'text',
    description:
      'Fetch what shards have saved, and then run as usual. Give the `shards` output of a plan, or the number of fixed shards.',
  },
  'dry-run': {
    type: 'boolean',
    default: 'false',
    description: 'Print each command and why it would run. Changes nothing.',
  },
  'fail-on-change': {
    type: 'boolean',
    default: 'false',
    description: 'Fail if commands rewrote their sources, as a formatter does, and name those files.',
  },
  report: { type: 'text', default: 'a temporary file', description: 'Where the JSON report goes.' },
  junit: { type: 'text', description: 'Where a JUnit report goes.' },
  summary: { type: 'boolean', default: 'true', description: 'Whether the action writes the job summary.' },
} as const satisfies Record<string, Option>

export const OPTION_GROUPS: Readonly<Record<string, Readonly<Record<string, Option>>>> = {
  "Ant's attributes": ANT_ATTRIBUTES,
  "Ant's nested elements": ANT_ELEMENTS,
  'Beyond Ant': OUR_OWN,
}

/** Each option, declared once. action.yml, `--help`, the reference page, the schema and the Job type come from here. */
export const OPTIONS = { ...ANT_ATTRIBUTES, ...ANT_ELEMENTS, ...OUR_OWN }

export type OptionName = keyof typeof OPTIONS

export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[]

/** The inputs that name sources, in the order in which their sources come. */
export const SOURCE_INPUTS = ['filesets', 'dirsets', 'files', 'filelists', 'resources'] as const

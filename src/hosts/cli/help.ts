// What --help and --help-all print.
import { OPTION_GROUPS, type Option } from '../../job/options.js'

/** It fits a screen of 80 by 24, with a line left for the prompt. */
export const SHORT_HELP = `Run a program over a set of files, and never do the same work twice.

Usage: apply-action [JOB.yml] [--INPUT VALUE]... [-- PROGRAM ARG...]
  apply-action --preset shellcheck --files '**/*.sh'
  apply-action --strict --files 'src/*.c' --mapper 'src/*.c -> out/*.o' \\
    -- cc -c {srcfile} -o {targetfile}

  --strict           Start here: fail on errors, and watch what commands read
  --preset TOOL      Or take a ready job: eslint, prettier, jest, pytest, ...
  --run SCRIPT       Or cache a whole shell script, with no other flag
  --files PATTERN    The sources. Repeat it for more; !PATTERN leaves some out
  --gitignore        Leave out what git ignores
  --mapper 'A -> B'  Name each source's target, and skip those that are current
  --incremental      With no targets, skip the sources that have passed before
  --jobs N           Run N commands at once, or one for each core with auto
  --parallel         Pass all the sources to one command
  --dry-run          Show what would run and why, and change nothing
  --explain SOURCE   Show what a skip of that source checks, or why it would run
  --clean            Remove what the job made and stored, unless it was edited

Arguments may hold {srcfile} and {targetfile}, or parts such as {srcfile.stem}.
--help-all lists every flag. "apply-action convert build.xml" reads Ant builds.
`

const USAGE = `Usage:
  apply-action [JOB.yml] [--INPUT VALUE]... [-- PROGRAM ARG...]
  apply-action [JOB.yml] [--INPUT VALUE]... --explain SOURCE | --clean | --print-job
  apply-action convert build.xml [-D name=value]... [-U name]... [--format workflow|job]
  apply-action --help | --help-all | --version

--explain SOURCE prints what a skip of that source checks and stores, or why it would run.
--clean removes the job's results, and those of its products that nobody has touched.
--print-job prints the job as one job file, with its preset filled in.

Flags override the job file. A boolean flag may stand alone; one shown with ... may be repeated.
Exit codes: 0 success, 1 failure, 2 a bad job, 128 plus the signal when interrupted.
`

const INDENT = ' '.repeat(6)

function placeholder({ type }: Option): string {
  if (typeof type !== 'string') return ` ${type.join('|')}`
  return { boolean: '', text: ' TEXT', number: ' N', element: ' YAML', list: ' YAML...' }[type]
}

function describe([name, option]: [string, Option]): string {
  const text = option.description + (option.default && option.default !== 'false' ? ` Default: ${option.default}.` : '')
  const lines = text.match(/\S.{0,92}(?=\s|$)/g) ?? []
  return `  --${name}${placeholder(option)}\n${lines.map(line => `${INDENT}${line}\n`).join('')}`
}

export const fullHelp = (): string =>
  [
    USAGE,
    ...Object.entries(OPTION_GROUPS).map(
      ([title, options]) => `${title}:\n${Object.entries(options).map(describe).join('')}`,
    ),
  ].join('\n')

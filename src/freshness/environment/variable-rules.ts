// Which inherited variables count for a job, going by their names. A trace cannot see which ones a command reads.
import { compileWildcard, foldCase, hasWildcard } from '../../sources/wildcard.js'

const anyOf = (groups: readonly string[]) => new RegExp(`^(${groups.join('|')})$`)

/** Variables that are known to change what tools do. docs/environment.md lists the same. */
const LISTED = anyOf([
  'CI|LANG|LANGUAGE|LC_[A-Z]+|TZ|SOURCE_DATE_EPOCH|POSIXLY_CORRECT|GZIP|XZ_OPT|ZIPOPT|TAR_OPTIONS',
  'LD_LIBRARY_PATH|LD_PRELOAD|LD_RUN_PATH|BASH_ENV',
  'CC|CXX|AR|CFLAGS|CXXFLAGS|CPPFLAGS|LDFLAGS|LDLIBS|CPATH|(C|CPLUS|OBJC)_INCLUDE_PATH|LIBRARY_PATH|COMPILER_PATH',
  'GCC_EXEC_PREFIX|PKG_CONFIG_PATH|CMAKE_(BUILD_TYPE|GENERATOR|PREFIX_PATH|TOOLCHAIN_FILE)',
  'NODE_ENV|NODE_OPTIONS|NODE_PATH|BABEL_ENV|BROWSERSLIST(_ENV|_CONFIG)?|SASS_PATH|ESLINT_USE_FLAT_CONFIG',
  '(VITE|NEXT_PUBLIC|NUXT|REACT_APP|VUE_APP|NG_APP|GATSBY|EXPO_PUBLIC|PUBLIC|STORYBOOK|HUGO)_.+|JEKYLL_ENV',
  'PYTHON(PATH|HOME|HASHSEED|OPTIMIZE|WARNINGS|UTF8|IOENCODING|SAFEPATH)|VIRTUAL_ENV|MYPYPATH',
  'PYTEST_(ADDOPTS|PLUGINS)|DJANGO_SETTINGS_MODULE',
  'CLASSPATH|JAVA_HOME|JAVA_OPTS|JAVA_TOOL_OPTIONS|_JAVA_OPTIONS|JDK_JAVAC?_OPTIONS|MAVEN_(OPTS|ARGS)|GRADLE_OPTS',
  'GO(OS|ARCH|ARM|AMD64|FLAGS|ROOT|EXPERIMENT|TOOLCHAIN|WORK)|GO111MODULE|CGO_[A-Z]+',
  'RUSTFLAGS|RUSTDOCFLAGS|RUSTUP_TOOLCHAIN|CARGO_(ENCODED_RUSTFLAGS|BUILD_RUSTFLAGS|BUILD_TARGET|PROFILE_.+|TARGET_.+)',
  'GHC_PACKAGE_PATH|GHC_ENVIRONMENT|RUBYLIB|RUBYOPT|GEM_HOME|GEM_PATH|RAILS_ENV|PERL5LIB|PERL5OPT',
  'SHELLCHECK_OPTS|TEXINPUTS',
])

/** These differ from machine to machine, and what a command finds in the places that they name is in its trace. */
const LOCATIONS = anyOf([
  'PATH|HOME|PWD|OLDPWD|INIT_CWD|TMPDIR|TMP|TEMP|XDG_[A-Z]+_(HOME|DIR)|USERPROFILE|APPDATA|LOCALAPPDATA',
  'RUNNER_(TEMP|TOOL_CACHE|WORKSPACE)|GITHUB_(WORKSPACE|EVENT_PATH|ACTION_PATH)|CI_(PROJECT|BUILDS)_DIR',
])

/** A shell sets these anew for itself, so a command never sees the inherited value for long. */
const OF_THE_SHELL = anyOf(['_|OLDPWD|SHLVL'])

const OF_ONE_RUN = anyOf(['GITHUB_(SHA|TOKEN|RUN_(ID|NUMBER))|GH_TOKEN|CI_(COMMIT_SHA|JOB_ID|JOB_TOKEN|PIPELINE_ID)'])

/** Advice for a command that runs for this reason, if it is a variable that will differ next time too. */
export function hintForVariable(reason: string): string | undefined {
  const name = reason.replace(/ changed$/, '')
  return OF_ONE_RUN.test(name)
    ? `A command runs because ${name} changed, as it will in most runs. If the result does not depend on it, add "!${name}" to env-inputs.`
    : undefined
}

type Environment = Readonly<Record<string, string>>

interface Settings {
  /** The `env-inputs` input. */
  readonly patterns: readonly string[]
  readonly isTraced: boolean
  /** The names in the job's `env` input, whose values are in its fingerprint whatever the rules say. */
  readonly own: readonly string[]
  readonly ignoresCase: boolean
}

export class VariableRules {
  private readonly settings: Settings
  /** In the order in which they decide: whole names before patterns, and later ones before earlier. */
  private readonly choices: readonly { readonly matches: (name: string) => boolean; readonly counts: boolean }[]

  constructor(settings: Settings) {
    this.settings = settings
    this.choices = settings.patterns
      .toReversed()
      .sort((a, b) => Number(hasWildcard(a)) - Number(hasWildcard(b)))
      .map(text => ({ matches: compileWildcard(this.folded(text.replace(/^!/, ''))), counts: !text.startsWith('!') }))
  }

  private folded(name: string): string {
    return this.settings.ignoresCase ? foldCase(name) : name
  }

  /** True if a variable counts for every command, false if for none, and undefined if that depends on the command. */
  private verdictOn(name: string): boolean | undefined {
    const folded = this.folded(name)
    const chosen = this.choices.find(({ matches }) => matches(folded))
    return chosen?.counts ?? ((this.settings.isTraced && LISTED.test(name)) || undefined)
  }

  /** The variables that are set and count for every command. One that is unset counts by its absence from these. */
  sharedIn(environment: Environment): [name: string, value: string][] {
    return Object.entries(environment)
      .filter(([name]) => this.verdictOn(name) === true)
      .sort(([a], [b]) => (a < b ? -1 : 1))
  }

  /** Whether a variable becomes an input of a command in whose product its value stands. */
  countsByValue(name: string): boolean {
    return this.verdictOn(name) === undefined && !this.settings.own.includes(name) && !OF_THE_SHELL.test(name)
  }

  /** Whether a variable becomes an input of a command that names it. */
  countsByName(name: string): boolean {
    return this.countsByValue(name) && !LOCATIONS.test(name)
  }
}

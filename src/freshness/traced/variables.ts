// A trace cannot see which variables a command reads, so those that are known to change what tools do always count.

/** docs/tracing.md lists them. Paths to a machine's own tools and folders, such as PATH and HOME, are not among them. */
const WELL_KNOWN = new RegExp(
  `^(${[
    'LANG|LANGUAGE|LC_[A-Z]+|TZ|SOURCE_DATE_EPOCH|POSIXLY_CORRECT|GZIP|XZ_OPT|ZIPOPT|TAR_OPTIONS',
    'LD_LIBRARY_PATH|LD_PRELOAD|LD_RUN_PATH',
    'CC|CXX|CFLAGS|CXXFLAGS|CPPFLAGS|LDFLAGS|CPATH|(C|CPLUS|OBJC)_INCLUDE_PATH|LIBRARY_PATH|COMPILER_PATH',
    'GCC_EXEC_PREFIX|PKG_CONFIG_PATH',
    'NODE_ENV|NODE_OPTIONS|NODE_PATH|BABEL_ENV|BROWSERSLIST(_ENV|_CONFIG)?|SASS_PATH|ESLINT_USE_FLAT_CONFIG',
    'PYTHON(PATH|HOME|HASHSEED|OPTIMIZE|WARNINGS|UTF8|IOENCODING|SAFEPATH)|VIRTUAL_ENV|MYPYPATH|PYTEST_ADDOPTS',
    'CLASSPATH|JAVA_HOME|JAVA_OPTS|JAVA_TOOL_OPTIONS|_JAVA_OPTIONS|JDK_JAVAC?_OPTIONS',
    'GO(OS|ARCH|ARM|AMD64|FLAGS|ROOT|EXPERIMENT|TOOLCHAIN|WORK)|GO111MODULE|CGO_[A-Z]+',
    'RUSTFLAGS|RUSTUP_TOOLCHAIN|GHC_PACKAGE_PATH|GHC_ENVIRONMENT|RUBYLIB|RUBYOPT|GEM_HOME|GEM_PATH|PERL5LIB|PERL5OPT',
    'SHELLCHECK_OPTS|TEXINPUTS',
  ].join('|')})$`,
)

export const wellKnownVariables = (environment: Readonly<Record<string, string>>): Record<string, string> =>
  Object.fromEntries(
    Object.entries(environment)
      .filter(([name]) => WELL_KNOWN.test(name))
      .sort(),
  )

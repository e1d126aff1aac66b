/** The suites that `npm test` leaves out, and why. Each is a folder of __tests__, and has the command `test:NAME`. */
export const SUITES_APART = {
  slow: 'installs, large jobs, limits and random histories, which take time',
  trace: 'tracing, which needs Linux and a C compiler',
  transfer: 'caches between machines, which need nginx and MinIO',
  tools: 'real compilers and linters, which come from npm and the system',
  presets: 'each preset with its real tool, from npm, Debian and conda-forge',
}

# On a laptop this formats the files. In CI it fails, and names those that were not formatted.
executable: node_modules/.bin/prettier
args: --write --log-level warn
filesets: src/**/*.js
parallel: true
incremental: true
dependencies: |
  .prettierrc.json
  package*.json
fail-on-change: true
failonerror: true

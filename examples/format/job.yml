# Formats the files, and fails if that changed any. To check them without a change, use "preset: prettier".
strict: true
executable: node_modules/.bin/prettier
args: --write --log-level warn
files: src/**/*.js
parallel: true
independent: true
in-place: true
fail-on-change: true

# One eslint for all the files that have not passed yet. This is right only for rules that look at one file at a time.
executable: node_modules/.bin/eslint
filesets: src/**/*.js
parallel: true
incremental: true
dependencies: |
  eslint.config.js
  package*.json
failonerror: true

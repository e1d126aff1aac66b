# Give it the names: --filelists "$(git diff --name-only main -- '*.js')". Deleted files are dropped.
executable: node
args: --check
failonerror: true
keep-going: true

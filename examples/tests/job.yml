# node --test starts a process for each file anyway, so a command for each costs little, and a file runs again only when
# something that it loaded has changed. For Jest, Vitest and pytest, which are slow to start, use their presets.
strict: true
executable: node
args: --test
files: test/**/*.test.js
incremental: true
jobs: auto

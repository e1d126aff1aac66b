# Lints the sources with ESLint 9 or later.
executable: eslint
args:
  # Otherwise a file that the settings ignore gets a warning, which fails under --max-warnings 0.
  - --no-warn-ignored
  - '{srcfile.fromdir}'
strict: true
incremental: true
parallel: true
skipemptyfilesets: true
independent: true
bisect: true

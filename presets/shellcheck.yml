# Lints the sources with ShellCheck.
executable: shellcheck
args:
  # Otherwise a sourced script is followed only if it happens to be in the same batch.
  - --external-sources
  - '{srcfile.fromdir}'
strict: true
incremental: true
parallel: true
maxparallel: auto
jobs: auto
skipemptyfilesets: true
independent: true
bisect: true

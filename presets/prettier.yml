# Checks that the sources are formatted as Prettier would have them.
executable: prettier
args:
  - --check
  # These pass the files that Prettier leaves out of a folder: unknown types, links, and those in node_modules.
  - --ignore-unknown
  - --no-error-on-unmatched-pattern
  - '{srcfile.fromdir}'
strict: true
incremental: true
parallel: true
skipemptyfilesets: true
independent: true
bisect: true

# Runs the sources as tests with Jest.
executable: jest
args:
  # The sources are paths and not regular expressions. They come first, since an added option may take a list.
  - --runTestsByPath
  - '{srcfile.fromdir}'
  # A batch may hold only files that the settings ignore.
  - --passWithNoTests
  # Write no snapshot, and take no coverage.
  - --ci
  - --coverage=false
  # Jest's cache and Watchman would hide which files a test uses.
  - --no-cache
  - --watchman=false
strict: true
incremental: true
parallel: true
skipemptyfilesets: true
independent: true
crawls: true

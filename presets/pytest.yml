# Runs the sources as tests with pytest.
executable: pytest
args:
  # The sources come first, since an added option may take one for its value.
  - '{srcfile.fromdir}'
  # This keeps pytest-cov from reporting and from applying a threshold. Unlike --no-cov, it needs no pytest-cov.
  - -p
  - no:_cov
# Where they are installed, two plugins leave these folders after any run.
trace-ignore:
  - '**/.benchmarks'
  - '**/.hypothesis'
# pytest ends with 5 when a batch holds no test.
ok-exit-codes: [0, 5]
strict: true
incremental: true
parallel: true
skipemptyfilesets: true
independent: true
crawls: true

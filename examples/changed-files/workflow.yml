name: Check what changed
on: pull_request
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 2
      - id: changed
        run: |
          {
            echo 'files<<end-of-files'
            git diff --name-only HEAD^ -- '*.js'
            echo 'end-of-files'
          } >> "$GITHUB_OUTPUT"
      - uses: org/apply-action@v1
        with:
          config: job.yml
          # An empty input is unset, so [] stands for no files.
          filelists: ${{ steps.changed.outputs.files || '[]' }}

name: Compress
on: [push, pull_request]
permissions:
  contents: read
jobs:
  compress:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        shard: [1, 2, 3]
    steps:
      - uses: actions/checkout@v5
      - uses: org/apply-action@v1
        with:
          config: job.yml
          shard: ${{ matrix.shard }}/3
      - uses: actions/upload-artifact@v4
        with:
          name: build-${{ matrix.shard }}
          path: build
          if-no-files-found: ignore
  gather:
    needs: compress
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v5
        with:
          pattern: build-*
          merge-multiple: true
          path: build
      - run: find build -type f | sort

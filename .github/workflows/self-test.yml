# Uses the action of this commit on real runners, with the real cache service.
name: Self-test
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
defaults:
  run:
    shell: bash
jobs:
  systems:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: ./
        id: unix
        with:
          osfamily: unix
          executable: echo
          filesets: examples/c/src/main.c
          relative: true
          outputproperty: said
      - uses: ./
        id: windows
        with:
          os: Windows
          executable: node
          args: -p process.argv[1]
          filesets: examples/c/src/main.c
          relative: true
          forwardslash: true
          outputproperty: said
      - name: Just one of the two ran
        env:
          RAN: ${{ steps.unix.outputs.ran }}${{ steps.windows.outputs.ran }}
          SAID: ${{ steps.unix.outputs.said }}${{ steps.windows.outputs.said }}
        run: |
          test "$RAN" = "$([ "$RUNNER_OS" = Windows ] && echo 01 || echo 10)"
          test "$SAID" = examples/c/src/main.c
  save:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: ./
        with:
          basedir: examples/compress
          config: job.yml
          cache-key: ${{ github.run_id }}
  restore:
    needs: save
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: echo '/* edited */' >> examples/compress/src/site.css
      - uses: ./
        id: compress
        with:
          basedir: examples/compress
          config: job.yml
          cache-key: ${{ github.run_id }}
          cache: restore-only
      - name: One ran and two came back
        env:
          COUNTS: ${{ steps.compress.outputs.cache-hit }} ${{ steps.compress.outputs.ran }} ${{ steps.compress.outputs.restored }}
        run: |
          test "$COUNTS" = 'true 1 2'
          gzip -dc examples/compress/build/index.html.gz | cmp - examples/compress/src/index.html
  plan:
    runs-on: ubuntu-latest
    outputs:
      shards: ${{ steps.plan.outputs.shards }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: ./
        id: plan
        with:
          basedir: examples/compress
          config: job.yml
          plan: 2
  work:
    needs: plan
    if: needs.plan.outputs.shards != '[]'
    strategy:
      fail-fast: false
      matrix:
        shard: ${{ fromJSON(needs.plan.outputs.shards) }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: ./
        with:
          basedir: examples/compress
          config: job.yml
          shard: ${{ matrix.shard }}
  gather:
    needs: [plan, work]
    if: always()
    runs-on: ubuntu-latest
    steps:
      - if: contains(needs.*.result, 'cancelled')
        run: exit 1
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: ./
        id: compress
        with:
          basedir: examples/compress
          config: job.yml
          gather: ${{ needs.plan.outputs.shards }}
      - name: The shards left nothing to run
        env:
          COUNTS: ${{ steps.compress.outputs.ran }} ${{ steps.compress.outputs.restored }}
        run: test "$COUNTS" = '0 3'

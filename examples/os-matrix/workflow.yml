name: Checksums
on: [push, pull_request]
permissions:
  contents: read
jobs:
  checksums:
    strategy:
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - uses: org/apply-action@v1
        id: unix
        with:
          config: job.yml
          osfamily: unix
          executable: cksum
      - uses: org/apply-action@v1
        id: windows
        with:
          config: job.yml
          osfamily: windows
          executable: certutil
          args: -hashfile {srcfile} SHA256
      # Through a variable, so that a file's name cannot become part of the script.
      - shell: bash
        env:
          CHECKSUMS: ${{ steps.unix.outputs.checksums || steps.windows.outputs.checksums }}
        run: echo "$CHECKSUMS"

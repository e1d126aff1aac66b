name: Build
on: [push, pull_request]
permissions:
  contents: read
jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: org/apply-action@v1
        id: compile
        with:
          config: compile.yml
      - uses: org/apply-action@v1
        id: link
        with:
          config: link.yml
          filelists: ${{ steps.compile.outputs.targets }}
      - run: build/hello

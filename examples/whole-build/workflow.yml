name: Build
on: [push, pull_request]
permissions:
  contents: read
jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - run: npm install
      - uses: org/apply-action@v1
        with:
          config: job.yml
      - run: node build/main.js

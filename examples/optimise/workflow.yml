name: Images
on: [push, pull_request]
permissions:
  contents: read
jobs:
  images:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - run: npm install
      - uses: org/apply-action@v1
        with:
          config: job.yml

# yaml-language-server: $schema=../../job.schema.json
executable: node
args: compress.mjs {srcfile} {targetfile}
filesets:
  - dir: src
mapper: '* -> *.gz'
dest: build
jobs: auto
failonerror: true

# yaml-language-server: $schema=../../job.schema.json
strict: true
# Where nothing can be traced, skip by the sources and the script, which the arguments name.
trace: auto
executable: node
args: compress.mjs {srcfile} {targetfile}
filesets:
  - dir: src
mapper: '* -> *.gz'
dest: build
jobs: auto

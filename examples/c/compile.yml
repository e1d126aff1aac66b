executable: cc
args: -O2 -Iinclude -MMD -c {srcfile} -o {targetfile}
filesets: src/**/*.c
mapper: src/*.c -> build/*.o
depfile: src/*.c -> build/*.d
relative: true
jobs: auto
failonerror: true

# What the systems share. Each step adds its own program.
filesets: src/**/*.js
relative: true
incremental: true
outputproperty: checksums
append: true
failonerror: true

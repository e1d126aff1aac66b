# Optimises the sources in place with OptiPNG.
executable: optipng
args:
  - -quiet
  - '{srcfile.fromdir}'
strict: true
in-place: true
jobs: auto

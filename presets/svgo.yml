# Optimises the sources in place with SVGO.
executable: svgo
args:
  # The source comes first, since an added option may take a list.
  - '{srcfile.fromdir}'
  - --quiet
strict: true
in-place: true
# One file to a command: at a damaged image SVGO ends at once, and leaves the files that it was writing empty.
jobs: auto

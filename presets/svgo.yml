# Optimises the sources in place with SVGO.
executable: svgo
args:
  # The sources come first, since an added option may take a list.
  - '{srcfile.fromdir}'
  - --quiet
strict: true
in-place: true
parallel: true
skipemptyfilesets: true
independent: true
# At a damaged image SVGO ends at once, and leaves the files that it was writing empty. With this they are put back.
bisect: true

# The preset sets in-place, so each image is optimised once, and restored in every later checkout.
preset: svgo
files: public/**/*.svg

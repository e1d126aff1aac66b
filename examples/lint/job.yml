# ESLint starts once, with the files that have not passed yet.
preset: eslint
files: src/**/*.js
args: --max-warnings 0

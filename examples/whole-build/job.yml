# No input and no output is named: the trace shows both.
run: npm run build

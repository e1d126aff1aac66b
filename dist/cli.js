#!/usr/bin/env node
require('./code-cache.js').startCli(__dirname, require)

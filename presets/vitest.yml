# Runs the sources as tests with Vitest.
executable: vitest
args:
  - run
  # The sources come first, since an added option such as --silent would take one for its value.
  - '{srcfile.fromdir}'
  - --coverage.enabled=false
  - --no-cache
  - --reporter=default
  # Vitest takes its arguments as filters, so that test/a.test.js also runs e2e/test/a.test.js, and has no flag against
  # that. This reporter narrows the run to the files given, and passes a batch that holds only files that the settings
  # exclude. It also turns off the writing of snapshots, which has a flag only from Vitest 4.1 on.
  - >-
    --reporter=data:text/javascript,import fs from 'node:fs';
    const real = file => fs.existsSync(file) && fs.realpathSync.native(file);
    export default class {
    onInit({ config, specifications }) {
    config.snapshotOptions.updateSnapshot = 'none';
    const find = specifications.getRelevantTestSpecifications.bind(specifications);
    specifications.getRelevantTestSpecifications = async files => {
    const given = new Set(files.map(real));
    const found = (await find([])).filter(test => given.has(real(test.moduleId)));
    if (!found.length) config.passWithNoTests = true;
    return found } } }
strict: true
incremental: true
parallel: true
skipemptyfilesets: true
independent: true
crawls: true

// One edit in a new checkout, beside what people would pick instead. Each peer is set up as its own docs advise.
import { execFileSync } from 'node:child_process'
import path from 'node:path'
import { CacheService } from '../__tests__/support/cache-service.js'
import { DIST, inputVariables, NODE } from '../__tests__/support/hosts.js'
import { checkOutLinted, cProject, lintedSources, remove, writeTree } from './trees.js'

const COMPILE = { executable: 'cc', filesets: 'src/*.c', mapper: 'src/*.c -> out/*.o', jobs: 2 }
const WITH_DEPFILE = { ...COMPILE, args: '-O2 -MMD -c {srcfile} -o {targetfile}', depfile: 'src/*.c -> out/*.d' }
const TRACED = { ...COMPILE, args: '-O2 -c {srcfile} -o {targetfile}', strict: true }

/** What a request to a real cache service takes at the least. */
const SERVICE_DELAY_MS = 100

const WIREIT = 'wireit@0.15.0'
/** A checkout gives every file a new time, so ESLint's cache has to go by content. */
const CACHED_ESLINT = 'eslint --cache --cache-strategy content --cache-location'

export const ONE_EDIT_WORKLOADS = {
  'the action, 1 of 300 C files edited': {
    atMost: { 'make -r -j2': 0.08, ccache: 1 },
    // The goals are for our own work. One edit also waits for eight requests in a row.
    plusSeconds: (8 * SERVICE_DELAY_MS) / 1000,
    async contenders({ dir, run, atEnd }) {
      const [workspace, temp] = ['workspace', 'temp'].map(name => path.join(dir, name))
      const checkOut = round => {
        const files = cProject(300)
        remove(dir, 'workspace', 'temp')
        writeTree(workspace, { ...files, 'src/f0.c': `${files['src/f0.c']}\nint edit = ${round};\n` })
        writeTree(temp, { output: '', summary: '' })
      }
      async function action(inputs) {
        const service = await new CacheService().start()
        service.roundTrips.start(SERVICE_DELAY_MS)
        atEnd(() => service.close())
        const env = {
          ...service.v2,
          GITHUB_ACTIONS: 'true',
          GITHUB_WORKSPACE: workspace,
          GITHUB_OUTPUT: path.join(temp, 'output'),
          GITHUB_STEP_SUMMARY: path.join(temp, 'summary'),
          RUNNER_TEMP: temp,
          ...inputVariables(inputs),
        }
        const command = { dir: workspace, line: `'${NODE}' '${DIST}/action.js'`, env }
        checkOut(-1)
        await run({ ...command, expects: /300 ran,/ })
        return round => (checkOut(round), { ...command, expects: / 1 ran, 299 restored/ })
      }
      // Its cache is on the disk already, where ours has to be fetched and saved.
      const ccache = {
        dir: workspace,
        line: 'make -r -j2 LAUNCHER=ccache',
        env: { CCACHE_DIR: path.join(dir, 'ccache') },
      }
      checkOut(-1)
      await run(ccache)
      return {
        'ours, with a depfile': await action(WITH_DEPFILE),
        'ours, traced': await action(TRACED),
        ccache: round => (checkOut(round), ccache),
        'make -r -j2': round => (checkOut(round), { dir: workspace, line: 'make -r -j2' }),
      }
    },
  },

  'lint, 1 of 1,000 files edited': {
    async contenders({ dir }) {
      const tools = path.join(dir, '..', 'tools')
      writeTree(tools, { 'package.json': '{}' })
      execFileSync('npm', ['install', '--silent', '--no-audit', '--no-update-notifier', WIREIT], { cwd: tools })
      checkOutLinted(dir)
      const lint = {
        command: `${CACHED_ESLINT} .wireit-eslint src`,
        files: ['src/**/*.js', 'eslint.config.js'],
        output: [],
      }
      const manifest = { type: 'module', scripts: { lint: 'wireit' }, wireit: { lint } }
      writeTree(dir, { 'package.json': JSON.stringify(manifest) })
      const PATH = [`${dir}/node_modules/.bin`, `${tools}/node_modules/.bin`, path.dirname(NODE), '/usr/bin:/bin'].join(
        ':',
      )
      const env = { PATH, npm_config_update_notifier: 'false' }
      // Every source gets a new time. The packages and each tool's cache stay, and the round that is not counted fills those.
      const afterEdit = (line, expects) => round => {
        writeTree(dir, { ...lintedSources(), 'src/d0/f0.js': `export const edit = ${round}\n` })
        return { dir, env, line, expects: round ? expects : undefined }
      }
      const job = `--strict --incremental --parallel --independent --filesets 'src/**/*.js' -- eslint`
      return {
        ours: afterEdit(`'${NODE}' '${DIST}/cli.js' ${job}`, / 1 ran, 0 restored, 999 up to date/),
        // A run without --cache would delete a cache under its usual name.
        'eslint --cache': afterEdit(`${CACHED_ESLINT} .own-eslint src`),
        wireit: afterEdit('npm run lint'),
        eslint: afterEdit('eslint src'),
      }
    },
  },
}

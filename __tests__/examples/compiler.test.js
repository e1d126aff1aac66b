import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { describe, expect } from 'vitest'
import { apply } from '../support/library.js'
import { it, numbered } from '../support/repository.js'
import { snapshot } from '../support/workspace.js'

describe.concurrent('with the real cc', () => {
  it('one job file gives the same result through the action, the command and the library', async ({ checkout }) => {
    const files = {
      'job.yml':
        'executable: cc\nargs: -c {srcfile} -o {targetfile}\nfilesets: {dir: src}\nmapper: *.c -> *.o\ndest: build\n',
      'src/a.c': 'int a = 1;',
      'src/deep/b.c': 'int b = 2;',
    }
    const hosts = [
      run => run.step({ config: 'job.yml', report: 'report.json' }),
      run => run.command(['job.yml', '--report', 'report.json']),
      run => apply({ basedir: run.dir, config: 'job.yml', report: 'report.json' }),
    ]
    const built = []
    for (const start of hosts) {
      const run = checkout(files)
      const statuses = () =>
        start(run).then(() => JSON.parse(run.read('report.json')).files.map(({ status }) => status))
      expect([await statuses(), await statuses()]).toEqual([
        ['passed', 'passed'],
        ['skipped', 'skipped'],
      ])
      run.write('src/a.c', 'int a = 3;')
      expect(await statuses()).toEqual(['passed', 'skipped'])
      built.push(snapshot(run.at('build')))
    }
    expect([...built[0].keys()]).toEqual(['a.o', 'deep/b.o'])
    expect(built).toEqual([built[0], built[0], built[0]])
  })

  it('of 300 files on a new checkout, only those that an edit reaches are compiled', async ({ checkout }) => {
    const names = numbered(299)
    const header = i => `include/part ${i % 30}.h`
    let files = {
      ...Object.fromEntries(names.map((_, i) => [header(i), '#define VALUE 1\n'])),
      ...Object.fromEntries(
        names.map((name, i) => [`src/${name}.c`, `#include "../${header(i)}"\nint ${name}(void) { return VALUE; }\n`]),
      ),
      'src/main.c': `#include <stdio.h>\nint ${names.map(name => `${name}(void)`)};\nint main(void) { printf("%d", ${names.join('() + ')}()); }\n`,
    }
    const compile = {
      executable: 'cc',
      args: '-MMD -MP -c {srcfile} -o {targetfile}',
      filesets: { dir: 'src' },
      mapper: '*.c -> *.o',
      depfile: '*.c -> *.d',
      dest: 'build',
      jobs: 'auto',
      failonerror: true,
    }
    async function build(edits, inputs) {
      const run = checkout((files = { ...files, ...edits }))
      const { outputs } = await run.step({ ...compile, ...inputs })
      execFileSync('cc', ['-o', 'app', ...JSON.parse(outputs.targets)], { cwd: run.dir })
      const ran = JSON.parse(fs.readFileSync(outputs.report)).files.filter(({ status }) => status === 'passed')
      return {
        ran: ran.map(({ source }) => source),
        printed: String(execFileSync(run.at('app'))),
        app: fs.readFileSync(run.at('app')),
      }
    }
    expect((await build()).ran).toHaveLength(300)
    expect(await build()).toMatchObject({ ran: [], printed: '299' })
    expect(await build({ 'src/f00001.c': 'int f00001(void) { return 2; }' })).toMatchObject({
      ran: ['src/f00001.c'],
      printed: '300',
    })
    const warm = await build({ [header(7)]: '#define VALUE 11\n' })
    expect(warm).toMatchObject({
      ran: names.filter((_, i) => i % 30 === 7).map(name => `src/${name}.c`),
      printed: '400',
    })
    const clean = await build({}, { cache: false })
    expect([clean.ran.length, clean.app.equals(warm.app)]).toEqual([300, true])
  })
})

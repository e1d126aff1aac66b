// A check that checked nothing says so, and under `strict` a mistake that leads there fails the job.
import { describe, expect } from 'vitest'
import { applyIn, emptyFiles } from '../support/applying.js'
import { it, numbered } from '../support/repository.js'

const TREE = emptyFiles(['.git/HEAD', 'web/src/a.js', 'web/src/b.js', 'web/notes.md', 'notes.md'])
const STRICT = { strict: true, trace: false }
const only = pattern => [expect.stringMatching(pattern)]

describe.concurrent('patterns that select nothing', () => {
  it.for([
    { filesets: 'scr/**/*.js' },
    { dirsets: 'scr/*' },
    { files: 'scr/**/*.{js,ts}' },
    { filesets: { dir: 'scr', erroronmissingdir: false } },
    { resources: { union: [{ fileset: { dir: '.', includes: 'scr/*' } }] } },
    { filesets: 'scr/*', filelists: '[]', parallel: true },
  ])('get a warning, and fail a strict job: %j', async (job, { checkout }) => {
    const run = checkout(TREE)
    expect(await applyIn(run, job)).toMatchObject({ ok: true, warnings: only(/^nothing matches .*scr/) })
    expect((await applyIn(run, { ...job, ...STRICT })).refusal).toMatch(/nothing matches .*scr.*With strict/)
  })

  it('are in the summary too', async ({ checkout }) => {
    const step = await checkout(TREE).step({ executable: 'true', filesets: 'scr/*.js' })
    for (const text of [step.said('warning'), step.summary]) expect(text).toContain('nothing matches "scr/*.js"')
    expect(step.summary).toContain('passed, with no sources')
  })

  it('get only a warning in one set of several', async ({ checkout }) => {
    const filesets = [{ dir: 'web/src' }, { dir: 'web', includes: '*.css' }, { dir: 'no', erroronmissingdir: false }]
    const warnings = only(/^nothing matches "\*\.css" in \S+web, less/)
    expect(await applyIn(checkout(TREE), { filesets, ...STRICT })).toMatchObject({ ok: true, ran: 2, warnings })
  })

  it('are not an empty shard', async ({ checkout }) => {
    const run = checkout(TREE)
    const job = { filesets: 'notes.md', ...STRICT }
    const shards = [await applyIn(run, { ...job, shard: '1/2' }), await applyIn(run, { ...job, shard: '2/2' })]
    expect(shards.map(({ ok, total, warnings }) => [ok, total, warnings]).sort()).toEqual([
      [true, 0, []],
      [true, 1, []],
    ])
  })

  it.for(['modified', { depend: { targetdir: 'web/src' } }])(
    'are not what %j leaves out',
    async (selector, { checkout }) => {
      const run = checkout(TREE)
      const job = { filesets: { dir: 'web/src', selectors: [selector] }, ...STRICT }
      await applyIn(run, job)
      expect(await applyIn(run, job)).toMatchObject({ ok: true, total: 0, warnings: [] })
    },
  )

  it('are not what other selectors leave out, though that gets a warning', async ({ checkout }) => {
    const job = { filesets: { dir: 'web', selectors: [{ contains: 'TODO' }] }, ...STRICT }
    expect(await applyIn(checkout(TREE), job)).toMatchObject({ ok: true, warnings: only(/^no source is left/) })
  })
})

describe.concurrent('a list of names', () => {
  it('that is empty passes a strict job in silence', async ({ checkout }) => {
    expect(await applyIn(checkout(TREE), { filelists: '[]', ...STRICT })).toMatchObject({ ok: true, warnings: [] })
  })

  it.for([
    ['web/src/a.js\nweb/src/b.js', /^no listed name exists.*web\/web\/src\/a\.js.*root, 2 names fit.*dir: \.\./],
    ['gone.js', /^no listed name exists: "gone\.js".*web\/gone\.js.*do not fit from the repository's root/],
    ['notes.md caf\uFFFD.md', /not UTF-8.*"caf\uFFFD\.md"/],
    ['notes.md web/src/a.js', /^1 of 2 listed names do not exist.*1 name fits/],
  ])('says where it looked for %j, and passes', async ([filelists, warning], { checkout }) => {
    const run = checkout(TREE)
    const result = await applyIn({ dir: run.at('web') }, { filelists, ...STRICT })
    expect(result).toMatchObject({ ok: true, warnings: only(warning) })
  })

  it('works with the advice for names from the root', async ({ checkout }) => {
    const filelists = { dir: '..', files: ['web/src/a.js'] }
    expect((await applyIn({ dir: checkout(TREE).at('web') }, { filelists })).sources).toEqual(['src/a.js'])
  })

  it('is counted in the closing line, as far as it is missing or has no target', async ({ checkout }) => {
    const job = { executable: 'cp', mapper: '*.js -> *.o', args: '{srcfile} {targetfile}' }
    const filelists = 'web/src/a.js gone.js lost.js notes.md'
    const { stderr } = await checkout(TREE).command({ ...job, filelists })
    expect(stderr).toMatch(/^1 source: 1 ran, .*; 2 listed names missing, 1 left out by the mapper \(/m)
    expect(stderr).not.toContain('warning')
  })
})

describe.concurrent('a mapper that matches nothing', () => {
  const mapper = '*.ts -> *.o'

  it('gets a warning, and fails a strict job', async ({ checkout }) => {
    const run = checkout(TREE)
    const job = { filesets: 'web/**', mapper }
    expect(await applyIn(run, job)).toMatchObject({ ok: true, unmapped: 3, warnings: only(/mapper matches none/) })
    expect((await applyIn(run, { ...job, ...STRICT })).refusal).toMatch(/mapper matches none.*With strict/)
  })

  it('does not fail a list of names', async ({ checkout }) => {
    const result = await applyIn(checkout(TREE), { filelists: 'notes.md', mapper, ...STRICT })
    expect(result).toMatchObject({ ok: true, warnings: only(/mapper matches none/) })
  })
})

describe.concurrent('a list as another action gives it', () => {
  const NAMES = ['a b.js', 'app/(x)/é.js', 'c.js']
  it.for([
    String.raw`[\"a b.js\",\"app/(x)/é.js\",\"c.js\"]`,
    String.raw`[\"a b.js\", \"app/\(x\)/\é.js\", \"c.js\"]`,
    JSON.stringify(JSON.stringify(NAMES)),
    JSON.stringify(JSON.stringify(NAMES, undefined, 2)),
    'a b.js,app/(x)/é.js,c.js',
    'a b.js, app/(x)/é.js, deleted c.js, c.js',
    '"a b.js",app/(x)/é.js,c.js',
    "'a b.js' 'app/(x)/é.js' c.js",
    String.raw`a\ b.js app/\(x\)/é.js c.js`,
    'a b.js\napp/\\(x\\)/\\é.js\nc.js',
  ])('is read from %s', async (filelists, { checkout }) => {
    const { sources, missing } = await applyIn(checkout(emptyFiles(NAMES)), { filelists })
    expect([sources, missing]).toEqual([NAMES, filelists.includes('deleted') ? 1 : 0])
  })

  it('is still split at both commas and spaces where that names more files', async ({ checkout }) => {
    const { sources } = await applyIn(checkout(emptyFiles(['a', 'b', 'c'])), { filelists: 'x y z a b,c' })
    expect(sources).toEqual(['a', 'b', 'c'])
  })

  it('is refused if it is escaped JSON that is cut short', async ({ checkout }) => {
    const { refusal } = await applyIn(checkout({}), { filelists: String.raw`[\"a.js\",\"b` })
    expect(refusal).toMatch(/^filelists: .*escaped quotes/)
  })
})

describe.concurrent('braces', () => {
  const FILES = emptyFiles(['lib/c.ts', 'src/a.js', 'src/b.ts', 'src/d.css', 'x/{a,b}', 'x/a', '!y', 'z\\w'])
  it.for([
    ['src/*.{js,ts}', ['src/a.js', 'src/b.ts']],
    ['{src,lib}/*.{js,ts}', ['lib/c.ts', 'src/a.js', 'src/b.ts']],
    ['[sl]*/*.{js,c{ss,pp}}', ['src/a.js', 'src/d.css']],
    ['src\n!**/*.{js,ts}', ['src/d.css']],
    ['x/{a,b}', ['x/a', 'x/{a,b}']],
    ['x/\\{a,b\\}', ['x/{a,b}']],
    ['{!y,z\\\\w}', ['!y', 'z\\w']],
  ])('in files, %j selects %j', async ([files, sources], { checkout }) => {
    expect(await applyIn(checkout(FILES), { files })).toMatchObject({ sources, warnings: [] })
  })

  it('are refused past their limit', async ({ checkout }) => {
    expect((await applyIn(checkout({}), { files: 'x{a,b}'.repeat(40) })).refusal).toMatch(/more than 1000 patterns/)
  })

  it('in dependencies make a check run again, and a pattern that matches nothing is named', async ({ checkout }) => {
    const run = checkout({ 'a.js': '', 'package.json': '{}', 'conf/lint.yml': 'lax' })
    const job = { filesets: '*.js', incremental: true, dependencies: 'package.json\nconf/lint.{json,yml}\n.lintrc\n!x' }
    expect((await applyIn(run, job)).warnings).toEqual(only(/^in dependencies, no file matches "\.lintrc"\. /))
    expect((await applyIn(run, job)).ran).toBe(0)
    run.write('conf/lint.yml', 'strict')
    expect((await applyIn(run, job)).ran).toBe(1)
  })

  it.for(['src/*.css, src/*.{js,ts}', 'src/*.css\nsrc/*.{js,ts}'])(
    'in a fileset get a warning: %j',
    async (filesets, { checkout }) => {
      expect(await applyIn(checkout(FILES), { filesets })).toMatchObject({ total: 1, warnings: only(/plain text/) })
    },
  )
})

describe.concurrent('many sources under node_modules', () => {
  const FILES = emptyFiles(['a.js', ...numbered(10, 'p/node_modules/x/').map(name => `${name}.js`)])
  it.for(['files', 'filesets'])('get a hint that works, in %s', async (input, { checkout }) => {
    const run = checkout(FILES)
    const selecting = patterns => applyIn(run, { [input]: patterns, parallel: true })
    const [hint] = (await selecting('**/*.js')).warnings
    expect(await selecting(`**/*.js\n${/!\S+/.exec(hint)}`)).toMatchObject({ sources: ['a.js'], warnings: [] })
    expect(await selecting('p/node_modules/**/*.js')).toMatchObject({ total: 10, warnings: [] })
  })
})

describe.concurrent('a folder whose name fits a pattern for files', () => {
  const FILES = emptyFiles(['a.js', 'lib/chart.js/LICENSE', 'lib/chart.js/index.js', 'lib/pure.js/index.js'])
  const selecting = (checkout, files) => applyIn(checkout(FILES), { files, parallel: true })

  it.for(['**/*.js', '**/*.{js,ts}', '**/*.[jt]s'])(
    'is taken whole by %s, with a warning',
    async (files, { checkout }) => {
      const warnings = only(/the folder "lib\/chart\.js", and so selects every file/)
      expect(await selecting(checkout, files)).toMatchObject({ total: 4, warnings })
    },
  )

  it('gets two remedies that work', async ({ checkout }) => {
    const [hint] = (await selecting(checkout, '**/*.js')).warnings
    const [, leaving, taking] = /such as "(.+?)".* add "(.+?)"/.exec(hint)
    expect(await selecting(checkout, `**/*.js\n${leaving}`)).toMatchObject({ total: 2, warnings: [] })
    expect(await selecting(checkout, `**/*.js\n${taking}`)).toMatchObject({ total: 4, warnings: [] })
  })

  it.for(['lib/*', 'lib/chart.js', 'lib/*.js/', 'lib/*.js/**', '**/*.js\n**/LICENSE', '**/*.js\n!**/LICENSE'])(
    'gets no warning from %j, which says what it means',
    async (files, { checkout }) => expect(await selecting(checkout, files)).toMatchObject({ ok: true, warnings: [] }),
  )
})

// What a trace tells beyond which paths were used: what stood there, where it came from, how often, and by whom.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { expect, it } from 'vitest'
import { onEachBuild } from './builds.js'

const FILES = { a: 'a', c: 'c', 'd/b': 'b', 'to-a': { link: 'a' }, 'to-d': { link: 'd' }, dangling: { link: 'n' } }
const ABSENT = { kind: 'absent' }
const holding = content => ({ kind: 'file', digest: createHash('sha256').update(content).digest('hex'), mode: 0o644 })

/** One field of each path below the folder that has it. */
function fieldOf({ dir }, { paths, gaps }, field) {
  expect(gaps).toEqual([])
  const short = value => (typeof value === 'string' ? value.replace(`${dir}/`, '') : value)
  const below = [...paths].filter(([file, use]) => file.startsWith(`${dir}/`) && use[field])
  return Object.fromEntries(below.map(([file, use]) => [short(file), short(use[field])]))
}

onEachBuild(({ placeWith }) => {
  async function shellGives(script, field) {
    const place = await placeWith(FILES)
    return fieldOf(place, await place.shell(script), field)
  }

  it.for([
    ['twice', 'read x < to-d/b; read x < to-d/b', { 'to-d/b': 2 }],
    ['after it has come to be', '(< e/b); mv d e; read x < e/b', { 'e/b': 1 }],
    ['after it has gone', 'read x < d/b; mv d e; (< d/b)', { 'd/b': 1 }],
    [
      'after it has come to lead to a file of its own',
      'read x < to-d/b; mv d e; mkdir f; ln -s ../n f/b; mv f d; echo > n; read x < to-d/b',
      { 'to-d/b': 1 },
    ],
  ])('counts the opens of a name that is opened again %s', async ([, script, opens]) => {
    expect(await shellGives(script, 'opens')).toEqual(opens)
  })

  it.for([
    ['echo > a; echo more >> a', { a: holding('a') }],
    ['echo > n; echo >> m', { n: ABSENT, m: ABSENT }],
    ['chmod +x a; truncate -s 0 c', { a: holding('a'), c: holding('c') }],
    [
      'rm -r a d to-a',
      { a: holding('a'), 'd/b': holding('b'), d: { kind: 'folder' }, 'to-a': { kind: 'link', target: 'a' } },
    ],
    ['mv a c', { a: holding('a'), c: holding('c') }],
    ['mkdir t; echo > t/x; mv t n', { t: ABSENT, 't/x': ABSENT, n: ABSENT, 'n/x': ABSENT }],
    ['echo > to-a', { 'to-a': { kind: 'link', target: 'a' }, a: holding('a') }],
    ['echo > dangling', { dangling: { kind: 'link', target: 'n' }, n: ABSENT }],
    ['echo > to-d/b; rm d/b', { 'to-d/b': holding('b'), 'd/b': holding('b') }],
    ['rmdir d; cat a', {}],
  ])('knows what stood before "%s"', async ([script, before]) => {
    expect(await shellGives(script, 'before')).toEqual(before)
  })

  it('takes what stood just before the change, not before an earlier try that failed', async () => {
    const place = await placeWith(FILES)
    const onStart = child =>
      child.stdout.once('data', () => (fs.writeFileSync(`${place.dir}/a`, 'saved'), child.stdin.end('\n')))
    const trace = await place.shell('rmdir a; echo; read line; rm a', { onStart, stdio: 'pipe' })
    expect(fieldOf(place, trace, 'before')).toEqual({ a: holding('saved') })
  })

  it('digests files of every length around a block and a piece, and none that is too large', async () => {
    const lengths = [0, 1, 55, 56, 63, 64, 65, 119, 120, 65_527, 65_535, 65_536, 65_537, 200_000]
    const contents = lengths.map(length => Buffer.alloc(length, `${length}é`))
    const place = await placeWith({ ...contents, large: '' })
    fs.truncateSync(`${place.dir}/large`, 64 * 2 ** 20 + 1)
    const large = { kind: 'file', digest: undefined, mode: 0o644 }
    expect(fieldOf(place, await place.shell('rm *'), 'before')).toEqual({ ...contents.map(holding), large })
  })

  it('knows what stood there when many threads write one file at once', async () => {
    const names = Array.from({ length: 100 }, (_, index) => String(index))
    const place = await placeWith(Object.fromEntries(names.map(name => [name, name])))
    const thread = `pthread_barrier_t line; void *empty(void *_) {
      char name[9];
      for (int i = 0; i < 100; i++) sprintf(name, "%d", i), pthread_barrier_wait(&line), close(creat(name, 0));
    }`
    const body = `pthread_t t; pthread_barrier_init(&line, 0, 4);
      for (int i = 0; i < 3; i++) pthread_create(&t, 0, empty, 0);
      empty(0); pthread_exit(0);`
    expect(fieldOf(place, await place.c(body, thread), 'before')).toEqual({ ...names.map(holding) })
  })

  it.for([
    ['mv a t; mv t n', { n: 'a' }],
    ['ln a t; mv t n; echo >> n', { n: 'a' }],
    ['mv a t; mv t a', { a: 'a' }],
    ['mv a t; mv c a; mv t c', { a: 'c', c: 'a' }],
    ['mv d e; mv e/b n', { e: 'd', n: 'd/b' }],
    ['mv d e; echo >> e/b; echo >> e/own', { e: 'd', 'e/b': 'd/b' }],
    ['mkdir t; mv a t; mv t n', { 'n/a': 'a' }],
    ['mv to-d/b n', { n: 'd/b' }],
    ['echo > t; mv t n; echo >> u; mv u m; cp a v; mv v c', {}],
    ['echo > d/t; mv to-d/t n', {}],
    ['mv a n; echo > n; mv c m; rm m', {}],
  ])('knows what was moved by "%s"', async ([script, moved]) => {
    expect(await shellGives(script, 'movedFrom')).toEqual(moved)
  })

  it.for([
    ['cat a a c; cat a; ls -l a d', { a: 3, c: 1 }],
    ['cat a a; echo > a; cat a a', { a: 2 }],
    ['cat to-a to-a; echo > a; cat to-a', { 'to-a': 2 }],
    ['echo >> a; mv c n; : <> d/b', { 'd/b': 1 }],
  ])('counts the opens of "%s"', async ([script, opens]) => {
    expect(await shellGives(script, 'opens')).toEqual(opens)
  })

  it('counts every open of many threads and processes, under a rain of signals', async () => {
    const place = await placeWith(FILES)
    const thread = `_Atomic int handled;
      void handle(int _) { int was = errno; close(open("c", O_RDONLY)); handled++; errno = was; }
      void *busy(void *_) { for (int i = 0; i < 2000; i++) close(open("a", O_RDONLY)); }`
    const body = `pthread_t threads[3]; int child = fork();
      signal(SIGALRM, handle); ualarm(500, 500);
      for (int i = 0; i < 3; i++) pthread_create(threads + i, 0, busy, 0);
      for (int i = 0; i < 3; i++) pthread_join(threads[i], 0);
      signal(SIGALRM, SIG_IGN); printf("%d\\n", handled); if (child) wait(0);`
    const trace = await place.c(body, thread)
    const [first, second] = (await trace.stdout).split('\n').map(Number)
    expect(fieldOf(place, trace, 'opens')).toEqual({ a: 12_000, c: first + second })
  })

  it('tells a name that is absent from a link that may lead nowhere', async () => {
    const script = 'cat x dangling; readlink y; [ -h z ]; unlink u; [ -h a/below ]; :'
    expect(await shellGives(script, 'missedEntry')).toEqual({ y: true, z: true, u: true, 'a/below': true })
  })

  it('gives the kind of each entry in a listing', async () => {
    const place = await placeWith(FILES)
    const { paths } = await place.shell('mkfifo pipe; echo *')
    const kinds = { a: 'file', c: 'file', d: 'folder', 'to-a': 'link', 'to-d': 'link', dangling: 'link', pipe: 'other' }
    expect(Object.fromEntries(paths.get(place.dir).listing.names)).toEqual(kinds)
  })

  it('tells which program started which, with what arguments, and what each used', async () => {
    const place = await placeWith({ ...FILES, script: '#!/bin/sh -e\nread x < c || exec /bin/cat a c' })
    const script = `(read x < a); ./script '' 'é b'; /bin/cat d/b`
    const trace = await place.shell(`${script}; :`)
    expect(trace.processes).toEqual([
      { parent: undefined, program: '/bin/sh', args: ['-c', `${script}; :`] },
      { parent: 0, program: `${place.dir}/script`, args: ['', 'é b'] },
      { parent: 1, program: '/bin/cat', args: ['a', 'c'] },
      { parent: 0, program: '/bin/cat', args: ['d/b'] },
    ])
    expect(fieldOf(place, trace, 'usedBy')).toEqual({ a: [0, 2], script: [1], c: [1, 2], 'd/b': [3] })
  })

  it('names the file of a program that starts itself again', async () => {
    const place = await placeWith()
    const { processes } = await place.c('if (count == 1) execl("/proc/self/exe", "again", "x", NULL);')
    expect(processes[1]).toEqual({ parent: 0, program: `${place.root}/program`, args: ['x'] })
  })

  it("finds the file behind a link of the user's own into /proc, and gives up on a look that goes through one", async () => {
    const place = await placeWith({ ...FILES, here: { link: '/proc/self/cwd' } })
    expect((await place.shell('cat here/a')).uses).toEqual({ 'here/a': 'found read', a: 'found read' })
    expect((await place.shell('[ -e here/n ]')).gaps).toEqual([
      { kind: 'unreadable', detail: expect.stringContaining('/here leads through') },
    ])
  })

  it('keeps the bytes of a name that is not UTF-8', async () => {
    const place = await placeWith()
    const { uses, gaps } = await place.c('access("a\\xff", 0); access("a\\xfe", 0);')
    expect([uses, gaps]).toEqual([{ 'a\udcff': 'missed', 'a\udcfe': 'missed' }, []])
  })
})

// The preloaded library spares a program its stops, and the program cannot tell.
import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { needs } from '../support/needs.js'
import { seeded } from '../support/properties.js'
import { bareEnvironment } from '../support/workspace.js'
import { onEachBuild } from './builds.js'
import { compile, placeForTest, programWith } from './watching.js'

const FILES = {
  a: 'a',
  'd/b': 'b',
  'to-a': { link: 'a' },
  'to-d': { link: 'd' },
  dangling: { link: 'd/none' },
  loop: { link: 'loop' },
}

/** Prints whether the library is in the program, and reads a file. */
const TELLS = programWith(`char line[999]; int loaded = 0;
  for (FILE *maps = fopen("/proc/self/maps", "r"); fgets(line, sizeof line, maps);) loaded |= !!strstr(line, "apply-preload");
  printf("%d", loaded); return open("a", O_RDONLY) < 0;`)

async function expectTraced(running, loaded) {
  const { code, stdout, stderr, uses, gaps } = await running
  expect([code, await stdout, await stderr, uses.a, gaps]).toEqual([0, loaded ? '1' : '0', '', 'found read', []])
}

/** Runs a program traced and untraced, and expects it to print the same. Returns that. */
async function expectSameOutput(place, program, args = [], env = {}) {
  const options = {
    cwd: place.dir,
    env: { ...bareEnvironment(), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
  }
  const plain = spawnSync(program, args, options)
  const { code, stdout, stderr } = await place.runWith({ env }, program, ...args)
  expect([code, await stdout, await stderr]).toEqual([0, plain.stdout, plain.stderr])
  return plain.stdout
}

function defineSuite({ placeWith }) {
  const built = (place, source, ...flags) => compile(source, `${place.root}/program`, '-w', ...flags)

  it.for([
    'close(open("a", O_RDONLY))',
    'close(openat(folder, "b", O_RDONLY))',
    'stat("none", &status)',
    'lstat("to-a", &status)',
    'fstat(folder, &status)',
    'access("a", R_OK)',
    'readlink("to-a", text, 99)',
    'realpath("to-d/b", text)',
    'syscall(SYS_statx, AT_FDCWD, "a", 0, 0, text)',
  ])('takes %s without a stop', async call => {
    const body = `struct stat status; char text[4096]; struct rusage usage; int folder = open("d", O_DIRECTORY);
      for (int i = 0; i < 2000; i++) ${call};
      getrusage(RUSAGE_SELF, &usage); printf("%ld", usage.ru_nvcsw);`
    const { stdout } = await (await placeWith(FILES)).c(body)
    // A process gives up the processor at each stop.
    expect(Number(await stdout)).toBeLessThan(500)
  })

  it('is in no variable, descriptor or signal, also for a library that starts early, and is no input', async () => {
    const place = await placeWith(FILES)
    const early =
      '#include <stdio.h>\n__attribute__((constructor)) void f(int n, char **w, char **v) { while (*v) puts(*v++); }'
    compile(early, `${place.root}/libearly.so`, '-shared', '-fPIC')
    const body = `printf("%d %d\\n", errno, !dlerror());
      while (*variables) puts(*variables++);
      for (long *entry = (long *)variables + 1; *entry; entry += 2) if (*entry == AT_PAGESZ) printf("page %ld\\n", entry[1]);
      for (int fd = 0; fd < 300; fd++) if (fcntl(fd, F_GETFD) >= 0) printf("fd %d\\n", fd);
      fflush(stdout);
      return system("cat /proc/$PPID/environ /proc/$PPID/cmdline; grep -E 'Sig(Blk|Ign)' /proc/self/status; env -i env");`
    const program = built(place, programWith(body), '-xnone', '-Wl,--no-as-needed', `${place.root}/libearly.so`)
    expect(await expectSameOutput(place, program, ['a word'])).toContain('page ')
    const { paths } = await place.run(built(place, TELLS))
    expect([...paths.keys()].filter(file => /memfd|preload\.so|\/fd\//.test(file))).toEqual([])
  })

  it('gives the results and errors of the C library, for bad arguments too', async () => {
    const place = await placeWith(FILES)
    const calls = [
      'open(name, O_RDONLY)',
      'open(name, O_NOFOLLOW)',
      'open(name, O_DIRECTORY)',
      'openat(99, name, O_RDONLY)',
      'stat(name, &status)',
      'stat(name, NULL)',
      'lstat(name, &status)',
      'fstat(AT_FDCWD, &status)',
      'fstatat(AT_FDCWD, name, &status, 1)',
      'access(name, X_OK)',
      'access(name, 99)',
      'faccessat(AT_FDCWD, name, F_OK, AT_SYMLINK_NOFOLLOW)',
      'faccessat(AT_FDCWD, name, F_OK, 1)',
      'readlink(name, text, 1)',
      'readlink(name, text, 0)',
      'statx(AT_FDCWD, name, 0, 0, (void *)text)',
      'syscall(SYS_getpid, name) == getpid()',
    ]
    const body = `struct stat status; char text[4096], long_name[9000] = ""; memset(long_name, 'x', 8999);
      char *names[] = {"a", "a/", "d", "to-a", "dangling", "loop", "none", "", long_name, NULL, (char *)8};
      for (int i = 0; i < 11; i++) { char *volatile name = names[i]; long result;
        ${calls.map(call => `errno = 77; result = ${call}; printf("%d ${call}: %ld %d\\n", i, result, errno);`).join('\n')} }`
    expect(await expectSameOutput(place, built(place, programWith(body)))).toContain('10 stat(name, &status): -1 14')
  })

  it('resolves any path as the C library does, by the same questions', async () => {
    const place = await placeWith({ ...FILES, 'd/up': { link: '..' }, 'd/root': { link: '/' }, slash: { link: 'a/' } })
    const body = `for (char text[4096]; *++words; *text = 0) {
      char *found = realpath(*words, text); int error = found ? 0 : errno;
      printf("%s: %d %s %s\\n", *words, error, found || error == ENOENT ? text : "", canonicalize_file_name(*words) ?: "-"); }`
    const program = built(place, programWith(body))
    const step = fc.constantFrom(
      'a',
      'b',
      'd',
      'd',
      'to-a',
      'to-d',
      'up',
      'up',
      'root',
      'slash',
      'dangling',
      'loop',
      'none',
      '.',
      '..',
      '',
    )
    const names = fc.sample(
      fc.array(step, { minLength: 1, maxLength: 5 }).map(steps => steps.join('/')),
      seeded(1500),
    )
    const args = [...names, 'd/up/'.repeat(30), 'd/up/'.repeat(50), './'.repeat(900), 'x'.repeat(2000)].map(
      name => name || '.',
    )
    expect(await expectSameOutput(place, program, args)).toContain(`: 0 ${place.dir}/d/b`)
    const [ours, theirs] = [
      await place.run(program, ...args),
      await place.runWith({ env: { LD_PRELOAD: '' } }, program, ...args),
    ]
    expect(ours.paths).toEqual(theirs.paths)
  })

  it('tells of a name that is too long for a note', async () => {
    const name = `${'x'.repeat(200)}/`.repeat(3) + 'a'
    const { uses } = await (
      await placeWith({ [name]: '' })
    ).shell(`cat ${name}; cd -P ${name.slice(0, -1)}; [ -e none ]`)
    expect([uses[name], uses[name.replace(/a$/, 'none')]]).toEqual(['found read', 'missed'])
  })

  it('lets a thread be cancelled, and a signal break in, while it waits in an open', async () => {
    const place = await placeWith()
    execFileSync('mkfifo', [`${place.dir}/pipe`])
    const before = 'void *wait_there(void *_) { open("pipe", O_RDONLY); } void handle(int _) {}'
    const body = `pthread_t thread; void *result; pthread_create(&thread, 0, wait_there, 0); usleep(50000);
      alarm(20); pthread_cancel(thread); pthread_join(thread, &result);
      sigaction(SIGALRM, &(struct sigaction){.sa_handler = handle}, 0); ualarm(20000, 20000);
      return result != PTHREAD_CANCELED || open("pipe", O_RDONLY) != -1 || errno != EINTR;`
    expect((await place.c(body, before)).code).toBe(0)
  })

  it('leaves its calls to a library of the program that wraps them', async () => {
    const place = await placeWith(FILES)
    compile('int access(const char *name, int mode) { return 7; }', `${place.root}/libmock.so`, '-shared', '-fPIC')
    const program = built(place, programWith('printf("%d", access("a", 0));'), '-xnone', `${place.root}/libmock.so`)
    expect(await expectSameOutput(place, program)).toBe('7')
  })

  it.for([
    ['a plain program', true, []],
    ['a program with a fixed address', true, ['-no-pie']],
    ['a static program', false, ['-static']],
    ['a program with a sanitizer', false, ['-fsanitize=address']],
    ['a program with a sanitizer linked in', true, ['-fsanitize=address', '-static-libasan']],
    ["a program with the user's own LD_PRELOAD", false, [], { LD_PRELOAD: 'libm.so.6' }],
  ])('traces %s, with no message', async ([, loaded, flags, env]) => {
    const place = await placeWith(FILES)
    const options = { env: { ASAN_OPTIONS: 'detect_leaks=0', ...env } }
    await expectTraced(place.runWith(options, built(place, TELLS, ...flags)), loaded)
  })

  it('is in a program with no variables, and in one with very many arguments', async () => {
    const place = await placeWith(FILES)
    const program = built(place, TELLS)
    await expectTraced(place.shell(`env -i ${program}`), true)
    await expectTraced(place.run(program, ...Array.from({ length: 5000 }, () => 'x')), true)
  })

  it('is not listed by ldd', async () => {
    const { stdout } = await (await placeWith()).shell('ldd /bin/sh')
    expect((await stdout).match(/libc\.so|\/proc\//g)).toEqual(['libc.so', 'libc.so'])
  })

  it('makes no call that a sandbox of the program forbids', async () => {
    const before = '#include <linux/filter.h>\n#include <linux/seccomp.h>'
    const body = `struct sock_filter steps[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 0), BPF_JUMP(BPF_JMP | BPF_JEQ, SYS_getcwd, 0, 1),
        BPF_STMT(BPF_RET, SECCOMP_RET_KILL_PROCESS), BPF_STMT(BPF_RET, SECCOMP_RET_ALLOW)};
      return prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){4, steps}) || open("a", O_RDONLY) < 0;`
    expect(await (await placeWith(FILES)).c(body, before)).toMatchObject({ code: 0, uses: { a: 'found read' } })
  })

  it.runIf(process.getuid?.() === 0).for([
    ['another user', 'setuid(65534)'],
    ['fewer capabilities', 'prctl(PR_CAPBSET_DROP, 19) || prctl(PR_CAPBSET_DROP, 0)'],
  ])('stays out of a program that runs with %s', async ([, dropping]) => {
    const place = await placeWith(FILES)
    fs.chmodSync(place.root, 0o755)
    const tells = compile(TELLS, `${place.root}/tells`)
    await expectTraced(place.c(`return ${dropping} || execl("${tells}", "tells", NULL);`), false)
  })
}

onEachBuild(defineSuite, ({ hasLibrary }) => hasLibrary)

needs('tracer', 'musl-gcc')('a program that is linked with musl', () => {
  it.for([
    ['dynamically', []],
    ['statically', ['-static']],
  ])('%s is traced without the library', async ([, flags]) => {
    const place = await placeForTest(FILES)
    execFileSync('musl-gcc', ['-w', '-xc', '-', '-o', `${place.root}/program`, ...flags], { input: TELLS })
    await expectTraced(place.run(`${place.root}/program`), false)
  })
})

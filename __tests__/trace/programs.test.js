// What the tracer says of real programs.
import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, it, onTestFinished } from 'vitest'
import { until } from '../support/repository.js'
import { onEachBuild } from './builds.js'
import { compile } from './watching.js'

const FILES = { a: 'a', 'd/b': 'b', 'to-a': { link: 'a' }, 'to-d': { link: 'd' }, dangling: { link: 'nothing' } }

onEachBuild(({ placeWith }) => {
  it.for([
    ['a read and a miss', 'cat a none', { a: 'found read', none: 'missed' }],
    ['a file made and then read', 'echo > n; cat n', { n: 'changed' }],
    ['a file read and then written', 'cat a; echo > a', { a: 'found read changed' }],
    ['an append', 'echo >> a', { a: 'found read changed' }],
    ['an append to what was missed', '[ -e n ] || echo >> n', { n: 'missed changed' }],
    ['a new mode, which keeps the content', 'chmod +x a', { a: 'found read changed' }],
    ['a read through a link', 'cat to-a', { 'to-a': 'found read' }],
    ['a write through a link', 'echo > to-a', { 'to-a': 'changed', a: 'changed' }],
    ['a link that leads nowhere', '[ -e dangling ] || [ -h dangling ]', { dangling: 'missed foundEntry' }],
    ['a readlink of a plain file', 'readlink a', { a: 'foundEntry' }],
    ['a folder that is there already', 'mkdir d', { d: 'foundEntry' }],
    ['a file that may not be run', './a', { a: 'found' }],
    ['a file taken for a folder', 'cat a/ a/b', { a: 'found', 'a/b': 'missed' }],
    ['a folder entered by a link', 'cd -P to-d; cat b', { 'to-d': 'found foundEntry', 'd/b': 'found read' }],
    ['a read through a link of its own', 'ln -s to-a l; cat l; rm l', { l: 'wasNew changed', 'to-a': 'found read' }],
    [
      'looks through links of its own',
      'cd d; ln -s ../to-d l; ln -s ../none m; [ -e l/b ]; [ -e m ]; rm l m',
      { d: 'found', 'd/l': 'wasNew changed', 'd/m': 'wasNew changed', 'to-d/b': 'found', none: 'missed' },
    ],
    ['a way back up', 'cat d/../a', { 'd/../a': 'found read' }],
    ['/proc/self/cwd', 'cat /proc/self/cwd/a /proc/self/cwd/none', { a: 'found read', none: 'missed' }],
    ['a link below /proc/self/cwd', 'cat /proc/self/cwd/to-a', { 'to-a': 'found read' }],
    ['/proc/self/root', 'cat /proc/self/root$PWD/a', { a: 'found read' }],
    ['/dev/stdout', 'exec > n; exec 3>> a; exec >&3; echo > /dev/stdout', { n: 'changed', a: 'found read changed' }],
    ['/dev/fd', '[ -e /dev/fd/3/none ] 3< d', { d: 'found read', 'd/none': 'missed' }],
  ])('sees %s', async ([, script, uses]) => {
    const trace = await (await placeWith(FILES)).shell(script)
    expect([trace.uses, trace.gaps]).toEqual([uses, []])
  })

  it.for([
    ['a hard link', 'link("a", "n");', { a: 'foundEntry read', n: 'wasNew changed' }],
    ['a rename', 'rename("a", "n");', { a: 'foundEntry read changed', n: 'changed' }],
    [
      'a read through a link that it moved',
      'rename("to-a", "n"); open("n", 0);',
      { 'to-a': 'foundEntry read changed', n: 'changed', a: 'found read' },
    ],
    [
      'a read through a link in a folder that it moved',
      'mkdir("t", 0700); symlink("../a", "t/l"); rename("t", "n"); open("n/l", 0);',
      { t: 'wasNew changed', 't/l': 'wasNew changed', n: 'changed', 'n/l': 'changed', a: 'found read' },
    ],
    ['a rename of its own file', 'creat("t", 0600); rename("t", "n");', { t: 'changed', n: 'changed' }],
    [
      'a rename of its own folder',
      'mkdir("t", 0700); creat("t/x", 0600); rename("t", "n");',
      { t: 'wasNew changed', 't/x': 'changed', n: 'changed', 'n/x': 'changed' },
    ],
    [
      'an exchange',
      'creat("t", 0600); renameat2(AT_FDCWD, "t", AT_FDCWD, "a", RENAME_EXCHANGE);',
      { t: 'changed', a: 'foundEntry read changed' },
    ],
    [
      'new times of a file as a write that keeps it',
      'utimensat(AT_FDCWD, "a", 0, 0); futimens(open("d/b", O_RDONLY), 0);',
      { a: 'found read changed', 'd/b': 'found read changed' },
    ],
    [
      'new times of anything else as no change',
      'utimensat(AT_FDCWD, "d", 0, 0); lchown("to-a", -1, -1); chown("none", -1, -1);',
      { d: 'found', 'to-a': 'foundEntry', none: 'missed' },
    ],
    ['a mode set by descriptor', 'fchmod(open("a", O_RDONLY), 0700);', { a: 'found read changed' }],
    ['an exclusive open that fails', 'open("a", O_CREAT | O_EXCL, 0600);', { a: 'foundEntry' }],
    ['a read by way of a descriptor', 'dup2(open("a", O_PATH), 9); open("/proc/self/fd/9", 0);', { a: 'found read' }],
    [
      'a file that gets its name last',
      'linkat(open(".", O_TMPFILE | O_WRONLY, 0600), "", AT_FDCWD, "n", AT_EMPTY_PATH) && creat("n", 0600);',
      { n: 'wasNew changed' },
    ],
    [
      'a folder opened by a link',
      'openat(open("to-d", O_DIRECTORY), "b", 0);',
      { 'to-d': 'found foundEntry', 'd/b': 'found read' },
    ],
    [
      'a mode set by the newest call',
      'syscall(452, AT_FDCWD, "a", 0700, 0) && chmod("a", 0700);',
      { a: 'found read changed' },
    ],
    [
      'a look from a folder that is gone',
      'mkdir("t", 0700); chdir("t"); rmdir("../t"); access("../a", 0);',
      { t: 'wasNew changed', 't/../t': 'foundEntry changed', 't/../a': 'found' },
    ],
    ['nothing in a bad address or descriptor', 'access((char *)8, 0); openat(77, "a", 0); unlink((char *)8);', {}],
    [
      'openat2',
      'long how[3] = {O_WRONLY | O_TRUNC}; syscall(SYS_openat2, AT_FDCWD, "a", how, sizeof how);',
      { a: 'changed' },
    ],
  ])('sees %s', async ([, body, uses]) => {
    const trace = await (await placeWith(FILES)).c(body)
    expect([trace.uses, trace.gaps]).toEqual([uses, []])
  })

  it('gives the names of a long listing', async () => {
    const names = Array.from({ length: 3000 }, (_, index) => `é ${index} "}], 1) = 0`)
    const place = await placeWith(Object.fromEntries(names.map(name => [`d/${name}`, ''])))
    const { paths } = await place.shell('echo d/* > /dev/null')
    expect(paths.get(`${place.dir}/d`).listing).toEqual({
      names: new Map(names.map(name => [name, 'file'])),
      whole: true,
    })
  })

  it('counts the interpreters that the kernel loads', async () => {
    const place = await placeWith({ outer: '#! ./inner -x\n', inner: '#!/bin/sh\n' })
    const { uses, paths } = await place.run(`${place.dir}/outer`)
    const loader = /^\s*(\/\S*\/ld-\S+)/m.exec(spawnSync('ldd', ['/bin/sh']).stdout)[1]
    expect(uses).toEqual({ outer: 'found read started', inner: 'found read' })
    expect([paths.get('/bin/sh').read, paths.get(loader).read]).toEqual([true, true])
  })

  it('follows a thread that starts a program', async () => {
    const thread = 'void *start(void *_) { chdir("d"); execl("/bin/cat", "cat", "b", NULL); }'
    const body = 'pthread_t thread; pthread_create(&thread, 0, start, 0); pause();'
    const { uses, gaps } = await (await placeWith(FILES)).c(body, thread)
    expect([uses['d/b'], gaps]).toEqual(['found read', []])
  })

  it('gives each child the folder of its own parent when many fork at once', async () => {
    const folders = ['p', 'q', 'r', 's']
    const place = await placeWith(Object.fromEntries(folders.map(folder => [`${folder}/x`, ''])))
    const body = `for (char *f = "p\\0q\\0r\\0s\\0"; *f; f += 2) if (!fork()) {
      chdir(f);
      for (int i = 0; i < 100; i++) if (!vfork()) access(f, 0), _exit(0);
      _exit(0);
    } while (wait(0) > 0);`
    const { uses, gaps } = await place.c(body)
    expect([Object.keys(uses).sort(), gaps]).toEqual([folders.flatMap(name => [name, `${name}/${name}`]), []])
  })

  it('reads the trace of a program that ends while its threads are busy', async () => {
    const place = await placeWith(FILES)
    const thread = `void *busy(void *_) {
      pthread_t next; access("a", 0); pthread_create(&next, 0, busy, 0); for (int i = 0; i < 9; i++) close(open("a", 0));
    }`
    await place.c('pthread_t t; for (int i = 0; i < 3; i++) pthread_create(&t, 0, busy, 0); usleep(5000);', thread)
    for (let round = 0; round < 30; round++) expect((await place.run(`${place.root}/program`)).gaps).toEqual([])
  })

  it('refuses io_uring', async () => {
    const body = 'char settings[120] = {0}; return syscall(SYS_io_uring_setup, 1, settings) >= 0;'
    expect(await (await placeWith()).c(body)).toMatchObject({ code: 0, gaps: [] })
  })

  it('keeps streams and signals, and leaves no log', async () => {
    const trace = await (await placeWith()).shell('echo out; echo err >&2; kill -USR1 $$')
    expect([await trace.stdout, await trace.stderr, trace.signal, trace.gaps]).toEqual([
      'out\n',
      'err\n',
      'SIGUSR1',
      [],
    ])
    expect(fs.existsSync(trace.logFile)).toBe(false)
  })

  it('hands a script with no #! to the shell, and leaves a missing interpreter to be reported as usual', async () => {
    const place = await placeWith({ plain: 'echo "$1"', broken: '#!/no/such/shell\n' })
    fs.chmodSync(`${place.dir}/plain`, 0o755)
    expect(await (await place.run(`${place.dir}/plain`, 'word')).stdout).toBe('word\n')
    const invocation = { file: `${place.dir}/broken`, args: [], verbatim: false }
    expect(place.tracer.watch(invocation, place.dir).invocation).toEqual(invocation)
  })

  it('leaves a command stopped until it is continued', async () => {
    const stateOf = ({ pid }) => /\) (.)/.exec(fs.readFileSync(`/proc/${pid}/stat`, 'latin1'))[1]
    const place = await placeWith()
    async function onStart(child) {
      await until(() => fs.existsSync(`${place.dir}/stopping`))
      await sleep(200)
      expect([stateOf(child).toLowerCase(), fs.existsSync(`${place.dir}/continued`)]).toEqual(['t', false])
      const waking = setInterval(() => child.kill('SIGCONT'), 20)
      child.on('exit', () => clearInterval(waking))
    }
    const { code, uses } = await place.shell(': > stopping; kill -STOP $$; : > continued', { onStart })
    expect([code, uses.continued]).toEqual([0, 'changed'])
  })

  it('gives a command no child that it did not start', async () => {
    expect((await (await placeWith()).c('return wait(0) != -1 || errno != ECHILD;')).code).toBe(0)
  })

  it('waits for a child that ends soon after the command, and names one that does not', async () => {
    const place = await placeWith(FILES)
    expect(await place.shell('(sleep 0.1; read x < a) &')).toMatchObject({ uses: { a: 'found read' }, gaps: [] })
    const { gaps } = await place.shell('/bin/sleep 60 > /dev/null 2>&1 & echo $! > pid')
    process.kill(Number(fs.readFileSync(`${place.dir}/pid`)))
    expect(gaps).toEqual([{ kind: 'survivor', detail: '/bin/sleep' }])
  })

  it('names the servers of others, and not its own', async () => {
    const place = await placeWith()
    const [port, socket] = [net.createServer(c => c.end()), net.createServer(c => c.end())]
    onTestFinished(() => [port.close(), socket.close()])
    await Promise.all([
      once(port.listen(0, '127.0.0.1'), 'listening'),
      once(socket.listen(`${place.dir}/s`), 'listening'),
    ])
    const { gaps, uses } = await place.node(`
      net.connect(${port.address().port}, '127.0.0.1').resume()
      net.connect('s').resume()
      net.connect('none').on('error', () => {})
      for (const at of [[0, '127.0.0.1'], ['own'], ['\\0${place.root}']]) {
        const server = net.createServer(c => (c.end(), server.close()))
        server.listen(...at, () => net.connect(...(at[0] ? at : [server.address().port, '127.0.0.1'])).resume())
      }`)
    expect(gaps.map(gap => `${gap.kind} ${gap.detail}`).sort()).toEqual([
      `connected ${place.dir}/s`,
      `connected 127.0.0.1:${port.address().port}`,
    ])
    expect(uses.none).toBe('missed')
  })

  it('says what tracing hinders', async () => {
    const place = await placeWith()
    expect((await place.shell(':')).hindered).toBeUndefined()
    expect((await place.c('ptrace(PTRACE_TRACEME, 0, 0, 0);')).hindered).toBe('called ptrace')
    const setId = compile('int main() {}', `${place.root}/set-id`)
    fs.chmodSync(setId, 0o4755)
    expect((await place.shell(setId)).hindered).toBe(`started the set-id program ${setId}`)
  })
})

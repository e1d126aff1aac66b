// A trace is whole, or says that it is not: after a call or a process that cannot be followed, and with a damaged log.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import fc from 'fast-check'
import { beforeAll, expect, it } from 'vitest'
import { Log } from '../../src/trace/linux/log.js'
import { EVENT_KINDS, FLAGS } from '../../src/trace/linux/records.js'
import { PROJECT } from '../support/hosts.js'
import { needs } from '../support/needs.js'
import { seeded } from '../support/properties.js'
import { onEachBuild } from './builds.js'
import { compile, programWith, tracingPlace } from './watching.js'

const unreadable = part => [{ kind: 'unreadable', detail: expect.stringContaining(part) }]

const FILTERS = '#include <linux/filter.h>\n#include <linux/seccomp.h>\n'
/** C that gives one call an answer of its own, for this process and all that it starts. */
const answering = (call, answer, flags = 0) => `struct sock_filter steps[] = {
    BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 0), BPF_JUMP(BPF_JMP | BPF_JEQ, ${call}, 0, 1),
    BPF_STMT(BPF_RET, ${answer}), BPF_STMT(BPF_RET, SECCOMP_RET_ALLOW)};
  prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L);
  if (syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, ${flags}, &(struct sock_fprog){4, steps}) < 0) return 99;`

/** Starts a command through a program that has prepared its surroundings, so that they are the tracer's too. */
async function startedBy(place, preparing, script) {
  const starter = compile(programWith(`${preparing} execv(words[1], words + 1);`, FILTERS), `${place.root}/starter`)
  const { invocation, finish } = place.tracer.watch(
    { file: '/bin/sh', args: ['-c', script], verbatim: false },
    place.dir,
  )
  const { status, stdout, stderr } = spawnSync(starter, [invocation.file, ...invocation.args], {
    cwd: place.dir,
    encoding: 'utf8',
  })
  return { status, stdout, stderr, gaps: (await finish()).gaps }
}

onEachBuild(({ placeWith }) => {
  it.for([
    // The kernel has this call, and refuses it for its bad descriptor.
    ['a call that it does not know', 'syscall(443, -1, 0, 0, 0);', unreadable('which the tracer does not know')],
    ['a call that the kernel does not know either', 'syscall(511); syscall(99999);', []],
    ['a sandbox that is refused', 'chroot("/no/such/folder");', []],
    ['a listener', answering('SYS_getppid', 'SECCOMP_RET_USER_NOTIF', 8), unreadable('seccomp listener')],
    [
      'a child that cannot be traced',
      'if (syscall(SYS_clone, CLONE_UNTRACED | SIGCHLD, 0, 0, 0, 0)) wait(0);',
      unreadable('cannot be traced'),
    ],
    [
      'a path that is too long to check later',
      `char name[200] = ""; memset(name, 'x', 199);
      for (int i = 0; i < 22; i++) mkdir(name, 0700), chdir(name);
      for (int i = 0; i < 22; i++) chdir(".."), rmdir(name);`,
      unreadable('could not read what'),
    ],
  ])('judges %s', async ([, body, gaps]) => {
    expect((await (await placeWith()).c(body, FILTERS)).gaps).toEqual(gaps)
  })

  it.runIf(process.getuid?.() === 0)('cannot follow a new root', async () => {
    const { code, gaps } = await (await placeWith()).c('return chroot(".");')
    expect(gaps).toEqual(code === 0 ? unreadable('called chroot') : [])
  })

  it.runIf(process.arch === 'x64')('does not take a 32-bit call for a 64-bit one', async () => {
    // 20 is getpid there, and the harmless writev here.
    const { signal, gaps } = await (await placeWith()).c('int number = 20; asm volatile("int $0x80" : "+a"(number));')
    expect(gaps).toEqual(signal ? [] : unreadable('32-bit'))
  })

  it('cannot read a process that hides its memory', async () => {
    const place = await placeWith()
    const hider = compile(programWith('prctl(PR_SET_DUMPABLE, 0L); unlink("a");'), `${place.root}/hider`)
    // Without CAP_SYS_PTRACE, root sees no more than others do.
    const { gaps } = await startedBy(place, 'prctl(PR_CAPBSET_DROP, 19L);', hider)
    expect(gaps).toEqual(unreadable('could not read what unlink'))
  })

  it.for([
    ['ptrace', 'SYS_ptrace', 'ptrace was refused'],
    ['a filter', 'SYS_seccomp', 'a seccomp filter was refused'],
  ])('runs the command all the same where %s is refused', async ([, call, detail]) => {
    const ended = await startedBy(await placeWith({ a: 'a' }), answering(call, 'SECCOMP_RET_ERRNO | EPERM'), 'cat a')
    expect(ended).toEqual({ status: 0, stdout: 'a', stderr: '', gaps: unreadable(detail) })
  })

  it('runs the command to its end when the log cannot grow', async () => {
    const limit = 'setrlimit(RLIMIT_FSIZE, &(struct rlimit){2000, 2000});'
    const ended = await startedBy(await placeWith({ a: 'a' }), limit, 'for i in $(seq 3000); do [ -e $i ]; done; cat a')
    expect(ended).toEqual({ status: 0, stdout: 'a', stderr: '', gaps: unreadable('has no end') })
  })

  it('says so when it was killed', async () => {
    const script =
      'while read key id; do [ $key != TracerPid: ] || [ $id = 0 ] || kill -9 $id; done < /proc/self/status'
    expect((await (await placeWith()).shell(script)).gaps).toEqual(unreadable('has no end'))
  })
})

it('has the same events and flags in C and in TypeScript', () => {
  const header = fs.readFileSync(`${PROJECT}/native/log/log.h`, 'utf8')
  const camel = name => name.toLowerCase().replace(/_(.)/g, (_, letter) => letter.toUpperCase())
  const membersOf = name => [
    ...RegExp(`enum ${name} \\{[^}]*`)
      .exec(header)[0]
      .matchAll(/^ {2}([A-Z_]+)(?: = (\d+))?,/gm),
  ]
  expect(membersOf('event_kind').map(([, name]) => camel(name))).toEqual(EVENT_KINDS)
  expect(Object.fromEntries(membersOf('event_flag').map(([, name, bit]) => [camel(name), Number(bit)]))).toEqual(FLAGS)
})

needs('tracer')('a real log', () => {
  let log, whole

  function read(...pieces) {
    const reader = new Log()
    for (const piece of pieces) reader.write(piece)
    return reader.trace()
  }

  beforeAll(async () => {
    const place = await tracingPlace({ a: 'a', 'd/b': 'b' })
    ;({ log } = await place.shell('cat a | (cd d; cat - b > c); ls d; mv d/c e'))
    whole = read(log)
    return place.remove
  })

  const position = () => fc.nat(log.length - 1)

  it('reads the same in pieces of any size', () => {
    expect(whole.gaps).toEqual([])
    const property = fc.property(fc.array(position()), cuts => {
      const edges = [0, ...cuts.sort((a, b) => a - b)]
      expect(read(...edges.map((edge, index) => log.subarray(edge, edges[index + 1])))).toEqual(whole)
    })
    fc.assert(property, seeded(40))
  })

  it('is unreadable wherever it is cut', () => {
    const property = fc.property(
      position(),
      end => void expect(read(log.subarray(0, end)).gaps).toEqual(unreadable('log')),
    )
    fc.assert(property, seeded(200))
  })

  it('gives absolute paths or a gap, and never throws, however it is garbled', () => {
    const property = fc.property(position(), fc.nat(200), fc.uint8Array(), (at, lost, bytes) => {
      const { paths } = read(log.subarray(0, at), Buffer.from(bytes), log.subarray(at + lost))
      expect([...paths.keys()].filter(file => !file.startsWith('/'))).toEqual([])
    })
    fc.assert(property, seeded(200))
  })
})

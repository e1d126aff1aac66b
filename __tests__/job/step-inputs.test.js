// How run, in-place, crawls, bisect, env-inputs and ok-exit-codes are read, and what they are refused beside.
import { describe, expect, it } from 'vitest'
import { readIn } from '../support/engine.js'

const read = inputs => readIn({ dir: process.cwd(), env: {} }, inputs)
const CHECK = { executable: 'tool', files: '*.txt', strict: true, incremental: true }

describe('run', () => {
  it('is a strict, traced job that needs no sources, and keeps its text', async () => {
    const script = '  echo {srcfile} {}\n- [x]\n'
    expect(await read({ run: script })).toMatchObject({
      script,
      executable: 'bash',
      args: [],
      strict: true,
      incremental: true,
      trace: 'true',
      warnings: [],
    })
  })

  it('is still traced without strict', async () => {
    const job = await read({ run: 'make', strict: false })
    expect(job).toMatchObject({ failOnError: false, trace: 'true', upToDate: 'content', warnings: [] })
  })

  it.for([
    [{ executable: 'sh' }, 'so executable cannot be given too'],
    [{ args: '-x' }, 'so args cannot be given too'],
    [{ preset: 'jest' }, 'so preset cannot be given too'],
    [{ files: '*.c' }, 'so files cannot work'],
    [{ filelists: [] }, 'so filelists cannot work'],
    [{ mapper: '*.c -> *.o' }, 'so mapper cannot work'],
    [{ depfile: '*.c -> *.d' }, 'so depfile cannot work'],
    [{ parallel: true }, 'so parallel cannot work'],
    [{ dir: '{srcfile.dir}' }, 'so {srcfile.dir} cannot work'],
    [{ redirector: { outputmapper: '* -> *.log' } }, 'so outputmapper cannot work'],
    [{ spawn: true }, 'so run cannot work'],
    [{ trace: false }, 'trace cannot be off'],
    [{ incremental: false }, 'run needs records, and "incremental: false" keeps none'],
    [{ 'up-to-date': 'timestamp' }, 'run needs records'],
  ])('is refused beside %j', ([inputs, message]) => expect(read({ run: 'make', ...inputs })).rejects.toThrow(message))
})

describe('in-place', () => {
  const job = { executable: 'tool', files: '*.svg', 'in-place': true }

  it('makes the job keep records', async () =>
    expect(await read({ ...job, 'cache-key': 'k' })).toMatchObject({ inPlace: true, incremental: true, warnings: [] }))

  it.for([
    [{ mapper: '*.svg -> *.png' }, 'a mapper cannot name another'],
    [{ dirsets: '*' }, 'dirsets takes folders'],
    [{ type: 'both' }, '"type: both" takes folders'],
    [{ spawn: true }, 'so in-place cannot work'],
    [{ 'up-to-date': 'timestamp' }, 'in-place needs records'],
  ])('is refused beside %j', ([inputs, message]) => expect(read({ ...job, ...inputs })).rejects.toThrow(message))
})

describe('env-inputs', () => {
  it.for(
    ['ACME_*, !CI LANG', 'ACME_*\n# why not\n!CI\nLANG', '[ACME_*, !CI, LANG]', ['ACME_*', '!CI', 'LANG']].map(x => [
      x,
    ]),
  )('takes %j', async ([given]) =>
    expect((await read({ ...CHECK, 'env-inputs': given })).envInputs).toEqual(['ACME_*', '!CI', 'LANG']),
  )

  it.for([
    ['$HOME', '"$HOME" is neither'],
    ['!', '"!" is neither'],
    ['TOKEN=secret', '"TOKEN=..." is neither the name of a variable nor a pattern. To set a variable, use env.'],
    ['A: b', 'expected text'],
  ])('refuses %s', ([given, message]) => expect(read({ ...CHECK, 'env-inputs': given })).rejects.toThrow(message))
})

describe('ok-exit-codes', () => {
  it.for([
    [undefined, [0]],
    [1, [1]],
    ['0, 1 5', [0, 1, 5]],
    ['[0, 3]', [0, 3]],
  ])('takes %j', async ([given, codes]) =>
    expect([...(await read({ ...CHECK, 'ok-exit-codes': given })).okExitCodes]).toEqual(codes),
  )

  it.for([
    ['-1', 'is not an exit code'],
    ['0-2', 'is not an exit code'],
    ['4294967296', 'is not an exit code'],
    ['[]', 'no command could pass'],
  ])('refuses %s', ([given, message]) => expect(read({ ...CHECK, 'ok-exit-codes': given })).rejects.toThrow(message))
})

it.for([
  [{ crawls: true, trace: false }, 'crawls has no effect unless commands are traced.'],
  [{ bisect: true }, 'bisect has no effect without independent.'],
  [{ 'env-inputs': 'A', incremental: false }, 'env-inputs has no effect without a mapper or incremental.'],
])('warns that %j has no effect', async ([inputs, warning]) =>
  expect((await read({ ...CHECK, ...inputs })).warnings).toEqual([warning]),
)

// Which word a flag takes as its value.
import { expect, it } from 'vitest'
import { parseFlags } from '../../src/hosts/cli/flags.js'

function inputsOf(line) {
  const { inputs } = parseFlags(line.split(' '), file => file)
  return Object.fromEntries(Object.entries(inputs).map(([name, { values }]) => [name, values.flat().join(' ')]))
}

it.for([
  ['--trace --incremental', { trace: 'true', incremental: 'true' }],
  ['--incremental --trace -- cc', { trace: 'true', incremental: 'true', executable: 'cc' }],
  ['--trace', { trace: 'true' }],
  ['--trace job.yml', { trace: 'true', config: 'job.yml' }],
  ['--cache job.yml', { cache: 'true', config: 'job.yml' }],
  ['--trace auto job.yml', { trace: 'auto', config: 'job.yml' }],
  ['--trace false', { trace: 'false' }],
  ['--args --strict', { args: '--strict' }],
  ['--args -- -- cc', { args: '--', executable: 'cc' }],
  ['--cache-key=--strict --inputstring --word', { 'cache-key': '--strict', inputstring: '--word' }],
])('%s', ([line, inputs]) => expect(inputsOf(line)).toEqual(inputs))

it.for(['--files -- cc', '--cache-key --strict', '--mapper --jobs=2', '--files'])(
  '%s is refused, since a value is missing',
  line => expect(() => inputsOf(line)).toThrow(`${line.split(' ')[0]} needs a value.`),
)

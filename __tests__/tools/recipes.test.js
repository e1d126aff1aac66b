// The recipes whose tools the project does not have itself.
import fs from 'node:fs'
import path from 'node:path'
import { expect } from 'vitest'
import { NODE, PROJECT } from '../support/hosts.js'
import { needs } from '../support/needs.js'
import { it } from '../support/repository.js'
import { readYaml } from '../support/workflow.js'
import { bareEnvironment, snapshot } from '../support/workspace.js'
import { installed } from './packages.js'

needs('tracer', 'npm')('the recipe', () => {
  it('sass follows partials, and restores source maps', async ({ checkout }) => {
    const folder = path.join(PROJECT, 'examples/sass')
    const files = [...snapshot(folder)].filter(([name]) => !/^(build|node_modules)\//.test(name))
    const { sass } = JSON.parse(fs.readFileSync(`${folder}/package.json`)).devDependencies
    const inputs = readYaml('examples/sass/workflow.yml').jobs.styles.steps.at(-1).with
    async function build(edits) {
      const machine = checkout({ ...Object.fromEntries(files), ...edits }, { env: bareEnvironment(path.dirname(NODE)) })
      fs.symlinkSync(installed(`sass@${sass}`), machine.at('node_modules'))
      const { code, outputs, said } = await machine.step(inputs)
      expect([code, said('warning')]).toEqual([0, ''])
      return { ran: outputs.ran, built: snapshot(machine.at('build')) }
    }
    const cold = await build()
    expect([cold.ran, ...cold.built.keys()]).toEqual(['2', 'print.css', 'print.css.map', 'site.css', 'site.css.map'])
    expect(await build()).toEqual({ ran: '0', built: cold.built })
    const edited = await build({ 'scss/_theme.scss': '$ink: #900;\n' })
    expect([edited.ran, String(edited.built.get('site.css'))]).toEqual(['1', expect.stringContaining('#900')])
  })
})

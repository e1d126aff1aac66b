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

/** Returns a function that plays the recipe's last step in a new checkout with these edits, and gives the files of a folder. */
function recipe(name, shown, checkout) {
  const folder = path.join(PROJECT, 'examples', name)
  const files = [...snapshot(folder)].filter(([file]) => !/^(build|node_modules)\//.test(file))
  const [tool] = Object.entries(JSON.parse(fs.readFileSync(`${folder}/package.json`)).devDependencies)
  const inputs = Object.values(readYaml('examples', name, 'workflow.yml').jobs)[0].steps.at(-1).with
  return async edits => {
    const machine = checkout({ ...Object.fromEntries(files), ...edits }, { env: bareEnvironment(path.dirname(NODE)) })
    fs.symlinkSync(installed(tool.join('@')), machine.at('node_modules'))
    const { code, outputs, said } = await machine.step(inputs)
    expect([code, said('warning')]).toEqual([0, ''])
    return { ran: outputs.ran, built: snapshot(machine.at(shown)) }
  }
}

needs('tracer', 'npm')('the recipe', () => {
  it('sass follows partials, and restores source maps', async ({ checkout }) => {
    const build = recipe('sass', 'build', checkout)
    const cold = await build()
    expect([cold.ran, ...cold.built.keys()]).toEqual(['2', 'print.css', 'print.css.map', 'site.css', 'site.css.map'])
    expect(await build()).toEqual({ ran: '0', built: cold.built })
    const edited = await build({ 'scss/_theme.scss': '$ink: #900;\n' })
    expect([edited.ran, String(edited.built.get('site.css'))]).toEqual(['1', expect.stringContaining('#900')])
  })

  it('optimise runs once for each image', async ({ checkout }) => {
    const optimise = recipe('optimise', 'public', checkout)
    const cold = await optimise()
    expect([cold.ran, String(cold.built.get('dot.svg'))]).toEqual(['2', expect.stringContaining('r="8"')])
    expect(await optimise()).toEqual({ ran: '0', built: cold.built })
    expect(await optimise({ 'public/dot.svg': cold.built.get('dot.svg') })).toEqual({ ran: '0', built: cold.built })
    const edited = await optimise({ 'public/dot.svg': '<svg><circle r="3.000" /></svg>' })
    expect([edited.ran, String(edited.built.get('dot.svg'))]).toEqual(['1', expect.stringContaining('r="3"')])
  })
})

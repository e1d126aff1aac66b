// Plays a workflow file: enough of the runner for this project's own workflows and examples.
import fs from 'node:fs'
import path from 'node:path'
import { parse } from 'yaml'
import { PROJECT, readOutputs, runProgram } from './hosts.js'

export const readYaml = (...names) => parse(fs.readFileSync(path.join(PROJECT, ...names), 'utf8'))

/** Takes names, quoted text and `||`. */
const expanded = (values = {}, context) => {
  const valueOf = term => /^'(.*)'$/.exec(term)?.[1] ?? term.split('.').reduce((value, key) => value?.[key], context)
  const expand = text =>
    String(text).replace(/\$\{\{ (.*?) \}\}/g, (_, terms) => terms.split(' || ').map(valueOf).find(Boolean) ?? '')
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expand(value)]))
}

async function runScript({ run, env }, machine, context) {
  const GITHUB_OUTPUT = path.join(machine.temp, 'output')
  fs.writeFileSync(GITHUB_OUTPUT, '')
  const variables = { ...machine.env, ...expanded(env, context), GITHUB_OUTPUT, RUNNER_OS: 'Unix' }
  const ended = await runProgram('bash', ['-eo', 'pipefail', '-c', run], { cwd: machine.dir, env: variables })
  return { ...ended, outputs: readOutputs(GITHUB_OUTPUT) }
}

/** Runs a job's steps until one fails. Gives the steps of this action, and the last step. Other actions do nothing here. */
export async function playJob({ steps }, machine, given = {}) {
  const context = { ...given, steps: {} }
  const applied = []
  let last
  for (const step of steps) {
    if (step.run === 'npm install') fs.symlinkSync(path.join(PROJECT, 'node_modules'), machine.at('node_modules'))
    else if (step.run) last = await runScript(step, machine, context)
    else if (['./', 'org/apply-action@v1'].includes(step.uses))
      applied.push((last = await machine.step(expanded(step.with, context))))
    context.steps[step.id] = last
    if (last?.code) break
  }
  return { applied, ...last }
}

// Starts the built action as the runner does, and the built command as a shell does.
import { spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url))
export const DIST = process.env.APPLY_ACTION_DIST ?? path.join(PROJECT, 'dist')
/** Another Node to run the product on, such as the runner's Node 24. */
export const NODE = process.env.APPLY_ACTION_NODE ?? process.execPath

export async function runProgram(file, args, { onStart, ...options }) {
  const child = spawn(file, args, {
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: 150_000,
    killSignal: 'SIGKILL',
    ...options,
  })
  const heard = { stdout: '', stderr: '', log: '' }
  for (const name of ['stdout', 'stderr']) {
    child[name]?.setEncoding('utf8').on('data', text => {
      heard[name] += text
      heard.log += text
    })
  }
  onStart?.(child)
  const code = await new Promise((resolve, reject) => child.on('close', resolve).on('error', reject))
  return { code, ...heard }
}

export const runCommand = (args, { dir, env, onStart }) =>
  runProgram(NODE, [path.join(DIST, 'cli.js'), ...args], { cwd: dir, env, onStart })

export function readOutputs(file) {
  const blocks = fs.readFileSync(file, 'utf8').matchAll(/^(.+)<<(.+)\r?\n([^]*?)\r?\n\2$/gm)
  return Object.fromEntries([...blocks].map(([, name, , value]) => [name, value]))
}

/** The workflow commands that the runner would act on: both spellings, except while commands are stopped. */
export function workflowCommands(log) {
  const commands = []
  let resume
  for (const line of log.split(/\r\n|\r|\n/)) {
    const [, name, text] = /^\s*::([^:\s]+).*?::(.*)/.exec(line) ?? /##\[([^\]\s]+).*?\](.*)/.exec(line) ?? []
    if (resume) resume = name === resume ? undefined : resume
    else if (name === 'stop-commands') resume = text
    else if (name) commands.push({ name, text, line })
  }
  return commands
}

export const inputVariables = inputs =>
  Object.fromEntries(
    Object.entries(inputs)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [
        `INPUT_${name.toUpperCase()}`,
        typeof value === 'object' ? JSON.stringify(value) : String(value),
      ]),
  )

export async function runAction(inputs, { dir, temp, env, onStart, dist = DIST }) {
  const [outputFile, summaryFile] = ['output', 'summary'].map(name => path.join(temp, `${name}-${randomUUID()}`))
  for (const file of [outputFile, summaryFile]) fs.writeFileSync(file, '')
  const runner = {
    CI: 'true',
    GITHUB_ACTIONS: 'true',
    GITHUB_WORKSPACE: dir,
    GITHUB_OUTPUT: outputFile,
    GITHUB_STEP_SUMMARY: summaryFile,
    RUNNER_TEMP: temp,
  }
  const options = { cwd: dir, env: { ...runner, ...env, ...inputVariables(inputs) }, onStart }
  const { code, log } = await runProgram(NODE, [path.join(dist, 'action.js')], options)
  const commands = workflowCommands(log)
  const said = kind => commands.flatMap(({ name, line }) => (name === kind ? [line] : [])).join('\n')
  return { code, log, commands, said, outputs: readOutputs(outputFile), summary: fs.readFileSync(summaryFile, 'utf8') }
}

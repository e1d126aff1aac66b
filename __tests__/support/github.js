// GitHub's own parser of workflows and actions, and its evaluator of expressions.
import { createRequire } from 'node:module'
import { compileFunction } from 'node:vm'
import { buildSync } from 'esbuild'
import { PROJECT } from './hosts.js'

/** The parser imports JSON in a way that only a bundler takes. */
function loadBundled(contents) {
  const options = { stdin: { contents, resolveDir: PROJECT }, bundle: true, platform: 'node', write: false }
  // This port of the evaluator undoes only the first doubled quote in a string. The runner undoes them all.
  const code = buildSync(options).outputFiles[0].text.replace(`value.replace("''",`, `value.replaceAll("''",`)
  const module = { exports: {} }
  compileFunction(code, ['module', 'require'])(module, createRequire(import.meta.url))
  return module.exports
}

export const github = loadBundled(`
  export * from '@actions/workflow-parser'
  export * from '@actions/workflow-parser/actions/action-parser'
  export * from '@actions/expressions'
`)

const errorsBy = parse => content =>
  parse({ name: 'file.yml', content }, new github.NoOperationTraceWriter())
    .context.errors.getErrors()
    .map(error => error.message)

export const workflowErrors = errorsBy(github.parseWorkflow)
export const actionErrors = errorsBy(github.parseAction)

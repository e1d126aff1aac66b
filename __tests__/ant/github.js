// Reads converted steps as GitHub does, with GitHub's own parser and expression evaluator.
import { github } from '../support/github.js'

const { parseWorkflow, NoOperationTraceWriter, Evaluator, Lexer, Parser, data } = github

function evaluate(token, contexts) {
  if (token.expression === undefined) return token.toString()
  const tree = new Parser(new Lexer(token.expression).lex().tokens, Object.keys(contexts), []).parse()
  return new Evaluator(tree, JSON.parse(JSON.stringify(contexts), data.reviver)).evaluate().coerceString()
}

const entriesOf = mapping => [...mapping].map(({ key, value }) => [key.toString(), value])

/** The inputs that the runner would give each step. Throws if GitHub would refuse the workflow. */
export function inputsOfSteps(steps, { workspace, env = {}, os = 'Linux' }) {
  const content = `on: push\njobs:\n  build:\n    runs-on: any\n    steps:\n${steps.replace(/^(?=.)/gm, '      ')}`
  const { context, value } = parseWorkflow({ name: 'workflow.yml', content }, new NoOperationTraceWriter())
  const errors = context.errors.getErrors()
  if (errors.length) throw new Error(`${errors.map(error => error.message).join('\n')}\n${steps}`)
  const contexts = { github: { workspace }, runner: { os }, env }
  return [...value.find('jobs').find('build').find('steps')].map(step =>
    Object.fromEntries(entriesOf(step.find('with')).map(([name, token]) => [name, evaluate(token, contexts)])),
  )
}

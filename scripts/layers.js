// The lint rule that keeps imports between the folders of src/ running one way.
import path from 'node:path'
import { ROOT } from './generated-files.js'

/** A layer may import only from itself and from those that stand after it. */
export const LAYERS = [
  'bundle.ts',
  'index.ts',
  'hosts',
  'apply.ts',
  'report',
  'run',
  'freshness',
  'redirect',
  'plan',
  'trace',
  'ant',
  'process',
  'job',
  'sources',
  'mappers',
  'filters',
  'regex',
  'config',
  'transfer',
  'cache',
  'api',
  'util',
]

const layerOf = file => path.relative(path.join(ROOT, 'src'), file).split(path.sep)[0].replace(/\.js$/, '.ts')

export const direction = {
  create(context) {
    const own = layerOf(context.filename)
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return
      const other = layerOf(path.resolve(path.dirname(context.filename), source.value))
      if (LAYERS.indexOf(other) < LAYERS.indexOf(own))
        context.report({ node: source, message: `${own} may not import from ${other}. See scripts/layers.js.` })
    }
    return {
      Program(node) {
        if (!LAYERS.includes(own)) context.report({ node, message: `Give ${own} its place in scripts/layers.js.` })
      },
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check,
    }
  },
}

import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'
import { direction } from './scripts/layers.js'

const SPREAD_ON_STACK = {
  selector:
    'CallExpression[callee.property.name=/^(push|unshift|splice|concat|max|min|assign|fromCharCode|fromCodePoint)$/] > SpreadElement',
  message: 'Spreading a long list into a call overflows the stack. Use a loop, or a helper of src/util/lists.ts.',
}

export default defineConfig(
  { ignores: ['dist', '__tests__/fixtures', 'examples/*/src', 'examples/*/build'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'no-restricted-syntax': ['error', SPREAD_ON_STACK],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: ['src/**/*.ts'], plugins: { layers: { rules: { direction } } }, rules: { 'layers/direction': 'error' } },
  {
    // The engine is shared with the command and the library, which have no runner to talk to.
    files: ['src/**/*.ts'],
    ignores: ['src/hosts/action/**'],
    rules: { 'no-restricted-imports': ['error', '@actions/core', '@actions/cache'], 'no-console': 'error' },
  },
)

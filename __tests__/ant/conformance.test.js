import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, it } from 'vitest'
import { buildFileFor } from '../support/ant-xml.js'
import { expectOutcome, loadCases } from '../support/conformance.js'
import { convertIn, FORMATS, inputsOf, runIn, workspaceWith } from './converting.js'

/** The others are about mistakes in typing a job, and have no inputs to write as XML. */
const cases = loadCases().filter(testCase => Object.keys(testCase.with).length)

describe.each(FORMATS)('a conformance case, as XML converted to a %s, does what Ant did', format => {
  for (const testCase of cases) {
    it.skipIf(!testCase.runsHere)(testCase.name, async () => {
      const workspace = workspaceWith(testCase.files)
      const file = path.join(workspace.root, 'build.xml')
      fs.writeFileSync(file, buildFileFor(workspace.localise(testCase.with), workspace))
      const { text, warnings } = await convertIn(workspace, { file, format })
      const [inputs, ...others] = inputsOf(text, format, workspace)
      const outcome = await runIn(workspace, inputs)

      expect(others).toEqual([])
      expect(outcome.ok, `${outcome.errors.join('\n')}\n${text}`).toBe(testCase.expect.ok)
      expectOutcome(testCase, workspace, outcome)
      if (outcome.ok) expect(warnings.join()).not.toMatch(/Settle it|refused|left out/)
    })
  }
})

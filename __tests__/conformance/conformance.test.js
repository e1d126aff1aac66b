import { describe, expect, it } from 'vitest'
import { expectOutcome, loadCases } from '../support/conformance.js'
import { runAction } from '../support/hosts.js'
import { createWorkspace } from '../support/workspace.js'

describe.concurrent('the built action does what Ant did', () => {
  for (const testCase of loadCases()) {
    it.skipIf(!testCase.runsHere)(testCase.name, async ({ onTestFinished }) => {
      const workspace = createWorkspace(testCase.files)
      onTestFinished(workspace.remove)
      const step = await runAction(workspace.localise(testCase.typed ?? testCase.with), workspace)
      const log = workspace.portable(step.log)
      expect(step.code, log).toBe(testCase.expect.ok ? 0 : 1)
      expectOutcome(testCase, workspace, { ok: step.code === 0, outputs: step.outputs })
      for (const text of testCase.logHas ?? []) expect(log).toContain(text)
      for (const text of testCase.logLacks ?? []) expect(log).not.toContain(text)
      const errors = workspace.portable(step.said('error')).toLowerCase()
      for (const text of testCase.errorNames ?? []) expect(errors).toContain(text.toLowerCase())
    })
  }
})

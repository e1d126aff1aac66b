import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { describe, expect, it, onTestFinished } from 'vitest'
import { sampleBuilds, writtenIn } from '../support/ant-builds.js'
import { runAction, runCommand } from '../support/hosts.js'
import { bareEnvironment, isWindows } from '../support/workspace.js'
import { FORMATS, inputsOf, runIn } from '../ant/converting.js'

const hasCompiler = spawnSync('cc', ['--version'], { env: bareEnvironment() }).status === 0

/** The others have too many jobs to start a process for each. */
const REALISTIC = ['c-build', 'lint', 'minifier']

const RUN = { job: ({ config }, workspace) => runCommand([config], workspace), workflow: runAction }

const throughHost = format => async (workspace, inputs) => {
  const { code, log } = await RUN[format](inputs, workspace)
  return { ok: code === 0, log }
}

describe.each(FORMATS)('a whole build, converted by the command to a %s for each task, does what Ant did', format => {
  for (const build of sampleBuilds()) {
    it.skipIf(isWindows || (build.name === 'c-build' && !hasCompiler))(build.name, async () => {
      const workspace = build.createWorkspace()
      onTestFinished(workspace.remove)
      const conversion = await runCommand(['convert', 'build.xml', '--format', format], workspace)
      expect(conversion.code, conversion.stderr).toBe(0)
      if (build.name !== 'corners') expect(conversion.stderr).not.toMatch(/Settle it|refused/)

      const run = REALISTIC.includes(build.name) ? throughHost(format) : runIn
      for (const inputs of inputsOf(conversion.stdout, format, workspace)) {
        const { ok, log, errors = [] } = await run(workspace, inputs)
        expect(ok, log + errors.join()).toBe(true)
      }
      const recorded = JSON.parse(fs.readFileSync(build.recording, 'utf8'))
      expect({ calls: workspace.calls(), written: writtenIn(workspace) }).toEqual(recorded)
    })
  }
})

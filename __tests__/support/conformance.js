import fs from 'node:fs'
import { expect } from 'vitest'
import { isLinux, isWindows } from './workspace.js'

const CASES = new URL('../conformance/cases/', import.meta.url)

/** The cases were recorded on Linux. Elsewhere, those that name the system or need its file names are left out. */
function runsHere({ name, with: inputs }) {
  if (isLinux || isWindows) return isLinux
  return !inputs.os && !inputs.osfamily && !/owned|group|odd-names/i.test(name)
}

export const loadCases = () =>
  fs
    .readdirSync(CASES)
    .flatMap(file => JSON.parse(fs.readFileSync(new URL(file, CASES), 'utf8')))
    .map(testCase => ({ ...testCase, runsHere: runsHere(testCase) }))

/** Compares what a run did in a workspace with what Ant did. `outputs` are the step outputs or the properties. */
export function expectOutcome(testCase, workspace, { ok, outputs }) {
  const { expect: recorded, unordered } = testCase
  const sorted = text => (unordered && typeof text === 'string' ? text.split('\n').sort().join('\n') : text)
  const tidy = values => Object.fromEntries(Object.entries(values).map(([name, value]) => [name, sorted(value)]))
  const named = Object.keys(recorded.outputs ?? {}).map(name => [name, workspace.portable(outputs[name] ?? '')])
  expect({
    ok,
    calls: workspace.calls(),
    written: tidy(workspace.written()),
    outputs: tidy(Object.fromEntries(named)),
  }).toEqual({
    ok: recorded.ok,
    calls: recorded.calls,
    written: tidy(recorded.written),
    outputs: tidy(recorded.outputs ?? {}),
  })
}

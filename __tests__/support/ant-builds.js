// The sample builds in fixtures/ant. Each has a `project` folder, and `recorded.json` with what Ant did to it.
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { createWorkspace, snapshot } from './workspace.js'

const FIXTURES = fileURLToPath(new URL('../fixtures/ant', import.meta.url))

export const sampleBuilds = () =>
  fs.readdirSync(FIXTURES).map(name => ({
    name,
    recording: path.join(FIXTURES, name, 'recorded.json'),
    createWorkspace() {
      const files = [...snapshot(path.join(FIXTURES, name, 'project'))]
      return createWorkspace(Object.fromEntries(files.map(([file, bytes]) => [file, { hex: bytes.toString('hex') }])))
    },
  }))

/** What a compiler makes differs from one machine to the next, so of such a file only the name counts. */
export const writtenIn = workspace =>
  Object.fromEntries(
    Object.entries(workspace.written())
      .map(([name, content]) => [name, typeof content === 'string' ? content : '(binary)'])
      .sort(([a], [b]) => (a < b ? -1 : 1)),
  )

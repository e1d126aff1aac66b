// The variables that docs/tracing.md lists do count.
import fs from 'node:fs'
import { expect, it } from 'vitest'
import { wellKnownVariables } from '../../src/freshness/traced/variables.js'
import { PROJECT } from '../support/hosts.js'

it('counts each variable that the docs list, and none that names a machine or a run', () => {
  const [, section] = /^## Variables$([^]*?)^## /m.exec(fs.readFileSync(`${PROJECT}/docs/tracing.md`, 'utf8'))
  const listed = [...section.matchAll(/`([A-Z\d_*]+)`/g)].map(([, name]) => name.replace('*', 'ALL'))
  const environment = Object.fromEntries([...listed, 'PATH', 'HOME', 'GITHUB_RUN_ID'].map(name => [name, '1']))
  expect(listed).toContain('NODE_ENV')
  expect(Object.keys(wellKnownVariables(environment)).sort()).toEqual(listed.sort())
})

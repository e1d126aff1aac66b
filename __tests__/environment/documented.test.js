// The variables that docs/environment.md lists do count.
import fs from 'node:fs'
import { expect, it } from 'vitest'
import { VariableRules } from '../../src/freshness/environment/variable-rules.js'
import { PROJECT } from '../support/hosts.js'

it('counts each variable that the docs list, and none that names a machine or a run', () => {
  const [, section] = /^### Listed variables$([^]*?)^##/m.exec(
    fs.readFileSync(`${PROJECT}/docs/environment.md`, 'utf8'),
  )
  const listed = [...section.matchAll(/`([A-Z\d_*]+)`/g)].map(([, name]) => name.replace('*', 'ALL'))
  const environment = Object.fromEntries([...listed, 'PATH', 'HOME', 'GITHUB_RUN_ID'].map(name => [name, '1']))
  const rules = new VariableRules({ patterns: [], isTraced: true, own: [], ignoresCase: false })
  expect(listed).toContain('NODE_ENV')
  expect(rules.sharedIn(environment).map(([name]) => name)).toEqual(listed.sort())
})

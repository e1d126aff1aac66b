import { expect } from 'vitest'
import { buildDigest, DIGEST_FILE, staleBuild } from '../../scripts/build-digest.js'
import { NATIVE_DIGEST_FILE, nativeDigest } from '../../scripts/native.js'
import { itAnywhere as it } from '../support/repository.js'

const PROJECT = {
  'src/a/b.ts': 'b',
  'native/a/b.h': 'b',
  'package-lock.json': '{}',
  'tsconfig.json': '{}',
  'scripts/bundle.js': '',
}

it.for([
  ['a source is edited', project => project.write('src/a/b.ts', 'c')],
  ['a source is added', project => project.write('src/c.ts', '')],
  ['a source is removed', project => project.remove('src/a/b.ts')],
  ['a package changes', project => project.write('package-lock.json', '{ }')],
  ['it has no digest', project => project.remove('dist')],
  ['the tracer is edited', project => project.write('native/a/b.h', 'c'), 'build:native'],
])('a build is stale once %s, unless another is named', ([, change, command = 'bundle'], { checkout }) => {
  const project = checkout(PROJECT)
  project.write(`dist/${DIGEST_FILE}`, buildDigest(project.dir))
  project.write(`dist/native/${NATIVE_DIGEST_FILE}`, nativeDigest(project.dir))
  expect(staleBuild(project.dir, {})).toBeUndefined()
  change(project)
  expect(staleBuild(project.dir, {})).toContain(`npm run ${command}`)
  expect(staleBuild(project.dir, { APPLY_ACTION_DIST: '/elsewhere' })).toBeUndefined()
})

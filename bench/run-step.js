// What `run` adds to a step that it cannot skip, and what a restore costs. The workloads have the form of those in workloads.js.
import fs from 'node:fs'
import path from 'node:path'
import { DIST, NODE, PROJECT } from '../__tests__/support/hosts.js'
import { cProject, remove, stems, writeTree } from './trees.js'

const env = { PATH: `${path.dirname(NODE)}:/usr/bin:/bin`, npm_config_update_notifier: 'false' }
const ours = (dir, script, expects) => ({
  dir,
  env,
  line: `'${NODE}' '${DIST}/cli.js' --cache-dir ../cache --run '${script}'`,
  // A step with a warning has stored nothing, and so would cost less.
  expects: RegExp(`^(?![^]*warning)[^]*${expects}`),
})

/** A script that writes to out/, with an empty cache and plainly. */
const cold = (script, setUp) => ({
  atMost: { plain: 1.2 },
  plusSeconds: 0.3,
  contenders({ dir }) {
    const workspace = path.join(dir, 'workspace')
    setUp(workspace)
    const anew = command => () => (remove(dir, 'workspace/out', 'cache'), command)
    return { ours: anew(ours(workspace, script, ' 1 ran')), plain: anew({ dir: workspace, env, line: script }) }
  },
})

export const RUN_WORKLOADS = {
  'run, cold: tsc through npm, on the source of this project': cold('npm run build', workspace => {
    const scripts = { build: 'tsc --outDir out --sourceMap' }
    writeTree(workspace, { 'package.json': JSON.stringify({ type: 'module', scripts }) })
    for (const name of ['src', 'tsconfig.json', 'node_modules'])
      fs.cpSync(path.join(PROJECT, name), path.join(workspace, name), { recursive: true, verbatimSymlinks: true })
  }),

  'run, cold: make -j2, on 60 C files': cold('make -j2', workspace => writeTree(workspace, cProject(60))),

  'run, 2,000 files restored': {
    atMost: { 'cp -r': 1 },
    plusSeconds: 1,
    async contenders({ dir, run }) {
      const workspace = path.join(dir, 'workspace')
      // Each has 10 kB, and no two are the same.
      const pages = stems(2000).map(stem => [`src/${stem}.txt`, ''.padEnd(10_000, `${stem}\n`)])
      const checkOut = () => (remove(dir, 'workspace'), writeTree(workspace, Object.fromEntries(pages)))
      const script = 'cp -r src out'
      checkOut()
      await run(ours(workspace, script, ' 1 ran'))
      return {
        ours: () => (checkOut(), ours(workspace, script, ' 1 restored')),
        'cp -r': () => (checkOut(), { dir: workspace, line: script }),
      }
    },
  },
}

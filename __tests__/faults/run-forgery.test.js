// Whoever can write the cache can write any result for a script. It may make new files in the workspace, and no more.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect } from 'vitest'
import { journalLine } from '../../src/cache/journal-lines.js'
import { treeOf } from '../support/workspace.js'
import { it } from './project.js'

const FILES = {
  'in.txt': 'one',
  'mine/file': 'mine',
  'mine/hooks': { link: '../.git/hooks' },
  away: { link: '../beside' },
  dangling: { link: '../beside/new' },
  'vendor/.git/config': 'of another repository',
  '../beside/file': 'mine',
}

/** Runs the script, adds to the lists of its result, and runs it again in a new checkout. */
async function withForgedLists(project, listsFor, more) {
  const repo = project(FILES, { run: 'cp in.txt out.txt', ...more })
  await repo.pass()
  const fresh = repo.checkOut()
  fresh.git('init', '-q')
  const journal = path.join(repo.cache, 'v2/results')
  const lines = fs.readFileSync(journal, 'utf8').split(/(?<=\n)/)
  const line = lines.findLast(text => text.includes('"products"'))
  const [key, result] = line
    .slice(9)
    .split('\t')
    .map(text => JSON.parse(text))
  const file = result.products.find(product => product.path === 'out.txt')
  const lists = Object.entries(listsFor(file, fresh)).map(([name, list]) => [name, [...(result[name] ?? []), ...list]])
  const forged = journalLine(key, { ...result, ...Object.fromEntries(lists) })
  fs.writeFileSync(journal, lines.map(text => (text === line ? forged : text)).join(''))
  const machine = () => treeOf(path.dirname(fresh.dir))
  const before = machine()
  const { ran } = await fresh.pass()
  return { ran, before, after: machine(), fresh }
}

const withForged = (project, productsFor) => withForgedLists(project, (...args) => ({ products: productsFor(...args) }))

const at = (file, name) => ({ ...file, path: name })
const link = (file, name, to) => ({ ...file, path: name, kind: 'link', hash: to })
const folder = (file, name, mode = 0o755) => ({ ...file, path: name, kind: 'folder', hash: '', mode })

describe.concurrent('a forged result of a script', () => {
  it('is believed if it only adds a new file', async ({ project }) => {
    const { ran, before, after } = await withForged(project, file => [at(file, 'new.txt')])
    expect([ran, after]).toEqual([0, { ...before, 'repo/out.txt': 'one', 'repo/new.txt': 'one' }])
  })

  const FORGERIES = {
    'above the workspace': file => [at(file, '../beside/new')],
    'above the workspace, by a path that climbs out later': file => [at(file, 'mine/../../beside/new')],
    'at an absolute path': (file, repo) => [at(file, repo.at('../beside/new'))],
    'into .git': file => [at(file, '.git/hooks/pre-commit')],
    'into .git, by a path with dots': file => [at(file, './mine/../.git/hooks/pre-commit')],
    'into .git, by an absolute path': (file, repo) => [at(file, repo.at('.git/hooks/pre-commit'))],
    'into .git in other letters, which is the same on some disks': file => [at(file, '.GIT/hooks/pre-commit')],
    'into the .git of a repository within': file => [at(file, 'vendor/.git/hooks/pre-commit')],
    'a new .git': file => [at(file, 'mine/.git')],
    'through a link that leads out': file => [at(file, 'away/new')],
    'through a link that leads into .git': file => [at(file, 'mine/hooks/pre-commit')],
    'through a link that leads nowhere yet': file => [at(file, 'dangling')],
    'through a link of its own': file => [link(file, 'door', '../beside'), at(file, 'door/new')],
    'through a link of its own that it lists later': file => [at(file, 'door/new'), link(file, 'door', '../beside')],
    'through a link at the same path': file => [link(file, 'door', '../beside/file'), at(file, 'door')],
    'through a link that it spells otherwise': file => [link(file, './door', '../beside'), at(file, 'door/new')],
    "over the user's file": file => [at(file, 'mine/file')],
    "over the user's file, which it says that it overwrote": file => [{ ...at(file, 'mine/file'), over: true }],
    "a link over the user's file": file => [link(file, 'mine/file', 'elsewhere')],
    "a folder over the user's file": file => [folder(file, 'mine/file')],
    "a file over the user's folder": file => [at(file, 'mine')],
    "a link over the user's folder": file => [link(file, 'mine', '../beside')],
    "a folder over the user's link": file => [folder(file, 'away'), at(file, 'away/new')],
  }

  it.for(Object.keys(FORGERIES))('cannot write %s', async (name, { project }) => {
    const { ran, before, after } = await withForged(project, FORGERIES[name])
    expect([ran, after]).toEqual([1, { ...before, 'repo/out.txt': 'one' }])
  })

  it("cannot open the user's folder to others, nor make a set-id program", async ({ project }) => {
    const products = file => [folder(file, 'mine', 0o777), { ...at(file, 'program'), mode: 0o6755 }]
    const { fresh } = await withForged(project, products)
    const modeOf = name => fs.statSync(fresh.at(name), { throwIfNoEntry: false })?.mode ?? 0
    expect([modeOf('mine'), modeOf('program') & 0o6000]).toEqual([modeOf('vendor'), 0])
  })

  it("cannot make the user's file ours by naming it with the same content", async ({ project }) => {
    const { fresh } = await withForged(project, file => [at(file, 'in.txt')])
    await fresh.clean()
    expect(fresh.read('in.txt')).toBe('one')
  })
})

describe.concurrent('a forged edit', () => {
  /** It knows what the file holds, and puts the script's product in its place. */
  const editOf =
    name =>
    ({ hash, size }, repo) => {
      const before = createHash('sha256').update(repo.read(name)).digest('hex')
      return { edits: [{ path: name, before, after: hash, hash, size }] }
    }
  const IN_PLACE = { 'in-place': true }

  it('is believed under in-place, for a file of the workspace', async ({ project }) => {
    const { ran, fresh } = await withForgedLists(project, editOf('mine/file'), IN_PLACE)
    expect([ran, fresh.read('mine/file')]).toEqual([0, 'one'])
  })

  it.for([
    ['without in-place', 'mine/file', {}],
    ['outside the workspace', '../beside/file', IN_PLACE],
    ['through a link', 'away/file', IN_PLACE],
    ['in .git', '.git/config', IN_PLACE],
    ['in the .git of a repository within', 'vendor/.git/config', IN_PLACE],
  ])('changes nothing %s', async ([, name, more], { project }) => {
    const { ran, before, after } = await withForgedLists(project, editOf(name), more)
    expect([ran, after]).toEqual([1, { ...before, 'repo/out.txt': 'one' }])
  })
})

it("a forged list of a tool's state does not hide the user's files from the next run", async ({ project }) => {
  const toolState = ['mine/file', 'away/file', '../beside/file', '.git/HEAD', 'node_modules/.cache/../../mine/file']
  const run = 'cp in.txt out.txt; grep -q one in.txt || { cat mine/file away/file; test -s .git/HEAD; }'
  const { fresh } = await withForgedLists(project, () => ({ toolState }), { run })
  expect((await fresh.edit({ 'in.txt': 'two' }).pass()).output).toBe('minemine')
  await fresh.clean()
  expect(['mine/file', 'away/file', '.git/HEAD'].filter(name => !fresh.has(name))).toEqual([])
})

// Random arguments for operations.c, and the files that it starts with.
import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'

export const SOURCE = fs.readFileSync(`${import.meta.dirname}/operations.c`)

const ODD = 'é "<a>", \\) = 0'
export const FILES = ['a', ODD, 'd/a', 'd/d/a', `d/${ODD}`]
export const CHANGES = ['write', 'append', 'create', 'mkdir', 'unlink', 'rmdir', 'rename', 'chmod', 'truncate']
const LOOKS = ['read', 'read', 'read', 'stat', 'list', 'enter', 'enter']
const NAMES = [...FILES, 'd', 'd', 'd/d', 'n', 'n', 'n/a', 'd/n', './n', 'd//a']

function operationsOf(verbs, names) {
  const name = fc.constantFrom(...names)
  const who = fc.constantFrom('self', 'self', 'thread', 'child', 'program')
  const operation = fc.tuple(
    who,
    fc.constantFrom('plain', 'at', 'folder', 'root'),
    fc.constantFrom(...verbs),
    name,
    name,
  )
  return fc.array(operation, { maxLength: 25, size: 'max' })
}

/** With no links, each file has one name, and a test can work out what the trace must say. */
export const plainOperations = operationsOf([...CHANGES, ...LOOKS], NAMES)

export const anyOperations = operationsOf(
  [...CHANGES, ...LOOKS, 'symlink', 'symlink', 'symlink', 'link', 'lstat', 'readlink', 'realpath', 'realpath'],
  [...NAMES, 'n', 'n/', 'd/../a', 'n/d/.'],
)

/** Each file holds its own path, so that what a read gives says where it came from. */
export function plant(dir) {
  for (const entry of fs.readdirSync(dir)) fs.rmSync(path.join(dir, entry), { recursive: true })
  fs.mkdirSync(`${dir}/d/d`, { recursive: true })
  for (const file of FILES) fs.writeFileSync(`${dir}/${file}`, `${dir}/${file}`)
}

/** What the program printed, less the order within a listing. */
export const comparable = output => output.split('\n').map(line => line.split(/[\t/]/).sort().join('/'))

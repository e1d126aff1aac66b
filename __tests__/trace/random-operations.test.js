// A real program does random things to files and says what it did. The trace must agree with it, and with the disk.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import fc from 'fast-check'
import { expect, it, onTestFinished } from 'vitest'
import { needs } from '../support/needs.js'
import { seeded } from '../support/properties.js'
import { compile, tracingPlace } from './watching.js'

const ODD = 'é "<a>", \\) = 0'
const FILES = ['a', ODD, 'd/a', 'd/d/a', `d/${ODD}`]
const CHANGES = ['write', 'append', 'create', 'mkdir', 'unlink', 'rmdir', 'rename', 'chmod', 'truncate']

const name = fc.constantFrom(...FILES, 'd', 'd', 'd/d', 'n', 'n', 'n/a', 'd/n', './n', 'd//a')
const operation = fc.tuple(
  fc.constantFrom('self', 'thread', 'child'),
  fc.constantFrom('plain', 'at', 'folder', 'root'),
  fc.constantFrom(...CHANGES, 'read', 'read', 'read', 'stat', 'list', 'enter', 'enter'),
  name,
  name,
)

/** Each file holds its own path, so that what a read gives says where it came from. */
function plant(dir) {
  for (const entry of fs.readdirSync(dir)) fs.rmSync(path.join(dir, entry), { recursive: true })
  fs.mkdirSync(`${dir}/d/d`, { recursive: true })
  for (const file of FILES) fs.writeFileSync(`${dir}/${file}`, `${dir}/${file}`)
}

function survey(dir) {
  const describe = file => `${fs.statSync(file).mode} ${fs.statSync(file).isFile() && fs.readFileSync(file)}`
  const files = fs.readdirSync(dir, { recursive: true }).map(entry => path.join(dir, entry))
  return new Map(files.map(file => [file, describe(file)]))
}

const withFolders = file => (file === '/' ? [] : [file, ...withFolders(path.dirname(file))])

needs('tracer', 'cc')('random operations on files', () => {
  it('are all in the trace, and nothing else is', async () => {
    const place = await tracingPlace()
    onTestFinished(place.remove)
    const { dir } = place
    const program = compile(fs.readFileSync(`${import.meta.dirname}/operations.c`), `${place.root}/operations`)

    const property = fc.asyncProperty(fc.array(operation, { maxLength: 25, size: 'max' }), async operations => {
      plant(dir)
      const before = survey(dir)
      const { paths, gaps, stdout } = await place.run(program, ...operations.flat())
      const after = survey(dir)
      const reports = (await stdout).split('\n')
      expect([gaps, reports.length]).toEqual([[], operations.length + 1])

      const touched = new Set()
      const written = new Set()
      const named = new Set([dir])
      const moved = new Set()
      /** A folder that was there and is renamed stands for all that it held. */
      const holds = (fact, file) =>
        paths.get(file)?.[fact] || withFolders(file).some(folder => moved.has(folder) && paths.get(folder)[fact])

      for (const [index, [, , verb, first, second]] of operations.entries()) {
        const [cwd, errno, seen] = reports[index].split('\t')
        if (!cwd) continue
        const [file, other] = [first, second].map(entry => path.join(cwd, entry))
        const isUntouched = !withFolders(file).some(folder => touched.has(folder))
        named.add(cwd).add(file).add(other)
        if (Number(errno) === os.constants.errno.ENOENT && isUntouched && verb !== 'rename')
          expect(paths.get(file).missed, `missed ${file}`).toBe(true)
        if (errno !== '0') continue

        const origin = seen.replace(/\++$/, '')
        if (verb === 'read' && origin) expect(holds('read', origin), `read ${origin}`).toBe(true)
        if (verb === 'stat' && isUntouched) expect(paths.get(file).found, `found ${file}`).toBe(true)
        if (verb === 'list' && isUntouched) {
          const names = seen.split('/').filter(entry => !['', '.', '..'].includes(entry))
          expect([...paths.get(file).listing.names.keys()]).toEqual(expect.arrayContaining(names))
          expect(paths.get(file).listing.whole).toBe(true)
        }
        if (CHANGES.includes(verb)) touched.add(file)
        if (['write', 'create'].includes(verb) && isUntouched && !paths.get(file).found) written.add(file)
        if (verb !== 'rename') continue
        touched.add(other)
        moved.add(file).add(other)
      }

      for (const file of new Set([...before.keys(), ...after.keys()])) {
        if (before.get(file) !== after.get(file)) expect(holds('changed', file), `changed ${file}`).toBe(true)
        // What the command wrote is known under its last name, wherever its folder went.
        if (after.get(file)?.endsWith('+')) expect(paths.get(file)?.changed, `wrote ${file}`).toBe(true)
      }
      for (const file of written) expect(paths.get(file).read, `did not read ${file}`).toBe(false)
      for (const [file, use] of paths) {
        if (!file.startsWith(dir) || withFolders(file).some(folder => moved.has(folder))) continue
        expect([file, named.has(file), use.changed]).toEqual([file, true, touched.has(file)])
      }
    })
    await fc.assert(property, seeded(120))
  })
})

// A real program does random things to files and says what it did. The trace must agree with it, and with the disk.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import fc from 'fast-check'
import { expect, it, onTestFinished } from 'vitest'
import { needs } from '../support/needs.js'
import { seeded } from '../support/properties.js'
import { removeFolder, temporaryFolder } from '../support/workspace.js'
import { buildAlone, onEachBuild } from './builds.js'
import { anyOperations, CHANGES, comparable, plainOperations, plant, SOURCE } from './operations.js'
import { compile, placeForTest } from './watching.js'

function survey(dir) {
  const describe = file => `${fs.statSync(file).mode} ${fs.statSync(file).isFile() && fs.readFileSync(file)}`
  const files = fs.readdirSync(dir, { recursive: true }).map(entry => path.join(dir, entry))
  return new Map(files.map(file => [file, describe(file)]))
}

const withFolders = file => (file === '/' ? [] : [file, ...withFolders(path.dirname(file))])

/** A description that `survey` gave, as a trace has it. */
function asBefore(description) {
  if (description === undefined) return { kind: 'absent' }
  const [, mode, content] = /^(\d+) (.*)$/.exec(description)
  if (content === 'false') return { kind: 'folder' }
  return { kind: 'file', digest: createHash('sha256').update(content).digest('hex'), mode: Number(mode) & 0o7777 }
}

onEachBuild(({ placeWith }) => {
  it('has all of some random operations in its trace, and nothing else', async () => {
    const place = await placeWith()
    const { dir } = place
    const program = compile(SOURCE, `${place.root}/operations`)

    const property = fc.asyncProperty(plainOperations, async operations => {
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
      for (const [file, use] of paths) {
        if (use.changed && !withFolders(path.dirname(file)).some(folder => moved.has(folder)))
          expect([file, use.before]).toEqual([file, asBefore(before.get(file))])
      }
      // A file that is not where it began says where that was, and so must the trace, of it or of a folder around it.
      for (const [file, description] of after) {
        const [, origin] = /^\d+ (\/.*?)\+*$/.exec(description) ?? []
        const carrier = withFolders(file).find(one => paths.get(one)?.movedFrom)
        const told = carrier ? paths.get(carrier).movedFrom + file.slice(carrier.length) : file
        if (origin) expect([file, told]).toEqual([file, origin])
        else if (!description.endsWith(' false')) expect([file, paths.get(file).movedFrom]).toEqual([file, undefined])
      }
    })
    await fc.assert(property, seeded(120))
  })
})

needs('tracer', 'cc')('random operations, with links among them', () => {
  it('give the same trace and the same results with the library and without', async () => {
    const alone = temporaryFolder()
    onTestFinished(() => removeFolder(alone))
    buildAlone(alone)
    const [place, other] = [await placeForTest(), await placeForTest({}, alone)]
    const program = compile(SOURCE, `${place.root}/operations`)
    const property = fc.asyncProperty(anyOperations, async operations => {
      const outcomes = []
      for (const { tracer } of [place, other]) {
        plant(place.dir)
        const { stdout, ...trace } = await place.runWith({ tracer }, program, ...operations.flat())
        outcomes.push([comparable(await stdout), [...trace.paths], trace.processes, trace.gaps])
      }
      expect(outcomes[0]).toEqual(outcomes[1])
      expect(outcomes[0].at(-1)).toEqual([])
    })
    await fc.assert(property, seeded(200))
  })
})

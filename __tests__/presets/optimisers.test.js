// The presets for SVGO and OptiPNG.
import zlib from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { needs } from '../support/needs.js'
import { each, inProject, ODD_STEMS, README } from './projects.js'

const svg = size =>
  `<svg xmlns="http://www.w3.org/2000/svg">\n  <!-- a note -->\n  <circle r="${size}.000" />\n</svg>\n`

/** A grey square that is not compressed at all, as latin1 text. */
function png(grey) {
  const word = number => Buffer.from(number.toString(16).padStart(8, '0'), 'hex')
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data])
    return Buffer.concat([word(data.length), body, word(zlib.crc32(body))])
  }
  const row = Buffer.from([0, ...Array(32).fill(grey)])
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.concat([word(32), word(32), Buffer.from([8, 0, 0, 0, 0])])),
    chunk('IDAT', zlib.deflateSync(Buffer.concat(Array(32).fill(row)), { level: 0 })),
    chunk('IEND', Buffer.alloc(0)),
  ]).toString('latin1')
}

function optimiserSuite(tool, preset, ending, image) {
  const job = { preset, files: `**/*${ending}`, gitignore: true }
  const images = each(['img/a', ...ODD_STEMS], (stem, index) => [stem + ending, image(index + 1)])
  const files = { ...README, '.gitignore': 'node_modules\n', ...images }
  const count = Object.keys(images).length

  it('optimises each image once, and gives the same bytes back in a new checkout', () =>
    inProject(tool, async project => {
      project.checkOut(files)
      const first = await project.run(job)
      expect(first, first.log).toMatchObject({ code: 0, ran: count, log: expect.not.stringMatching(/^warning/m) })
      expect(Object.keys(first.tree).sort()).toEqual(Object.keys(files).sort())
      for (const name in images) expect(first.tree[name].length, name).toBeLessThan(images[name].length)
      expect(await project.run(job)).toMatchObject({ code: 0, ran: 0, restored: 0, tree: first.tree })

      project.empty()
      project.checkOut(files)
      expect(await project.run(job)).toMatchObject({ code: 0, ran: 0, restored: count, tree: first.tree })

      project.checkOut({ ...files, [`img/a${ending}`]: image(2) })
      const tree = { ...first.tree, [`img/a${ending}`]: first.tree[ODD_STEMS[0] + ending] }
      expect(await project.run(job)).toMatchObject({ code: 0, ran: 1, tree })
    }))

  it('fails on a damaged image, leaves it as it is, and loses none of the others', () =>
    inProject(tool, async project => {
      const damaged = { [`z${ending}`]: image(1).slice(0, 50) }
      project.checkOut({ ...files, ...damaged })
      const first = await project.run(job)
      expect(first, first.log).toMatchObject({ code: 1, failedFiles: Object.keys(damaged), tree: damaged })
      expect(Object.keys(images).filter(name => !first.tree[name])).toEqual([])
      expect(await project.run(job)).toMatchObject({ code: 1, ran: 1, tree: first.tree })
    }))
}

describe.concurrent.for(['svgo@3.3.2', 'svgo@4.1.0'])('%s', npm => {
  optimiserSuite({ npm }, 'svgo', '.svg', svg)

  it('runs again under new settings', () =>
    inProject({ npm }, async project => {
      const job = { preset: 'svgo', files: '*.svg' }
      project.checkOut({ 'a.svg': svg(1) })
      expect((await project.run(job)).tree['a.svg']).not.toContain('a note')
      project.checkOut({ 'a.svg': svg(1), 'svgo.config.mjs': 'export default { plugins: [] }\n' })
      expect((await project.run(job)).tree['a.svg']).toContain('a note')
    }))
})

needs('optipng').concurrent('OptiPNG', () => optimiserSuite({}, 'optipng', '.png', png))

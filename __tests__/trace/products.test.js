// What becomes of the files that a traced command leaves.
import fs from 'node:fs'
import { expect } from 'vitest'
import { needs } from '../support/needs.js'
import { it, script } from '../support/repository.js'
import { snapshot } from '../support/workspace.js'
import { BUILD, CHECK, play, ran, repo } from './jobs.js'

const building = (body, more) => repo(`cp "$1" "$2"; ${body}`, more)

needs('tracer').concurrent('a file that a traced command leaves', () => {
  it.for([
    ['beside its target', 'echo map > "$2.map"'],
    ['below the folder of its target', 'mkdir -p out/x/y; echo > out/x/y/z'],
    ['by an append', 'echo line >> out/log'],
    ['by a rename', 'echo map > t; mv t out/map'],
    ['by a move from the temporary folder', 't=$(mktemp); echo map > $t; mv $t out/map'],
    ['by the rename of a folder', 'mkdir -p t/u; echo > t/u/v; mv t out/t'],
    ['from another working directory', 'cd out; mkdir x; cd x; echo > ../y'],
    ['as a link', 'ln -s a.o out/latest'],
    ['by way of a link from outside', 'ln -s "$PWD/out" ../way; echo > ../t; mv ../t ../way/map'],
  ])('%s comes back in a new checkout', async ([, body], { checkout }) => {
    const [cold, warm] = [checkout(building(body)), checkout(building(body))]
    const names = run => fs.readdirSync(run.at('out'), { recursive: true }).sort()
    expect([await ran(cold, BUILD), await ran(warm, BUILD)]).toEqual([1, 0])
    expect([names(warm), snapshot(warm.at('out'))]).toEqual([names(cold), snapshot(cold.at('out'))])
  })

  it('comes back beside a target outside the workspace', async ({ checkout }) => {
    const run = checkout(building('mkdir "$2.d"; echo map > "$2.d/map"'))
    const job = { ...BUILD, relative: false, dest: '../far' }
    expect(await ran(run, job)).toBe(1)
    run.remove('../far')
    expect([await ran(run, job), run.read('../far/out/a.o.d/map')]).toEqual([0, 'map\n'])
  })

  it('goes when the command no longer writes it', async ({ checkout }) => {
    const run = checkout(building('echo > "out/$(cat "$1").side"'))
    await ran(run, BUILD)
    run.write('src/a.c', 'b')
    await ran(run, BUILD)
    expect(fs.readdirSync(run.at('out')).sort()).toEqual(['a.o', 'b.side'])
  })

  it('is restored where the folder of its target is a link', async ({ checkout }) => {
    const run = checkout(building('', { 'real/keep': '' }))
    fs.symlinkSync('real', run.at('out'))
    expect(await ran(run, BUILD)).toBe(1)
    run.remove('real/a.o')
    expect([await ran(run, BUILD), run.read('real/a.o')]).toEqual([0, 'a'])
  })

  it.for([
    ['elsewhere in the workspace', 'mkdir -p notes; echo > notes/a.txt', 'notes/a.txt'],
    ['under .git', 'mkdir -p out/.git; echo > out/.git/config', 'out/.git/config'],
    ['through a link', 'mkdir ../far; ln -s ../../far out/way; echo > out/way/x', 'out/way/x'],
    ['removed', 'rm old', 'old'],
  ])('%s is named, and earns no result', async ([, body, name], { checkout }) => {
    const files = building(body, { old: '' })
    const { log } = await play(checkout(files), BUILD)
    for (const word of [name, 'extra-targets', 'trace-ignore']) expect(log).toContain(word)
    expect((await play(checkout(files), BUILD)).calls).toHaveLength(1)
  })

  it('elsewhere in the workspace is named, and left out, under auto', async ({ checkout }) => {
    const files = building('echo > note')
    const job = { ...BUILD, trace: 'auto' }
    expect((await play(checkout(files), job)).log).toMatch(/warning.*note/i)
    expect(await ran(checkout(files), job)).toBe(0)
    expect((await play(checkout(files), BUILD)).calls).toHaveLength(1)
  })

  it.for([
    ['trace-ignore', 'notes', false],
    ['trace-ignore', 'notes/', false],
    ['trace-ignore', '**/*.txt', false],
    ['extra-targets', 'src/*.c -> notes/*.txt', true],
  ])('is no obstacle with %s: %s', async ([input, value, isRestored], { checkout }) => {
    const files = building('mkdir -p notes; name=${1#src/}; echo > "notes/${name%.c}.txt"', { 'src/b.c': 'b' })
    const job = { ...BUILD, [input]: value }
    const [cold, warm] = [checkout(files), checkout(files)]
    expect([await ran(cold, job), await ran(warm, job), warm.has('notes/b.txt')]).toEqual([2, 0, isRestored])
  })

  it.for([
    ['rewrites', 'sed -i s/x/y/ conf'],
    ['appends to', 'echo >> conf'],
    ['appends to beside its target', 'echo >> out/conf'],
    ['reads and then writes beside its target', 'cat out/conf; echo y > out/conf'],
    ['reads under another name', 'test -e out/conf; cat src/../out/conf; echo y > out/conf'],
  ])('and that it %s earns no result, even under auto', async ([, body], { checkout }) => {
    const files = building(body, { conf: 'x\n', 'out/conf': 'x\n' })
    for (let round = 0; round < 2; round++)
      expect((await play(checkout(files), { ...BUILD, trace: 'auto' })).calls).toHaveLength(1)
  })

  it('is not restored over the file of someone else', async ({ checkout }) => {
    const files = building('test -e out/side || echo ours > out/side')
    await ran(checkout(files), BUILD)
    const run = checkout({ ...files, 'out/side': 'theirs' })
    expect([await ran(run, BUILD), run.read('out/side')]).toEqual([1, 'theirs'])
  })

  it('is no product of a job without targets', async ({ checkout }) => {
    expect((await play(checkout(repo('echo > src/a.log')), CHECK)).log).toMatch(/warning.*src\/a\.log/i)
  })

  it('goes, in an independent batch, with the target whose name or stem it bears', async ({ checkout }) => {
    const each = 'for f; do t=out/${f#src/}; cp $f $t; cp $f $t.map; case $f in *.min.js) cp $t ${t%.js}-x; esac; done'
    const files = { tool: repo(each).tool, 'src/a.js': '1', 'src/a.css': '2', 'src/a.min.js': '3' }
    const job = { ...CHECK, filesets: 'src/*', mapper: 'src/* -> out/*', parallel: true, independent: true }
    expect(await ran(checkout(files), job)).toBe(1)
    for (const [source, products] of [
      ['a.js', ['a.js', 'a.js.map']],
      ['a.css', ['a.css', 'a.css.map']],
      ['a.min.js', ['a.min-x', 'a.min.js', 'a.min.js.map']],
    ]) {
      const run = checkout({ tool: files.tool, [`src/${source}`]: files[`src/${source}`] })
      expect([await ran(run, job), fs.readdirSync(run.at('out')).sort()]).toEqual([0, products])
    }
  })
})

needs('tracer').concurrent('the side files of a batch that is one unit', () => {
  const BATCH = { ...CHECK, filesets: 'src/**/*.c', mapper: 'src/*.c -> out/*.o', parallel: true }
  /** Each source gives a target, and a side file whose name `side` makes from the target `$t` and the text `$x`. */
  const batchRepo = (side, after = '') => ({
    tool: script(`for f; do t=out/\${f#src/}; t=\${t%.c}.o; x=$(cat $f); cp $f $t; echo $x >> ${side}; done; ${after}`),
    'src/a/a.c': 'a',
    'src/b/b.c': 'b',
  })

  it.for([
    ['bear the name of a target', '$t.$x', true, ['b.o', 'b.o.new']],
    ['bear the name of a target, without prune', '$t.$x', false, ['b.o', 'b.o.new']],
    ['only lie beside a target', '${t%/*}/side-$x', true, ['b.o', 'side-new']],
  ])('stay ours when its first source is deleted, if they %s', async ([, side, prune, names], { checkout }) => {
    const run = checkout(batchRepo(side))
    await ran(run, { ...BATCH, prune })
    run.remove('src/a/a.c')
    run.write('src/b/b.c', 'new')
    await ran(run, { ...BATCH, prune })
    expect(fs.readdirSync(run.at('out/b')).sort()).toEqual(names)
  })

  it('are left alone by a run over its other sources', async ({ checkout }) => {
    const run = checkout({ ...batchRepo('$t.map'), 'src/a/z.c': 'z' })
    await ran(run, BATCH)
    await ran(run, { ...BATCH, filesets: 'src/a/a.c' })
    expect([run.read('out/a/a.o.map'), run.has('out/a/z.o.map')]).toEqual(['a\n', true])
  })

  it('are not held against it by a source that is gone', async ({ checkout }) => {
    const run = checkout({ ...batchRepo('$t.map', 'echo "$@" > out/a/list'), 'src/a/z.c': 'z' })
    const job = { ...BATCH, prune: false }
    await ran(run, job)
    run.remove('src/a/a.c')
    expect([await ran(run, job), await ran(run, job)]).toEqual([1, 0])
  })
})

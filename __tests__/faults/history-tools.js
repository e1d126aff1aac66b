// The tools and the jobs of the histories in user-history.js. Each tool gets a source as $s, and its target as $t.

/** Tools that write a target. */
export const BUILDERS = {
  overwrites: 'cat $s > $t',
  appends: 'cat $s >> $t',
  merges: 'while read -r line; do grep -qsx "$line" $t || echo "$line" >> $t; done < $s',
  'merges by a rename': '{ [ ! -e $t ] || cat $t; cat $s; } > $t.new; mv $t.new $t',
  'renames its target to a backup': '[ ! -e $t ] || mv $t $t.bak; cat $s > $t',
  'copies its target to a backup': '[ ! -e $t ] || cat $t >> $t.bak; cat $s > $t',
  'fills a folder': 'mkdir -p $t; cp --backup=numbered $s $t/index',
  'makes a hard link': 'ln $s $t',
  'makes a symbolic link': 'ln -s ../$s $t',
  'moves its source': 'mv -n $s $t',
  'consumes its source': 'cat $s >> $t; rm $s',
  'keeps state': `state=node_modules/.cache/\${s#src/}
cmp -s $s $state || { cat $s > $t; mkdir -p node_modules/.cache; cat $s > $state; }`,
}

/** Tools that rewrite a source. A second pass changes nothing, so a clean run is right for any content. */
export const REWRITERS = {
  'appends to its source': 'grep -q small $s || echo small >> $s',
  'renames a new file over its source': '{ grep -v small $s; echo small; } > $s.new; mv $s.new $s',
  'moves its source aside meanwhile': 'mv $s $s.old; { grep -v small $s.old; echo small; } > $s; rm $s.old',
}

/** A source that says BAD fails the command, after its work. Folders above the workspace make it wait, or fail once. */
export const toolThat = body => `#!/bin/sh
mkdir -p out; code=0
for s; do
  [ -e "$s" ] || continue
  t=out/\${s#src/}
  ! grep -q BAD $s || code=3
  ${body}
done
if [ -d ../pause ]; then mkdir -p ../pause/reached; while [ -d ../pause ]; do sleep 0.02; done; fi
[ ! -d ../fail ] || { rmdir ../fail; exit 4; }
exit $code
`

/** All of `strict`, but that a job goes on after a failure, and passes once its tool has consumed every source. */
const COMMON = { trace: true, prune: true, 'up-to-date': 'content', failonerror: false, retries: 1 }
const EACH = { ...COMMON, executable: './tool', files: 'src/?', relative: true, skipemptyfilesets: true }
const MAPPED = { ...EACH, mapper: 'src/* -> out/*' }
const BATCHES = { parallel: true, maxparallel: 2 }
const SCRIPT = { ...COMMON, run: './tool src/?' }

/** Without a trace, nothing shows a tool's state. */
const STATELESS = Object.fromEntries(Object.entries(BUILDERS).filter(([name]) => name !== 'keeps state'))

/** Each kind of job, and the tools that it is played with. */
export const JOBS = {
  traced: [MAPPED, BUILDERS],
  untraced: [{ ...MAPPED, trace: false, 'extra-targets': 'src/* -> out/*.bak' }, STATELESS],
  'in independent batches': [{ ...MAPPED, ...BATCHES, independent: true }, BUILDERS],
  'in whole batches': [{ ...MAPPED, ...BATCHES }, BUILDERS],
  run: [SCRIPT, BUILDERS],
  'in-place': [{ ...EACH, 'in-place': true }, REWRITERS],
  'in-place, untraced': [{ ...EACH, 'in-place': true, trace: false }, REWRITERS],
  'in-place, in batches': [{ ...EACH, ...BATCHES, independent: true, 'in-place': true }, REWRITERS],
  'in-place, with run': [{ ...SCRIPT, 'in-place': true }, REWRITERS],
}

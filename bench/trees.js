// The files that the benchmark works on.
import fs from 'node:fs'
import path from 'node:path'

export function writeTree(dir, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true })
    fs.writeFileSync(path.join(dir, name), text)
  }
}

/** Names without a folder or an ending, a hundred to a folder. */
export const stems = count => Array.from({ length: count }, (_, i) => `d${Math.floor(i / 100)}/f${i}`)

export const textFiles = count => Object.fromEntries(stems(count).map(stem => [`src/${stem}.txt`, `${stem}\n`]))

export const buildFile = (attributes, nested = '') => ({
  'build.xml': `<project><apply ${attributes}><fileset dir="src" includes="**/*.txt"/>${nested}</apply></project>`,
})

const cFunction = name => `
double ${name}(const char *text, double *values, int count) {
  double sum = strlen(text) * SCALE;
  for (int i = 0; i < count; i++) sum += i % 3 ? sqrt(values[i]) : atof(text + i % 7) / (values[i] + 1);
  if (sum > 1e6) printf("%s: %f\\n", text, sum);
  return sum;
}`

/** Each file takes about a tenth of a second to compile. */
export function cProject(count) {
  const includes = ['<math.h>', '<stdio.h>', '<stdlib.h>', '<string.h>', '"scale.h"'].map(name => `#include ${name}\n`)
  const source = i => includes.join('') + Array.from({ length: 14 }, (_, j) => cFunction(`f${i}_${j}`)).join('\n')
  return {
    ...Object.fromEntries(Array.from({ length: count }, (_, i) => [`src/f${i}.c`, source(i)])),
    'src/scale.h': '#define SCALE 3\n',
    Makefile: `all: $(patsubst src/%.c,out/%.o,$(wildcard src/*.c))
out/%.o: src/%.c | out
\tcc -O2 -MMD -c $< -o $@
out:
\tmkdir out
-include $(wildcard out/*.d)
`,
  }
}

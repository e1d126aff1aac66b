// Marks failures on their files, which also shows the end of their output in the open.
import * as core from '@actions/core'
import type { Result } from '../../api/result.js'
import { count, oneLine } from '../../util/phrases.js'
import { headOf, tailOf } from '../../util/shorten.js'

/** The runner shows this many annotations of a kind for a step, each of at most 4,096 characters. */
const MOST_ANNOTATIONS = 10
const MESSAGE_CHARACTERS = 2000
const OUTPUT_CHARACTERS = 1500

interface Note {
  readonly text: string
  readonly sources: readonly string[]
}

/** Marks failing files, as errors if they failed the step and else as warnings. `fileOf` gives a path from the workspace, and none for a script. */
export function annotate(result: Result, warningsUsed: number, fileOf: (source: string) => string | undefined): void {
  const { failures, errors } = result
  const brief = (message: string) => headOf(oneLine(message), MESSAGE_CHARACTERS)
  const fatal = errors.includes(failures[0]?.message ?? '')
  const others = errors.filter(error => error !== failures[0]?.message)
  const notes: Note[] = failures.map(({ message, sources, output }) => ({
    text: `${brief(message)}\n${tailOf(output, OUTPUT_CHARACTERS)}`.trimEnd(),
    sources,
  }))
  const room = MOST_ANNOTATIONS - (fatal ? others.length : warningsUsed)
  const shown = notes.slice(0, room)
  const rest = notes.slice(room).reduce((sum, note) => sum + note.sources.length, 0)
  for (const note of shown) {
    const more =
      rest && note === shown.at(-1)
        ? `\n… and ${count(rest, 'more failing file')}: see the summary and the report.`
        : ''
    const [only, second] = note.sources
    ;(fatal ? core.error : core.warning)(
      note.text + more,
      only !== undefined && second === undefined ? { file: fileOf(only) } : {},
    )
  }
  for (const error of others) core.error(brief(error))
}

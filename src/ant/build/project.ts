import type { Origin } from '../../config/errors.js'
import { quote } from '../../config/names.js'
import { pushAll } from '../../util/lists.js'
import type { Budget } from '../budget.js'
import { textOf, visible, type Text } from '../holes.js'
import type { Locations } from '../locations.js'
import { mention, noteAt, type Note } from '../notes.js'
import { descendantsOf, mapValues, withAttributes, type Element } from '../xml/element.js'
import { isCondition, judge, remarksOn } from './conditions.js'
import { Definitions } from './definitions.js'
import type { BuildFiles } from './files.js'
import { fits, type Macro } from './macros.js'
import { withPreset } from './presets.js'
import { Properties, type Given, type StepResult } from './properties.js'
import { Targets } from './targets.js'

/** What stays the same however often a build file is gone through. */
export interface Build {
  readonly file: string
  readonly root: Element
  readonly given: Given
  readonly files: BuildFiles
  readonly locations: Locations
  readonly budget: Budget
  /** The targets that lead to no `<apply>`, once that is known. */
  readonly idle: Set<Origin>
  /** The targets that lead to a `<fail>`. */
  readonly checking: Set<Origin>
}

/** What an element stands for, and the undecided conditions under which it does. */
export interface Meaning {
  readonly element: Element
  readonly macro?: Macro
  readonly notes: readonly Note[]
}

const FROM_THE_JVM = [
  ...['os.name', 'os.arch', 'os.version', 'user.home', 'user.name', 'user.language', 'file.encoding'],
  ...['java.home', 'java.version', 'java.vendor', 'java.class.path', 'java.library.path', 'java.io.tmpdir'],
  ...['ant.home', 'ant.version', 'ant.java.version', 'ant.library.dir', 'ant.core.lib'],
]

/** What Ant would know at one moment of a build. */
export class Project {
  readonly build: Build
  readonly properties: Properties
  readonly targets = new Targets()
  readonly definitions: Definitions
  /** Settled elements, by id. */
  references = new Map<string, Element>()
  /** The tasks so far that have written each file. */
  writers = new Map<string, Set<Element>>()
  /** The files that steps so far have sent their output to. */
  resultFiles = new Map<string, StepResult>()
  /** The folders that only a `<mkdir>` has made so far, by their way from basedir. */
  folders = new Map<string, { readonly at: Origin; readonly made: Text }>()
  /** Whether a step so far has left something that a `<fail>` could read. */
  hasResults = false
  readonly imported = new Set<string>()

  constructor(build: Build) {
    const { locations, root } = build
    this.build = build
    this.definitions = new Definitions(build.budget)
    this.properties = new Properties(build.budget)
    const known = new Map<string, Text | undefined>([
      ...(['file.separator', 'path.separator', 'line.separator'] as const).map(
        name => [name, textOf({ kind: 'separator', name })] as const,
      ),
      ['user.dir', locations.of(locations.cwd)],
      ['ant.file', locations.of(build.file)],
      ['ant.project.name', root.attributes.get('name')],
      ['ant.project.default-target', root.attributes.get('default')],
      ['basedir', locations.of(locations.basedir)],
    ])
    for (const [name, value] of known) if (value !== undefined) this.properties.define(name, { value })
    this.properties.give(build.given)
    for (const name of FROM_THE_JVM) this.properties.define(name, { setter: { what: 'Ant or Java as it starts' } })
  }

  /** An attribute of a task, with its properties expanded. */
  valueOf(task: Element, attribute: string): Text | undefined {
    const written = task.attributes.get(attribute)
    return written === undefined ? undefined : this.properties.expand(written, task.at)
  }

  /** Notes something that is not followed, and that could have set any property. */
  passOver(what: string, at: Origin, problem: string, causes?: readonly string[]): void {
    this.properties.unread = { what, at }
    this.build.files.notes.add(noteAt(at, `${what} ${problem}`, causes))
  }

  /** What a task sets may follow from any property that its attributes name. */
  readPropertiesIn({ attributes }: Element): void {
    for (const value of attributes.values()) {
      for (const [, name = ''] of value.matchAll(/\$\{([^${}]*)\}/g)) this.properties.standingOf(name)
    }
  }

  /** A task or test that names the file with a step's output goes by that step. */
  readFilesNamedBy(element: Element): void {
    if (!this.resultFiles.size) return
    for (const part of [element, ...descendantsOf(element)]) {
      for (const attribute of ['file', 'srcfile', 'resource', 'file1', 'file2']) {
        const written = this.valueOf(part, attribute)
        const result = written && this.resultFiles.get(visible(this.build.locations.relative(written)))
        if (result) this.properties.grounds.add(result)
      }
    }
  }

  /**
   * Does pieces of work that `decider` may rule out, each from the same start. With no decider they are known not to be
   * done, and leave nothing behind.
   */
  tentatively(works: readonly (() => void)[], decider: Element | undefined): void {
    const what = `a <${decider?.name}> that may not run`
    const before = this.references
    const outcomes: Map<string, Element>[] = []
    const fromTheStart = (work: () => void) => () => {
      this.build.budget.spendElements(before.size, decider?.at ?? this.build.root.at)
      this.references = new Map(before)
      outcomes.push(this.references)
      work()
    }
    this.properties.tentatively(works.map(fromTheStart), decider && { what, at: decider.at })
    this.references = before
    if (!decider) return
    const changed = outcomes.flatMap(after => [...after].filter(([id, element]) => before.get(id) !== element))
    for (const [id, element] of changed) {
      const note = noteAt(element.at, `the id ${quote(id)} is taken from ${mention(what, decider.at, element.at)}.`)
      before.set(id, { ...element, notes: [...(element.notes ?? []), note] })
    }
  }

  /** The element behind a preset, and the macro that it calls: one for each definition that may be in force. */
  resolve(element: Element, conditions?: readonly Note[]): Meaning[] {
    const meanings = this.definitions.candidates(element.fullName, conditions).map(({ preset, macro, notes }) => {
      this.build.budget.spendElements(1 + (preset ? preset.children.length + preset.attributes.size : 0), element.at)
      return { element: preset ? withPreset(preset, element) : element, macro, notes }
    })
    const fitting = meanings.filter(({ element: call, macro }) => !macro || fits(macro, call))
    return fitting.length ? fitting : [meanings.at(-1) ?? { element, notes: [] }]
  }

  /** `<augment>` adds attributes and children to the element that has its id. */
  augment(task: Element): void {
    const id = this.valueOf(task, 'id') ?? ''
    const original = this.references.get(id)
    const added = this.settle(task)
    if (!original) return
    this.build.budget.spendElements(original.children.length, task.at)
    const repeated = [...added.attributes].filter(
      ([name]) => /^(in|ex)cludes$/.test(name) && original.attributes.has(name),
    )
    const joined = repeated.map(([name, more]) => [name, `${original.attributes.get(name)},${more}`] as const)
    this.references.set(id, {
      ...withAttributes(original, [...original.attributes, ...added.attributes, ...joined]),
      children: [...original.children, ...added.children],
      notes: [...(original.notes ?? []), ...(added.notes ?? [])],
    })
  }

  /** A copy with properties expanded and conditions applied all the way down. Whatever has an id is remembered. */
  settle(element: Element): Element {
    const { budget } = this.build
    const { at } = element
    return budget.within(at, () => {
      budget.spendElements(element.attributes.size, at)
      const notes = [...(element.notes ?? [])]
      const children = element.children.flatMap(child => this.settleChild(child, notes))
      const own = [...element.attributes].filter(([name]) => !isCondition(element, name))
      const plain = own.length === element.attributes.size ? element : withAttributes(element, own)
      const settled = { ...mapValues(plain, value => this.properties.expand(value, at)), children, notes }
      const id = settled.attributes.get('id')
      if (id !== undefined) this.references.set(id, settled)
      return settled
    })
  }

  private settleChild(written: Element, notes: Note[]): Element[] {
    const { element = written, notes: conditions = [] } = this.resolve(written).at(-1) ?? {}
    pushAll(notes, conditions)
    const verdict = judge(element, this.properties)
    const kept = verdict.holds === 'yes' || verdict.holds === 'unknown'
    pushAll(notes, remarksOn(verdict, kept ? 'kept without its condition:' : 'left out:', element.at))
    if (kept) return [this.settle(element)]
    const { attributes } = element
    // These two still count when their own if or unless fails: each then lets no file through.
    const inert = /^(include|selector)$/.test(element.name) && (attributes.has('if') || attributes.has('unless'))
    return inert ? [{ ...withAttributes(element, []), children: [], off: true }] : []
  }
}

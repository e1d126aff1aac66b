import type { Origin } from '../../job/errors.js'
import { childrenNamed, descendantsOf, isApply, type Element } from '../xml/element.js'
import type { Target, Targets } from './targets.js'

/** A target, or the name of a macro or preset. */
type Callee = Target | string

const APPLY = 'apply'
const isDefinition = ({ name }: Element) => name === 'macrodef' || name === 'presetdef'

function calleesOf(task: Element, targets: Targets): Callee[] {
  if (isApply(task)) return [APPLY]
  if (task.name !== 'antcall') return [task.name]
  const names = [task.attributes.get('target'), ...childrenNamed(task, 'target').map(t => t.attributes.get('name'))]
  // A name that is known only at the call may be that of any target.
  return names.flatMap(name => (name === undefined ? [] : (targets.get(name) ?? APPLY)))
}

/**
 * The targets from which no dependency, call, macro or preset leads to an `<apply>`. They are most of a large build,
 * and a walk to one, or a call of one, would read the whole build file again for nothing.
 */
export function idleTargets(targets: Targets, roots: Iterable<Element>): Origin[] {
  const callers = new Map<Callee, Set<Callee>>()
  const link = (caller: Callee, callees: readonly Callee[]) => {
    for (const callee of callees) callers.set(callee, (callers.get(callee) ?? new Set()).add(caller))
  }
  const calledIn = (element: Element) => descendantsOf(element).flatMap(task => calleesOf(task, targets))

  for (const definition of [...roots].flatMap(descendantsOf).filter(isDefinition)) {
    const name = definition.attributes.get('name')?.toLowerCase() ?? ''
    if (/[$@]\{/.test(name)) return []
    link(name, calledIn(definition))
  }
  const all = targets.all()
  for (const target of all) {
    link(target, [...targets.needs(target).flatMap(name => targets.get(name) ?? []), ...calledIn(target.element)])
  }

  const leading = new Set<Callee>([APPLY])
  for (const callee of leading) for (const caller of callers.get(callee) ?? []) leading.add(caller)
  // A file that is included twice gives two targets for one element.
  const busy = new Set(all.flatMap(target => (leading.has(target) ? target.element.at : [])))
  return all.map(target => target.element.at).filter(at => !busy.has(at))
}

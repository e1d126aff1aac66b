import { JobError, type Origin } from '../job/errors.js'
import { quote } from '../job/names.js'
import { mapNode, type Node } from '../job/node.js'
import type { Scope } from '../job/scope.js'
import { readCollection } from './collections/read.js'
import type { Collection } from './resource.js'
import type { SelectionContext } from './source.js'

/** The absolute entries of a search path, each once, whether they exist or not. */
export type PathList = (context: SelectionContext) => string[]

function entriesOf(collection: Collection, at: Origin): PathList {
  return context => {
    const paths = collection(context).map(resource => {
      if (resource.kind === 'file') return resource.path
      throw new JobError(`a path holds only files, but ${quote(resource.name)} is a name. Use a filelist.`, at)
    })
    return [...new Set(paths)]
  }
}

export const readPath = (node: Node, scope: Scope): PathList =>
  entriesOf(readCollection(mapNode({ path: node }, node.at), scope), node.at)

export const readPathRef = (refid: Node, scope: Scope): PathList =>
  entriesOf(readCollection(mapNode({ refid }, refid.at), scope), refid.at)

import { isUtf8 } from 'node:buffer'
import type { Origin } from '../job/errors.js'
import type { Scope } from '../job/scope.js'
import type { Reader } from '../job/values.js'
import { parseProperties } from '../text/properties.js'
import { decodeText, readBytes } from '../text/read.js'

/** Notes a file as one that filters read, and gives a function that reads it. A command may write it meanwhile. */
const deferred =
  <T>(scope: Scope, parse: (bytes: Buffer, at: Origin) => T): Reader<() => T> =>
  node => {
    const file = scope.file(node)
    scope.filterFiles.add(file)
    return () => parse(readBytes(file, node.at), { input: node.at.input, file })
  }

export const textFile = (scope: Scope) => deferred(scope, decodeText)

/** No text has ISO-8859-1's control characters. Such bytes mean UTF-16, or another code page that would be misread. */
const isLatin1 = (bytes: Buffer) => !isUtf8(bytes) && !bytes.some(byte => byte === 0 || (byte >= 0x80 && byte < 0xa0))

/** Java reads ISO-8859-1. A file that is valid UTF-8 or UTF-16 was hardly meant so. */
export const propertiesFile = (scope: Scope) =>
  deferred(scope, (bytes, at) => parseProperties(isLatin1(bytes) ? bytes.toString('latin1') : decodeText(bytes, at)))

// Linux names are bytes, and a trace's are strings. In a step that is not UTF-8, each byte above 127 becomes a lone
// surrogate, which no real name decodes to. So two names are the same string only if they are the same bytes.
import { isUtf8 } from 'node:buffer'

const FIRST_SURROGATE = 0xdc00
const ESCAPED = /[\udc80-\udcff]/u

function decodeStep(latin1: string): string {
  const bytes = Buffer.from(latin1, 'latin1')
  if (isUtf8(bytes)) return bytes.toString()
  return latin1.replace(/[\x80-\xff]/g, byte => String.fromCharCode(FIRST_SURROGATE + byte.charCodeAt(0)))
}

export function decodePath(bytes: Buffer): string {
  const text = bytes.toString()
  return text.includes('\ufffd') ? bytes.toString('latin1').split('/').map(decodeStep).join('/') : text
}

export const isNotUtf8 = (file: string): boolean => ESCAPED.test(file)

/** What `node:fs` must be given to reach a file. */
export function onDisk(file: string): string | Buffer {
  if (!isNotUtf8(file)) return file
  const bytesOf = (character: string) =>
    Buffer.from(isNotUtf8(character) ? [character.charCodeAt(0) - FIRST_SURROGATE] : Buffer.from(character))
  return Buffer.concat(Array.from(file, bytesOf))
}

/** For a message: `a\xff`. */
export const shownPath = (file: string): string =>
  file.replace(new RegExp(ESCAPED, 'gu'), byte => `\\x${(byte.charCodeAt(0) - FIRST_SURROGATE).toString(16)}`)

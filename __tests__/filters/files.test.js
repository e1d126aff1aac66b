import { describe, expect } from 'vitest'
import { it } from '../support/repository.js'

const utf16 = text => Buffer.from(`\uFEFF${text}`, 'utf16le')
const ENCODINGS = {
  'UTF-8': text => text,
  'UTF-8 with a byte-order mark': text => `\uFEFF${text}`,
  'UTF-16LE': utf16,
  'UTF-16BE': text => utf16(text).swap16(),
}
const LAYOUTS = {
  'ISO-8859-1': text => Buffer.from(text, 'latin1'),
  CRLF: text => text.replaceAll('\n', '\r\n'),
  'blank lines': text => `\n \t\n${text}\n\n`,
  'no last line end': text => text.trimEnd(),
}
const TOKENS = { replacetokens: { propertiesfile: 'saved' } }
const HEADER = { concatfilter: { prepend: 'saved' } }

const job = filter => ({
  executable: 'cat',
  filesets: 'a.txt',
  failonerror: true,
  redirector: { outputfilterchain: [filter] },
})
const SOURCE = { 'a.txt': '@first@, @last@\n' }

describe.concurrent('a properties file', () => {
  const ways = { ...ENCODINGS, ...LAYOUTS }
  it.for(Object.keys(ways))('gives the same tokens: %s', async (way, { checkout }) => {
    const saved = ways[way]('first=café \\\n  noir\nlast=thé\n')
    const { stdout, log } = await checkout({ ...SOURCE, saved }).command(job(TOKENS))
    expect(stdout, log).toBe('café noir, thé\n')
  })
})

describe.concurrent("concatfilter's file", () => {
  it.for(Object.keys(ENCODINGS))('gives the same text: %s', async (way, { checkout }) => {
    const { stdout, log } = await checkout({ ...SOURCE, saved: ENCODINGS[way]('café\r\n') }).command(job(HEADER))
    expect(stdout, log).toBe('café\r\n@first@, @last@\n')
  })
})

describe.concurrent.for([TOKENS, HEADER])('%j', filter => {
  it('names the file, line and code page of text that it would misread', async ({ checkout }) => {
    const saved = Buffer.from('first=1\nlast=5 \x80\n', 'latin1')
    const { code, stderr } = await checkout({ ...SOURCE, saved }).command(job(filter))
    expect(stderr).toMatch(/saved, line 2.*windows-1252/)
    expect(code).not.toBe(0)
  })

  it('names the line of a stray byte in UTF-8', async ({ checkout }) => {
    const saved = Buffer.concat([Buffer.from('first=café\nlast='), Buffer.of(0xe9)])
    const { stderr } = await checkout({ ...SOURCE, saved }).command(job(filter))
    expect(stderr).toMatch(/saved, line 2: not valid UTF-8/)
  })

  it('names a missing file, without a stack trace', async ({ checkout }) => {
    const { code, stderr } = await checkout(SOURCE).command(job(filter))
    expect(stderr).toMatch(/cannot read ".*saved"/)
    expect(stderr).not.toMatch(/^\s+at /m)
    expect(code).not.toBe(0)
  })
})

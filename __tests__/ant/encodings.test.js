import http from 'node:http'
import { pathToFileURL } from 'node:url'
import iconv from 'iconv-lite'
import { describe, expect, it, onTestFinished } from 'vitest'
import { apply, convertIn, convertTasks, project, workspaceWith } from './converting.js'

const declaring = encoding => `<?xml version="1.0" encoding="${encoding}"?>\n`
const saying = word => project(apply(`<arg value="${word}"/>\n<arg value="\${open}"/>`))
const convertBytes = bytes => convertIn(workspaceWith({ 'build.xml': bytes }))

const SAVED_AS = {
  'UTF-8': text => Buffer.from(text),
  'UTF-8 with a mark': text => Buffer.from(`\ufeff${text}`),
  'UTF-16LE with a mark': text => iconv.encode(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE with a mark': text => iconv.encode(`\ufeff${text}`, 'utf16be'),
  'UTF-16LE': text => iconv.encode(text, 'utf16le'),
  'UTF-16BE': text => iconv.encode(text, 'utf16be'),
  CRLF: text => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: text => Buffer.from(text.replaceAll('\n', '\r')),
  'trailing spaces': text => Buffer.from(text.replaceAll('\n', ' \t\n')),
}

describe('a build file', () => {
  it.each(Object.keys(SAVED_AS))('gives the same job and the same lines in %s', async form => {
    const { jobs, warnings } = await convertBytes(SAVED_AS[form](declaring('UTF-8') + saying('café€')))
    expect(jobs[0].args).toBe('café€ ${open}')
    expect(warnings).toEqual([expect.stringContaining('build.xml, line 4: ${open}')])
  })

  it.each([
    ['ISO-8859-1', 'café'],
    ['ISO-8859-15', '5€'],
    ['windows-1252', '“5€”'],
    ['Cp1251', 'привет'],
    ['Shift_JIS', '表示'],
    ['GBK', '编译'],
    ['UTF-16', 'café'],
  ])('is read in its declared encoding, %s', async (encoding, word) => {
    const { jobs } = await convertBytes(iconv.encode(declaring(encoding) + saying(word), encoding))
    expect(jobs[0].args).toBe(`${word} \${open}`)
  })

  it('goes by its byte-order mark where an editor has left the old declaration', async () => {
    const { jobs } = await convertBytes(Buffer.from(`\ufeff${declaring('ISO-8859-1')}${saying('café')}`))
    expect(jobs[0].args).toBe('café ${open}')
  })

  it('may have blank lines before its declaration', async () => {
    const { jobs, warnings } = await convertBytes(iconv.encode(`\n \n${declaring('latin1')}${saying('é')}`, 'latin1'))
    expect(jobs[0].args).toBe('é ${open}')
    expect(warnings).toEqual([expect.stringContaining('line 6: ${open}')])
  })

  it.each([
    ['a code page that it does not declare', iconv.encode(saying('café'), 'cp1252'), /line 2: .*windows-1252/],
    ['an encoding that nobody knows', Buffer.from(declaring('klingon') + saying('a')), /line 1: .*"klingon"/],
    ['bytes that its encoding lacks', Buffer.from(declaring('US-ASCII') + saying('é')), /line 3: .*"US-ASCII"/],
  ])('is refused by name for %s', async (_, bytes, said) => {
    await expect(convertBytes(bytes)).rejects.toThrow(said)
  })
})

describe('a properties file', () => {
  const TEXT = '# café\nword = café\n\nlist = a,\\\n    b\nescaped: \\u00e9\\ \n'
  const TASKS = `<property file="a.properties"/>${apply('<arg value="${word}|${list}|${escaped}|"/>')}`
  const convertWith = bytes => convertTasks(TASKS, { files: { 'a.properties': bytes } })

  it.each(Object.keys(SAVED_AS))('gives the same job in %s', async form => {
    const { jobs } = await convertWith(SAVED_AS[form](TEXT))
    expect(jobs[0].args).toBe('"café|a,b|é |"')
  })

  it("is read in ISO-8859-1, Ant's own encoding, without a word", async () => {
    const { jobs, warnings } = await convertWith(Buffer.from(TEXT, 'latin1'))
    expect([jobs[0].args, warnings]).toEqual(['"café|a,b|é |"', []])
  })

  it('gets a warning where Ant would read it otherwise', async () => {
    const { warnings } = await convertWith(Buffer.from(`${TEXT}padded=x \n`))
    expect(warnings).toEqual([expect.stringMatching(/spaces .*"padded"/), expect.stringMatching(/"word" .*UTF-8/)])
  })

  it('is refused by name in another code page', async () => {
    await expect(convertWith(iconv.encode('a=1\nword=5€\n', 'cp1252'))).rejects.toThrow(/line 2: .*windows-1252/)
  })
})

describe('entities', () => {
  it('that the file declares are expanded, markup and all', async () => {
    const doctype = `<!DOCTYPE project [<!ENTITY o "-O&#50;"><!ENTITY flags '<arg value="&o;"/>'>]>`
    const { jobs, warnings } = await convertBytes(Buffer.from(doctype + project(apply('&flags;'))))
    expect([jobs[0].args, warnings]).toEqual(['-O2', []])
  })

  it('outside the file are never fetched, and are named', async () => {
    const requests = []
    const server = http.createServer((request, response) => response.end(String(requests.push(request.url))))
    await new Promise(resolve => server.listen(0, '127.0.0.1', resolve))
    onTestFinished(() => server.close())
    const address = `http://127.0.0.1:${server.address().port}`
    const other = workspaceWith({ 'private.xml': '<arg value="hidden"/>' })
    const doctype = `<!DOCTYPE project SYSTEM "${address}/a.dtd" [
      <!ENTITY near SYSTEM "${pathToFileURL(other.dir)}/private.xml">
      <!ENTITY far PUBLIC "id" "${address}/far.xml">
      <!ENTITY % more SYSTEM "${address}/more.dtd"> %more;
    ]>`
    const { text, warnings } = await convertBytes(Buffer.from(doctype + project(apply('&near;\n&far;'))))
    expect(requests).toEqual([])
    expect(text).not.toContain('hidden')
    expect(warnings).toEqual([
      expect.stringContaining('line 6: the external entity &near; is not read'),
      expect.stringContaining('line 7: the external entity &far; is not read'),
    ])
  })
})

// Addresses and signatures as values. Nothing here sends a request.
import { createHash } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { s3Endpoint, signed } from '../../src/transfer/remote/s3.js'

const sha256 = text => createHash('sha256').update(text).digest('hex')

describe("the examples of Amazon's guide to Signature Version 4 for S3", () => {
  const env = {
    AWS_ACCESS_KEY_ID: 'AKIAIOSFODNN7EXAMPLE',
    AWS_SECRET_ACCESS_KEY: 'wJalrXUtnFEMI/K7MDENG/bPxRfiCYEXAMPLEKEY',
  }
  const empty = { 'x-amz-content-sha256': sha256('') }
  const put = {
    date: 'Fri, 24 May 2013 00:00:00 GMT',
    'x-amz-storage-class': 'REDUCED_REDUNDANCY',
    'x-amz-content-sha256': sha256('Welcome to Amazon S3.'),
  }

  it.for([
    ['PUT', 'test$file.text', put, '98ad721746da40c64f1a55b78f14c238d841ea1380cd77a1b5971af0ece108bd'],
    ['GET', '?lifecycle', empty, 'fea454ca298b7da1c68078a5d1bdbfbbe0d65c699e0f91ac7a200a0136783543'],
    ['GET', '?max-keys=2&prefix=J', empty, '34b48302e7b5fa45bde8084f4b7868a86f0a534bc59db6670ed5711ef69dc6f7'],
  ])('%s %s', async ([method, name, headers, signature]) => {
    const url = `https://examplebucket.s3.amazonaws.com/${name}`
    const { authorization } = await signed({ method, url, headers, datetime: '20130524T000000Z' }, env)
    expect(authorization).toContain('Credential=AKIAIOSFODNN7EXAMPLE/20130524/us-east-1/s3/aws4_request')
    expect(authorization).toContain(`Signature=${signature}`)
  })
})

it.for([
  ['s3://bucket', {}, 'https://bucket.s3.us-east-1.amazonaws.com/'],
  ['s3://bucket/a b+c/', { AWS_REGION: 'eu-west-1' }, 'https://bucket.s3.eu-west-1.amazonaws.com/a%20b%2Bc/'],
  ['s3://a.b/c', { AWS_DEFAULT_REGION: 'eu-west-1' }, 'https://s3.eu-west-1.amazonaws.com/a.b/c/'],
  ['s3://bucket/c', { AWS_ENDPOINT_URL: 'http://127.0.0.1:9/' }, 'http://127.0.0.1:9/bucket/c/'],
  [
    's3://b',
    { AWS_ENDPOINT_URL: 'http://127.0.0.1:9', AWS_ENDPOINT_URL_S3: 'http://127.0.0.1:8' },
    'http://127.0.0.1:8/b/',
  ],
])('%s with %j lies at %s', ([address, env, base]) => {
  expect(s3Endpoint(new URL(address), env).base.href).toBe(base)
})

it.for([{ AWS_REGION: 'a/b' }, { AWS_ENDPOINT_URL: 'minio:9000' }])('%j is refused by name', env => {
  expect(() => s3Endpoint(new URL('s3://bucket'), env)).toThrow(Object.keys(env)[0])
})

it('signs the hash of an upload and the session token, and nothing without a key', async () => {
  const env = { AWS_ACCESS_KEY_ID: 'id', AWS_SECRET_ACCESS_KEY: 'secret', AWS_SESSION_TOKEN: 'session' }
  const headersWith = env => {
    const { base, credentials } = s3Endpoint(new URL('s3://b'), { ...env, AWS_ENDPOINT_URL: 'http://127.0.0.1:9' })
    return credentials(new URL('name', base), { sha256: sha256('data') })
  }
  expect(await headersWith(env)).toMatchObject({
    authorization: expect.stringContaining('SignedHeaders=host;x-amz-content-sha256;x-amz-date;x-amz-security-token,'),
    'x-amz-content-sha256': sha256('data'),
    'x-amz-security-token': 'session',
  })
  expect(await headersWith({})).toEqual({})
  await expect(headersWith({ AWS_ACCESS_KEY_ID: 'id' })).rejects.toThrow('only one of')
})

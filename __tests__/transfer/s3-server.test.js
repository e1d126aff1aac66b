// A bucket on a server that checks signatures, and what the warning says for each of S3's errors.
import { afterAll, beforeAll, describe, expect } from 'vitest'
import { needs } from '../support/needs.js'
import { BUILD, REPO, wronglyBuilt } from './project.js'
import { it } from './remote.js'
import { startMinio } from './servers.js'

const CLOCK_AN_HOUR_AHEAD = `const Real = Date, now = () => Real.now() + 3_600_000
  globalThis.Date = class extends Real { static now = now; constructor(...given) { super(...(given.length ? given : [now()])) } }`

needs('minio', 'openssl').concurrent('MinIO over TLS', () => {
  let minio
  beforeAll(async () => void (minio = await startMinio()))
  afterAll(() => minio.close())

  async function run(checkout, address, env) {
    const machine = checkout(REPO, { cache: {}, env: { ...minio.env, ...env } })
    return { machine, ...(await machine.command({ ...BUILD, 'remote-cache': address, 'remote-cache-write': true })) }
  }

  it.for(['plain', 'a b+c/é=(1)'])('takes our signatures under the prefix %j', async (prefix, { checkout }) => {
    const [cold, warm] = [await run(checkout, `s3://bucket/${prefix}`), await run(checkout, `s3://bucket/${prefix}`)]
    expect([cold.calls.length, warm.calls, wronglyBuilt(warm.machine, REPO)], cold.log).toEqual([12, [], []])
  })

  it.for([
    ['a wrong secret', { AWS_SECRET_ACCESS_KEY: 'wrong' }, /SignatureDoesNotMatch\. AWS_SECRET_ACCESS_KEY/],
    ['an unknown key', { AWS_ACCESS_KEY_ID: 'wrong' }, /InvalidAccessKeyId\. .*AWS_ACCESS_KEY_ID/],
    ['a wrong session token', { AWS_SESSION_TOKEN: 'wrong' }, /AWS_SESSION_TOKEN has expired/],
    ['no key', { AWS_ACCESS_KEY_ID: '', AWS_SECRET_ACCESS_KEY: '' }, /AccessDenied\. .*s3:GetObject/],
    ['a wrong region', { AWS_REGION: 'us-west-2' }, /Set AWS_REGION .* eu-west-1/],
    [
      'a wrong clock',
      { NODE_OPTIONS: `--import=data:text/javascript;base64,${btoa(CLOCK_AN_HOUR_AHEAD)}` },
      /RequestTimeTooSkewed\. This machine's clock is 60 minutes ahead/,
    ],
    ['an unknown certificate', { AWS_CA_BUNDLE: '' }, /not trusted .* AWS_CA_BUNDLE/],
    ['a missing bundle', { AWS_CA_BUNDLE: 'none.pem' }, /AWS_CA_BUNDLE cannot be read: none\.pem/],
    ['a bundle that is none', { AWS_CA_BUNDLE: 'tool' }, /AWS_CA_BUNDLE .* no certificate/],
  ])('%s has a warning of its own', async ([, env, warning], { checkout }) => {
    const { code, log } = await run(checkout, 's3://bucket/refused', env)
    expect(log).toMatch(warning)
    expect(code).toBe(0)
  })

  it('a missing bucket is not taken for an empty one', async ({ checkout }) => {
    expect((await run(checkout, 's3://none')).log).toMatch(/cannot be used.*NoSuchBucket\. There is no such bucket/)
  })

  it('a refused upload names the permission', async ({ checkout }) => {
    const Resource = ['arn:aws:s3:::public', 'arn:aws:s3:::public/*']
    const Statement = [{ Effect: 'Allow', Principal: '*', Action: ['s3:GetObject', 's3:ListBucket'], Resource }]
    await minio.put('public')
    await minio.put('public?policy=', JSON.stringify({ Version: '2012-10-17', Statement }))
    const { log } = await run(checkout, 's3://public', { AWS_ACCESS_KEY_ID: '', AWS_SECRET_ACCESS_KEY: '' })
    expect(log).toMatch(/was not saved: .*AccessDenied\. .*s3:PutObject/)
  })
})

describe.concurrent("an error of Amazon's that MinIO cannot be made to give", () => {
  const inBucket = (run, remote) => {
    remote.env.AWS_ENDPOINT_URL = remote.origin
    return run(REPO, { 'remote-cache': 's3://bucket' })
  }
  const errorOf = code => `<Error><Code>${code}</Code><Message>words of the server</Message></Error>`

  it.for([
    [301, 'PermanentRedirect', "Set AWS_REGION to the bucket's region, which is ap-south-1."],
    [400, 'ExpiredToken', 'AWS_SESSION_TOKEN has expired'],
    [403, 'AccountProblem', 'answered 403 AccountProblem.'],
    [403, 'no code', 'The answer is not one of S3'],
  ])('%i %s is explained without its text', async ([status, code, warning], { run, remote }) => {
    remote.answer = (_, response) =>
      response.writeHead(status, { 'x-amz-bucket-region': 'ap-south-1' }).end(errorOf(code))
    const { log } = await inBucket(run, remote)
    expect(log).toContain(warning)
    expect(log).not.toContain('words of the server')
  })

  it.for([
    [400, 'RequestTimeout'],
    [503, 'SlowDown'],
  ])('%i %s is tried again', async ([status, code], { run, remote }) => {
    remote.answer = (_, response) => remote.seen.length === 1 && response.writeHead(status).end(errorOf(code))
    expect([(await inBucket(run, remote)).calls.length, (await inBucket(run, remote)).calls]).toEqual([12, []])
  })
})

// An S3 bucket as an endpoint: its address and its signatures, from the usual variables and from nothing else.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { AwsV4Signer } from 'aws4fetch'
import { describeError } from '../../util/system-error.js'
import type { Endpoint } from './endpoint.js'
import { diagnoseS3 } from './s3-errors.js'

const NO_BODY = createHash('sha256').digest('hex')

const regionIn = (env: NodeJS.ProcessEnv) => env['AWS_REGION'] || env['AWS_DEFAULT_REGION'] || 'us-east-1'

function bucketAddress(bucket: string, env: NodeJS.ProcessEnv): string {
  const endpoint = env['AWS_ENDPOINT_URL_S3'] || env['AWS_ENDPOINT_URL']
  if (endpoint) {
    if (/^https?:\/\/[^@?#]+$/i.test(endpoint) && URL.canParse(endpoint))
      return `${endpoint.replace(/\/+$/, '')}/${bucket}`
    throw new Error('AWS_ENDPOINT_URL is not an address of the form https://host')
  }
  const region = regionIn(env)
  if (!/^[a-z\d-]+$/.test(region)) throw new Error('AWS_REGION is not the name of a region')
  const host = `s3.${region}.amazonaws.com${region.startsWith('cn-') ? '.cn' : ''}`
  // Amazon's certificate covers one more label, so a name with a dot has to go in the path.
  return /^[a-z\d-]+$/.test(bucket) ? `https://${bucket}.${host}` : `https://${host}/${bucket}`
}

/** The headers with their signature. With no key at all they stay unsigned, which a public bucket takes. */
export async function signed(
  request: { method: string; url: string; headers: Record<string, string>; datetime?: string },
  env: NodeJS.ProcessEnv,
): Promise<Record<string, string>> {
  const [accessKeyId, secretAccessKey, sessionToken] = ['ACCESS_KEY_ID', 'SECRET_ACCESS_KEY', 'SESSION_TOKEN'].map(
    name => env[`AWS_${name}`]?.trim(),
  )
  if (!accessKeyId && !secretAccessKey) return {}
  if (!accessKeyId || !secretAccessKey)
    throw new Error('only one of AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY is set')
  // The signer's own error would quote the value.
  if (/[^!-~]/.test(accessKeyId + (sessionToken ?? '')))
    throw new Error('AWS_ACCESS_KEY_ID or AWS_SESSION_TOKEN holds a character that no key has')
  const keys = { accessKeyId, secretAccessKey, sessionToken }
  const { headers } = await new AwsV4Signer({ ...request, ...keys, service: 's3', region: regionIn(env) }).sign()
  return Object.fromEntries(headers)
}

function certificatesIn(file: string | undefined): string | undefined {
  if (!file) return undefined
  let text
  try {
    text = fs.readFileSync(file, 'utf8')
  } catch (cause) {
    throw new Error(`AWS_CA_BUNDLE cannot be read: ${describeError(cause)}`, { cause })
  }
  if (text.includes('CERTIFICATE-----')) return text
  throw new Error(`AWS_CA_BUNDLE names ${file}, which holds no certificate in PEM format`)
}

export function s3Endpoint(address: URL, env: NodeJS.ProcessEnv): Endpoint {
  // S3 and the signer both take a bare plus for a space.
  const prefix = address.pathname.replace(/\/*$/, '/').replaceAll('+', '%2B')
  return {
    base: new URL(bucketAddress(address.hostname, env) + prefix),
    credentials(url, upload) {
      const headers = { 'x-amz-content-sha256': upload?.sha256 ?? NO_BODY }
      return signed({ method: upload ? 'PUT' : 'GET', url: url.href, headers }, env)
    },
    certificates: certificatesIn(env['AWS_CA_BUNDLE']),
    certificatesVariable: 'AWS_CA_BUNDLE',
    diagnose: diagnoseS3,
  }
}

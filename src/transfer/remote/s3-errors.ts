// What S3's error codes mean for a user. A wrong clock, a wrong secret and a missing permission all have the status 403.
import { isAboutSettings, type Diagnosis, type Refusal } from './endpoint.js'

type Advice = (refusal: Refusal, writing: boolean) => string

function wrongClock({ headers }: Refusal): string {
  const minutes = Math.round((Date.now() - Date.parse(headers.date ?? '')) / 60_000)
  const gap = minutes ? `${Math.abs(minutes)} minutes ${minutes > 0 ? 'ahead of' : 'behind'}` : 'too far from'
  return `This machine's clock is ${gap} the server's. Set it right`
}

function wrongRegion({ headers, text }: Refusal): string {
  const named = String(headers['x-amz-bucket-region'] ?? /<Region>([^<]*)</.exec(text)?.[1] ?? '')
  return `Set AWS_REGION to the bucket's region${/^[a-z\d-]{1,30}$/.test(named) ? `, which is ${named}` : ''}`
}

const missingPermission: Advice = (_, writing) =>
  writing
    ? 'The key may not upload. Give it s3:PutObject, or leave out remote-cache-write'
    : 'Check that AWS_ACCESS_KEY_ID is set, and that the key has s3:GetObject and s3:ListBucket'

const badToken = () => 'AWS_SESSION_TOKEN has expired, or does not belong to this key'

const ADVICE = new Map<string, Advice>([
  ['RequestTimeTooSkewed', wrongClock],
  ['SignatureDoesNotMatch', () => 'AWS_SECRET_ACCESS_KEY is not the secret of this key, or a proxy alters requests'],
  [
    'InvalidAccessKeyId',
    () => 'The server knows no such key. Check AWS_ACCESS_KEY_ID, and AWS_SESSION_TOKEN if it is temporary',
  ],
  ['ExpiredToken', badToken],
  ['InvalidToken', badToken],
  ['InvalidTokenId', badToken],
  ['TokenRefreshRequired', badToken],
  ['AccessDenied', missingPermission],
  ['NoSuchBucket', () => 'There is no such bucket. Check its name in remote-cache, and AWS_ENDPOINT_URL'],
  ['InvalidBucketName', () => 'Check the name of the bucket in remote-cache'],
  ['PermanentRedirect', wrongRegion],
  ['AuthorizationHeaderMalformed', wrongRegion],
  ['IllegalLocationConstraintException', wrongRegion],
  ['EntityTooLarge', () => 'What this step made is more than the server takes in one upload'],
])

const KINDS = new Map<string, Diagnosis['kind']>([
  ['RequestTimeout', 'passing'],
  ['IncompleteBody', 'passing'],
  ['OperationAborted', 'passing'],
  ['NoSuchBucket', 'lasting'],
])

export function diagnoseS3(refusal: Refusal, writing: boolean): Diagnosis {
  const code = /<Code>([A-Za-z]{1,40})<\/Code>/.exec(refusal.text)?.[1]
  if (code) return { code, advice: ADVICE.get(code)?.(refusal, writing), kind: KINDS.get(code) }
  const advice = 'The answer is not one of S3. Check AWS_ENDPOINT_URL and AWS_REGION'
  return isAboutSettings(refusal.status) ? { advice } : {}
}

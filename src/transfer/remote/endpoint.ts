// What differs between a plain HTTP server and an S3 bucket.
import type { IncomingHttpHeaders } from 'node:http'

export interface Upload {
  readonly file: string
  readonly bytes: number
  readonly sha256: string
}

/** An answer with a status of 300 or more. */
export interface Refusal {
  readonly status: number
  readonly headers: IncomingHttpHeaders
  /** The beginning of the body. */
  readonly text: string
}

/** What an endpoint makes of a refusal. It repeats no free text of the server's, since a server can echo a token. */
export interface Diagnosis {
  /** The server's own name for the error, such as `AccessDenied`. */
  readonly code?: string | undefined
  /** What the user should check. */
  readonly advice?: string | undefined
  /** Set where the status alone would mislead: a 400 that is worth another try, or a 404 that is no missing file. */
  readonly kind?: 'passing' | 'lasting' | undefined
}

/** Where a cache lies, how to prove who is asking, and what its refusals mean. */
export interface Endpoint {
  /** Ends with a slash. */
  readonly base: URL
  /** The authorities to trust, in place of Node's own. */
  readonly certificates?: string | undefined
  /** The variable with which a user can name further authorities. */
  readonly certificatesVariable: string
  credentials(url: URL, upload: Upload | undefined): Promise<Record<string, string>>
  diagnose(refusal: Refusal, writing: boolean): Diagnosis
}

/** Whether a status points to a wrong address or wrong credentials. */
export const isAboutSettings = (status: number): boolean => [301, 400, 401, 403, 404, 405].includes(status)

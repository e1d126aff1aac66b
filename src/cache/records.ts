// What the journals hold under each kind of key. All of it may be forged, so it is checked as it is read.
import * as v from 'valibot'
import { digestOf } from '../util/hash.js'
import { isHash } from './store.js'

export const DAY_MS = 86_400_000

/** Relative to the workspace, with `/`, or absolute where it does not move with the workspace. */
const Path = v.pipe(v.string(), v.excludes('\0'))
const Hash = v.custom<string>(isHash)
const Count = v.pipe(v.number(), v.finite(), v.minValue(0))
const Flag = v.optional(v.boolean())
const Digests = v.record(v.string(), v.string())

/** Each way in which a result can depend on something. `freshness/inputs/inputs.ts` says how each is looked at. */
const INPUT_KINDS = [
  'content',
  'found',
  'twin',
  'entry',
  'asked',
  'kind',
  'listing',
  'non-sources',
  'sources',
  'program',
  'variable',
  'destination',
  'processor',
  'git',
  'built',
] as const
const Input = v.tuple([v.picklist(INPUT_KINDS), Path, v.string()])

/**
 * `missed` says that the command first looked for the file in vain, or that a script made it by a call that fails where
 * something stands. It may then be the tool's state, or decide what it does.
 */
const PLACED = { path: Path, mode: Count, missed: Flag }
/** A file's hash is that of its content, a link's is its destination, and a folder has none. */
const entryWith = <Fields extends v.ObjectEntries>(fields: Fields) =>
  v.variant('kind', [
    v.object({ ...PLACED, ...fields, kind: v.literal('file'), hash: Hash }),
    v.object({ ...PLACED, ...fields, kind: v.literal('link'), hash: Path }),
    v.object({ ...PLACED, ...fields, kind: v.literal('folder'), hash: v.literal('') }),
  ])

const Product = entryWith({
  size: Count,
  /** Whether it can be brought back. */
  stored: v.boolean(),
  /** It was written over a file that stood there, and may hold some of that file. */
  over: Flag,
})

/** What a command made of a file under `in-place`. `before` and `after` are as a source's hash, and `hash` names the object. */
const Edit = v.object({
  path: Path,
  before: v.string(),
  after: v.string(),
  hash: Hash,
  size: Count,
  /** Only if the command changed it. */
  mode: v.optional(Count),
})

const StoredStream = v.object({ hash: Hash, size: Count })
const ExitCode = v.pipe(v.number(), v.safeInteger())
const StoredText = v.object({
  output: v.optional(StoredStream),
  error: v.optional(StoredStream),
  /** Only if it is not 0. */
  exitCode: v.optional(ExitCode),
})

/** What a command appended to one of the runner's files. No result can name one that decides what later steps run. */
const StoredAppend = v.object({
  ...StoredStream.entries,
  file: v.picklist(['GITHUB_OUTPUT', 'GITHUB_STEP_SUMMARY']),
  /** The place of the command's first source among the result's. */
  source: Count,
  /** The same in all the results of one independent batch, whose text is appended only once. */
  batch: v.optional(v.string()),
})

const CachedResult = v.object({
  /** See `resultId`. A later line with the same id replaces an earlier one. */
  id: v.string(),
  /** When it was last made or used, in milliseconds since 1970. */
  used: Count,
  /** The owner of the job that made it. */
  job: v.string(),
  fingerprint: v.string(),
  /** A checksum of the names that stood in its commands and its redirection. */
  names: v.string(),
  sources: v.array(v.object({ path: Path, hash: v.string() })),
  inputs: v.array(Input),
  /** The ids of sets of further inputs, which many results share. */
  sets: v.optional(v.array(v.string())),
  products: v.array(Product),
  edits: v.optional(v.array(Edit)),
  /** The files in ignored caches that its commands looked for in vain and then made. */
  toolState: v.optional(v.array(Path)),
  /** Which sources an independent batch was seen to use for others: those that a text names, or any. */
  crossReads: v.optional(v.picklist(['named', 'any'])),
  /** One for each command, if the job captures text or a result. */
  texts: v.optional(v.array(StoredText)),
  /** What each command printed, under `replay-log`. A silent command has none. */
  logs: v.optional(v.array(StoredStream)),
  appended: v.optional(v.array(StoredAppend)),
  /** One for each source, if a command passed with another code than 0. */
  exitCodes: v.optional(v.array(ExitCode)),
  /** A digest of the workspace's path, if a product or a text holds that path. */
  pinned: v.optional(v.string()),
  /** What it rests on, if not on declared inputs: a whole trace, one with gaps, or only the times of its files. */
  basis: v.optional(v.picklist(['trace', 'partial-trace', 'time'])),
  ms: Count,
})

/** Hides the earlier results of one job under its key. */
const Dropped = v.object({ dropped: v.string() })

/** One digest for each part of a job's fingerprint, and for each file by its path's digest. It serves to give reasons. */
const FingerprintRecord = v.object({ parts: Digests, named: Digests, dependencies: Digests })

/** A file's hash when its command last passed, for the `modified` selector. */
const ModifiedRecord = v.object({ hash: v.string(), used: Count })

/** `stamp` is its size, times and inode, if any later change is sure to alter them. While they hold, so does the hash. */
const STAMPED = { hash: v.string(), stamp: v.optional(v.string()) }
const FileRecord = v.object(STAMPED)

const OwnedFile = entryWith({
  stamp: STAMPED.stamp,
  /**
   * `made`: the job made all of it, where nothing stood. `changed`: the job made all of it, over someone's file.
   * `unsure`: it changed during a command, and may hold someone else's work. `none`: the job found it so.
   */
  claim: v.picklist(['made', 'changed', 'unsure', 'none']),
  /** The command made it as a hard link to this file. */
  linkOf: v.optional(Path),
})

/** Each way in which a unit's last run here can have ended without a result. */
export const NOT_STORED_CODES = [
  'started',
  'failed',
  'rewrote',
  'disturbed',
  'contested',
  'incomplete',
  'unstorable',
  'unsure',
  'unseen',
  'stray',
  'outside',
  'connected',
  'survivor',
  'appended',
  'set-id',
  'retried',
  'unclean',
  'doubted',
  'cleaned',
] as const

const UnitState = v.object({
  /** See `freshness/check/quick.ts`. It stands first, where it can be read without parsing the rest. */
  digest: v.optional(v.string()),
  /** The run that wrote this line. */
  by: v.string(),
  job: v.string(),
  /** The job's tool. See `Identity`. */
  tool: v.optional(v.string()),
  dirty: v.optional(v.picklist(NOT_STORED_CODES)),
  /** The file or address that `dirty` is about, as messages give it. */
  subject: v.optional(v.string()),
  /** See `freshness/products/tool-state.ts`. */
  toolState: v.optional(v.array(Path)),
  /** The key whose line has `toolState`. Its source may have been deleted since. */
  toolStateIn: v.optional(v.string()),
  /** With `started`: none of its declared outputs stood there when the commands began. */
  fresh: Flag,
  /** The ids of results whose commands have since failed here on the same inputs. */
  refuted: v.optional(v.array(v.string())),
  sources: v.array(v.object({ path: Path, ...STAMPED })),
  left: v.array(OwnedFile),
})

export type InputKind = (typeof INPUT_KINDS)[number]
/** Something that a result depends on: how it is looked at, its name, and what was found. */
export type Input = v.InferOutput<typeof Input>
/** A file, folder or link as a command left it. */
export type Product = v.InferOutput<typeof Product>
export type Edit = v.InferOutput<typeof Edit>
export type StoredAppend = v.InferOutput<typeof StoredAppend>
export type StoredStream = v.InferOutput<typeof StoredStream>
/** What one command sent to properties and shared files. An empty stream is left out. */
export type StoredText = v.InferOutput<typeof StoredText>
/** What a unit's commands produce from certain inputs, in any checkout. */
export type CachedResult = v.InferOutput<typeof CachedResult>
export type FingerprintRecord = v.InferOutput<typeof FingerprintRecord>
export type ModifiedRecord = v.InferOutput<typeof ModifiedRecord>
export type FileRecord = v.InferOutput<typeof FileRecord>
/** A product as it was last seen on this disk. */
export type OwnedFile = v.InferOutput<typeof OwnedFile>
export type NotStoredCode = (typeof NOT_STORED_CODES)[number]
/** What one checkout knows of one target, or of one source of a check. */
export type UnitState = v.InferOutput<typeof UnitState>

export const readerOf =
  <Schema extends v.GenericSchema>(schema: Schema) =>
  (value: unknown): v.InferOutput<Schema> | undefined => {
    const parsed = v.safeParse(schema, value, { abortEarly: true })
    return parsed.success ? parsed.output : undefined
  }

export const readResult = readerOf(CachedResult)
export const readDropped = readerOf(Dropped)
export const readInputs = readerOf(v.array(Input))
export const readFurtherInputs = readerOf(v.pick(CachedResult, ['inputs', 'sets']))
export const readFingerprint = readerOf(FingerprintRecord)
export const readModified = readerOf(ModifiedRecord)
export const readFileRecord = readerOf(FileRecord)
export const readUnitState = readerOf(UnitState)

export const KEYS = {
  target: (path: string) => `target ${path}`,
  check: (job: string, path: string) => `check ${job} ${path}`,
  inputs: (id: string) => `inputs ${id}`,
  fingerprint: (id: string) => `fingerprint ${id}`,
  modified: (command: string, path: string) => `modified ${command} ${path}`,
  file: (path: string) => `file ${path}`,
  folder: (path: string) => `folder ${path}`,
  toolState: (path: string) => `state ${path}`,
  further: (id: string) => `further ${id}`,
  checkout: 'checkout',
  migrated: 'migrated',
}

export const isUnitKey = (key: string): boolean => key.startsWith('target ') || key.startsWith('check ')

/** Results with the same id stand in for each other, even if a tool writes other bytes each time. */
export function resultId(result: Omit<CachedResult, 'id' | 'used'>): string {
  const { fingerprint, names, sources, inputs, sets, pinned, basis, products, edits } = result
  const over = products.some(product => product.over)
  const edited = edits ? [edits.map(({ path, before }) => [path, before])] : []
  return digestOf([fingerprint, names, sources, inputs, sets, pinned, basis, over, ...edited]).slice(0, 20)
}

/** What a skip shows again. */
export function textObjectsOf({
  texts,
  logs,
  appended,
}: Pick<CachedResult, 'texts' | 'logs' | 'appended'>): StoredStream[] {
  const streams = texts ? texts.flatMap(({ output, error }) => [output, error]) : []
  return streams.filter(stream => stream !== undefined).concat(logs ?? [], appended ?? [])
}

/** The stored objects that a result needs. */
export function objectsOf(result: Omit<CachedResult, 'id' | 'used'>): StoredStream[] {
  const files: StoredStream[] = result.products.filter(({ kind, stored }) => kind === 'file' && stored)
  return result.texts || result.logs || result.appended || result.edits
    ? files.concat(textObjectsOf(result), result.edits ?? [])
    : files
}

/** The keys of the other lines that a result needs. */
export const companionsOf = ({ fingerprint, sets = [] }: CachedResult): string[] => [
  KEYS.fingerprint(fingerprint),
  ...sets.map(KEYS.inputs),
]

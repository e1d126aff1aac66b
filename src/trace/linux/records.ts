// Cuts the tracer's log into texts and events. native/log/log.h describes the format, and what each event means.
import { decodePath } from '../byte-names.js'

/** In the order of `enum event_kind`, which starts at 1. */
export const EVENT_KINDS = [
  'begin',
  'found',
  'missed',
  'tried',
  'read',
  'reopened',
  'passed',
  'listed',
  'before',
  'wrote',
  'removed',
  'linked',
  'renamed',
  'started',
  'notStarted',
  'bound',
  'connected',
  'hindered',
  'gap',
  'survived',
  'end',
] as const

/** As `enum event_flag` has them. */
export const FLAGS = {
  noFollow: 1,
  isNew: 2,
  wasThere: 4,
  keeps: 8,
  alsoReads: 16,
  exchanges: 32,
  isWhole: 64,
  isDatagram: 128,
} as const

export interface Event {
  readonly kind: (typeof EVENT_KINDS)[number]
  readonly flags: number
  /** Programs are numbered from 1. */
  readonly program: number
  readonly operands: readonly [number, number, number, number]
}

const TEXT_HEAD_BYTES = 4
const EVENT_BYTES = 24

/** The log is not one that our tracer wrote. */
export class Damaged extends Error {
  constructor() {
    super("the tracer's log is damaged")
  }
}

export class Records {
  private readonly texts: Buffer[] = []
  private readonly paths: (string | undefined)[] = []
  private rest: Buffer = Buffer.alloc(0)

  /** Takes the next piece of the log, which may end anywhere, and is kept. */
  take(piece: Buffer, onEvent: (event: Event) => void): void {
    const bytes = this.rest.length ? Buffer.concat([this.rest, piece]) : piece
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
    const word = (offset: number) => view.getUint32(offset, true)
    let at = 0
    while (at + TEXT_HEAD_BYTES <= bytes.length) {
      const head = word(at)
      const isText = (head & 0xff) === 0
      const end = at + (isText ? TEXT_HEAD_BYTES + (head >>> 8) : EVENT_BYTES)
      if (end > bytes.length) break
      if (isText) this.texts.push(bytes.subarray(at + TEXT_HEAD_BYTES, end))
      else {
        const kind = EVENT_KINDS[(head & 0xffff) - 1]
        if (!kind) throw new Damaged()
        const operands = [word(at + 8), word(at + 12), word(at + 16), word(at + 20)] as const
        onEvent({ kind, flags: head >>> 16, program: word(at + 4), operands })
      }
      at = end
    }
    this.rest = bytes.subarray(at)
  }

  bytes(id: number): Buffer {
    const text = this.texts[id - 1]
    if (!text) throw new Damaged()
    return text
  }

  path(id: number): string {
    const known = this.paths[id]
    if (known !== undefined) return known
    const file = decodePath(this.bytes(id))
    if (!file.startsWith('/')) throw new Damaged()
    return (this.paths[id] = file)
  }

  /** For a text that has a NUL after each of its parts. 0 stands for none. */
  parts(id: number): string[] {
    return id ? this.bytes(id).toString().split('\0').slice(0, -1) : []
  }
}

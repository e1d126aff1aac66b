// The two rules that are pure functions: why a run is not stored, and whose a file is.
import { describe, expect, it } from 'vitest'
import { claimFor } from '../../src/freshness/products/claims.ts'
import { whyNotStored } from '../../src/freshness/record/why-not-stored.ts'

const state = (hash, stamp = '1') => ({ hash, stamp })
const source = (after, wasWritten) => ({ declared: [{ file: 'a.c', before: state('x'), after, wasWritten }] })
const gap = (kind, detail) => ({ gaps: [{ kind, detail }] })

describe('a run is not stored', () => {
  const why = (seen, needsWholeTrace) => {
    const notStored = whyNotStored({ ending: 'passed', gaps: [], ...seen }, { needsWholeTrace }, String)
    return notStored ? Object.values(notStored).join(' ') : 'stored'
  }

  // The last two columns are the answers under `trace: true` and `trace: auto`.
  it.for([
    ['nothing speaks against it', {}, 'stored'],
    ['it failed', { ending: 'failed', strays: ['log'] }, 'failed'],
    ['one of its commands never ran', { ending: 'unfinished' }, 'started'],
    ['our own work failed', { fault: { code: 'unstorable', subject: 'a full disk' } }, 'unstorable a full disk'],
    ['it rewrote its source', source(state('y'), true), 'rewrote a.c'],
    ['it removed its source', source(state('missing'), true), 'rewrote a.c'],
    ['it wrote its source back', source(state('x', '2'), true), 'stored'],
    ['someone edited its source', source(state('y'), false), 'disturbed a.c'],
    ['someone changed its source and changed it back', source(state('x', '2'), false), 'disturbed a.c'],
    ['it rewrote a file that it read', { rewritten: '/home/state' }, 'rewrote /home/state'],
    ['its target is missing', { missingOutput: 'a.o' }, 'incomplete a.o'],
    ['a product has a set-id bit', { setIdProduct: 'prog' }, 'set-id prog'],
    ['another unit left other content in its side file', { foughtOver: 'all.css' }, 'stray all.css'],
    ['another process worked on its target', { contested: 'a.o' }, 'contested a.o'],
    ['an input changed under it', { disturbed: 'a.h' }, 'disturbed a.h'],
    ['nothing shows who changed its target', { unconfirmed: 'a.o' }, 'unsure a.o'],
    ['its trace cannot be read', gap('unreadable', 'a cut log'), 'unseen a cut log'],
    ['it was not traced', { gaps: undefined }, 'unseen', 'stored'],
    ['it used a server', gap('connected', '127.0.0.1:80'), 'connected 127.0.0.1:80', 'stored'],
    ['it left a process', gap('survivor', 'daemon'), 'survivor daemon', 'stored'],
    ['it left other files', { strays: ['a', 'b'] }, 'stray a, b', 'stored'],
    ['it left a file outside', { leftOutside: ['/home/x'] }, 'outside /home/x', 'stored'],
  ])('if %s: %j', ([, seen, strict, auto = strict]) => {
    expect([why(seen, true), why(seen, false)]).toEqual([strict, auto])
  })
})

describe('the claim on a file', () => {
  const NEW = { isFolder: false, existed: false, claimAtStart: 'none', lastClaim: 'none', written: 'whole' }
  const OLD = { ...NEW, existed: true }

  it.for([
    ['that the command made', NEW, 'made'],
    ['that appeared during a command with no trace', { ...NEW, written: 'unknown' }, 'made'],
    ['that appeared though the trace shows no write', { ...NEW, written: 'no' }, 'none'],
    ['that may hold the only copy of another', { ...NEW, mayHoldOthersWork: true }, 'unsure'],
    ['of the user, written over whole', OLD, 'changed'],
    ['of ours, edited and then written over whole', { ...OLD, lastClaim: 'made' }, 'made'],
    ['of ours, edited and then merged into', { ...OLD, lastClaim: 'made', written: 'amended' }, 'unsure'],
    ['of ours, edited and then changed with no trace', { ...OLD, lastClaim: 'made', written: 'unknown' }, 'unsure'],
    ['of ours, edited and then left alone', { ...OLD, lastClaim: 'made', written: 'no' }, 'none'],
    ['of ours that had to stay, and was added to', { ...OLD, claimAtStart: 'made', written: 'amended' }, 'made'],
    ['that is a new folder', { ...NEW, isFolder: true, written: 'no' }, 'made'],
    ['that is a folder of the user', { ...OLD, isFolder: true }, 'none'],
  ])('%s', ([, evidence, claim]) => expect(claimFor(evidence)).toBe(claim))
})

// Holds the present code to what the release 09c4247 did, beyond what the pin of 8182cce holds. The
// tarball is `npm pack` of that commit, installed as `redux-tally-09c4247`. record.json is the text
// of `observe(await loadRelease())`, which test/package/releases.test.ts makes again. If a test
// fails, mend the code: the record is never edited.

import * as core from 'redux-tally'
import * as plain from 'redux-tally/plain'
import * as react from 'redux-tally/react'
import * as yjs from 'redux-tally/yjs'
import { describe, expect, test } from 'vitest'
import { resumeRun, RUNS } from '../8182cce/runs.js'
import { checksum, readPinned } from '../support.js'
import { loadRelease } from './observe.js'
import { names, SAMPLES } from './samples.js'
import { playSlice, resumeSlice, SLICE_RUNS } from './slices.js'
import { exchange, openPage, playSync, resumeDocument, save, SYNC_RUNS } from './sync.js'
import { playView, VIEW_RUNS } from './views.js'

const record = JSON.parse(readPinned('09c4247/record.json').toString())
const library = { core, plain, react, yjs }
const release = await loadRelease()

describe('the pin', () => {
  test.each([
    ['redux-tally-09c4247.tgz', 'cf1e00a336dceb8d6b023ec9403c65ff6cd71f44e19b9dcc28aaa69ed1b5ffef'],
    ['09c4247/record.json', '73e4e2f96a487476da465a225cf33b90c501ce114883e8294edb20174a9bc5eb'],
    ['09c4247/program.ts', '3273a57914ea5d714a6a9c506ec4af74060b07ed460b39b0b2fef8b56474998a'],
  ])('%s is as it was made', (file, expected) => {
    expect(checksum(readPinned(file))).toBe(expected)
  })
})

test.each(Object.keys(record.names))('%s keeps its members, and may gain more', (owner) => {
  expect(names(library)[owner]).toEqual(expect.arrayContaining(record.names[owner]))
})

test.each([
  ['group edits make the same actions', 'actions'],
  ['bad input is refused with the same codes', 'refusals'],
  ['skipToken, follow and the plain display do the same', 'slices'],
  ['views take the same sources, and keep and report the same things', 'views'],
  ['hooks give the same results', 'hooks'],
  ['sync merges by the same rules, and dispatches the same action', 'sync'],
])('%s', (_, section) => {
  expect(SAMPLES[section](library)).toEqual(record[section])
})

describe.each(SLICE_RUNS)('a slice: $name', (run) => {
  test('a seeded run reads the same after every action', () => {
    expect(playSlice(core, run).digests).toEqual(record.sliceRuns[run.name])
  })

  test("the release's saved state and plain display open, read the same and take further writes", () => {
    const saved = record.states[run.name]
    expect(saved.map(({ state }) => resumeSlice(core, run, state))).toEqual(
      saved.map(({ reads }) => reads),
    )
  })
})

test.each(RUNS.filter(({ name }) => name in record.restated))(
  'a state that this release stored unlike 8182cce opens too: $name',
  (run) => {
    const saved = record.restated[run.name]
    expect(saved.map(({ state }) => resumeRun(core, run, state))).toEqual(
      saved.map(({ reads }) => reads),
    )
  },
)

describe.each(VIEW_RUNS)('a view: $name', (run) => {
  test('a seeded run reads the same, and has reported the same rows, after every edit', () => {
    expect(playView(core, run)).toEqual(record.viewRuns[run.name])
  })
})

describe.each(SYNC_RUNS)('sync: $name', (run) => {
  const { document, reads } = record.documents[run.name]

  test('peers that take turns read the same after every turn', () => {
    expect(playSync(library, run)).toEqual(record.syncRuns[run.name])
  })

  test("the release's document opens, reads the same and takes further writes", () => {
    expect(resumeDocument(library, run, document)).toEqual(reads)
  })

  test('later writes of a page that still runs the release arrive whole', () => {
    const old = openPage(release, run, 4, document)
    const page = openPage(library, run, 5, document)
    old.write(10)
    const expected = old.read()
    exchange(old, page)
    expect([page.read(), page.errors]).toEqual([expected, []])
  })

  test('a page that runs the release reads what is written now, or reports a newer format', () => {
    const page = openPage(library, run, 4, document)
    page.write(10)
    const old = openPage(release, run, 5, save(page))
    expect(old.errors.includes('INVALID_STATE') ? 'reported' : old.read()).toBeOneOf([
      'reported',
      page.read(),
    ])
  })
})

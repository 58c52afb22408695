// Holds the present code to what the release afa4e74 did, beyond what the earlier pins hold. The
// tarball is `npm pack` of that commit, installed as `redux-tally-afa4e74`. record.json is the text
// of `await observe(await loadRelease())`, which test/package/releases.test.ts makes again. If a
// test fails, mend the code: the record is never edited.

import * as core from 'redux-tally'
import * as lite from 'redux-tally/lite'
import * as plain from 'redux-tally/plain'
import * as react from 'redux-tally/react'
import * as yjs from 'redux-tally/yjs'
import { describe, expect, test } from 'vitest'
import { openPage } from '../09c4247/sync.js'
import { checksum, readPinned } from '../support.js'
import { LITE_RUNS, observeLite, resumeLite } from './lite.js'
import { loadRelease } from './observe.js'
import { OPTIMISTIC_RUNS, playOptimistic, resumeOptimistic } from './optimistic.js'
import { names, SAMPLES } from './samples.js'
import { resumeDocument, SYNC_RUNS, writeApart } from './sync.js'
import { playView, VIEW_RUNS } from './views.js'

const record = JSON.parse(readPinned('afa4e74/record.json').toString())
const library = { core, lite, plain, react, yjs }
const release = await loadRelease()

describe('the pin', () => {
  test.each([
    ['redux-tally-afa4e74.tgz', '0f38de5585c7c24bbd9ae3b4e2abfde2e10a8457a5f850b67bdb207d8a6e8bab'],
    ['afa4e74/record.json', '61b7468fd8b6a89439643b54983bc424defbfa2a43e9a65b361b71fe7ed62c20'],
    ['afa4e74/program.ts', '3bdc3d898631e6785ff085abda892b0e4b1b1118f267c74c24e0a0026cabbd18'],
  ])('%s is as it was made', (file, expected) => {
    expect(checksum(readPinned(file))).toBe(expected)
  })
})

const members = names(library)

test.each(Object.keys(record.names))('%s keeps its members, and may gain more', (owner) => {
  expect(members[owner]).toEqual(expect.arrayContaining(record.names[owner]))
})

test.each([
  ['lite and optimistic slices make the same actions', 'actions'],
  ['bad input is refused with the same codes', 'refusals'],
  ['thunks and mutations show their writes for as long', 'requests'],
  ['pending writes are watched, viewed and refused in the same way', 'optimistic'],
  ['views take the same tables, and order their keys in the same way', 'views'],
  ['hooks give the same results', 'hooks'],
  ['sync holds writes until ready, and then applies them', 'ready'],
])('%s', async (_, section) => {
  expect(await SAMPLES[section](library)).toEqual(record[section])
})

describe.each(LITE_RUNS)('a lite $name', (run) => {
  const { played, reads } = record.lite[run.name]

  test('a seeded run reads the same after every action, and ends in the same state', () => {
    expect(observeLite(library, run)).toEqual(played)
  })

  test("the release's saved state opens in a lite and in a full slice, and takes further writes", () => {
    expect(resumeLite(library, run, played.state)).toEqual(reads)
  })
})

describe.each(OPTIMISTIC_RUNS)('an optimistic slice $name', (run) => {
  const { digest, reads, saved } = record.optimisticRuns[run.name]

  test('a seeded run reads the same after every action', () => {
    expect(playOptimistic(library, run).digest).toBe(digest)
  })

  test('a state that the release saved during a request opens with nothing pending', () => {
    expect(saved.shown.pending).not.toEqual([])
    expect(resumeOptimistic(library, run, saved)).toEqual({
      ...reads,
      pending: [],
      shown: reads.over,
    })
  })
})

describe.each(VIEW_RUNS)('a view: $name', (run) => {
  test('a seeded run reads the same, and has reported the same rows, after every edit', () => {
    expect(playView(library, run)).toEqual(record.viewRuns[run.name])
  })
})

describe.each(SYNC_RUNS)('sync: $name', (run) => {
  const { document, reads } = record.documents[run.name]

  test("the release's document opens, reads the same and takes further writes", () => {
    expect(resumeDocument([library, library], run, document)).toEqual(reads)
  })

  test('a page that still runs the release takes turns with a new one, and both read the same', () => {
    expect(resumeDocument([release, library], run, document)).toEqual(reads)
  })

  test('the two agree after writing without hearing each other', () => {
    const [old, page] = [release, library].map((each, index) =>
      openPage(each, run, 4 + index, document),
    )
    writeApart(run, [old, page], 2)
    expect([page.read(), page.errors, old.errors]).toEqual([old.read(), [], []])
  })
})

// Holds the present code to what the release 8182cce did. The tarball is `npm pack` of that commit,
// installed as `redux-tally-8182cce`. record.json is the text of `observe(await loadRelease())`,
// which test/package/releases.test.ts makes again. If a test fails, mend the code: the record is
// never edited.

import * as core from 'redux-tally'
import * as plain from 'redux-tally/plain'
import * as react from 'redux-tally/react'
import { describe, expect, test } from 'vitest'
import { checksum, readPinned } from '../support.js'
import { observeSamples } from './observe.js'
import { playRun, resumeRun, RUNS } from './runs.js'
import { names } from './samples.js'

const record = JSON.parse(readPinned('8182cce/record.json').toString())
const library = { core, plain, react }

describe('the pin', () => {
  test.each([
    ['redux-tally-8182cce.tgz', 'c3c475c578593627ab9fe72b9c2e65b72711adf413b8d7b4301aa2c79e18d86b'],
    ['8182cce/record.json', 'fc2620f2f84a770d2f15beb48db96ddc41361f8dbf924e1482de94e7230c0d76'],
    ['8182cce/program.ts', 'b32c14ca72862cc34f4e21d85c63a191395d3ecb0e6a077d852dea5e4e60c34c'],
  ])('%s is as it was made', (file, expected) => {
    expect(checksum(readPinned(file))).toBe(expected)
  })
})

test.each(Object.keys(record.names))('%s keeps its members, and may gain more', (owner) => {
  expect(names(library)[owner]).toEqual(expect.arrayContaining(record.names[owner]))
})

test.each([
  ['creators make the same actions', 'actions'],
  ['bad input is refused with the same codes', 'refusals'],
  ['plain helpers and accumulators give the same results', 'helpers'],
  ['mounting, follow, watch and the DevTools sanitizer do the same', 'wiring'],
])('%s', (_, section) => {
  expect(observeSamples(library)[section]).toEqual(record[section])
})

describe.each(RUNS)('$name', (run) => {
  test('a seeded run reads the same after every action', () => {
    expect(playRun(core, run).digests).toEqual(record.runs[run.name])
  })

  test("the release's saved states open, read the same and take further writes", () => {
    const saved = record.saved[run.name]
    expect(saved.map(({ state }) => resumeRun(core, run, state))).toEqual(
      saved.map(({ reads }) => reads),
    )
  })
})

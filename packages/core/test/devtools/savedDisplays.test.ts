import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { entriesOf, plainSanitizer } from '../support/plainDisplay.js'
import { SAVED_CASES } from '../support/savedStates.js'

const readFixture = (name) =>
  JSON.parse(readFileSync(new URL(`../fixtures/format-1/${name}.json`, import.meta.url), 'utf8'))
const annotated = readFixture('plain-annotated')
const bare = readFixture('plain-bare')
const cases = SAVED_CASES.filter(({ form }) => form === 'readable').map((saved) => ({
  ...saved,
  title: `${saved.kind}, ${saved.name.split(',')[0]}`,
}))

// If one of these fails, fix the code. The fixtures are what users have exported.
test.each(cases)('a saved annotated display opens whole: $title', (saved) => {
  const slice = saved.createSlice()
  const display = annotated[saved.title]
  expect(entriesOf(slice, display)).toBe(JSON.stringify(saved.entries))
  expect(plainSanitizer(slice)(slice.getInitialState(saved.entries))).toEqual(display)
})

test.each(Object.keys(bare))('a saved bare display opens whole: %s', (title) => {
  const slice = cases.find((saved) => saved.title === title).createSlice()
  const { display, entries } = bare[title]
  expect(entriesOf(slice, display)).toBe(JSON.stringify(entries))
  expect(plainSanitizer(slice)(slice.getInitialState(entries))).toEqual(display)
})

import { expect, test } from 'vitest'
import { importBuilt, thrownBy } from './support/built.js'

const { createTallySlice } = await importBuilt()
const { tallied } = await importBuilt('./plain')
const flat = createTallySlice({ name: 'flat' })
const deep = createTallySlice({ name: 'deep', depth: 2 })

test.each([
  ['an action', (key) => flat.actions.increment(key)],
  ['a path', (key) => deep.actions.increment(['a', key])],
  ['a source', (key) => flat.actions.merge({ [key]: 1 })],
  ['a selector', (key) => flat.getSelectors().selectValue(flat.getInitialState(), key)],
  ['a plain helper', (key) => tallied([key])],
])('a key that is too long for %s is refused with its length', (_, use) => {
  const { code, message } = thrownBy(() => use('k'.repeat(10_001)))
  expect(code).toBe('LIMIT')
  expect(message).toMatch('got 10001')
})

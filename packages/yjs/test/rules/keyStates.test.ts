import { expect, test } from 'vitest'
import { createKeyStates } from '../../src/rules/keyStates.js'

test('a key is forgotten once it has no record or item, but a seq is never used again', () => {
  const keys = createKeyStates({ writer: 'me' } as any, {
    readers: {},
    checkValue: (value) => value,
    changeOf: () => undefined,
    hasItems: ({ address }) => address === 'with items',
  })
  const names = ['blank', 'with items', 'once set']
  const states = names.map(keys.touch)
  states[2].lastSeq = 1
  keys.flush()
  expect(names.map((name, at) => keys.touch(name) === states[at])).toEqual([false, true, false])
  expect(keys.nextSeq(keys.touch('once set'))).toBe(2)
})

import { createGroupSlice } from 'redux-tally'
import { createGroupSlice as createLiteGroup } from 'redux-tally/lite'
import { describe, expect, test } from 'vitest'
import { mount, range } from '../support/harness.js'

const SHARED = [['selectEntries'], ['selectKeys'], ['selectTop', 2], ['selectKeysOf', 'x']]
const FULL = [...SHARED, ['selectRank', 'a'], ['selectRanking', 0, 2], ['selectRange', 'a', 0, 1]]

describe.each([
  ['a full slice', createGroupSlice, FULL],
  ['a lite slice', createLiteGroup, SHARED],
])('%s', (_, create: any, reads: any[][]) => {
  test.each(reads)('%s stays the same for each of many states read in turn', (name, ...args) => {
    const slice = create({ name: 's' })
    const roots = range(20, (n) => ({
      s: slice.getInitialState({ a: [n], [`key${n}`]: ['x', ...range(n)] }),
    }))
    const readAll = () => roots.map((root) => slice.selectors[name](root, ...args))
    const first = readAll()
    readAll().forEach((result, at) => expect(result).toBe(first[at]))
  })

  test('the keys of a thousand ids stay the same through a write to another', () => {
    const { read, write } = mount(create({ name: 's', initial: { a: range(1000) } }))
    const readAll = () => range(1000, (id) => read.selectKeysOf(id))
    const first = readAll()
    write.append('b', 'other')
    readAll().forEach((result, at) => expect(result).toBe(first[at]))
  })
})

test('the ranks and ranges of a thousand rows stay the same through a write behind them', () => {
  const initial = range(1000, (key) => [key, [{ key }]])
  const { read, write } = mount(createGroupSlice({ name: 's', initial }))
  const readAll = () =>
    range(1000, (n) => [read.selectRank(n), read.selectRanking(n, n + 1), read.selectRange(n, 0)])
  const first = readAll().flat()
  write.append('last', {})
  readAll()
    .flat()
    .forEach((result, at) => expect(result).toBe(first[at]))
})

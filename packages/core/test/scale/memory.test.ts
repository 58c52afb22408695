import { createGroupSlice, createTallySlice, watch } from 'redux-tally'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { mount, range } from '../support/harness.js'
import { heapGrowth, SLACK } from '../support/heap.js'

beforeEach(() => void vi.stubEnv('NODE_ENV', 'production'))
afterEach(() => vi.unstubAllEnvs())

test('after a million cycles of adding and removing, only the live keys take room', async () => {
  const { slice, store, write, read, state } = mount(createTallySlice({ name: 's' }))
  const growth = await heapGrowth(() => {
    for (let n = 0; n < 1_000_000; n++) {
      write.increment(`key${n}`)
      write.remove(`key${n - 100}`)
    }
    watch(store, slice, [], () => {})
  })
  expect(growth).toBeLessThan(SLACK)
  const saved = JSON.stringify(state())
  expect(saved.match(/key\d+/g).sort()).toEqual(range(100, (n) => `key${999_900 + n}`))
  expect(saved.length).toBeLessThan(JSON.stringify(read.selectPlain()).length * 2)
})

test('after a million items have passed through a set, only the live ones take room', async () => {
  const { write, read, state } = mount(createGroupSlice({ name: 's', unique: true, limit: 100 }))
  const growth = await heapGrowth(() => {
    for (let n = 0; n < 1_000_000; n++) write.append('a', `item${n}`)
  })
  expect(growth).toBeLessThan(SLACK)
  write.discard('a', 'item999950')
  expect(JSON.stringify(state()).match(/item\d+/g)).toEqual(read.selectValue('a'))
  expect(read.selectTotal()).toBe(99)
})

test('reading and watching a million missing keys retains nothing', async () => {
  const { slice, store, read } = mount(
    createGroupSlice({
      name: 's',
      depth: 2,
      default: ([key]) => [key],
      initial: { a: { b: [1] } },
    }),
  )
  watch(store, slice, [], () => {})
  function readMillion(from) {
    for (let n = from; n < from + 1_000_000; n++) {
      read.selectValue([n, 'b'])
      if (n % 10 > 0) continue
      for (const name of ['selectKeys', 'selectEntries', 'selectPlain', 'selectTotal']) {
        read[name](n)
      }
      read.selectTop(3, n)
      read.selectRange([n, 'b'], 0, 5)
      watch(store, slice, [n, 'b'], () => {})()
    }
  }
  // The engine's compiled code and caches take up to a few megabytes, once.
  readMillion(0)
  expect(await heapGrowth(() => readMillion(1_000_000))).toBeLessThan(SLACK)
  expect(read.selectSize()).toBe(1)
})

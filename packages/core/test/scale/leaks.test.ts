import { createGroupSlice, createTallySlice, devToolsOptions, watch } from 'redux-tally'
import { createTallySlice as createLiteTally } from 'redux-tally/lite'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { collectGarbage, mount, range } from '../support/harness.js'
import { heapGrowth, heapGrowthInTask, SLACK } from '../support/heap.js'

beforeEach(() => void vi.stubEnv('NODE_ENV', 'production'))
afterEach(() => vi.unstubAllEnvs())

test('a table that shrinks gives its pages back', () => {
  const { slice, write, read, state } = mount(
    createTallySlice({ name: 's', initial: range(100_000, (n) => [`key${n}`, 1]) }),
  )
  write.removeMany(read.selectKeys().slice(200))
  const fresh = slice.getInitialState(read.selectEntries())
  expect(JSON.stringify(state()).length).toBeLessThan(JSON.stringify(fresh).length * 1.3)
})

test('old states and removed items can be collected, whatever was read from them', async () => {
  const { slice, store, write, read, state } = mount(
    createGroupSlice({ name: 's', unique: true, selectId: (item: any) => item.id }),
  )
  const { stateSanitizer } = devToolsOptions(slice)
  watch(store, slice, 0, () => {})

  function fillAndRead() {
    write.merge(range(50, (key) => [key, range(50, (id) => ({ id }))]))
    for (const name of ['selectKeys', 'selectEntries', 'selectPlain', 'selectTotal', 'selectTop']) {
      read[name]()
    }
    read.selectIncludes(0, 1)
    stateSanitizer(store.getState())
    return [state(), state()['@@data'], read.selectRange(0, 0, 5)[0]].map(
      (part) => new WeakRef(part),
    )
  }
  const references = fillAndRead()
  write.clear()
  await collectGarbage()
  expect(references.map((reference) => reference.deref())).toEqual([
    undefined,
    undefined,
    undefined,
  ])
})

describe('after selectRank and selectKeysOf', () => {
  const create = () => createGroupSlice({ name: 's', selectId: (item: any) => item.id })
  const readAll = (read) => [read.selectRank(1), read.selectRanking(0, 5), read.selectKeysOf(1)]

  function fillAndRead({ write, read, state }) {
    write.merge(range(200, (key) => [key, [{ id: key }]]))
    readAll(read)
    return [new WeakRef(state()['@@data']), new WeakRef(read.selectValue(0)[0])]
  }

  test.each([
    ['the slice is cleared', ({ write }) => write.clear()],
    ['a later state is read', ({ write, read }) => [write.remove(0), readAll(read)]],
  ])('an old state and its items can be collected once %s', async (_, moveOn) => {
    const mounted = mount(create())
    const references = fillAndRead(mounted)
    moveOn(mounted)
    await collectGarbage()
    expect(references.map((reference) => reference.deref())).toEqual([undefined, undefined])
    expect(mounted.read.selectHas(0)).toBe(false)
  })

  test('keys and ids that have come and gone take no room', async () => {
    const { write, read } = mount(create())
    async function churn(from) {
      for (let n = from; n < from + 30_000; n++) {
        write.append(n, { id: n })
        write.remove(n - 100)
        read.selectRank(n)
        read.selectKeysOf(n)
        if (n % 3000 === 0) await collectGarbage()
      }
    }
    await churn(0)
    expect(await heapGrowth(() => churn(30_000))).toBeLessThan(SLACK)
    expect(read.selectKeysOf(59_999)).toEqual([59_999])
  })
})

test.each([
  ['selectTop', (n) => [n]],
  ['selectBottom', (n) => [n]],
  ['selectRanking', (n) => [n, n + 2000]],
  ['selectRange', (n) => ['long', 0, n * 4]],
])(
  'scrolling through %s keeps a few windows, and those still being read',
  async (selector, argsFor) => {
    const initial = [...range(5000, (n) => [n, [n]]), ['long', range(20_000)]]
    const { read } = mount(createGroupSlice({ name: 's', initial }))
    const inUse = read[selector](...argsFor(5))
    function scroll(from) {
      for (let n = from; n > 5; n -= 25) {
        read[selector](...argsFor(n))
        expect(read[selector](...argsFor(5))).toBe(inUse)
      }
    }
    expect(await heapGrowth(() => scroll(5000))).toBeLessThan(SLACK * 2)
    expect(await heapGrowth(() => scroll(4999))).toBeLessThan(SLACK)
  },
)

describe('within one task', () => {
  const initial = range(1000, (n) => [`key${n}`, 1])

  test.each([
    ['selectEntries', createTallySlice, []],
    ['selectKeys', createTallySlice, []],
    ['selectPlain', createTallySlice, []],
    ['selectTop', createTallySlice, []],
    ['selectRanking', createTallySlice, [1]],
    ['selectEntries', createLiteTally, []],
    ['selectKeys', createLiteTally, []],
    ['selectTop', createLiteTally, []],
  ])('%s keeps no result that a write has outdated (%#)', (selector, create: any, args) => {
    const { read, write } = mount(create({ name: 's', initial }))
    const growth = heapGrowthInTask(() => {
      for (let n = 0; n < 400; n++) {
        write.increment(`new${n}`, 2)
        read[selector](...args)
      }
    })
    expect(growth).toBeLessThan(SLACK)
  })

  test('reading ever new ids and missing keys takes no more room', () => {
    const { read, write } = mount(createGroupSlice({ name: 's', default: (key) => [key] }))
    function churn(from) {
      for (let n = from; n < from + 20_000; n++) {
        write.set('only', [n])
        read.selectKeysOf(n)
        read.selectValue(n)
      }
    }
    churn(0)
    expect(heapGrowthInTask(() => churn(20_000))).toBeLessThan(SLACK)
  })
})

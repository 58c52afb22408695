import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  list,
  min,
  record,
  stats,
  sum,
  unique,
} from 'redux-tally'
import {
  accumulated,
  grouped,
  groupedMany,
  inverted,
  merged,
  tallied,
  toPlain,
} from 'redux-tally/plain'
import { describe, expect, test } from 'vitest'
import { AWKWARD_KEYS, range, refusal } from '../support/harness.js'

const sales = [
  { region: 'OR', year: 2024, total: 19.99, tags: ['web', 'gift'] },
  { region: 'WA', year: 2024, total: 5, tags: [] },
  { region: 'OR', year: 2025, total: 0.01, tags: ['web'] },
]

test('tallied counts keys, sums values, and nests paths', () => {
  expect([...tallied([...'abca', 1, '1'])]).toEqual([
    ['a', 2],
    ['b', 1],
    ['c', 1],
    [1, 2],
  ])
  expect(
    toPlain(tallied(sales, { key: (sale) => sale.year, value: (sale) => sale.tags.length })),
  ).toEqual({ 2024: 2, 2025: 1 })
  expect(
    tallied(sales, (sale) => [sale.region, sale.year])
      .get('OR')
      .get(2025),
  ).toBe(1)
})

test('grouped keeps the items themselves, in arrays that the caller owns', () => {
  const dates = [new Date(0), new Date(1)]
  const groups = grouped(dates, (_, index) => index % 1)
  expect(groups.get(0)[1]).toBe(dates[1])
  expect(groups.get(0).push(dates[0])).toBe(3)
  expect(
    toPlain(grouped(sales, { keys: (sale) => sale.tags, value: (sale) => sale.year })),
  ).toEqual({ web: [2024, 2025], gift: [2024] })
})

test('accumulated takes any accumulator, even one whose values are Maps', () => {
  const by = { key: (sale) => sale.region, value: (sale) => sale.total }
  expect(toPlain(accumulated(sales, sum({ decimals: 2 }), by))).toEqual({ OR: 20, WA: 5 })
  expect(toPlain(accumulated(sales, min(), by))).toEqual({ OR: 0.01, WA: 5 })
  const byYear = {
    initial: (key) => new Map([['key', key]]),
    add: (held, sale) => new Map(held).set(sale.year, 1),
  }
  expect(toPlain(accumulated(sales, byYear, by.key)).WA).toEqual({ key: 'WA', 2024: 1 })
})

test('groupedMany reads an iterator once', () => {
  const groups = groupedMany(sales.values(), {
    region: (sale) => sale.region,
    tag: { keys: (sale) => sale.tags },
  })
  expect([groups.region.get('WA'), groups.tag.get('gift')]).toEqual([[sales[1]], [sales[0]]])
})

test('bad input is refused with its row', () => {
  refusal(() => tallied('abc' as any), 'INVALID_VALUE', /^tallied: /)
  refusal(() => tallied(['a', undefined]), 'INVALID_KEY', 'at index 1')
  refusal(() => tallied(sales, { key: () => 'a', value: () => undefined }), 'INVALID_VALUE')
  refusal(() => tallied([['a'], ['a', 'b']]), 'INVALID_KEY', 'both a value and keys below it')
  refusal(() => grouped(sales, undefined), 'INVALID_OPTION')
  refusal(() => groupedMany(sales, [] as any), 'INVALID_OPTION')
})

test('no name is special', () => {
  for (const key of AWKWARD_KEYS) {
    const own = (value) => Object.fromEntries([[key, value]])
    expect(JSON.stringify(toPlain(tallied([[key, key]])))).toBe(JSON.stringify(own(own(1))))
    expect(
      Object.entries(
        groupedMany(
          [1],
          own(() => key),
        ),
      ),
    ).toEqual([[key, new Map([[key, [1]]])]])
    expect(Object.entries(accumulated([own(1)], record(), () => key).get(key))).toEqual([[key, 1]])
    expect([...merged([own(1), own(2)], sum())]).toEqual([[key, 3]])
    expect([...inverted(own([key]))]).toEqual([[key, [key]]])
  }
})

describe('merged', () => {
  const sources: any = [
    { a: 1, 7: 1 },
    new Map([[7, 2]]),
    [['a', 5]],
    createTallySlice({ name: 's' }).getInitialState({ b: 1 }),
  ]

  test('later sources win, unless an accumulator merges', () => {
    expect([...merged(sources)]).toEqual([
      ['7', 2],
      ['a', 5],
      ['b', 1],
    ])
    expect([...merged(sources, sum())]).toEqual([
      ['7', 3],
      ['a', 6],
      ['b', 1],
    ])
    expect(merged([{ a: [1, 2] }, { a: [2, 3] }], unique()).get('a')).toEqual([1, 2, 3])
  })

  test('it reads the state of every kind, and gives copies of groups', () => {
    const stateOf = (accumulator, value) =>
      createAccumulatorSlice({ name: 's', accumulator }).getInitialState({ a: value })
    const custom = { initial: () => '', add: (a) => a }
    const cases = [
      [min(), 1],
      [list(), [1]],
      [unique(), range(100)],
      [record(), { $jsan: 1 }],
      [stats(), stats().initial('')],
      [custom, 'x'],
    ]
    for (const [accumulator, value] of cases) {
      expect(merged([stateOf(accumulator, value)]).get('a')).toEqual(value)
    }
    expect(Object.isFrozen(merged([stateOf(list(), [1])]).get('a'))).toBe(false)
  })

  test('very many sources for one key are no trouble', () => {
    expect(
      merged(
        range(200_000, (n) => ({ a: [n] })),
        list(),
      ).get('a'),
    ).toHaveLength(200_000)
    expect(
      Object.keys(
        merged(
          range(100_000, (n) => [['a', { [`f${n}`]: n }]]),
          record(),
        ).get('a'),
      ),
    ).toHaveLength(100_000)
  })

  test('paths, a lone source and an accumulator that cannot merge are refused', () => {
    refusal(() => merged([[[['a', 'b'], 1]]] as any), 'INVALID_KEY')
    refusal(
      () => merged([createTallySlice({ name: 's', depth: 2 }).getInitialState()]),
      'INVALID_SOURCE',
    )
    refusal(() => merged({ a: 1 } as any), 'INVALID_SOURCE', '[source]')
    refusal(() => merged([], { initial: () => 0, add: () => 0 } as any), 'INVALID_OPTION')
  })
})

test("inverted takes a group slice's state, and refuses a value that is no key", () => {
  const state = createGroupSlice({ name: 's' }).getInitialState({ ann: ['js', 'css'], bo: ['js'] })
  expect(toPlain(inverted(state))).toEqual({ js: ['ann', 'bo'], css: ['ann'] })
  refusal(() => inverted({ ann: {} } as any), 'INVALID_KEY', 'at key "ann"')
})

describe('toPlain', () => {
  test('it converts inside arrays and objects, and leaves other things alone', () => {
    const [date, shared] = [new Date(), new Set([1])]
    expect(
      toPlain([
        {
          map: new Map<any, any>([
            [1, shared],
            [2, null],
          ]),
          shared,
          date,
        },
      ]),
    ).toEqual([{ map: { 1: [1], 2: null }, shared: [1], date }])
    expect(toPlain(5)).toBe(5)
  })

  test('it reaches any depth', () => {
    let plain: any = toPlain(range(100_000).reduce((inner) => new Map([['in', inner]]), 'end'))
    for (let level = 0; level < 100_000; level++) plain = plain.in
    expect(plain).toBe('end')
  })

  test('a cycle and an object as a key are refused', () => {
    const map = new Map()
    refusal(() => toPlain(map.set('self', [map])), 'INVALID_VALUE', 'contains itself')
    refusal(() => toPlain(new Map([[{}, 1]])), 'INVALID_KEY')
  })
})

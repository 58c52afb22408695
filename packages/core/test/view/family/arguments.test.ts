import { runInNewContext } from 'node:vm'
import { createNextState } from '@reduxjs/toolkit'
import { createTallyView, createViewFamily, skipToken } from 'redux-tally'
import { expect, test, vi } from 'vitest'
import { range } from '../../support/harness.js'

function setUp() {
  const make = vi.fn<(...args: any[]) => any>(() =>
    createTallyView({ name: 'v', from: () => [], by: String }),
  )
  return { make, family: createViewFamily(make) }
}
const refusal = (code) =>
  expect.objectContaining({ code, message: expect.stringMatching(/^createViewFamily: /) })
const shared = { a: 1 }

test.each<[string, unknown[], unknown[]]>([
  ['fields in another order', [{ region: 'OR', page: 1 }], [{ page: 1, region: 'OR' }]],
  ['nested fields in another order', [[{ a: { x: 1, y: 2 } }]], [[{ a: { y: 2, x: 1 } }]]],
  ['an undefined field and a missing one', [{ a: { b: undefined } }], [{ a: {}, c: undefined }]],
  ['a last argument that is undefined or missing', ['a', undefined, undefined], ['a']],
  ['undefined and no argument', [undefined], []],
  ['0 and -0', [0], [-0]],
  ['0 and -0 in an array', [[0]], [[-0]]],
  ['two NaNs', [NaN], [NaN]],
  ['equal bigints', [10n ** 30n], [10n ** 30n]],
  ['equal dates', [{ at: new Date(5) }], [{ at: new Date(5) }]],
  ['two invalid dates', [new Date(NaN)], [new Date('never')]],
  ['skipToken and that of RTK Query', [skipToken], [Symbol.for('RTKQ/skipToken')]],
  ['a hole and undefined', [new Array(2)], [[undefined, undefined]]],
  ['objects with and without a prototype', [shared], [Object.assign(Object.create(null), shared)]],
  ['one object twice and two equal ones', [shared, shared], [{ a: 1 }, { a: 1 }]],
  ['values of two realms', [{ a: [new Date(5)] }], [runInNewContext('({ a: [new Date(5)] })')]],
])('%s give one view', (_, first, second) => {
  const { family, make } = setUp()
  expect(family(...first)).toBe(family(...second))
  expect(make).toHaveBeenCalledOnce()
})

test('arguments that differ give different views, however alike they print', () => {
  const values = [
    ...[1, '1', 1n, true, 'true', null, 'null', 'undefined', NaN, 'NaN', Infinity, -Infinity, 0],
    ...['', '[', '[,[', '[number1,', 'number1', '"1"', skipToken, String(skipToken), false],
    ...[new Date(1), new Date(2), 'date1', new Date(1).toJSON()],
    ...[[], {}, [[]], [{}], [undefined], [1, 2], [2, 1], ['1,2'], [[1], 2], [1, [2]], [[], [1]]],
    ...[[[1], []], { 0: 1 }, { a: null }, { a: 1, b: 2 }, { 'a","b': 1 }, { a: { b: 2 } }],
    ...[{ length: 0 }, { constructor: 1 }, { toJSON: 1 }],
    ...[JSON.parse('{ "__proto__": {} }'), JSON.parse('{ "__proto__": { "a": 1 } }')],
  ]
  const calls = values.flatMap((value) => [
    [value],
    [undefined, value],
    [{ in: value }],
    [value, 'last'],
  ])
  const { family } = setUp()
  const views = calls.map((args) => family(...args))
  expect(new Set(views).size).toBe(calls.length)
  expect(calls.filter((args, at) => family(...args) !== views[at])).toEqual([])
})

test('a later change to an object that was passed does not reach the view', () => {
  const family = createViewFamily((query: { tags: string[]; since: Date }) =>
    createTallyView({
      name: 'v',
      from: (rows: { tag: string; at: number }[]) => rows,
      where: ({ tag, at }) => query.tags.includes(tag) && at >= +query.since,
      by: ({ tag }) => tag,
    }),
  )
  const query = { tags: ['a'], since: new Date(1) }
  const view = family(query)
  query.tags[0] = 'b'
  query.since.setTime(0)

  const rows = [0, 1].flatMap((at) => ['a', 'b'].map((tag) => ({ tag, at })))
  expect(view.selectors.selectPlain(rows)).toEqual({ a: 1 })
  expect(family(query).selectors.selectPlain(rows)).toEqual({ b: 2 })
  expect(family({ tags: ['a'], since: new Date(1) })).toBe(view)
})

test('make gets the fields in their order, without those that are undefined', () => {
  const { family, make } = setUp()
  const json = '{"z":1,"__proto__":{"isAdmin":true},"a":[2]}'
  family(Object.freeze({ ...JSON.parse(json), gone: undefined }), skipToken)
  const [query, token] = make.mock.calls[0]
  expect(JSON.stringify(query)).toBe(json)
  expect(['gone' in query, 'isAdmin' in query, token]).toEqual([false, false, skipToken])
})

test("a reducer's draft may be an argument, and is read as it stands", () => {
  const { family, make } = setUp()
  createNextState({ query: { ids: [{ id: 1 }] } }, (draft) => {
    draft.query.ids.push({ id: 2 })
    family(draft.query)
  })
  family({ ids: [{ id: 1 }, { id: 2 }] })
  expect(make.mock.calls).toEqual([[{ ids: [{ id: 1 }, { id: 2 }] }]])
})

test.each<[string, unknown]>([
  ['a function', () => 1],
  ['a Map', new Map()],
  ['a Set', new Set()],
  ['a RegExp', /a/],
  ['an instance of a class', new (class Query {})()],
  ['a typed array', new Uint8Array(1)],
  ['another symbol', Symbol('RTKQ/skipToken')],
  ['an object with a symbol for a field', { [Symbol()]: 1 }],
])('%s is refused, at any depth', (_, value) => {
  const { family, make } = setUp()
  expect(() => family(value)).toThrow(refusal('INVALID_VALUE'))
  expect(() => family('a', { b: [value] })).toThrow(refusal('INVALID_VALUE'))
  expect(make).not.toHaveBeenCalled()
})

test('10,000 values are taken, and one more is refused', () => {
  const { family, make } = setUp()
  family(range(10_000))
  family({ a: range(5000), b: range(5000) })
  expect(make.mock.calls[0]).toEqual([range(10_000)])
  expect(() => family(range(10_001))).toThrow(refusal('LIMIT'))
  expect(() => family(...range(10_001))).toThrow(refusal('LIMIT'))
  expect(() => family('a', { ids: range(10_000) })).toThrow(refusal('LIMIT'))
  expect(() => family(new Array(2 ** 32 - 1))).toThrow(refusal('LIMIT'))
})

test('10,000 values are taken though each is in an object of its own', () => {
  const { family } = setUp()
  const rows = () => range(10_000, (id) => ({ id }))
  expect(family(rows())).toBe(family(rows()))
})

test('a cycle is refused, and so are parts that double at every level', () => {
  const { family } = setUp()
  const object: any = {}
  object.self = object
  const wide = range(9000)
  wide.fill(wide)
  const doubling = range(60).reduce((part) => [part, part], [])
  for (const value of [object, wide, doubling]) {
    expect(() => family(value)).toThrow(refusal('LIMIT'))
  }
})

import fc from 'fast-check'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  list,
  max,
  min,
  product,
  record,
  stats,
  sum,
  unique,
} from 'redux-tally'
import { describe, expect, test, vi } from 'vitest'
import { mount, range, refusal } from '../support/harness.js'

const fold = (accumulator, inputs) =>
  inputs.reduce((value, input) => accumulator.add(value, input), accumulator.initial('key'))

test.each([
  ['sum', sum(), 0, 6],
  ['product', product(), 1, 4],
  ['min', min(), undefined, 1],
  ['max', max(), undefined, 4],
  ['list', list({ limit: 2 }), [], [4, 1]],
  ['unique', unique(), [], [1, 4]],
])(
  '%s folds and merges on its own, without changing its arguments',
  (_, accumulator: any, initial, result) => {
    expect(accumulator.initial('key')).toEqual(initial)
    expect(fold(accumulator, [1, 4, 1])).toEqual(result)
    const [a, b] = [Object.freeze(fold(accumulator, [1])), Object.freeze(fold(accumulator, [4, 1]))]
    expect(accumulator.merge(a, b)).toEqual(result)
    expect(accumulator.merge(accumulator.initial('key'), result)).toEqual(result)
  },
)

test("a built-in accumulator with one function replaced is the user's own", () => {
  const { write, read } = mount(
    createAccumulatorSlice({
      name: 's',
      accumulator: { ...sum(), add: (held, n: number) => held + n * n },
    }),
  )
  write.addMany([3, 4], () => 'a')
  expect(read.selectValue('a')).toBe(25)
})

test("a user's accumulator may be an instance of a class", () => {
  class Scaled {
    factor = 10
    initial() {
      return this.factor
    }
    add(held, input) {
      return held + input * this.factor
    }
  }
  const { write, read } = mount(createAccumulatorSlice({ name: 's', accumulator: new Scaled() }))
  write.add('a', 2)
  expect(read.selectValue('a')).toBe(30)
})

describe('exact sums', () => {
  test.each([
    [2, 1.005, 1.01],
    [2, -1.005, -1.01],
    [2, 2.675, 2.68],
    [2, 0.005, 0.01],
    [2, 0.0049, 0],
    [2, 1e-9, 0],
    [2, 9.995, 10],
    [0, 2.5, 3],
    [0, -2.5, -3],
    [0, 0.499999999999999, 0],
    [7, 1.5e-7, 2e-7],
    [0, Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
  ])('with %i decimals %d rounds by its spelling to %d', (decimals, amount, rounded) => {
    expect(sum({ decimals }).add(0, amount)).toBe(rounded)
  })

  test('sums and totals agree with integer arithmetic', () => {
    const units = fc.array(fc.bigInt({ min: -(10n ** 13n), max: 10n ** 13n }), {
      maxLength: 80,
      size: 'max',
    })
    fc.assert(
      fc.property(units, fc.integer({ min: 0, max: 15 }), (amounts, decimals) => {
        const spell = (amount) => Number(`${amount}e-${decimals}`)
        const { write, read } = mount(createTallySlice({ name: 's', decimals }))
        write.incrementMany(amounts, { key: (_, index) => index % 50, value: spell })
        const exact = spell(amounts.reduce((a, b) => a + b, 0n))
        expect([read.selectTotal(), fold(sum({ decimals }), amounts.map(spell))]).toEqual([
          exact,
          exact,
        ])
      }),
      { seed: 2026 },
    )
  })

  test('a sum or a total beyond the safe range is refused', () => {
    const { write, read } = mount(
      createTallySlice({ name: 's', decimals: 2, initial: { a: 6e13, b: 6e13 } }),
    )
    refusal(() => write.increment('a', 6e13), 'INVALID_VALUE', 'safe range')
    refusal(() => write.set('a', 1e300), 'INVALID_VALUE', 'safe range')
    refusal(() => read.selectTotal(), 'INVALID_VALUE', 'safe range')
    // Safe as an integer of cents, but no number is spelled 80000000000000.01.
    refusal(() => sum({ decimals: 2 }).add(8e13, 0.01), 'INVALID_VALUE', 'safe range')
  })
})

describe('stats', () => {
  test('a figure is null until it is defined', () => {
    expect(fold(stats(), [])).toEqual({
      count: 0,
      sum: 0,
      mean: null,
      min: null,
      max: null,
      variance: null,
    })
    expect(fold(stats(), [3])).toEqual({
      count: 1,
      sum: 3,
      mean: 3,
      min: 3,
      max: 3,
      variance: null,
    })
    expect(fold(stats(), [1, 3])).toEqual({
      count: 2,
      sum: 4,
      mean: 2,
      min: 1,
      max: 3,
      variance: 2,
    })
  })

  test.each([{ count: 0 }, { min: 9 }, { variance: -1 }, { mean: null }])(
    'a value with %j cannot be merged',
    (damage) => {
      const good = fold(stats(), [1, 3])
      refusal(() => stats().merge(good, { ...good, ...damage }), 'INVALID_VALUE')
    },
  )

  test('large inputs with a small spread keep their variance', () => {
    expect(
      fold(
        stats(),
        [4, 7, 13, 16].map((n) => 1e9 + n),
      ).variance,
    ).toBeCloseTo(30, 9)
    expect(
      fold(
        stats(),
        range(1000, () => 0.1),
      ),
    ).toMatchObject({ mean: 0.1, variance: 0 })
  })

  test('adding and merging agree with the two-pass formula', () => {
    const inputs = fc.array(
      fc.integer({ min: -1e4, max: 1e4 }).map((n) => n / 7),
      { minLength: 1 },
    )
    fc.assert(
      fc.property(inputs, inputs, (a, b) => {
        const all = [...a, ...b]
        const mean = all.reduce((x, y) => x + y) / all.length
        const variance = all.reduce((total, x) => total + (x - mean) ** 2, 0) / (all.length - 1)
        const expected = {
          count: all.length,
          min: Math.min(...all),
          max: Math.max(...all),
          mean: expect.closeTo(mean, 8),
          variance: expect.closeTo(variance, 6),
        }
        expect(fold(stats(), all)).toMatchObject(expected)
        expect(stats().merge(fold(stats(), a), fold(stats(), b))).toMatchObject(expected)
      }),
      { seed: 2026 },
    )
  })
})

test('record skips an undefined field, as the same action would after JSON', () => {
  expect(fold(record(), [{ a: 1 }, { a: undefined, b: null }])).toStrictEqual({ a: 1, b: null })
  refusal(
    () => fold(record(), [[1]]),
    'INVALID_VALUE',
    'record.add: a record must be a plain object',
  )
})

describe('unique', () => {
  test.each([0, 50])('items are told apart by ===, among %i others', (others) => {
    const fillers = range(others, (n) => `x${n}`)
    const { write, read } = mount(
      createGroupSlice({ name: 's', unique: true, initial: { a: fillers } }),
    )
    const items = [1, '1', '"1', null, 'null', true, 'true']
    write.append('a', ...items, ...items)
    expect(read.selectValue('a')).toEqual([...fillers, ...items])
  })

  test('once indexed, a long set answers, appends and discards without a scan', () => {
    const selectId = vi.fn((item) => item.id)
    const { write, read } = mount(
      createGroupSlice({
        name: 's',
        unique: true,
        limit: 20_000,
        selectId,
        initial: { a: range(20_000, (id) => ({ id })) },
      }),
    )
    expect(read.selectIncludes('a', 19_999)).toBe(true)
    selectId.mockClear()
    write.append('a', { id: 'new' }, { id: 15_000 })
    write.discard('a', 10_000)
    expect([0, 1, 10_000, 'new'].map((id) => read.selectIncludes('a', id))).toEqual([
      false,
      true,
      false,
      true,
    ])
    expect(selectId.mock.calls.length).toBeLessThan(60)
  })
})

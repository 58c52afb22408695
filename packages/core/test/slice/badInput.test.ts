import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  stats,
  sum,
  watch,
} from 'redux-tally'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { mount, range, refusal } from '../support/harness.js'

afterEach(() => vi.unstubAllEnvs())

const SLICES = {
  tally: (more) => createTallySlice({ name: 's', initial: { a: 1e308 }, ...more }),
  deep: (more) => createTallySlice({ name: 's', depth: 2, ...more }),
  any: (more) => createTallySlice({ name: 's', depth: 'any', ...more }),
  group: (more) => createGroupSlice({ name: 's', ...more }),
  set: (more) => createGroupSlice({ name: 's', unique: true, ...more }),
  byId: (more) => createGroupSlice({ name: 's', selectId: (item: any) => item.id, ...more }),
  stats: (more) => createAccumulatorSlice({ name: 's', accumulator: stats(), ...more }),
  whole: (more) => createTallySlice({ name: 's', validate: Number.isInteger, ...more }),
}
const BAD_KEYS = [undefined, null, true, NaN, Infinity, {}, ['a'], Symbol('a'), 1n]
const BAD_AMOUNTS = [undefined, null, '5', NaN, -Infinity, 1n, [1]]
const long = 'x'.repeat(10_001)

// The slice, the verb, its arguments, the same as a payload, the code, and part of the message.
const CASES: any[] = [
  ...BAD_KEYS.map((key) => [
    'tally',
    'increment',
    [key],
    { key },
    'INVALID_KEY',
    'key must be a string or a finite number',
  ]),
  ...BAD_AMOUNTS.map((amount) => [
    'tally',
    'decrement',
    ['a', amount],
    { key: 'a', amount },
    'INVALID_VALUE',
    'amount must be a finite number',
  ]),
  ['tally', 'increment', [long], { key: long }, 'LIMIT', '10000 characters'],
  ['tally', 'set', ['a', '1'], { key: 'a', value: '1' }, 'INVALID_VALUE', 'Number()'],
  ['tally', 'ensure', [null], { key: null }, 'INVALID_KEY', 'got null'],
  ['tally', 'remove', [[]], { prefix: [] }, 'INVALID_KEY', 'clear()'],
  [
    'tally',
    'removeMany',
    [['a', undefined]],
    { prefixes: ['a', undefined] },
    'INVALID_KEY',
    'at index 1',
  ],
  ['tally', 'removeMany', ['abc'], { prefixes: 'abc' }, 'INVALID_VALUE', 'the string "abc"'],
  ['tally', 'incrementMany', ['abc'], { keys: 'abc' }, 'INVALID_VALUE', 'the string "abc"'],
  [
    'tally',
    'incrementMany',
    [['a', 'b'], { key: String, value: (key) => ({ a: 1 })[key] }],
    { keys: ['a', 'b'], amounts: [1, undefined] },
    'INVALID_VALUE',
    'at index 1, amount',
  ],
  ['tally', 'merge', [5], { entries: 5 }, 'INVALID_SOURCE', 'got 5'],
  ['tally', 'setAll', [undefined], {}, 'INVALID_SOURCE', 'got undefined'],
  [
    'tally',
    'setMany',
    [['ab']],
    { entries: ['ab'] },
    'INVALID_SOURCE',
    'at index 0, an entry must be a [key, value] pair',
  ],
  [
    'tally',
    'union',
    [{ b: 1, c: null }],
    { entries: { b: 1, c: null } },
    'INVALID_VALUE',
    'at key "c"',
  ],
  [
    'tally',
    'batch',
    [[{ type: 'other/clear' }]],
    { actions: [{ type: 'other/clear' }] },
    'INVALID_VALUE',
    '"other/clear"',
  ],
  ['deep', 'increment', ['a'], { key: 'a' }, 'INVALID_KEY', 'must have 2 keys'],
  [
    'deep',
    'increment',
    [['a', 'b', 'c']],
    { key: ['a', 'b', 'c'] },
    'INVALID_KEY',
    'no longer than the depth, 2',
  ],
  ['deep', 'increment', [['a', null]], { key: ['a', null] }, 'INVALID_KEY', 'got null'],
  ['deep', 'remove', [undefined], {}, 'INVALID_KEY', 'got undefined'],
  ['any', 'increment', [[]], { key: [] }, 'INVALID_KEY', 'at least one key'],
  ['any', 'increment', [range(129)], { key: range(129) }, 'LIMIT', '128 keys'],
  [
    'group',
    'append',
    ['a', 1, undefined],
    { key: 'a', items: [1, undefined] },
    'INVALID_VALUE',
    'at index 1, item must be defined',
  ],
  [
    'group',
    'extend',
    ['a', 'abc'],
    { key: 'a', items: 'abc' },
    'INVALID_VALUE',
    'the string "abc"',
  ],
  ['group', 'set', ['a', 'abc'], { key: 'a', value: 'abc' }, 'INVALID_VALUE', '[text]'],
  ['group', 'discard', ['a', {}], { key: 'a', item: {} }, 'INVALID_VALUE', 'selectId'],
  ['set', 'append', ['a', {}], { key: 'a', items: [{}] }, 'INVALID_VALUE', 'selectId'],
  ['byId', 'append', ['a', {}], { key: 'a', items: [{}] }, 'INVALID_VALUE', 'an id must be'],
  [
    'byId',
    'discard',
    ['a', { id: 1 }],
    { key: 'a', item: { id: 1 } },
    'INVALID_VALUE',
    'pass the id',
  ],
  [
    'stats',
    'add',
    ['a', '1'],
    { key: 'a', input: '1' },
    'INVALID_VALUE',
    'input must be a finite number',
  ],
  ['stats', 'set', ['a', 1], { key: 'a', value: 1 }, 'INVALID_VALUE', 'Use add'],
  [
    'whole',
    'increment',
    ['a', 0.5],
    { key: 'a', amount: 0.5 },
    'INVALID_VALUE',
    'validate option rejected 0.5',
  ],
  [
    'whole',
    'merge',
    [{ a: 0.5 }],
    { entries: [['a', 0.5]] },
    'INVALID_VALUE',
    'validate option rejected 0.5',
  ],
]

describe.each(['development', 'production'])('in %s', (mode) => {
  test.each(CASES)(
    '%s/%s refuses bad input (%#) from its creator, a raw action and follow',
    (sliceName, verb, args, payload, code, message) => {
      vi.stubEnv('NODE_ENV', mode)
      const raw = { type: `s/${verb}`, payload }
      const errors = []
      const { slice, store, write, read, state } = mount(
        SLICES[sliceName]({
          follow: (on, actions) => {
            on('viaCreator', () => actions[verb](...args))
            on('viaRaw', () => [actions.clear(), raw])
          },
          onError: (error) => errors.push(error),
        }),
      )
      const before = state()

      expect(refusal(() => slice.actions[verb](...args), code, message).message).toMatch(
        new RegExp(`^s/${verb}: `),
      )
      expect(refusal(() => store.dispatch(raw), code, message).message).toMatch(
        new RegExp(`^s/${verb}: `),
      )
      store.dispatch({ type: 'viaCreator' })
      store.dispatch({ type: 'viaRaw' })
      expect(errors.map((error) => error.code)).toEqual([code, code])
      expect(state()).toBe(before)

      write.ensure(sliceName === 'deep' ? ['next', 'next'] : 'next')
      expect(read.selectHas('next')).toBe(true)
    },
  )
})

test('a payload that is not an object, or whose columns differ in length, is refused', () => {
  const { store } = mount(SLICES.tally({}))
  refusal(
    () => store.dispatch({ type: 's/increment', payload: 'a' }),
    'INVALID_VALUE',
    'payload must be an object',
  )
  refusal(
    () => store.dispatch({ type: 's/incrementMany', payload: { keys: ['a'], amounts: [] } }),
    'INVALID_VALUE',
    'of length 1',
  )
})

test('a result or a total that is not finite is refused', () => {
  const { write, read } = mount(SLICES.tally({}))
  refusal(() => write.increment('a', 1e308), 'INVALID_VALUE', 'got Infinity')
  write.increment('b', 1e308)
  refusal(() => read.selectTotal(), 'INVALID_VALUE', 'got Infinity')
})

test('the stack of a refusal points at the caller of the action creator', () => {
  function carelessCaller() {
    SLICES.tally({}).actions.increment('a', NaN)
  }
  expect(refusal(carelessCaller, 'INVALID_VALUE').stack).toMatch('carelessCaller')
})

test('one bad row in a million rejects the whole call and is named', () => {
  const { store, write, state } = mount(SLICES.tally({}))
  const before = state()
  const keys = range(1_000_000, (n) => (n === 999_998 ? null : n % 1000))
  refusal(() => write.incrementMany(keys), 'INVALID_KEY', 'at index 999998')
  refusal(
    () => store.dispatch({ type: 's/incrementMany', payload: { keys } }),
    'INVALID_KEY',
    'at index 999998',
  )
  expect(state()).toBe(before)
})

test('a count that outgrows the exact range names the row that does it', () => {
  const initial = { a: Number.MAX_SAFE_INTEGER - 1 }
  const { write } = mount(createTallySlice({ name: 's', decimals: 0, initial }))
  refusal(() => write.incrementMany(['a', 'b', 'a', 'a']), 'INVALID_VALUE', 'at index 2')
})

test.each(['add', 'by', 'default', 'validate'])(
  "an error from the user's %s passes through and changes nothing",
  (culprit) => {
    const failure = new Error('mine')
    const orFail = (who, input, result) => {
      if (who === culprit && input === 'bad') throw failure
      return result
    }
    const { write, read, state } = mount(
      createAccumulatorSlice({
        name: 's',
        accumulator: {
          initial: () => '',
          add: (value, input) => orFail('add', input, value + input),
        },
        default: (key) => orFail('default', key, ''),
        validate: (input) => orFail('validate', input, true),
        initial: { good: '' },
      }),
    )
    const before = state()
    expect(() => write.addMany(['good', 'new', 'bad'], (item) => orFail('by', item, item))).toThrow(
      failure,
    )
    expect(state()).toBe(before)
    write.add('good', '!')
    expect(read.selectPlain()).toEqual({ good: '!' })
  },
)

test.each([undefined, NaN])("a user's accumulator may not return %s", (result) => {
  const { write } = mount(
    createAccumulatorSlice({ name: 's', accumulator: { initial: () => 0, add: () => result } }),
  )
  refusal(() => write.add('a', 1), 'INVALID_VALUE', "the accumulator's result")
})

test.each([
  undefined,
  'id',
  {},
  { key: String, keys: Array.of },
  { key: String, amount: Number },
  { key: String, value: 1 },
])(
  'a malformed by (%#) is refused',
  (by) =>
    void refusal(
      () => SLICES.group({}).actions.appendMany([1], by as any),
      'INVALID_OPTION',
      'by must be',
    ),
)

test('by.keys may not give a bare string', () => {
  const by: any = { keys: (post) => post.tags }
  refusal(
    () => SLICES.group({}).actions.appendMany([{ tags: 'js' }], by),
    'INVALID_VALUE',
    'by.keys',
  )
})

test('selectors and watch check their arguments', () => {
  const { slice, store, read } = mount(createGroupSlice({ name: 's', depth: 2 }))
  refusal(() => read.selectValue('a'), 'INVALID_KEY', /^s\/selectValue: /)
  refusal(() => read.selectHas(undefined), 'INVALID_KEY')
  refusal(() => read.selectKeys(['a', 'b', 'c']), 'INVALID_KEY')
  refusal(() => read.selectRange(['a', 'b'], '1'), 'INVALID_VALUE', 'start')
  refusal(() => read.selectIncludes(['a', 'b'], {}), 'INVALID_VALUE', 'selectId')
  for (const n of [-1, 1.5, NaN, '3', null]) {
    refusal(() => read.selectTop(n), 'INVALID_VALUE', 'n must be')
  }
  refusal(() => watch(store, slice, undefined, () => {}), 'INVALID_KEY', /^s\/watch: /)
  refusal(() => watch(store, slice, [], undefined), 'INVALID_OPTION', 'listener')
  refusal(() => watch(store, {} as any, [], () => {}), 'INVALID_OPTION', 'made by redux-tally')
})

test.each([
  [createTallySlice, { name: undefined }, 'name must be'],
  [createTallySlice, { decimal: 2 }, 'no option "decimal"'],
  [createTallySlice, { decimals: 16 }, 'from 0 to 15'],
  [createTallySlice, { depth: 0 }, 'depth must be'],
  [createTallySlice, { depth: 129 }, 'depth must be'],
  [createTallySlice, { bag: true, default: 1 }, 'a bag has no default'],
  [createTallySlice, { default: '1' }, 'in the default option'],
  [createGroupSlice, { limit: 0 }, 'limit must be'],
  [createGroupSlice, { selectId: 'id' }, 'selectId must be a function'],
  [createAccumulatorSlice, { accumulator: sum }, 'call it: sum()'],
  [createAccumulatorSlice, {}, 'accumulator must have'],
])('a bad option (%#) is refused when the slice is made', (create: any, options, message) => {
  expect(
    refusal(() => create({ name: 's', ...options }), 'INVALID_OPTION', message).message,
  ).toMatch(/^create\w+Slice: /)
})

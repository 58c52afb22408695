import { createAction, isAnyOf, type UnknownAction } from '@reduxjs/toolkit'
import { skipToken as querySkipToken } from '@reduxjs/toolkit/query'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  min,
  skipToken,
  stats,
  type Accumulator,
  type GroupSlice,
  type Key,
  type MergingAccumulator,
  type Rank,
  type SliceState,
  type Stats,
} from 'redux-tally'
import { expectTypeOf, test } from 'vitest'

interface Message {
  id: string
  sentAt: number
}

declare const state: SliceState
declare const message: Message
declare const maybe: string | undefined
const received = createAction<Message>('received')
const counted = createAction<number>('counted')
const createMessages = createGroupSlice.withTypes<{ item: Message }>()

test('edits take the id that selectId gives, and fields of the item', () => {
  const { actions } = createMessages({ name: 's', selectId: (item) => item.id })
  expectTypeOf(actions.update('a', 'm1', { sentAt: 1 }).payload.id).toEqualTypeOf<string>()
  expectTypeOf(actions.move('a', 'm1', 'b', 0).type).toEqualTypeOf<'s/move'>()
  // @ts-expect-error: not an id
  actions.move('a', message, 'b')
  // @ts-expect-error: not an id
  actions.discardAll(1)
  // @ts-expect-error: not a field
  actions.update('a', 'm1', { text: '' })
  // @ts-expect-error: not a whole item
  actions.upsert('a', { id: 'm1' })
  // @ts-expect-error: no index
  actions.insert('a', message)
  // @ts-expect-error: a primitive has no fields
  createGroupSlice.withTypes<{ item: string }>()({ name: 's' }).actions.update('a', 'x', {})
})

test('a sorted slice takes no places, and still fits a GroupSlice parameter', () => {
  const sorted = createMessages({
    name: 's',
    selectId: (item) => item.id,
    sortComparer: (a, b) => a.sentAt - b.sentAt,
    follow: (on, actions) =>
      // @ts-expect-error: sorted
      on(received, ({ payload }) => actions.prepend('a', payload)),
  })
  sorted.actions.move('a', 'm1', 'b')
  // @ts-expect-error: sorted
  sorted.actions.prepend('a', message)
  // @ts-expect-error: sorted
  sorted.actions.insert('a', 0, message)
  // @ts-expect-error: sorted
  sorted.actions.move('a', 'm1', 'b', 0)
  expectTypeOf(sorted).toExtend<GroupSlice<Key, Message, string>>()
  const take = (slice: GroupSlice<Key, Message, string>) => slice.name
  take(sorted)
})

test('unannotated functions infer well beside validate and follow', () => {
  const first = createMessages({
    name: 's',
    selectId: (item) => item.id,
    sortComparer: (a, b) => a.sentAt - b.sentAt,
    validate: (item) => item.sentAt > 0,
    follow: (on, { discardAll }) =>
      on(
        received,
        ({ payload }, { selectIncludes }) =>
          selectIncludes('a', payload.id) && discardAll(payload.id),
      ),
  })
  const middle = createMessages({
    name: 's',
    validate: (item) => item.sentAt > 0,
    sortComparer: (a, b) => a.sentAt - b.sentAt,
    selectId: (item) => item.id,
    follow: (on, { discardAll }) => on(received, ({ payload }) => discardAll(payload.id)),
  })
  // TypeScript infers from the top down, so functions that come after follow need annotations.
  const last = createMessages({
    name: 's',
    follow: (on, { discardAll }) => on(received, ({ payload }) => discardAll(payload.id)),
    validate: (item) => item.sentAt > 0,
    selectId: (item: Message) => item.id,
    sortComparer: (a: Message, b: Message) => a.sentAt - b.sentAt,
  })
  expectTypeOf(first.actions.discardAll).parameter(0).toEqualTypeOf<string>()
  expectTypeOf(middle.actions.discardAll).parameter(0).toEqualTypeOf<string>()
  expectTypeOf(last.actions.discardAll).parameter(0).toEqualTypeOf<string>()
  expectTypeOf(first.actions.prepend).toBeNever()
  expectTypeOf(middle.actions.prepend).toBeNever()
  expectTypeOf(last.actions.prepend).toBeNever()
})

test('an annotated comparer alone gives the item type', () => {
  const { actions } = createGroupSlice({ name: 's', sortComparer: (a: number, b: number) => a - b })
  expectTypeOf(actions.append).parameter(1).toEqualTypeOf<number>()
  // @ts-expect-error: a comparer gives a number
  createMessages({ name: 's', sortComparer: (a, b) => a.sentAt > b.sentAt })
})

test('reads take skipToken from either import, and writes refuse it', () => {
  const sales = createTallySlice.withTypes<{ key: [string, number] }>()({
    name: 's',
    depth: 2,
    min: 0,
  })
  const select = sales.getSelectors()
  expectTypeOf(select.selectValue(state, [maybe ?? skipToken, 1])).toEqualTypeOf<number>()
  expectTypeOf(select.selectTotal(state, querySkipToken)).toEqualTypeOf<number>()
  expectTypeOf(select.selectKeys(state, maybe ?? skipToken)).toEqualTypeOf<readonly number[]>()
  expectTypeOf(select.selectRank(state, maybe ?? skipToken)).toEqualTypeOf<Rank | undefined>()
  expectTypeOf(select.selectRanking(state, 0, 5, 'OR')[0]![0]).toEqualTypeOf<number>()
  // @ts-expect-error: the whole slice has no rank
  select.selectRank(state, [])
  // @ts-expect-error: a write
  sales.actions.increment(skipToken)
  // @ts-expect-error: a write
  sales.actions.increment([skipToken, 1])
  // @ts-expect-error: a write
  sales.actions.remove(maybe ?? skipToken)
  // @ts-expect-error: a write
  createMessages({ name: 's', selectId: (item) => item.id }).actions.discardAll(skipToken)
})

test('a skipped read may be undefined exactly where there is no empty value', () => {
  const key = maybe ?? skipToken
  const add = (value: string, input: string) => value + input
  const summary = createAccumulatorSlice({ name: 's', accumulator: stats() }).getSelectors()
  const least = createAccumulatorSlice({ name: 's', accumulator: min() }).getSelectors()
  const text = createAccumulatorSlice({
    name: 's',
    accumulator: { initial: () => '', add },
  }).getSelectors()
  const keyed = createAccumulatorSlice({
    name: 's',
    accumulator: { initial: (at) => String(at), add },
  }).getSelectors()
  expectTypeOf(summary.selectValue(state, key)).toEqualTypeOf<Stats>()
  expectTypeOf(text.selectValue(state, key)).toEqualTypeOf<string>()
  expectTypeOf(least.selectValue(state, key)).toEqualTypeOf<number | undefined>()
  expectTypeOf(least.selectValue(state, key, 0)).toEqualTypeOf<number>()
  expectTypeOf(least.selectValue(state, 'a', () => 0)).toEqualTypeOf<number>()
  expectTypeOf(least.selectValue(state, key, () => 0)).toEqualTypeOf<number | undefined>()
  expectTypeOf(keyed.selectValue(state, 'a')).toEqualTypeOf<string>()
  expectTypeOf(keyed.selectValue(state, key)).toEqualTypeOf<string | undefined>()
})

test('an array of patterns gives the union of their actions', () => {
  createTallySlice({
    name: 's',
    follow(on, { increment }) {
      on([received, counted], (action) => {
        expectTypeOf(action.payload).toEqualTypeOf<Message | number>()
        return counted.match(action) && increment('a', action.payload)
      })
      on([received.match, isAnyOf(counted)], ({ payload }) => {
        expectTypeOf(payload).toEqualTypeOf<Message | number>()
      })
      on(['a', 'b'], (action) => void expectTypeOf(action).toEqualTypeOf<UnknownAction>())
      on(received, ({ payload }) => payload.id && increment(payload.id))
      on(received, ({ payload }) => [payload.sentAt && increment('a'), null])
      // @ts-expect-error: not a pattern
      on([received, 1], () => {})
      // @ts-expect-error: not an action
      on(received, () => true)
    },
  })
})

test("a handler gets its slice's selectors, without the state", () => {
  createGroupSlice.withTypes<{ key: [string, number]; item: Message }>()({
    name: 's',
    depth: 2,
    selectId: (item) => item.id,
    follow: (on) =>
      on(received, (_, select) => {
        expectTypeOf(select.selectValue(['a', 1])).toEqualTypeOf<readonly Message[]>()
        expectTypeOf(select.selectKeys('a')).toEqualTypeOf<readonly number[]>()
        expectTypeOf(select.selectKeysOf('m1')).toEqualTypeOf<
          readonly (readonly [string, number])[]
        >()
        expectTypeOf(select.selectRank('a')).toEqualTypeOf<Rank | undefined>()
        // @ts-expect-error: it takes no state
        select.selectHas(state, 'a')
        // @ts-expect-error: a tally's selector
        select.selectElements()
      }),
  })
})

test('an annotated accumulator is taken, and has merge only if its type promises one', () => {
  const plain: Accumulator<number, string> = { initial: () => 0, add: (n, text) => n + text.length }
  const merging: MergingAccumulator<number, string> = { ...plain, merge: (a, b) => a + b }
  const { actions } = createAccumulatorSlice({ name: 's', accumulator: plain })
  expectTypeOf(actions.add).parameter(1).toEqualTypeOf<string>()
  expectTypeOf(actions).not.toHaveProperty('merge')
  expectTypeOf(createAccumulatorSlice({ name: 's', accumulator: merging }).actions).toHaveProperty(
    'merge',
  )
})

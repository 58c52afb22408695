import { combineSlices, configureStore, createSlice, type UnknownAction } from '@reduxjs/toolkit'
import * as full from 'redux-tally'
import * as lite from 'redux-tally/lite'
import { expectTypeOf, test } from 'vitest'

test('a slice’s state can be assigned to a draft', () => {
  const tags = lite.createGroupSlice.withTypes<{ item: string }>()({ name: 'tags' })
  const posts = lite.createGroupSlice.withTypes<{
    key: 'a' | 'b'
    item: { ids: readonly number[] }
  }>()({ name: 'posts' })
  const votes = lite.createTallySlice({ name: 'votes' })
  const notes = full.createGroupSlice({ name: 'notes' })
  createSlice({
    name: 'parent',
    initialState: {
      tags: tags.getInitialState(),
      posts: posts.getInitialState(),
      votes: votes.getInitialState(),
      notes: notes.getInitialState(),
    },
    reducers: {
      forward(state, action: { type: string; payload: string }) {
        state.tags = tags.reducer(state.tags, action)
        state.posts = posts.reducer(state.posts, action)
        state.votes = votes.reducer(state.votes, action)
        state.notes = notes.reducer(state.notes, action)
        state.tags = tags.getInitialState()
        // @ts-expect-error Its values are not counts.
        state.votes = tags.reducer(state.tags, action)
      },
    },
  })
})

test('outside a draft, a lite group’s state is read-only', () => {
  const tags = lite.createGroupSlice.withTypes<{ item: string }>()({ name: 'tags' })
  const next = tags.reducer({ a: ['x'] }, {} as UnknownAction)
  const initial = tags.getInitialState()
  const root = configureStore({ reducer: combineSlices(tags) }).getState()
  expectTypeOf(next['a']).toEqualTypeOf<readonly string[] | undefined>()
  expectTypeOf(initial['a']).toEqualTypeOf<readonly string[] | undefined>()
  expectTypeOf(root.tags['a']).toEqualTypeOf<readonly string[] | undefined>()
})

test('rows that are mapped to pairs are a source, without `as const`', () => {
  const rows = [{ id: 'a', n: 1 }]
  const votes = full.createTallySlice({
    name: 'votes',
    initial: rows.map((row) => [row.id, row.n]),
  })
  votes.actions.setMany(rows.map((row) => [row.id, row.n]))
  votes.actions.subtract(rows.map((row) => [row.id, row.n]))
  votes.getInitialState(rows.map((row) => [row.id, row.n]))
  lite.createTallySlice({ name: 's' }).actions.setAll(rows.map((row) => [row.id, row.n]))
  lite.createGroupSlice({ name: 's' }).actions.setMany(rows.map((row) => [row.id, [row]]))
  full.createGroupSlice({ name: 's' }).actions.merge(rows.map((row) => [row.id, [row]]))
  const deep = full.createTallySlice({ name: 's', depth: 2 })
  deep.actions.setMany(rows.map((row) => [[row.id, row.n], row.n]))
  const any = full.createTallySlice({ name: 's', depth: 'any' })
  any.actions.setMany(rows.map((row) => [[row.id], row.n]))
  const best = full.createAccumulatorSlice({ name: 's', accumulator: full.max() })
  best.actions.setMany(rows.map((row) => [row.id, row.n]))
  // @ts-expect-error A count is a number.
  votes.actions.setMany(rows.map((row) => [row.id, row.id]))
  // @ts-expect-error A pair has two parts.
  votes.actions.setMany(rows.map((row) => [row.id, row.n, row.n]))
})
